// The functions of Xlib and Xext, loaded on first use.
#pragma once

#include "base/loader.h"

// X11 has a type called Drawable too.
#define Drawable XDrawable
#include <X11/Xutil.h>
#include <X11/extensions/XShm.h>
#undef Drawable

#include <X11/Xlibint.h>

// clang-format off
#define XLIB_FUNCTIONS(X)                                                                          \
    X(XAddExtension) X(XCreateGC) X(XCreateImage) X(XCreatePixmap) X(XDrawString16)                \
    X(XESetCloseDisplay) X(XESetErrorString) X(XFillRectangle) X(XFlush) X(XFree) X(XFreeFontInfo) \
    X(XFreeGC) X(XFreePixmap) X(XGetGeometry) X(XGetImage) X(XGetVisualInfo)                       \
    X(XGetWindowAttributes) X(XInitImage) X(XLockDisplay) X(XNextRequest) X(XPutImage)             \
    X(XQueryExtension) X(XQueryFont) X(XSetForeground) X(XSync) X(XUnlockDisplay)      \
    X(_XError) X(_XGetRequest) X(_XRead) X(_XReply) X(_XEatDataWords)
#define XEXT_FUNCTIONS(X) X(XShmAttach) X(XShmDetach) X(XShmPutImage) X(XShmQueryExtension)
// clang-format on

typedef struct {
    XLIB_FUNCTIONS(LOADER_POINTER)
} XlibFunctions;

typedef struct {
    XEXT_FUNCTIONS(LOADER_POINTER)
} XextFunctions;

// Valid once there is a Connection; `xext` only if that has shared memory.
extern XlibFunctions xlib;
extern XextFunctions xext;
