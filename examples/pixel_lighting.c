// Blinn-Phong lighting for each pixel, in GLSL. The vertex shader only passes on each vertex's
// position and normal, so even the floor, which is one quadrilateral, shows pools of light.
#include "example.h"

enum { LIGHTS = 3 };

// clang-format off
static const char VERTEX_SHADER[] =
    "varying vec3 position, normal; // in eye space\n"
    "void main() {\n"
    "    position = vec3(gl_ModelViewMatrix * gl_Vertex);\n"
    "    normal = gl_NormalMatrix * gl_Normal;\n"
    "    gl_FrontColor = gl_Color;\n"
    "    gl_Position = ftransform();\n"
    "}\n";

static const char FRAGMENT_SHADER[] =
    "varying vec3 position, normal;\n"
    "void main() {\n"
    "    vec3 n = normalize(normal), to_eye = normalize(-position);\n"
    "    vec3 color = 0.08 * gl_Color.rgb;\n"
    "    for (int i = 0; i < 3; i++) {\n"
    "        vec3 offset = gl_LightSource[i].position.xyz - position;\n"
    "        vec3 to_light = normalize(offset);\n"
    "        float diffuse = max(dot(n, to_light), 0.0);\n"
    "        float specular = pow(max(dot(n, normalize(to_light + to_eye)), 0.0), 80.0);\n"
    "        vec3 light = gl_LightSource[i].diffuse.rgb / (1.0 + 0.12 * dot(offset, offset));\n"
    "        color += light * diffuse * (gl_Color.rgb + specular);\n"
    "    }\n"
    "    gl_FragColor = vec4(color, 1.0);\n"
    "}\n";
// clang-format on

static GLuint program;

// Each light circles the teapot, and is shown as a small ball in its own colour.
static void place_lights(void) {
    static const float COLORS[LIGHTS][4] = {{1, 0.4f, 0.2f}, {0.2f, 0.9f, 0.4f}, {0.3f, 0.5f, 1}};
    for (int i = 0; i < LIGHTS; i++) {
        glPushMatrix();
        glRotated(120 * i + 20 + 40 * seconds(), 0, 1, 0);
        glTranslatef(0, 0.5f, 2.4f);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, (const float[]){0, 0, 0, 1});
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, COLORS[i]);
        glColor3fv(COLORS[i]);
        glutSolidSphere(0.07, 12, 8);
        glPopMatrix();
    }
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_camera(use_panel(0, 1), 0, 3.5, 6.5);
    glUseProgram(0);
    place_lights();

    glUseProgram(program);
    glColor3f(0.9f, 0.9f, 0.9f);
    glutSolidTeapot(1);
    glTranslatef(0, -0.75f, 0);
    glRotatef(-90, 1, 0, 0);
    glNormal3f(0, 0, 1);
    glRectf(-30, -30, 30, 30);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Lighting for each pixel", 0);
    program = build_program(VERTEX_SHADER, FRAGMENT_SHADER);
    glEnable(GL_DEPTH_TEST);
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
