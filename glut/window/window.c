// Creates and finds windows, and keeps the current one.
#include "glut/window/window.h"

#include "base/log.h"
#include "base/settings.h"
#include "glut/report.h"

GlutWindow *first_window, *current_window;
static int last_id;
static int stand_in_id; // serves calls that need a window while none is current

static Context *context_for(const GlutWindow *window) {
    if (options.rendering_context == GLUT_USE_CURRENT_CONTEXT && current_window &&
        current_window->config.color_index == window->config.color_index)
        return current_window->context;
    return glut_need(host->create_context(&window->config, NULL));
}

static bool is_within(const GlutWindow *window, const GlutWindow *ancestor) {
    while (window && window != ancestor)
        window = window->parent;
    return window == ancestor;
}

// After its parent's other descendants. Every window is within the parent NULL.
static void add_to_list(GlutWindow *window) {
    GlutWindow **link = window->parent ? &window->parent->next : &first_window;
    while (*link && is_within(*link, window->parent))
        link = &(*link)->next;
    window->next = *link;
    *link = window;
}

GlutWindow *window_create(GlutWindow *parent, const char *title, Rect rect) {
    HostConfig config = display_mode_config();
    bool is_placed = parent || options.allow_negative_position || options.has_geometry_position ||
                     (rect.x >= 0 && rect.y >= 0);
    if (!is_placed)
        rect.x = rect.y = 0;
    GlutWindow *window = glut_need(malloc(sizeof *window));
    *window = (GlutWindow){.parent = parent,
                           .id = ++last_id,
                           .rect = rect_for_window(rect),
                           .is_placed = is_placed,
                           .status = STATUS_UNKNOWN,
                           .hidden = options.iconic && !parent && !backend->is_headless,
                           .config = config,
                           .needs_redisplay = true,
                           .damaged = true,
                           .cursor = GLUT_CURSOR_INHERIT,
                           .shape_attributes = {-1, -1, -1}};
    FOR_EACH_WINDOW (other)
        window->stacking = max_int(window->stacking, other->stacking + 1);
    window->context = context_for(window);
    backend->create_window(window, title ? title : "");
    if (!window->surface)
        glut_fail("cannot create a window of %dx%d: out of memory%s", window->rect.width,
                  window->rect.height, backend->is_headless ? "" : ", or the X server refused");
    add_to_list(window);
    host->set_swap_interval(window->surface, settings()->vsync && !backend->is_headless);
    window_make_current(window);
    if (options.context_flags & GLUT_DEBUG)
        glEnable(GL_DEBUG_OUTPUT);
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
    if (!current_window && window_by_id(stand_in_id))
        window_make_current(window_by_id(stand_in_id));
    if (!current_window && call != last_warned) {
        last_warned = call;
        glut_warn("%s needs a current window", call);
    }
    return current_window;
}

void window_make_current(GlutWindow *window) {
    if (window && window->stage == WINDOW_CLOSED)
        window = NULL;
    if (!window && !current_window)
        return;
    current_window = window;
    stand_in_id = 0;
    host->make_current(window ? window->context : NULL, window ? window->surface : NULL);
}

// freeglut goes back to having no current window, where the original GLUT keeps the callback's.
// Programs for either work if there is none, but the callback's serves calls that need one.
void window_restore_current(GlutWindow *previous) {
    if (previous && window_is_alive(previous)) {
        window_make_current(previous);
    } else if (current_window) {
        stand_in_id = current_window->id;
        current_window = NULL;
    }
}

void glutSetWindow(int window) {
    GlutWindow *found = window_by_id(window);
    if (!found)
        glut_warn("glutSetWindow: there is no window %d", window);
    else if (found != current_window)
        window_make_current(found);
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

// As in freeglut, a hidden parent makes no difference. A capture needs even a covered window.
bool window_is_displayed(const GlutWindow *window) {
    bool counts_frames = settings_frame_file() || settings()->frames || settings()->input;
    return !window->hidden && window->status != GLUT_HIDDEN &&
           (window->status != GLUT_FULLY_COVERED || counts_frames);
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

void window_ids_reset(void) {
    last_id = stand_in_id = 0;
}
