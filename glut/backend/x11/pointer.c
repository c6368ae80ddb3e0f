// The mouse pointer on an X server: its shape, and moving or holding it.
#include "glut/backend/x11/x11.h"
#include "glut/report.h"

#include <X11/cursorfont.h>

// In the order of GLUT_CURSOR_*.
static const unsigned char glyphs[] = {
    XC_arrow,
    XC_top_left_arrow,
    XC_hand1,
    XC_pirate,
    XC_question_arrow,
    XC_exchange,
    XC_spraycan,
    XC_watch,
    XC_xterm,
    XC_crosshair,
    XC_sb_v_double_arrow,
    XC_sb_h_double_arrow,
    XC_top_side,
    XC_bottom_side,
    XC_left_side,
    XC_right_side,
    XC_top_left_corner,
    XC_top_right_corner,
    XC_bottom_right_corner,
    XC_bottom_left_corner,
};

static Cursor create_blank_cursor(void) {
    XColor black = {0};
    Pixmap nothing = libx11.XCreateBitmapFromData(x11.display, x11.root, "", 1, 1);
    Cursor cursor = libx11.XCreatePixmapCursor(x11.display, nothing, nothing, &black, &black, 0, 0);
    libx11.XFreePixmap(x11.display, nothing);
    return cursor;
}

static Cursor cursor_for(int name) {
    static Cursor shapes[COUNT_OF(glyphs)], blank;
    if (name == GLUT_CURSOR_NONE)
        return blank ? blank : (blank = create_blank_cursor());
    if (name == GLUT_CURSOR_FULL_CROSSHAIR)
        name = GLUT_CURSOR_CROSSHAIR;
    if (name >= 0 && name < (int)COUNT_OF(glyphs)) {
        if (!shapes[name])
            shapes[name] = libx11.XCreateFontCursor(x11.display, glyphs[name]);
        return shapes[name];
    }
    if (name != GLUT_CURSOR_INHERIT)
        glut_warn("glutSetCursor: unknown cursor %d", name);
    return None;
}

void x11_update_cursor(const GlutWindow *window) {
    libx11.XDefineCursor(x11.display, window->handle, cursor_for(window->cursor));
    libx11.XFlush(x11.display);
}

void x11_warp_pointer(const GlutWindow *window, Point point) {
    libx11.XWarpPointer(x11.display, None, window->handle, 0, 0, 0, 0, point.x, point.y);
    libx11.XFlush(x11.display);
}

void x11_grab_pointer(const GlutWindow *window) {
    if (window)
        libx11.XGrabPointer(x11.display, window->handle, False,
                            ButtonPressMask | ButtonReleaseMask | PointerMotionMask, GrabModeAsync,
                            GrabModeAsync, None, cursor_for(GLUT_CURSOR_LEFT_ARROW), CurrentTime);
    else
        libx11.XUngrabPointer(x11.display, CurrentTime);
    libx11.XFlush(x11.display);
}
