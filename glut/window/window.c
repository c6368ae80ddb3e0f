// Creates, finds and closes windows.
#include "glut/window/window.h"

#include "base/log.h"
#include "base/settings.h"
#include "glut/menu/popup.h"
#include "glut/report.h"

GlutWindow *first_window, *current_window;
static int last_id;

static Context *context_for(const GlutWindow *window) {
    if (options.rendering_context == GLUT_USE_CURRENT_CONTEXT && current_window &&
        current_window->config.color_index == window->config.color_index)
        return current_window->context;
    return glut_need(host->create_context(&window->config, NULL));
}

GlutWindow *window_create(GlutWindow *parent, const char *title, Rect rect) {
    HostConfig config = display_mode_config();
    GlutWindow *window = glut_need(malloc(sizeof *window));
    *window = (GlutWindow){.parent = parent,
                           .id = ++last_id,
                           .rect = rect_for_window(rect),
                           .status = STATUS_UNKNOWN,
                           .hidden = options.iconic && !parent && !backend->is_headless,
                           .config = config,
                           .needs_redisplay = true,
                           .damaged = true,
                           .cursor = GLUT_CURSOR_INHERIT};
    GlutWindow **end = &first_window;
    for (; *end; end = &(*end)->next)
        window->stacking = max_int(window->stacking, (*end)->stacking + 1);
    window->context = context_for(window);
    backend->create_window(window, title ? title : "");
    if (!window->surface)
        glut_fail("cannot create a window of %dx%d: out of memory%s", window->rect.width,
                  window->rect.height, backend->is_headless ? "" : ", or the X server refused");
    *end = window;
    host->set_swap_interval(window->surface, settings()->vsync && !backend->is_headless);
    window_make_current(window);
    if (backend->is_headless && !settings()->frames)
        LOG_ONCE("running headless with no frame limit; set one with `kilngl run --frames N` or "
                 "KILNGL_FRAMES=N, and add `--capture out.png` for the picture");
    return window;
}

int glutCreateWindow(const char *title) {
    glut_require_init(__func__);
    Rect rect = options.window;
    if (rect.width <= 0 || rect.height <= 0)
        rect.width = rect.height = 300;
    return window_create(NULL, title, rect)->id;
}

// freeglut counts a negative position or size from the parent's far edge.
static void resolve_span(int *start, int *size, int parent_size) {
    *start = clamp_coordinate(*start);
    *size = clamp_coordinate(*size);
    if (options.allow_negative_position) {
        *size += *size < 0 ? parent_size : 0;
        return;
    }
    if (*start < 0)
        *start += parent_size - max_int(*size, 0);
    if (*size < 0)
        *size += parent_size - *start;
    if (*size < 0) {
        *start += *size;
        *size = -*size;
    }
}

int glutCreateSubWindow(int parent, int x, int y, int width, int height) {
    GlutWindow *outer = window_by_id(parent);
    if (!outer) {
        glut_warn("glutCreateSubWindow: there is no window %d", parent);
        return 0;
    }
    resolve_span(&x, &width, outer->rect.width);
    resolve_span(&y, &height, outer->rect.height);
    return window_create(outer, "", (Rect){x, y, width, height})->id;
}

GlutWindow *window_by_id(int id) {
    FOR_EACH_WINDOW (window)
        if (window->id == id)
            return window;
    return NULL;
}

GlutWindow *window_for_call(const char *call) {
    static const char *last_warned;
    if (!current_window && call != last_warned) {
        last_warned = call;
        glut_warn("%s needs a current window", call);
    }
    return current_window;
}

void window_make_current(GlutWindow *window) {
    if (window && window->stage == WINDOW_CLOSED)
        window = NULL;
    if (window == current_window)
        return;
    current_window = window;
    host->make_current(window ? window->context : NULL, window ? window->surface : NULL);
}

void glutSetWindow(int window) {
    GlutWindow *found = window_by_id(window);
    if (found)
        window_make_current(found);
    else
        glut_warn("glutSetWindow: there is no window %d", window);
}

int glutGetWindow(void) {
    return current_window ? current_window->id : 0;
}

void window_call(GlutWindow *window, WindowEvent event, int count, const int *arguments) {
    if (!window_is_alive(window) || !window->callbacks[event].function)
        return;
    window_make_current(window);
    callback_run(window->callbacks[event], count, arguments);
}

GlutWindow *window_main(void) {
    GlutWindow *best = NULL;
    int best_rank = -1;
    FOR_EACH_WINDOW (window) {
        int rank = window_is_visible(window) ? 1 + window->full_screen : 0;
        if (!window->parent && rank > best_rank) {
            best = window;
            best_rank = rank;
        }
    }
    return best;
}

GlutWindow *window_top_level(GlutWindow *window) {
    while (window->parent)
        window = window->parent;
    return window;
}

bool window_is_visible(const GlutWindow *window) {
    for (; window; window = window->parent)
        if (window->hidden || window->status == GLUT_HIDDEN)
            return false;
    return true;
}

GlutWindow *window_next_child(const GlutWindow *parent, const GlutWindow *below) {
    GlutWindow *lowest = NULL;
    FOR_EACH_WINDOW (child)
        if (child->parent == parent && !child->hidden &&
            (!below || child->stacking > below->stacking) &&
            (!lowest || child->stacking < lowest->stacking))
            lowest = child;
    return lowest;
}

// Its GL context stays current until it closes, for programs that go on drawing.
static void doom(GlutWindow *window) {
    window->stage = WINDOW_DOOMED;
    FOR_EACH_WINDOW (other)
        if (other->parent && !window_is_alive(other->parent))
            other->stage = WINDOW_DOOMED;
    if (current_window && !window_is_alive(current_window))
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

// Children come later in the list, so they close first.
static GlutWindow *last_doomed(void) {
    GlutWindow *last = NULL;
    for (GlutWindow *window = first_window; window; window = window->next)
        if (window->stage == WINDOW_DOOMED)
            last = window;
    return last;
}

void windows_close_doomed(void) {
    for (GlutWindow *window; (window = last_doomed());)
        close_window(window);
}

void windows_close_all(void) {
    FOR_EACH_WINDOW (window)
        doom(window);
    windows_close_doomed();
    if (!window_main()) // unless a close callback has made another
        last_id = 0;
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
