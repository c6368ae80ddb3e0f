// Windows on an X server, and what the window manager is told about them (ICCCM and EWMH).
#include "glut/backend/x11/x11.h"

#include <X11/Xatom.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

static const long EVENTS = StructureNotifyMask | VisibilityChangeMask | ExposureMask |
                           KeyPressMask | KeyReleaseMask | ButtonPressMask | ButtonReleaseMask |
                           PointerMotionMask | EnterWindowMask | LeaveWindowMask;

static void set_numbers(Window handle, const char *name, Atom type, const long *values, int count) {
    libx11.XChangeProperty(x11.display, handle, x11_atom(name), type, 32, PropModeReplace,
                           (const unsigned char *)values, count);
}

// The caller frees the result with XFree, unless it is NULL.
static long *get_numbers(Window handle, const char *name, Atom type, unsigned long *count) {
    Atom actual_type;
    int format;
    unsigned long left;
    unsigned char *values = NULL;
    if (libx11.XGetWindowProperty(x11.display, handle, x11_atom(name), 0, 4096, False, type,
                                  &actual_type, &format, count, &left, &values) != Success ||
        format != 32)
        *count = 0;
    return (long *)values;
}

static bool is_utf8(const unsigned char *text) {
    while (*text) {
        int lead = *text++, more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0x80;
        if (more && (lead < 0xC2 || lead > 0xF4))
            return false;
        while (more--)
            if ((*text++ & 0xC0) != 0x80)
                return false;
    }
    return true;
}

static bool is_ascii(const unsigned char *text) {
    while (*text && *text < 0x80)
        text++;
    return !*text;
}

// XFetchName and the tools that use it take only a STRING, which means Latin-1. Window managers
// prefer a second property, in UTF-8.
void x11_set_title(const GlutWindow *window, const char *title, bool of_icon) {
    const unsigned char *text = (const unsigned char *)title;
    int length = (int)strnlen(title, 4096);
    libx11.XChangeProperty(x11.display, window->handle, of_icon ? XA_WM_ICON_NAME : XA_WM_NAME,
                           XA_STRING, 8, PropModeReplace, text, length);
    Atom modern_name = x11_atom(of_icon ? "_NET_WM_ICON_NAME" : "_NET_WM_NAME");
    if (is_utf8(text) && !is_ascii(text))
        libx11.XChangeProperty(x11.display, window->handle, modern_name, x11_atom("UTF8_STRING"), 8,
                               PropModeReplace, text, length);
    else
        libx11.XDeleteProperty(x11.display, window->handle, modern_name);
    libx11.XFlush(x11.display);
}

static void describe_to_manager(const GlutWindow *window, const char *title) {
    Rect rect = window->rect;
    XSizeHints size = {USSize | (window->is_placed ? USPosition : 0), .x = rect.x, .y = rect.y,
                       .width = rect.width, .height = rect.height};
    XWMHints hints = {InputHint | StateHint, .input = True,
                      .initial_state = options.iconic ? IconicState : NormalState};
    XClassHint class = {program_invocation_short_name, program_invocation_short_name};
    libx11.XSetWMProperties(x11.display, window->handle, NULL, NULL, NULL, 0, &size, &hints,
                            &class);
    x11_set_title(window, title, false);
    x11_set_title(window, title, true);
    libx11.XSetWMProtocols(x11.display, window->handle, &(Atom){x11_atom("WM_DELETE_WINDOW")}, 1);
    set_numbers(window->handle, "_NET_WM_PID", XA_CARDINAL, &(long){getpid()}, 1);
    if (options.display_mode & (GLUT_BORDERLESS | GLUT_CAPTIONLESS)) {
        enum { SETS_DECORATIONS = 2, BORDER_ONLY = 2 };
        long motif[5] = {SETS_DECORATIONS, 0,
                         options.display_mode & GLUT_BORDERLESS ? 0 : BORDER_ONLY};
        set_numbers(window->handle, "_MOTIF_WM_HINTS", x11_atom("_MOTIF_WM_HINTS"), motif, 5);
    }
}

