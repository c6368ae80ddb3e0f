// A plain GLX program. With an argument it draws once, and then waits for events.
#include "scene.h"

#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    (void)argv;
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual =
        display ? glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}) : NULL;
    if (!visual)
        return EXIT_FAILURE;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, SCENE_SIZE, SCENE_SIZE, 0, visual->depth,
                                  InputOutput, visual->visual, CWColormap, &attributes);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    printf("%d bits on %s\n", (int)sizeof(void *) * 8, glGetString(GL_RENDERER));
    fflush(stdout);
    for (double start = seconds();;) {
        draw_scene(seconds() - start);
        glXSwapBuffers(display, window);
        if (argc > 1)
            XNextEvent(display, &(XEvent){0});
    }
}
