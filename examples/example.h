// What every example needs: a window, a camera, and Esc to leave.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static inline void leave_on_escape(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == 27)
        exit(0);
}

// `-geometry 320x200` on the command line overrides the size.
static inline void open_window(int argc, char **argv, const char *title, unsigned mode) {
    glutInitWindowSize(800, 500);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH | mode);
    glutCreateWindow(title);
    glutKeyboardFunc(leave_on_escape);
    glClearColor(0.1f, 0.11f, 0.15f, 1);
}

// Draws into one of `count` panels side by side, and returns its width over its height.
static inline double use_panel(int index, int count) {
    int width = glutGet(GLUT_WINDOW_WIDTH) / count, height = glutGet(GLUT_WINDOW_HEIGHT);
    glViewport(index * width, 0, width, height);
    return (double)width / height;
}

// Looks from (x, y, z) at the origin.
static inline void use_camera(double aspect, double x, double y, double z) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, aspect, 0.5, 200);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(x, y, z, 0, 0, 0, 0, 1, 0);
}

// A light over the viewer's shoulder, on glossy surfaces coloured by glColor.
static inline void use_light(void) {
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){-2, 3, 4, 0});
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (const float[]){0.8f, 0.8f, 0.8f, 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 50);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
}

// Gives the bound texture a grey and white board of 8 by 8 squares, with mipmaps.
static inline void load_checkerboard(void) {
    static GLubyte texels[256][256];
    for (int t = 0; t < 256; t++)
        for (int s = 0; s < 256; s++)
            texels[t][s] = (s / 32 + t / 32) % 2 ? 255 : 90;
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, 256, 256, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                      texels);
}

// A square of the plane y = 0, out to `reach`, with the texture once on each tile of 4 by 4 units.
static inline void draw_floor(int reach) {
    glNormal3f(0, 1, 0);
    for (int z = -reach; z < reach; z += 4) {
        glBegin(GL_QUAD_STRIP);
        for (int x = -reach; x <= reach; x += 4) {
            for (int side = z; side <= z + 4; side += 4) {
                glTexCoord2f(x / 4.0f, side / 4.0f);
                glVertex3i(x, 0, side);
            }
        }
        glEnd();
    }
}

static inline double seconds(void) {
    return glutGet(GLUT_ELAPSED_TIME) / 1000.0;
}

static inline void add_shader(GLuint program, GLenum type, const char *source) {
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

// Leaves the program if the shaders have a mistake. `kilngl run --debug` says what it is.
static inline GLuint build_program(const char *vertex_source, const char *fragment_source) {
    GLuint program = glCreateProgram();
    add_shader(program, GL_VERTEX_SHADER, vertex_source);
    add_shader(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    GLint is_linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        fputs("the shaders could not be built\n", stderr);
        exit(1);
    }
    return program;
}
