// Waits for X events and translates them.
#include "glut/backend/x11/x11.h"
#include "glut/input/input.h"
#include "glut/loop/clock.h"
#include "glut/menu/popup.h"

#include <X11/keysym.h>
#include <limits.h>
#include <poll.h>

enum { MAP_TIMEOUT_MS = 2000 };

static const struct {
    unsigned short keysym, other_keysym;
    unsigned char key;
} special_keys[] = {
    {XK_Left, XK_KP_Left, GLUT_KEY_LEFT},
    {XK_Up, XK_KP_Up, GLUT_KEY_UP},
    {XK_Right, XK_KP_Right, GLUT_KEY_RIGHT},
    {XK_Down, XK_KP_Down, GLUT_KEY_DOWN},
    {XK_Page_Up, XK_KP_Page_Up, GLUT_KEY_PAGE_UP},
    {XK_Page_Down, XK_KP_Page_Down, GLUT_KEY_PAGE_DOWN},
    {XK_Home, XK_KP_Home, GLUT_KEY_HOME},
    {XK_End, XK_KP_End, GLUT_KEY_END},
    {XK_Insert, XK_KP_Insert, GLUT_KEY_INSERT},
    {XK_Num_Lock, XK_Num_Lock, GLUT_KEY_NUM_LOCK},
    {XK_Begin, XK_KP_Begin, GLUT_KEY_BEGIN},
    {XK_KP_Delete, XK_KP_Delete, GLUT_KEY_DELETE},
    {XK_Shift_L, XK_Shift_L, GLUT_KEY_SHIFT_L},
    {XK_Shift_R, XK_Shift_R, GLUT_KEY_SHIFT_R},
    {XK_Control_L, XK_Control_L, GLUT_KEY_CTRL_L},
    {XK_Control_R, XK_Control_R, GLUT_KEY_CTRL_R},
    {XK_Alt_L, XK_Alt_L, GLUT_KEY_ALT_L},
    {XK_Alt_R, XK_Alt_R, GLUT_KEY_ALT_R},
    {XK_Super_L, XK_Meta_L, GLUT_KEY_SUPER_L},
    {XK_Super_R, XK_Meta_R, GLUT_KEY_SUPER_R},
};

// 0 if GLUT has no name for it.
static int special_key_for(KeySym keysym) {
    if (keysym >= XK_F1 && keysym <= XK_F12)
        return GLUT_KEY_F1 + (int)(keysym - XK_F1);
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (keysym == special_keys[i].keysym || keysym == special_keys[i].other_keysym)
            return special_keys[i].key;
    return 0;
}

static Input input_at(GlutWindow *window, int x, int y, unsigned state) {
    int modifiers = (state & (ShiftMask | LockMask) ? GLUT_ACTIVE_SHIFT : 0) |
                    (state & ControlMask ? GLUT_ACTIVE_CTRL : 0) |
                    (state & Mod1Mask ? GLUT_ACTIVE_ALT : 0) |
                    (state & Mod4Mask ? GLUT_ACTIVE_SUPER : 0);
    return (Input){window, {x, y}, modifiers};
}

// Whether the next event, if one is waiting, has this type and window.
static bool peek(int type, const GlutWindow *window, XEvent *next) {
    if (!libx11.XPending(x11.display))
        return false;
    libx11.XPeekEvent(x11.display, next);
    return next->type == type && next->xany.window == window->handle;
}

// X repeats a key as a release and a press with the same time.
static bool skip_repeat(const GlutWindow *window, const XKeyEvent *release) {
    if (options.key_repeat == GLUT_KEY_REPEAT_ON && !window->ignores_key_repeat)
        return false;
    libx11.XSync(x11.display, False); // the press may still be on its way
    XEvent next;
    if (!peek(KeyPress, window, &next) || next.xkey.keycode != release->keycode ||
        next.xkey.time - release->time > 1)
        return false;
    libx11.XNextEvent(x11.display, &next);
    return true;
}

static void on_key(GlutWindow *window, XKeyEvent *event) {
    bool pressed = event->type == KeyPress;
    if (!pressed && skip_repeat(window, event))
        return;
    char text[8];
    KeySym keysym;
    Input input = input_at(window, event->x, event->y, event->state);
    int length = libx11.XLookupString(event, text, sizeof text, &keysym, NULL);
    if (length > 0) // the text is in the locale's encoding, but these keysyms are Latin-1
        input_key(input, length > 1 && keysym <= 0xFF ? (int)keysym : (unsigned char)text[0], false,
                  pressed);
    else if (special_key_for(keysym))
        input_key(input, special_key_for(keysym), true, pressed);
}

