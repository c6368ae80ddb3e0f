// The back end for no display: windows are surfaces in memory, and every request is granted.
#include "glut/window/window.h"

static ScreenInfo screen(void) {
    return (ScreenInfo){1920, 1080, 508, 286, 3}; // 96 dots an inch
}

static void create_window(GlutWindow *window, const char *title) {
    (void)title;
    window->surface =
        host->create_memory_surface(&window->config, window->rect.width, window->rect.height);
}

static void destroy_window(GlutWindow *window) {
    (void)window; // it is no more than its surface
}

// As on X, a window inside a hidden one is told nothing until it can be seen again.
static int true_status(const GlutWindow *window) {
    if (window->hidden)
        return GLUT_HIDDEN;
    return !window->parent || window_is_visible(window->parent) ? GLUT_FULLY_RETAINED
                                                                : STATUS_UNKNOWN;
}

static GlutWindow *oldest_with_news(void) {
    GlutWindow *oldest = NULL;
    FOR_EACH_WINDOW (window)
        if (window->stage == WINDOW_OPEN && window->status != true_status(window) &&
            (!oldest || window->id < oldest->id))
            oldest = window;
    return oldest;
}

// All that there is to report is which windows can be seen.
static void dispatch_events(void) {
    for (GlutWindow *window; (window = oldest_with_news());) {
        int status = true_status(window);
        if (status == STATUS_UNKNOWN) {
            window->status = status;
            continue;
        }
        if (status != GLUT_HIDDEN)
            window_on_exposed(window);
        window_on_status(window, status);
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
    } else if (request == REQUEST_SHOW) {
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
