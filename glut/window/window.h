// Windows: their life from creation to closing, and what the back ends report about them.
#pragma once

#include "glut/callback.h"
#include "glut/init.h"

typedef enum {
    ON_DISPLAY,
    ON_INIT_CONTEXT,
    ON_CLOSE,
    ON_RESHAPE,
    ON_POSITION,
    ON_VISIBILITY,
    ON_STATUS,
    ON_KEY_DOWN,
    ON_KEY_UP,
    ON_SPECIAL_DOWN,
    ON_SPECIAL_UP,
    ON_BUTTON,
    ON_WHEEL,
    ON_DRAG,
    ON_HOVER,
    ON_ENTRY,
    ON_MULTI_BUTTON,
    ON_MULTI_DRAG,
    ON_MULTI_HOVER,
    ON_MULTI_ENTRY,
    ON_JOYSTICK,
    WINDOW_EVENT_COUNT,
} WindowEvent;

// Any callback may close any window. So a window passes through these stages, and its memory is
// freed only when no callback is running.
typedef enum {
    WINDOW_NEW,    // the main loop has not seen it yet
    WINDOW_OPEN,   // it has had its first reshape callback
    WINDOW_DOOMED, // the program has destroyed it
    WINDOW_CLOSED, // it has no surface, context or handle
} WindowStage;

enum { MENU_BUTTON_COUNT = 3, COLORMAP_SIZE = 256, STATUS_UNKNOWN = -1 };

// The generic vertex attributes through which shapes reach a shader.
typedef struct {
    int position, normal, texcoord; // negative: none
} ShapeAttributes;

struct GlutWindow {
    GlutWindow *next, *parent;
    int id; // 0 for a pop-up menu, which is in no list
    WindowStage stage;
    Rect rect;      // within the parent or the screen
    bool is_placed; // its first position is the program's choice, and not the system's
    int stacking;   // it covers siblings with a lower number
    int status;     // GLUT_HIDDEN, GLUT_FULLY_RETAINED ...
    bool hidden;    // by the program

    HostConfig config;
    Context *context;
    Surface *surface;
    unsigned long handle; // the back end's

    unsigned requests; // a bit for each Request
    Rect requested;
    bool full_screen;
    Rect windowed; // its place before it filled the screen

    bool has_announced_context; // through its glutInitContextFunc
    int doom_order;             // windows close in the order in which they were destroyed
    bool needs_redisplay, damaged, palette_changed;
    bool swapped_in_frame;
    unsigned times_shown; // when the last frame ended

    Callback callbacks[WINDOW_EVENT_COUNT];
    int menus[MENU_BUTTON_COUNT];
    int cursor;
    ShapeAttributes shape_attributes;
    bool ignores_key_repeat, shows_normals;
    int joystick_interval;
    int64_t joystick_due;
    void *data;
};

// Each window is followed by its descendants, and siblings are in order of creation.
extern GlutWindow *first_window;
extern GlutWindow *current_window;

static inline bool window_is_alive(const GlutWindow *window) {
    return window->stage < WINDOW_DOOMED;
}

static inline GlutWindow *window_next_alive(GlutWindow *window) {
    while (window && !window_is_alive(window))
        window = window->next;
    return window;
}

#define FOR_EACH_WINDOW(window)                                                                    \
    for (GlutWindow * (window) = window_next_alive(first_window); (window);                        \
         (window) = window_next_alive((window)->next))

GlutWindow *window_create(GlutWindow *parent, const char *title, Rect rect);
GlutWindow *window_by_id(int id);
void window_ids_reset(void);

// The current window; without one, warns that `call` needs it and returns NULL.
GlutWindow *window_for_call(const char *call);

// Accepts NULL. It binds the window's context even if the window is current already, since the
// program may have bound another through GLX.
void window_make_current(GlutWindow *window);

// Goes back to the window that was current before a callback. It may be NULL or destroyed.
void window_restore_current(GlutWindow *previous);

// Makes the window current and calls its callback, if it has one.
void window_call(GlutWindow *window, WindowEvent event, int count, const int *arguments);

// The window that is captured, and that a script plays to at first.
GlutWindow *window_main(void);
GlutWindow *window_top_level(GlutWindow *window);
// Neither it nor an ancestor is hidden.
bool window_is_visible(const GlutWindow *window);
// Whether it gets the display callbacks that it is due.
bool window_is_displayed(const GlutWindow *window);

// The lowest visible child that is above `below`; the lowest of all if that is NULL.
GlutWindow *window_next_child(const GlutWindow *parent, const GlutWindow *below);

void window_on_moved(GlutWindow *window, int x, int y);
void window_on_resized(GlutWindow *window, int width, int height);
void window_on_status(GlutWindow *window, int status);
void window_on_exposed(GlutWindow *window);
void window_on_close_button(GlutWindow *window);

// Steps of the main loop.
void windows_greet_new(void);
void window_announce_context(GlutWindow *window);
// Those that are in `mask`, which has a bit for each Request.
void window_carry_out_requests(GlutWindow *window, unsigned mask);
void windows_close_doomed(void);
void windows_close_all(void);
void windows_free_closed(void);