static void on_motion(GlutWindow *window, const XMotionEvent *event) {
    const unsigned buttons = Button1Mask | Button2Mask | Button3Mask | Button4Mask | Button5Mask;
    XEvent next;
    if (!options.skip_stale_motion || !peek(MotionNotify, window, &next))
        input_motion(input_at(window, event->x, event->y, event->state), event->state & buttons);
}

static void on_configure(GlutWindow *window, XEvent *event) {
    while (libx11.XCheckTypedWindowEvent(x11.display, window->handle, ConfigureNotify, event))
        continue; // only the latest size is worth drawing
    // A top-level window's event may count from the window manager's frame.
    Point at =
        window->parent ? (Point){event->xconfigure.x, event->xconfigure.y} : x11_origin(window);
    window_on_moved(window, at.x, at.y);
    window_on_resized(window, event->xconfigure.width, event->xconfigure.height);
}

static void on_visibility(GlutWindow *window, int state) {
    if (!window->parent)
        window->hidden = false; // the user may have opened its icon
    window_on_status(window, state == VisibilityUnobscured      ? GLUT_FULLY_RETAINED
                             : state == VisibilityFullyObscured ? GLUT_FULLY_COVERED
                                                                : GLUT_PARTIALLY_RETAINED);
}

static void dispatch(GlutWindow *window, XEvent *event) {
    const XButtonEvent *button = &event->xbutton;
    const XCrossingEvent *crossing = &event->xcrossing;
    switch (event->type) {
    case KeyPress:
    case KeyRelease: on_key(window, &event->xkey); break;
    case ButtonPress:
    case ButtonRelease:
        input_button(input_at(window, button->x, button->y, button->state), (int)button->button - 1,
                     event->type == ButtonPress);
        break;
    case MotionNotify: on_motion(window, &event->xmotion); break;
    case EnterNotify:
    case LeaveNotify:
        input_crossing(input_at(window, crossing->x, crossing->y, crossing->state),
                       event->type == EnterNotify);
        break;
    case ConfigureNotify: on_configure(window, event); break;
    case Expose: window_on_exposed(window); break;
    case VisibilityNotify: on_visibility(window, event->xvisibility.state); break;
    case UnmapNotify: window_on_status(window, GLUT_HIDDEN); break;
    case ClientMessage:
        if ((Atom)event->xclient.data.l[0] == x11_atom("WM_DELETE_WINDOW"))
            window_on_close_button(window);
        break;
    default: break;
    }
}

static GlutWindow *window_of(Window handle) {
    FOR_EACH_WINDOW (window)
        if (window->handle == handle)
            return window;
    return NULL;
}

void x11_dispatch_events(void) {
    // Callbacks that warp the pointer make more events. Those wait, so that drawing gets its turn.
    for (int left = libx11.XPending(x11.display); left > 0 && libx11.XPending(x11.display);
         left--) {
        XEvent event;
        libx11.XNextEvent(x11.display, &event);
        GlutWindow *window = window_of(event.xany.window);
        if (event.type == MappingNotify)
            libx11.XRefreshKeyboardMapping(&event.xmapping);
        else if (window)
            dispatch(window, &event);
        else if (event.type == Expose)
            popup_redraw();
        windows_greet_new(); // any that a callback has made, before their own events
    }
}

static void wait_for_server(int64_t deadline) {
    int64_t left = deadline - clock_ms();
    struct pollfd server = {ConnectionNumber(x11.display), POLLIN, 0};
    if (left > 0)
        poll(&server, 1, left < INT_MAX ? (int)left : -1);
}

void x11_wait(int64_t deadline) {
    if (!libx11.XPending(x11.display))
        wait_for_server(deadline);
}

void x11_await_map(Window handle) {
    int64_t deadline = clock_ms() + MAP_TIMEOUT_MS;
    XEvent event;
    while (!libx11.XCheckTypedWindowEvent(x11.display, handle, MapNotify, &event) &&
           clock_ms() < deadline)
        wait_for_server(deadline);
}
