// Changes to a window: those that the program asks for, and those that it is told about.
#include "glut/loop/frame.h"
#include "glut/report.h"
#include "glut/window/window.h"

static void call_reshape(GlutWindow *window) {
    window_make_current(window);
    window->needs_redisplay = window->damaged = true;
    if (window->callbacks[ON_RESHAPE].function)
        window_call(window, ON_RESHAPE, INTS(window->rect.width, window->rect.height));
    else
        glViewport(0, 0, window->rect.width, window->rect.height);
}

static void call_position(GlutWindow *window) {
    GlutWindow *previous = current_window;
    window_call(window, ON_POSITION, INTS(window->rect.x, window->rect.y));
    window_restore_current(previous);
}

static GlutWindow *newest_ungreeted(void) {
    GlutWindow *newest = NULL;
    FOR_EACH_WINDOW (window)
        if (window->stage == WINDOW_NEW && (!newest || window->id > newest->id))
            newest = window;
    return newest;
}

// freeglut goes from the newest to the oldest, which is then left current. Programs count on that
// when their idle callback calls glutPostRedisplay without choosing a window.
void windows_greet_new(void) {
    for (GlutWindow *window; (window = newest_ungreeted());) {
        window->stage = WINDOW_OPEN;
        if (window->rect.x || window->rect.y || !window->is_placed)
            call_position(window);
        if (window_is_alive(window))
            call_reshape(window);
    }
}

void window_announce_context(GlutWindow *window) {
    if (window->has_announced_context)
        return;
    window->has_announced_context = true;
    window_call(window, ON_INIT_CONTEXT, NO_INTS);
    if (window_is_alive(window) && !window->callbacks[ON_DISPLAY].function)
        glut_warn("window %d has no display callback; set one with glutDisplayFunc", window->id);
}

void window_on_moved(GlutWindow *window, int x, int y) {
    if (x == window->rect.x && y == window->rect.y)
        return;
    window->rect.x = x;
    window->rect.y = y;
    if (window->stage == WINDOW_OPEN)
        call_position(window);
}

void window_on_resized(GlutWindow *window, int width, int height) {
    if (!window_is_alive(window) || (width == window->rect.width && height == window->rect.height))
        return;
    window->rect.width = width;
    window->rect.height = height;
    host->resize(window->surface, width, height);
    if (window->stage == WINDOW_OPEN)
        call_reshape(window);
}

void window_on_status(GlutWindow *window, int status) {
    bool shows = status == GLUT_FULLY_RETAINED || status == GLUT_PARTIALLY_RETAINED;
    window->status = status;
    window_call(window, ON_STATUS, INTS(status));
    window_call(window, ON_VISIBILITY, INTS(shows ? GLUT_VISIBLE : GLUT_NOT_VISIBLE));
}

void window_on_exposed(GlutWindow *window) {
    window->needs_redisplay = window->damaged = true;
}

static void restack(GlutWindow *window, int direction) {
    FOR_EACH_WINDOW (other)
        if (other != window && (other->stacking - window->stacking) * direction >= 0)
            window->stacking = other->stacking + direction;
}

void window_carry_out_requests(GlutWindow *window, unsigned mask) {
    unsigned requests = window->requests & mask;
    window->requests &= ~mask;
    while (requests && window_is_alive(window)) {
        Request request = take_lowest_bit(&requests);
        if (request == REQUEST_RAISE || request == REQUEST_LOWER)
            restack(window, request == REQUEST_RAISE ? 1 : -1);
        if (request >= REQUEST_SHOW)
            window->hidden = request != REQUEST_SHOW;
        if (request == REQUEST_SHOW)
            window_on_exposed(window);
        if (window->parent) // the picture changes even if nothing is redrawn
            frame_touch();
        backend->carry_out(window, request);
    }
}

static const unsigned STACKING = 1 << REQUEST_RAISE | 1 << REQUEST_LOWER;
static const unsigned MAPPING = 1 << REQUEST_SHOW | 1 << REQUEST_HIDE | 1 << REQUEST_ICONIFY;

// The request takes the place of any earlier one in its `group`.
static void ask(GlutWindow *window, Request request, unsigned group) {
    if (window)
        window->requests = (window->requests & ~group) | 1U << request;
}

static void ask_full_screen(GlutWindow *window, bool wanted) {
    if (!window || window->parent || window->full_screen == wanted)
        return;
    window->full_screen = wanted;
    window->requests ^= 1U << REQUEST_FULL_SCREEN;
    if (wanted)
        window->requests &= ~(1U << REQUEST_MOVE | 1U << REQUEST_RESIZE);
}

void glutFullScreen(void) {
    ask_full_screen(window_for_call(__func__), true);
}

void glutLeaveFullScreen(void) {
    ask_full_screen(window_for_call(__func__), false);
}

void glutFullScreenToggle(void) {
    if (window_for_call(__func__))
        ask_full_screen(current_window, !current_window->full_screen);
}

void glutReshapeWindow(int width, int height) {
    GlutWindow *window = window_for_call(__func__);
    if (!window)
        return;
    ask_full_screen(window, false);
    ask(window, REQUEST_RESIZE, 0);
    window->requested =
        rect_for_window((Rect){window->requested.x, window->requested.y, width, height});
}

void glutPositionWindow(int x, int y) {
    GlutWindow *window = window_for_call(__func__);
    if (!window)
        return;
    ask_full_screen(window, false);
    ask(window, REQUEST_MOVE, 0);
    window->requested.x = clamp_coordinate(x);
    window->requested.y = clamp_coordinate(y);
}

void glutPopWindow(void) {
    ask(window_for_call(__func__), REQUEST_RAISE, STACKING);
}

void glutPushWindow(void) {
    ask(window_for_call(__func__), REQUEST_LOWER, STACKING);
}

void glutShowWindow(void) {
    ask(window_for_call(__func__), REQUEST_SHOW, MAPPING);
}

void glutHideWindow(void) {
    if (!window_for_call(__func__))
        return;
    ask(current_window, REQUEST_HIDE, MAPPING);
    current_window->needs_redisplay = false;
}

void glutIconifyWindow(void) {
    if (window_for_call(__func__))
        ask(window_top_level(current_window), REQUEST_ICONIFY, MAPPING);
}

void glutPostRedisplay(void) {
    if (window_for_call(__func__))
        current_window->needs_redisplay = true;
}

void glutPostWindowRedisplay(int window) {
    GlutWindow *found = window_by_id(window);
    if (found)
        found->needs_redisplay = true;
}

static void set_title(const GlutWindow *window, const char *title, bool of_icon) {
    if (window && !window->parent && title && backend->set_title)
        backend->set_title(window, title, of_icon);
}

void glutSetWindowTitle(const char *title) {
    set_title(window_for_call(__func__), title, false);
}

void glutSetIconTitle(const char *title) {
    set_title(window_for_call(__func__), title, true);
}

void glutSetCursor(int cursor) {
    if (!window_for_call(__func__))
        return;
    current_window->cursor = cursor;
    if (backend->update_cursor)
        backend->update_cursor(current_window);
}

void glutSetWindowData(void *data) {
    if (window_for_call(__func__))
        current_window->data = data;
}

void *glutGetWindowData(void) {
    return current_window ? current_window->data : NULL;
}
