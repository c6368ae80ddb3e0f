// An X server of the test's own, and windows on it.
#include "x_fixture.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

Display *display;
static pid_t server;
static atomic_int latest_error;

void note_x_error(int code) {
    latest_error = code;
}

static int record_error(Display *unused, XErrorEvent *event) {
    (void)unused;
    note_x_error(event->error_code);
    return 0;
}

int x_start(const char *screen, bool shared_memory) {
    int ends[2];
    if (!XInitThreads() || pipe(ends) != 0 || (server = fork()) < 0)
        return -1;
    if (server == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        dup2(ends[1], STDOUT_FILENO);
        execlp("Xvfb", "Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
               screen, "-extension", "GLX", shared_memory ? "+extension" : "-extension", "MIT-SHM",
               NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    FILE *announcement = fdopen(ends[0], "r");
    char name[16] = ":";
    bool has_started = fscanf(announcement, "%8[0-9]%*c", name + 1) == 1;
    fclose(announcement);
    display = has_started ? XOpenDisplay(name) : NULL;
    XSetErrorHandler(record_error);
    return display ? 0 : -1;
}

int x_start_default(void **state) {
    (void)state;
    return x_start("320x240x24", true);
}

int x_stop(void **state) {
    (void)state;
    XCloseDisplay(display);
    kill(server, SIGTERM);
    return waitpid(server, NULL, 0) == server ? 0 : -1;
}

int take_x_error(void) {
    XSync(display, False);
    return atomic_exchange(&latest_error, Success);
}

int glx_error(int code) {
    int first_error = 0;
    assert_true(glXQueryExtension(display, &first_error, NULL));
    return first_error + code;
}

TestWindow window_open_with(XVisualInfo *visual) {
    assert_non_null(visual);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    TestWindow window = {XCreateWindow(display, root, 0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0,
                                       visual->depth, InputOutput, visual->visual,
                                       CWColormap | CWBorderPixel, &attributes),
                         glXCreateContext(display, visual, NULL, True), visual};
    XMapWindow(display, window.id);
    assert_true(glXMakeCurrent(display, window.id, window.context));
    return window;
}

TestWindow window_open(bool double_buffered) {
    int attributes[] = {GLX_RGBA, GLX_DEPTH_SIZE, 1, double_buffered ? GLX_DOUBLEBUFFER : None,
                        None};
    return window_open_with(glXChooseVisual(display, 0, attributes));
}

void window_close(TestWindow *window) {
    assert_true(glXMakeCurrent(display, None, NULL));
    if (window->id)
        XDestroyWindow(display, window->id);
    glXDestroyContext(display, window->context);
    XFree(window->visual);
    assert_int_equal(take_x_error(), Success);
}

GLXFBConfig choose_config(const int *attributes) {
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, attributes, &count);
    assert_true(count > 0);
    GLXFBConfig first = configs[0];
    XFree(configs);
    return first;
}

int config_attribute(GLXFBConfig config, int attribute) {
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(display, config, attribute, &value), Success);
    return value;
}

unsigned long server_pixel(XID drawable, int x, int y) {
    XImage *image = XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    assert_non_null(image);
    unsigned long pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    return pixel;
}