void x11_create_window(GlutWindow *window, const char *title) {
    bool is_menu = !window->id, is_managed = !is_menu && !window->parent;
    XSetWindowAttributes attributes = {.colormap = x11.colormap,
                                       .override_redirect = is_menu,
                                       .event_mask = is_menu ? ExposureMask : EVENTS};
    Rect rect = window->rect;
    window->handle = libx11.XCreateWindow(
        x11.display, window->parent ? window->parent->handle : x11.root, rect.x, rect.y, rect.width,
        rect.height, 0, x11.visual.depth, InputOutput, x11.visual.visual,
        CWBorderPixel | CWColormap | CWOverrideRedirect | CWEventMask, &attributes);
    if (is_managed)
        describe_to_manager(window, title);
    libx11.XMapWindow(x11.display, window->handle);
    if (is_managed && !options.iconic)
        x11_await_map(window->handle);
    window->surface = host->create_window_surface(&window->config, x11.display, window->handle);
}

void x11_destroy_window(GlutWindow *window) {
    libx11.XDestroyWindow(x11.display, window->handle);
    libx11.XFlush(x11.display);
}

static bool manager_supports(Atom feature) {
    unsigned long count;
    long *features = get_numbers(x11.root, "_NET_SUPPORTED", XA_ATOM, &count);
    bool found = false;
    for (unsigned long i = 0; i < count; i++)
        found |= (Atom)features[i] == feature;
    if (features)
        libx11.XFree(features);
    return found;
}

static void update_full_screen(GlutWindow *window) {
    Atom state = x11_atom("_NET_WM_STATE_FULLSCREEN");
    if (manager_supports(state)) {
        XEvent event = {.xclient = {ClientMessage, .window = window->handle,
                                    .message_type = x11_atom("_NET_WM_STATE"), .format = 32,
                                    .data.l = {window->full_screen, (long)state, 0, 1}}};
        libx11.XSendEvent(x11.display, x11.root, False,
                          SubstructureRedirectMask | SubstructureNotifyMask, &event);
        return;
    }
    Rect rect = window->windowed;
    if (window->full_screen) {
        window->windowed = window->rect;
        rect = (Rect){0, 0, backend->screen().width, backend->screen().height};
    }
    libx11.XMoveResizeWindow(x11.display, window->handle, rect.x, rect.y, rect.width, rect.height);
}

void x11_carry_out(GlutWindow *window, Request request) {
    Display *display = x11.display;
    Window handle = window->handle;
    Rect rect = window->requested;
    switch (request) {
    case REQUEST_FULL_SCREEN: update_full_screen(window); break;
    case REQUEST_MOVE: libx11.XMoveWindow(display, handle, rect.x, rect.y); break;
    case REQUEST_RESIZE: libx11.XResizeWindow(display, handle, rect.width, rect.height); break;
    case REQUEST_RAISE: libx11.XRaiseWindow(display, handle); break;
    case REQUEST_LOWER: libx11.XLowerWindow(display, handle); break;
    case REQUEST_SHOW: libx11.XMapWindow(display, handle); break;
    case REQUEST_ICONIFY: libx11.XIconifyWindow(display, handle, x11.screen); break;
    case REQUEST_HIDE:
        if (window->parent)
            libx11.XUnmapWindow(display, handle);
        else
            libx11.XWithdrawWindow(display, handle, x11.screen);
    }
    // Where no window manager intervenes, the next display is then at the new size.
    libx11.XSync(display, False);
    if (request == REQUEST_RESIZE || request == REQUEST_FULL_SCREEN)
        x11_dispatch_events();
}

Point x11_origin(const GlutWindow *window) {
    Point origin = {0, 0};
    Window child;
    libx11.XTranslateCoordinates(x11.display, window->handle, x11.root, 0, 0, &origin.x, &origin.y,
                                 &child);
    return origin;
}

Point x11_decoration_size(const GlutWindow *window) {
    enum { LEFT, RIGHT, TOP, BOTTOM, SIDE_COUNT };
    unsigned long count;
    long *extents = get_numbers(window->handle, "_NET_FRAME_EXTENTS", XA_CARDINAL, &count);
    Point size = count == SIDE_COUNT ? (Point){extents[LEFT], extents[TOP]} : (Point){0, 0};
    if (extents)
        libx11.XFree(extents);
    return size;
}
