// Scenes with GLSL shaders. scripts/bench-glmark2 has many more.
#include "bench.h"

#include <stdio.h>
#include <unistd.h>

static const char VERTEX_SOURCE[] = "varying vec3 normal, eye;\n"
                                    "void main() {\n"
                                    "    normal = gl_NormalMatrix * gl_Normal;\n"
                                    "    eye = vec3(gl_ModelViewMatrix * gl_Vertex);\n"
                                    "    gl_TexCoord[0] = gl_MultiTexCoord0;\n"
                                    "    gl_Position = ftransform();\n"
                                    "}\n";

// Blinn-Phong with two lights and a texture.
static const char FRAGMENT_SOURCE[] =
    "uniform sampler2D image;\n"
    "varying vec3 normal, eye;\n"
    "void main() {\n"
    "    vec3 n = normalize(normal), view = normalize(-eye), sum = vec3(AMBIENT);\n"
    "    vec3 albedo = texture2D(image, gl_TexCoord[0].st).rgb;\n"
    "    for (int i = 0; i < 2; i++) {\n"
    "        vec4 place = gl_LightSource[i].position;\n"
    "        vec3 toward = normalize(place.xyz - eye * place.w);\n"
    "        float shine = max(dot(n, normalize(toward + view)), 0.0);\n"
    "        sum += albedo * gl_FrontLightProduct[i].diffuse.rgb * max(dot(n, toward), 0.0) +\n"
    "               gl_FrontLightProduct[i].specular.rgb * pow(shine, "
    "gl_FrontMaterial.shininess);\n"
    "    }\n"
    "    gl_FragColor = vec4(sum, 1.0);\n"
    "}\n";

static Mesh torus;

static void attach_shader(GLuint program, GLenum kind, const char *prefix, const char *source) {
    GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 2, (const char *[]){prefix, source}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static GLuint use_new_program(double ambient) {
    char prefix[64];
    snprintf(prefix, sizeof prefix, "#define AMBIENT %.9f\n", ambient);
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, prefix, VERTEX_SOURCE);
    attach_shader(program, GL_FRAGMENT_SHADER, prefix, FRAGMENT_SOURCE);
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}

static void set_up_shaded(void) {
    use_perspective();
    use_lights();
    make_texture(BRICKS, 256, 0, GL_LINEAR_MIPMAP_LINEAR);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    torus = make_torus(32, 16);
    use_new_program(0.1);
    clear();
}

static void draw_shaded(int frame) {
    clear();
    draw_tori(&torus, draw_mesh, frame);
}

// From source to a finished draw of one small object. Each frame's source differs by too little to
// see, so that no cache of compiled shaders can help.
static void draw_with_new_shader(int frame) {
    static int serial;
    GLuint program = use_new_program(0.1 + 1e-8 * (getpid() % 200 * 500 + serial++));
    clear();
    glPushMatrix();
    glTranslatef(0, 0, -20);
    glRotatef(frame, 1, 0, 0);
    draw_mesh(&torus);
    glPopMatrix();
    glDeleteProgram(program);
}

static void set_up_first_shader(void) {
    set_up_shaded();
    glEnable(GL_SCISSOR_TEST);
    glScissor(workload.width / 2 - 64, workload.height / 2 - 64, 128, 128);
}

const Scene shader_scenes[] = {
    {"per-pixel-lighting", "shaders", set_up_shaded, draw_shaded},
    {"first-shader", "shaders", set_up_first_shader, draw_with_new_shader},
    {0},
};
