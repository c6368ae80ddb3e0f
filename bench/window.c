// The benchmark's window and context, from GLX or from GLUT.
#include "bench.h"

#include <GL/freeglut.h>
#include <GL/glx.h>

static Display *display;
static Window window;

void open_window(void) {
    display = XOpenDisplay(NULL);
    if (!display)
        fail("cannot open the X display");
    // clang-format off
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER,
                    GLX_RED_SIZE, 8, GLX_GREEN_SIZE, 8, GLX_BLUE_SIZE, 8,
                    GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None};
    // clang-format on
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), wanted);
    if (!visual)
        fail("the display has no suitable visual");
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, workload.width, workload.height, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    if (!context || !glXMakeCurrent(display, window, context))
        fail("cannot make a GL context");
    XFree(visual);
}

static void draw_nothing(void) {}

void open_glut_window(void) {
    glutInit(&(int){1}, (char *[]){"bench", NULL});
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(workload.width, workload.height);
    glutCreateWindow("bench");
    glutDisplayFunc(draw_nothing);
    glutMainLoopEvent();
}

// Returns once the X server has the frame.
void swap_buffers(void) {
    glXSwapBuffers(display, window);
    XSync(display, False);
}
