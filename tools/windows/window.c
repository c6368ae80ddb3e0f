// The screen, the window and the cursor. The one window handle stands for GLUT's current window.
#include "base/input_state.h"
#include "layer.h"

#include <GL/freeglut.h>
#include <winuser.h>

static char desktop, glut_window; // their addresses are the handles
static int cursor_shape = GLUT_CURSOR_INHERIT, cursor_count;

// GLUT must not be started here, since the program is about to do that itself.
static bool has_window(void) {
    return glutGet(GLUT_INIT_STATE) && glutGetWindow();
}

WEAK int GetSystemMetrics(int which) {
    bool is_known = glutGet(GLUT_INIT_STATE);
    if (which == SM_CXSCREEN || which == SM_CXFULLSCREEN)
        return is_known ? glutGet(GLUT_SCREEN_WIDTH) : 1920;
    if (which == SM_CYSCREEN || which == SM_CYFULLSCREEN)
        return is_known ? glutGet(GLUT_SCREEN_HEIGHT) : 1080;
    return 0;
}

WEAK HWND GetActiveWindow(void) {
    return has_window() ? &glut_window : NULL;
}

WEAK HWND GetDesktopWindow(void) {
    return &desktop;
}

WEAK HWND FindWindow(KilnText kind, KilnText title) {
    (void)title;
    bool is_console = kind && *kind == 'C'; // ConsoleWindowClass
    return is_console ? NULL : GetActiveWindow();
}

// Programs hide what they take for their console, so that alone is refused.
WEAK BOOL ShowWindow(HWND window, int how) {
    if (window != &glut_window || how == SW_HIDE)
        return FALSE;
    if (how == SW_MAXIMIZE)
        glutReshapeWindow(glutGet(GLUT_SCREEN_WIDTH), glutGet(GLUT_SCREEN_HEIGHT));
    glutShowWindow();
    return TRUE;
}

WEAK BOOL SetWindowText(HWND window, KilnText title) {
    if (window == &glut_window)
        glutSetWindowTitle(title);
    return window == &glut_window;
}

WEAK BOOL GetClientRect(HWND window, RECT *area) {
    if (window == &glut_window)
        *area = (RECT){0, 0, glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT)};
    else
        *area = (RECT){0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)};
    return TRUE;
}

static POINT origin_of(HWND window) {
    return window == &glut_window ? (POINT){glutGet(GLUT_WINDOW_X), glutGet(GLUT_WINDOW_Y)}
                                  : (POINT){0, 0};
}

WEAK BOOL GetWindowRect(HWND window, RECT *area) {
    POINT origin = origin_of(window);
    GetClientRect(window, area);
    *area = (RECT){origin.x, origin.y, origin.x + area->right, origin.y + area->bottom};
    return TRUE;
}

WEAK BOOL ClientToScreen(HWND window, POINT *point) {
    POINT origin = origin_of(window);
    *point = (POINT){point->x + origin.x, point->y + origin.y};
    return TRUE;
}

WEAK BOOL ScreenToClient(HWND window, POINT *point) {
    POINT origin = origin_of(window);
    *point = (POINT){point->x - origin.x, point->y - origin.y};
    return TRUE;
}

WEAK HDC GetDC(HWND window) {
    return window ? window : &desktop;
}

WEAK int ReleaseDC(HWND window, HDC device) {
    return device == GetDC(window);
}

WEAK LONG GetWindowLong(HWND window, int which) {
    return window && which == GWL_STYLE ? WS_OVERLAPPEDWINDOW : 0;
}

WEAK LONG SetWindowLong(HWND window, int which, LONG value) {
    (void)value;
    return GetWindowLong(window, which);
}

WEAK void PostQuitMessage(int status) {
    exit(status);
}

WEAK HCURSOR LoadCursor(HINSTANCE instance, LPCSTR shape) {
    (void)instance;
    return (HCURSOR)shape;
}

static void update_cursor(void) {
    if (has_window())
        glutSetCursor(cursor_count < 0 ? GLUT_CURSOR_NONE : cursor_shape);
}

WEAK HCURSOR SetCursor(HCURSOR cursor) {
    static HCURSOR current = (HCURSOR)IDC_ARROW;
    HCURSOR previous = current;
    current = cursor;
    cursor_shape = !cursor                 ? GLUT_CURSOR_NONE
                   : cursor == IDC_IBEAM   ? GLUT_CURSOR_TEXT
                   : cursor == IDC_WAIT    ? GLUT_CURSOR_WAIT
                   : cursor == IDC_CROSS   ? GLUT_CURSOR_CROSSHAIR
                   : cursor == IDC_SIZEALL ? GLUT_CURSOR_CYCLE
                   : cursor == IDC_HAND    ? GLUT_CURSOR_INFO
                                           : GLUT_CURSOR_INHERIT;
    update_cursor();
    return previous;
}

WEAK int ShowCursor(BOOL show) {
    cursor_count += show ? 1 : -1;
    update_cursor();
    return cursor_count;
}

// Mouse-look programs put the cursor in the middle and read it back, before any event can come.
static struct {
    bool is_set;
    POINT wanted, last_seen;
} warp;

static POINT last_seen_pointer(void) {
    const InputState *input = kilngl_private_input_v1 ? kilngl_private_input_v1() : NULL;
    return input ? (POINT){input->pointer_x, input->pointer_y} : (POINT){0, 0};
}

WEAK BOOL GetCursorPos(POINT *position) {
    *position = last_seen_pointer();
    warp.is_set &= position->x == warp.last_seen.x && position->y == warp.last_seen.y;
    ClientToScreen(GetActiveWindow(), position);
    if (warp.is_set)
        *position = warp.wanted;
    return TRUE;
}

WEAK BOOL SetCursorPos(int x, int y) {
    warp.is_set = true;
    warp.wanted = (POINT){x, y};
    warp.last_seen = last_seen_pointer();
    POINT origin = origin_of(GetActiveWindow());
    if (has_window())
        glutWarpPointer(x - origin.x, y - origin.y);
    return TRUE;
}
