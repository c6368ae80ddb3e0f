// The back end for no display: windows are surfaces in memory, and every request is granted.
#include "glut/window/window.h"

static ScreenInfo screen(void) {
    return (ScreenInfo){1920, 1080, 508, 286, 3}; // 96 dots an inch
}

static void create_window(GlutWindow *window, const char *title) {
    (void)title;
    if (window->id && !window->parent && !options.allow_negative_position &&
        (window->rect.x < 0 || window->rect.y < 0))
        window->rect.x = window->rect.y = 0;
    window->surface =
        host->create_memory_surface(&window->config, window->rect.width, window->rect.height);
}

static void destroy_window(GlutWindow *window) {
    (void)window; // it is no more than its surface
}

// All that there is to report is which windows can be seen.
static void dispatch_events(void) {
    FOR_EACH_WINDOW (window) {
        bool shown = !window->hidden && (!window->parent || window_is_visible(window->parent));
        window_on_status(window, shown ? GLUT_FULLY_RETAINED : GLUT_HIDDEN);
    }
}

static void place(GlutWindow *window, Rect rect) {
    window_on_moved(window, rect.x, rect.y);
    window_on_resized(window, rect.width, rect.height);
}

static void carry_out(GlutWindow *window, Request request) {
    Rect wanted = window->requested;
    if (request == REQUEST_MOVE) {
        window_on_moved(window, wanted.x, wanted.y);
    } else if (request == REQUEST_RESIZE) {
        window_on_resized(window, wanted.width, wanted.height);
    } else if (request == REQUEST_FULL_SCREEN && window->full_screen) {
        window->windowed = window->rect;
        place(window, (Rect){0, 0, screen().width, screen().height});
    } else if (request == REQUEST_FULL_SCREEN) {
        place(window, window->windowed);
    } else {
        dispatch_events();
    }
}

static Point origin(const GlutWindow *window) {
    Point point = {0, 0};
    for (; window; window = window->parent)
        point = (Point){point.x + window->rect.x, point.y + window->rect.y};
    return point;
}

const Backend headless_backend = {
    .is_headless = true,
    .screen = screen,
    .create_window = create_window,
    .destroy_window = destroy_window,
    .carry_out = carry_out,
    .origin = origin,
    .dispatch_events = dispatch_events,
};
