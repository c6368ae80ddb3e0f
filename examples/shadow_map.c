// Shadow mapping in GLSL. The scene is first drawn from the light, into a depth texture. A point is
// then in shadow if it is farther from the light than what the light saw in that direction.
#include "example.h"

enum { MAP_SIZE = 1024 };

// clang-format off
static const char VERTEX_SHADER[] =
    "varying vec3 normal, to_light;\n"
    "varying vec4 in_map;\n"
    "void main() {\n"
    "    vec4 position = gl_ModelViewMatrix * gl_Vertex;\n"
    "    normal = gl_NormalMatrix * gl_Normal;\n"
    "    to_light = gl_LightSource[0].position.xyz - position.xyz;\n"
    "    in_map = gl_TextureMatrix[0] * position;\n"
    "    gl_FrontColor = gl_Color;\n"
    "    gl_Position = ftransform();\n"
    "}\n";

static const char FRAGMENT_SHADER[] =
    "uniform sampler2DShadow map;\n"
    "uniform float texel_size;\n"
    "varying vec3 normal, to_light;\n"
    "varying vec4 in_map;\n"
    "void main() {\n"
    "    // Four comparisons, a little apart, soften the shadow's edge.\n"
    "    float lit = 0.0;\n"
    "    for (float y = -0.75; y < 1.0; y += 1.5)\n"
    "        for (float x = -0.75; x < 1.0; x += 1.5)\n"
    "            lit += shadow2D(map, in_map.xyz / in_map.w + vec3(x, y, 0) * texel_size).r / 4.0;\n"
    "    float diffuse = max(dot(normalize(normal), normalize(to_light)), 0.0);\n"
    "    gl_FragColor = vec4(gl_Color.rgb * (0.25 + 0.8 * lit * diffuse), 1.0);\n"
    "}\n";
// clang-format on

static const double EYE[3] = {0, 4.5, 8};
static GLuint program, framebuffer;

static void draw_scene(void) {
    glPushMatrix();
    glColor3f(0.85f, 0.3f, 0.2f);
    glutSolidTeapot(1);
    glTranslatef(0, -0.75f, 0);
    glColor3f(0.9f, 0.88f, 0.8f);
    draw_floor(4);
    glTranslatef(-2.2f, 1.6f, 0.6f);
    glRotatef(-40, 0, 1, 0);
    glColor3f(0.25f, 0.55f, 0.9f);
    glutSolidTorus(0.2, 0.7, 24, 48);
    glPopMatrix();
}

static void project_from_light(const float *light) {
    gluPerspective(70, 1, 2, 20);
    gluLookAt(light[0], light[1], light[2], 0, 0, 0, 0, 1, 0);
}

// The offset keeps a lit surface from shadowing itself.
static void draw_shadow_map(const float *light) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, MAP_SIZE, MAP_SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    project_from_light(light);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glUseProgram(0);
    glEnable(GL_POLYGON_OFFSET_FILL);
    draw_scene();
    glDisable(GL_POLYGON_OFFSET_FILL);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

// Read from the bottom: from eye space back to the world, to the light's clip space, to the map.
static void set_texture_matrix(const float *light) {
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.5f, 0.5f, 0.5f);
    glScalef(0.5f, 0.5f, 0.5f);
    project_from_light(light);
    glTranslated(EYE[0], EYE[1], EYE[2]);
    glRotated(-atan2(EYE[1], EYE[2]) * 180 / M_PI, 1, 0, 0);
}

static void display(void) {
    double angle = 2.6 + seconds() / 2;
    const float light[4] = {6 * cos(angle), 7, 6 * sin(angle), 1};
    draw_shadow_map(light);
    set_texture_matrix(light);

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_camera(use_panel(0, 1), EYE[0], EYE[1], EYE[2]);
    glLightfv(GL_LIGHT0, GL_POSITION, light);
    glUseProgram(program);
    draw_scene();
    glutSwapBuffers();
}

static void create_shadow_map(void) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, MAP_SIZE, MAP_SIZE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Shadow mapping", 0);
    create_shadow_map();
    program = build_program(VERTEX_SHADER, FRAGMENT_SHADER);
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "texel_size"), 1.0f / MAP_SIZE);
    glPolygonOffset(4, 16);
    glEnable(GL_DEPTH_TEST);
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
