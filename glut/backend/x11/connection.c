// Opens the display. It stays open for good: a surface that is still current may outlive glutExit.
#include "base/display.h"
#include "base/log.h"
#include "glut/backend/x11/x11.h"

Xlib libx11;
Connection x11;
static ScreenInfo screen_info;

Atom x11_atom(const char *name) {
    return libx11.XInternAtom(x11.display, name, False);
}

static ScreenInfo screen(void) {
    return screen_info;
}

static const Backend x11_backend = {
    .screen = screen,
    .create_window = x11_create_window,
    .destroy_window = x11_destroy_window,
    .carry_out = x11_carry_out,
    .origin = x11_origin,
    .dispatch_events = x11_dispatch_events,
    .wait = x11_wait,
    .set_title = x11_set_title,
    .update_cursor = x11_update_cursor,
    .warp_pointer = x11_warp_pointer,
    .grab_pointer = x11_grab_pointer,
    .decoration_size = x11_decoration_size,
};

// The connection is kept, since a server resets when its only one closes.
bool x11_would_connect(const char *display_name) {
    static void *volatile connection; // so that it is really stored, where a leak checker sees it
    struct {
        void *(*connect)(const char *name, int *screen);
        int (*has_error)(void *connection);
    } xcb;
    if (!display_is_present(display_name) ||
        !load_library("libxcb.so.1", "xcb_connect\0xcb_connection_has_error\0", &xcb))
        return false;
    connection = xcb.connect(display_name, NULL);
    return !xcb.has_error(connection);
}

// Returns what went wrong, or NULL.
static const char *open_display(const char *name) {
    if (!load_library("libX11.so.6", XLIB_FUNCTIONS(LOADER_NAME), &libx11))
        return "libX11.so.6 is not installed";
    Display *display = libx11.XOpenDisplay(name);
    if (!display)
        return "its X server does not answer, or refuses";
    int number = DefaultScreen(display);
    if (!libx11.XMatchVisualInfo(display, number, 24, TrueColor, &x11.visual) &&
        !libx11.XMatchVisualInfo(display, number, DefaultDepth(display, number), TrueColor,
                                 &x11.visual))
        return "it has no TrueColor visual";
    x11.display = display;
    x11.screen = number;
    x11.root = RootWindow(display, number);
    x11.colormap = libx11.XCreateColormap(display, x11.root, x11.visual.visual, AllocNone);
    unsigned char unused;
    screen_info = (ScreenInfo){DisplayWidth(display, number), DisplayHeight(display, number),
                               DisplayWidthMM(display, number), DisplayHeightMM(display, number),
                               libx11.XGetPointerMapping(display, &unused, 0)};
    return NULL;
}

const Backend *x11_connect(const char *display_name) {
    const char *problem = x11.display ? NULL : open_display(display_name);
    if (problem) {
        log_message("cannot use the display %s: %s; running headless", display_name, problem);
        return NULL;
    }
    libx11.XSynchronize(x11.display, options.synchronous);
    return &x11_backend;
}
