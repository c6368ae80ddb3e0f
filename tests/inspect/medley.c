// medley [QUADS]: a frame with one of everything that the inspector must follow, or so many quads.
// The window is 64 by 64, and each part has a square of 16 by 16 to itself.
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <stdlib.h>
#include <string.h>

static int quad_count;

static void fill_square(int column, int row) {
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        int right = i == 1 || i == 2, up = i > 1;
        glTexCoord2i(right, up);
        glVertex3i(column + right, row + up, -1);
    }
    glEnd();
}

// The texture is drawn to again after it was used, which must not change the first square.
static void draw_through_texture(void) {
    for (int column = 0; column < 2; column++) {
        glBindFramebuffer(GL_FRAMEBUFFER, 1);
        glClearColor((float)column, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        fill_square(column, 0);
        glDisable(GL_TEXTURE_2D);
    }
}

static void draw_with_tests(void) {
    glColor4f(1, 0, 0, 0.2f);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.6f);
    fill_square(0, 1);
    glDisable(GL_ALPHA_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 3, 255);
    glStencilOp(GL_INCR, GL_KEEP, GL_KEEP);
    fill_square(1, 1);
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glBlendFunc(GL_SRC_ALPHA, GL_FOG); // an error
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 5);
    fill_square(2, 1);
    glDisable(GL_FOG);
    glDisable(GL_BLEND);
}

static void draw_with_shader(void) {
    const char *source = "// </script><img src=x onerror=\"document.title='broken'\"> \xff\n"
                         "uniform vec4 tint;\n"
                         "void main() { if (gl_FragCoord.x < 8.0) discard; gl_FragColor = tint; }";
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glDetachShader(program, shader);
    glDeleteShader(shader);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "tint"), 0.2f, 0.4f, 0.6f, 1);
    fill_square(0, 2);
    glUseProgram(0);
    glDeleteProgram(program);
}

static void load_assembly(GLenum target, const char *text) {
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    glEnable(target);
}

static void draw_with_assembly(void) {
    load_assembly(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 OPTION ARB_position_invariant;"
                                         "MOV result.color, program.local[1]; END");
    load_assembly(GL_FRAGMENT_PROGRAM_ARB,
                  "!!ARBfp1.0 PARAM p[] = {0.5, program.local[0..1], state.fog.color};"
                  "MAD result.color, fragment.color, p[0], p[2]; END");
    glProgramLocalParameter4fARB(GL_VERTEX_PROGRAM_ARB, 1, 0.4f, 0.8f, 0, 1);
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 1, 0, 0, 0.8f, 0.5f);
    fill_square(0, 3);
    glDisable(GL_VERTEX_PROGRAM_ARB);
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
}

static void draw_without_geometry(void) {
    static GLubyte grey[16 * 16];
    for (int i = 0; i < 16 * 16; i++)
        grey[i] = 100;
    glRasterPos2i(1, 2);
    glDrawPixels(16, 16, GL_LUMINANCE, GL_UNSIGNED_BYTE, grey);
    glEnable(GL_SCISSOR_TEST);
    glScissor(32, 32, 16, 16);
    glClearAccum(1, 0, 1, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    glAccum(GL_RETURN, 1);
    glDisable(GL_SCISSOR_TEST);
}

static void display(void) {
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glColor3f(1, 1, 1);
    for (int i = 0; i < quad_count; i++) {
        float x = (float)(i % 64) / 16, y = (float)(i / 64 % 64) / 16;
        glColor3ub(i / 256, i % 256, 0);
        glRectf(x, y, x + 1.0f / 16, y + 1.0f / 16);
    }
    if (quad_count == 0) {
        draw_through_texture();
        draw_with_tests();
        draw_with_shader();
        draw_with_assembly();
        draw_without_geometry();
    }
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInitWindowSize(64, 64);
    glutInit(&argc, argv);
    quad_count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    glutInitDisplayMode(GLUT_RGBA | GLUT_ALPHA | GLUT_DOUBLE | GLUT_STENCIL | GLUT_ACCUM);
    glutCreateWindow("medley");
    glutDisplayFunc(display);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 4, 0, 4, -2, 2);
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glutMainLoop();
}
