// What the files of the X11 back end share: the connection, and Xlib's functions.
#pragma once

#include "base/loader.h"
#include "glut/window/window.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

// clang-format off
#define XLIB_FUNCTIONS(X) \
    X(XChangeProperty) X(XCheckTypedWindowEvent) X(XCreateBitmapFromData) X(XCreateColormap) \
    X(XCreateFontCursor) X(XCreatePixmapCursor) X(XCreateWindow) X(XDefineCursor) X(XDeleteProperty) \
    X(XDestroyWindow) X(XFlush) X(XFree) X(XFreePixmap) X(XGetPointerMapping) \
    X(XGetWindowProperty) X(XGrabPointer) X(XIconifyWindow) X(XInternAtom) X(XLookupString) \
    X(XLowerWindow) X(XMapWindow) X(XMatchVisualInfo) X(XMoveResizeWindow) X(XMoveWindow) \
    X(XNextEvent) X(XOpenDisplay) X(XPeekEvent) X(XPending) X(XRaiseWindow) \
    X(XRefreshKeyboardMapping) X(XResizeWindow) X(XSendEvent) X(XSetWMProperties) \
    X(XSetWMProtocols) X(XSync) X(XSynchronize) X(XTranslateCoordinates) X(XUngrabPointer) \
    X(XUnmapWindow) X(XWarpPointer) X(XWithdrawWindow)
// clang-format on

typedef struct {
    XLIB_FUNCTIONS(LOADER_POINTER)
} Xlib;

typedef struct {
    Display *display;
    int screen;
    Window root;
    XVisualInfo visual;
    Colormap colormap;
} Connection;

extern Xlib libx11;
extern Connection x11;

Atom x11_atom(const char *name);

// The members of Backend, by file.

// window.c
void x11_create_window(GlutWindow *window, const char *title);
void x11_destroy_window(GlutWindow *window);
void x11_carry_out(GlutWindow *window, Request request);
void x11_set_title(const GlutWindow *window, const char *title, bool of_icon);
Point x11_origin(const GlutWindow *window);
Point x11_decoration_size(const GlutWindow *window);

// events.c
void x11_dispatch_events(void);
void x11_wait(int64_t deadline);
// Returns when the window is on the screen, or it seems that the window manager will not show it.
void x11_await_map(Window handle);

// pointer.c
void x11_update_cursor(const GlutWindow *window);
void x11_warp_pointer(const GlutWindow *window, Point point);
void x11_grab_pointer(const GlutWindow *window);
