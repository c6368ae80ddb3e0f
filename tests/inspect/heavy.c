// heavy KIND: a frame that would take the inspector too much time or memory, but for its limits.
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <string.h>

static const char *kind = "";

static void use_fragment_shader(const char *source) {
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
}

// The first draw lies outside the view. The others reach well beyond their vertices.
static void draw_many_shapes(void) {
    enum { POINTS = 300001 };
    static GLshort places[POINTS][2];
    for (int i = 0; i < POINTS; i++)
        places[i][0] = 2;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, places);
    glDrawArrays(GL_POINTS, 0, POINTS);
    glPointSize(15);
    glLineWidth(15);
    static const GLenum MODES[] = {GL_POINT, GL_LINE, GL_FILL};
    for (int i = 0; i < 3; i++) {
        glPolygonMode(GL_FRONT_AND_BACK, MODES[i]);
        glColor3f(i == 0, i == 1, i == 2);
        glRectf(-0.6f + 0.3f * i, -0.5f, -0.4f + 0.3f * i, 0.5f);
    }
}

// Each change leaves the recording with an old copy of 16 MB.
static void change_texture_often(void) {
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2048, 2048, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (GLuint i = 0; i < 40; i++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &i);
        glRectf(0, 0, 0.1f, 0.1f);
    }
}

// It has more pixels than the page has room for changes.
static void clear_shadow_map(void) {
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 4096, 4096, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, 1, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glRectf(-1, -1, 1, 1);
}

// Its loop ends only by discarding, and it has a long array.
static void draw_with_shader(void) {
    use_fragment_shader("uniform vec4 table[100];"
                        "void main() {"
                        "    while (table[int(gl_FragCoord.x)].w == 0.0)"
                        "        discard;"
                        "}");
    glRectf(-1, -1, 1, 1);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    if (strcmp(kind, "shapes") == 0)
        draw_many_shapes();
    else if (strcmp(kind, "texture") == 0)
        change_texture_often();
    else if (strcmp(kind, "shadow") == 0)
        clear_shadow_map();
    else
        draw_with_shader();
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    glutInitWindowSize(64, 64);
    glutInit(&argc, argv);
    kind = argc > 1 ? argv[1] : "";
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutCreateWindow("heavy");
    glutDisplayFunc(display);
    glutMainLoop();
}
