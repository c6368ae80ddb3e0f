// Destroys windows. Any callback may do that, so it takes several steps: see WindowStage.
#include "glut/menu/popup.h"
#include "glut/window/window.h"

#include <stdlib.h>

// Its GL context stays current until it closes, for programs that go on drawing.
static void doom(GlutWindow *window) {
    static int count;
    FOR_EACH_WINDOW (child) // as in freeglut, children close first
        if (child->parent == window)
            doom(child);
    window->stage = WINDOW_DOOMED;
    window->doom_order = ++count;
    if (current_window == window)
        current_window = NULL;
}

void glutDestroyWindow(int window) {
    GlutWindow *found = window_by_id(window);
    if (found)
        doom(found);
}

static bool is_context_in_use(const Context *context) {
    for (const GlutWindow *window = first_window; window; window = window->next)
        if (window->stage != WINDOW_CLOSED && window->context == context)
            return true;
    return false;
}

static void close_window(GlutWindow *window) {
    GlutWindow *previous = current_window;
    Callback on_close = window->callbacks[ON_CLOSE];
    window->callbacks[ON_CLOSE].function = NULL;
    popup_dismiss_from(window);
    window_make_current(window);
    callback_run(on_close, NO_INTS);
    if (window->stage != WINDOW_CLOSED) { // unless the callback called glutExit
        window->stage = WINDOW_CLOSED;
        window_make_current(NULL);
        if (!is_context_in_use(window->context))
            host->destroy_context(window->context);
        host->destroy_surface(window->surface);
        backend->destroy_window(window);
    }
    window_make_current(previous);
}

static GlutWindow *first_doomed(void) {
    GlutWindow *first = NULL;
    for (GlutWindow *window = first_window; window; window = window->next)
        if (window->stage == WINDOW_DOOMED && (!first || window->doom_order < first->doom_order))
            first = window;
    return first;
}

void windows_close_doomed(void) {
    for (GlutWindow *window; (window = first_doomed());)
        close_window(window);
}

void windows_close_all(void) {
    windows_close_doomed();
    int last_id = 0; // a close callback may make another window
    FOR_EACH_WINDOW (window)
        last_id = max_int(last_id, window->id);
    FOR_EACH_WINDOW (window)
        if (window->id <= last_id) {
            doom(window);
            windows_close_doomed();
        }
    if (!window_main())
        window_ids_reset();
}

void windows_free_closed(void) {
    for (GlutWindow **link = &first_window; *link;) {
        GlutWindow *window = *link;
        if (window->stage == WINDOW_CLOSED) {
            *link = window->next;
            free(window);
        } else {
            link = &window->next;
        }
    }
}

void window_on_close_button(GlutWindow *window) {
    if (window_is_alive(window))
        doom(window);
    windows_close_doomed();
    int action = options.action_on_close;
    if (action == GLUT_ACTION_EXIT) {
        glutExit();
        exit(EXIT_SUCCESS);
    }
    if (action == GLUT_ACTION_GLUTMAINLOOP_RETURNS)
        glutLeaveMainLoop();
}
