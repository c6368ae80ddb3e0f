// A plain GLX program. Its argument says what it does after its first frame:
//   still    waits for events
//   stalled  stops the X server, whose process id is in the file `server`, for longer than a still
//            program is waited for; then goes on
//   forks    has a child wait for as long, and then goes on
#include "scene.h"

#include <GL/glx.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void wait_for_forked_helper(void) {
    int answer[2];
    if (pipe(answer) != 0)
        exit(EXIT_FAILURE);
    if (fork() == 0) {
        int timer = timerfd_create(CLOCK_MONOTONIC, 0);
        timerfd_settime(timer, 0, &(struct itimerspec){.it_value.tv_sec = 6}, NULL);
        poll(&(struct pollfd){timer, POLLIN, 0}, 1, -1);
        _exit(write(answer[1], "!", 1) != 1);
    }
    close(answer[1]);
    poll(&(struct pollfd){answer[0], POLLIN, 0}, 1, -1);
    if (read(answer[0], &(char){0}, 1) != 1)
        exit(EXIT_FAILURE);
}

static void after_first_frame(Display *display, const char *manner) {
    while (strcmp(manner, "still") == 0)
        XNextEvent(display, &(XEvent){0});
    if (strcmp(manner, "stalled") == 0 &&
        system("kill -STOP $(cat server); (sleep 6; kill -CONT $(cat server)) &") != 0)
        exit(EXIT_FAILURE);
    if (strcmp(manner, "forks") == 0)
        wait_for_forked_helper();
}

int main(int argc, char **argv) {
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
    double start = seconds();
    for (int frame = 1;; frame++) {
        draw_scene(seconds() - start);
        glXSwapBuffers(display, window);
        if (frame == 1 && argc > 1)
            after_first_frame(display, argv[1]);
    }
}
