// What differs between running on an X server and running headless.
#pragma once

#include "glut/geometry.h"

#include <stdint.h>

typedef struct GlutWindow GlutWindow;

// The changes that GLUT puts off until the program returns to the main loop.
typedef enum {
    REQUEST_FULL_SCREEN, // to match `full_screen`
    REQUEST_MOVE,        // to `requested`
    REQUEST_RESIZE,      // to `requested`
    REQUEST_RAISE,
    REQUEST_LOWER,
    REQUEST_SHOW,
    REQUEST_HIDE,
    REQUEST_ICONIFY,
} Request;

typedef struct {
    int width, height, width_mm, height_mm;
    int mouse_buttons;
} ScreenInfo;

// A back end reports what happens through window_on_* (window.h) and input_* (input.h).
typedef struct {
    bool is_headless;
    ScreenInfo (*screen)(void);

    // Shows the window and gives it a surface, or leaves that NULL.
    void (*create_window)(GlutWindow *window, const char *title);
    void (*destroy_window)(GlutWindow *window);
    void (*carry_out)(GlutWindow *window, Request request);
    // Where the window's first pixel is on the screen.
    Point (*origin)(const GlutWindow *window);
    void (*dispatch_events)(void);

    // The rest are NULL when headless.
    // Returns at `deadline` on clock_ms(), or sooner if there is an event.
    void (*wait)(int64_t deadline);
    void (*set_title)(const GlutWindow *window, const char *title, bool of_icon);
    void (*update_cursor)(const GlutWindow *window);
    void (*warp_pointer)(const GlutWindow *window, Point point);
    // Sends all pointer events to the window; NULL lets go.
    void (*grab_pointer)(const GlutWindow *window);
    // The width of the window manager's left border, and the height of its title bar.
    Point (*decoration_size)(const GlutWindow *window);
} Backend;

extern const Backend headless_backend;

// Whether the display lets this process in. It is safe before main, and opens nothing through Xlib.
bool x11_would_connect(const char *display_name);

// NULL, after saying why, if the display cannot be opened.
const Backend *x11_connect(const char *display_name);
