// An OSMesa program. Each letter of its argument is a step:
//   f  draw a frame, and flush it      d  draw, without flushing
//   F  draw frames for ever            x  destroy the context
//   w  draw five frames in a GLUT window, each after an OSMesa picture
//   3  ask for OpenGL 3.2              c  make a context
//   e  ask EGL for OpenGL ES
// It then says so, and exits with 7.
#include "scene.h"

#include <EGL/egl.h>
#include <GL/glut.h>
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { OWN_STATUS = 7 };

static void draw(OSMesaContext context) {
    static GLuint pixels[SCENE_SIZE * SCENE_SIZE];
    OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SCENE_SIZE, SCENE_SIZE);
    draw_scene((double)clock() / CLOCKS_PER_SEC);
}

static void draw_frame(OSMesaContext context) {
    draw(context);
    glFinish();
}

static void draw_in_window(OSMesaContext context) {
    glutInitDisplayMode(GLUT_DOUBLE);
    for (int frame = 1; frame <= 5; frame++) {
        int window = glutCreateWindow("");
        draw_scene((100 + frame) / 60.0);
        glutSwapBuffers();
        draw_frame(context);
        glutDestroyWindow(window);
    }
}

int main(int argc, char **argv) {
    static const int LATE[] = {OSMESA_CONTEXT_MAJOR_VERSION, 3, OSMESA_CONTEXT_MINOR_VERSION, 2, 0};
    OSMesaContext context = NULL;
    for (const char *step = argv[argc - 1]; *step; step += *step != 'F')
        switch (*step) {
        case 'c': context = OSMesaCreateContext(OSMESA_RGBA, NULL); break;
        case '3': OSMesaCreateContextAttribs(LATE, NULL); break;
        case 'e': eglBindAPI(EGL_OPENGL_ES_API); break;
        case 'd': draw(context); break;
        case 'w': draw_in_window(context); break;
        case 'x': OSMesaDestroyContext(context); break;
        default: draw_frame(context);
        }
    puts("done");
    return OWN_STATUS;
}
