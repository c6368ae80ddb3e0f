// The functions of Xlib, and of XCB beneath it, loaded on first use.
#pragma once

#include "base/loader.h"

// X11 has a type called Drawable too.
#define Drawable XDrawable
#include <X11/Xutil.h>
#undef Drawable

#include <X11/Xlibint.h>
#include <xcb/xcb.h>
#include <xcb/xcbext.h>

// clang-format off
#define XLIB_FUNCTIONS(X)                                                                          \
    X(XAddExtension) X(XCreateGC) X(XCreateImage) X(XCreatePixmap) X(XDrawString16)                \
    X(XESetCloseDisplay) X(XESetErrorString) X(XFillRectangle) X(XFree) X(XFreeFontInfo)           \
    X(XFreeGC) X(XFreePixmap) X(XGetImage) X(XGetVisualInfo) X(XLockDisplay) X(XOpenDisplay)       \
    X(XQueryExtension) X(XQueryFont) X(XSetForeground) X(XSync) X(XUnlockDisplay) X(_XError)       \
    X(_XVIDtoVisual)
#define XCB_FUNCTIONS(X)                                                                           \
    X(xcb_connection_has_error) X(xcb_discard_reply) X(xcb_flush) X(xcb_generate_id)               \
    X(xcb_get_extension_data) X(xcb_send_request) X(xcb_wait_for_reply)
// clang-format on

typedef struct {
    XLIB_FUNCTIONS(LOADER_POINTER)
    XCB_FUNCTIONS(LOADER_POINTER)
} XlibFunctions;

// Valid once xlib_load has succeeded, as it has if there is a Connection.
extern XlibFunctions xlib;

// False, with a message the first time, if Xlib is not installed.
bool xlib_load(void);
