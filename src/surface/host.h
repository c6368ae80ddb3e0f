// The one private entry of libGL.so.1. Through it libglut gets contexts and places to draw without
// GLX, in a window or with no display at all. The two libraries are built and installed together.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Context Context;
typedef struct Surface Surface;
struct _XDisplay;

// Buffers cost nothing until they are used. Those present have: alpha 8 bits, depth 24, stencil 8,
// accumulation 16 a channel, colour index 8.
typedef struct {
    bool double_buffered, color_index, alpha, depth, stencil, accum;
    int samples; // 0 or 1: not multisampled; else rounded to 2 or 4. KILNGL_SAMPLES raises it
    void (*before_clear)(void); // called as a surface in memory is about to be cleared; may be NULL
} HostConfig;

// A picture as the user sees it, in 0x??RRGGBB pixels.
typedef struct {
    const uint32_t *pixels; // the top left one; NULL when out of memory
    int width, height;
    ptrdiff_t stride; // pixels from a row to the one below
    bool is_blank;    // nothing has been drawn yet: a capture of such frames alone has failed
} HostFrame;

// Functions that create return NULL on failure.
typedef struct {
    // `share` may be NULL.
    Context *(*create_context)(const HostConfig *config, Context *share);
    // Releases it first if it is the calling thread's.
    void (*destroy_context)(Context *context);

    Surface *(*create_memory_surface)(const HostConfig *config, int width, int height);
    // The window has any TrueColor or DirectColor visual. Its events stay the caller's.
    Surface *(*create_window_surface)(const HostConfig *config, struct _XDisplay *display,
                                      unsigned long window);
    // It lives on while it is current. The window may be destroyed before or after.
    void (*destroy_surface)(Surface *surface);

    // Flushes the old context. Two NULLs release it. Any context goes with any surface of the same
    // `color_index`. glXGetCurrentDisplay, glXQueryVersion and the like then answer, even headless.
    void (*make_current)(Context *context, Surface *surface);

    // Call it when a window's size changes. Sizes are clamped to 1 to 16384.
    void (*resize)(Surface *surface, int width, int height);
    // Shows the back buffer, or flushes if there is none.
    void (*swap)(Surface *surface);
    // Swaps in a window then wait for `interval` refreshes of the display. The default is 0.
    void (*set_swap_interval)(Surface *surface, int interval);
    // Shows the front buffer again: after an Expose event, or a change of palette.
    void (*repaint)(Surface *surface);
    // The 256 0xRRGGBB colours that show a colour-index surface, to read and to write.
    uint32_t *(*palette)(Surface *surface);

    // Flushes, then gives the front buffer: resolved, through the palette, with any HUD. Valid
    // until the next GL call or use of the surface.
    HostFrame (*front_frame)(Surface *surface);
    // Whether end_frame will look at its argument (KILNGL_CAPTURE).
    bool (*is_capturing)(void);
    // The host decides what a frame is and reports each here, to be counted and captured. Exits the
    // process with 0 at KILNGL_FRAMES, or with 1 and a message if the capture fails. However the
    // process exits, the capture is completed.
    void (*end_frame)(const HostFrame *frame);
    // Call it after each display callback, so that KILNGL_DEBUG can report a missing swap.
    void (*display_returned)(bool takes_clicks);
    // Call it before waiting for input, so that KILNGL_DEBUG can explain a window that is blank.
    void (*program_waits)(void);
    // Goes up with each swap, and each flush that showed something new.
    unsigned (*times_shown)(Surface *surface);
    // The program is exiting: from now on end_frame leaves it its own status at KILNGL_FRAMES.
    void (*begin_exit)(void);
    // The program is one that draws: with KILNGL_CAPTURE, it fails at exit if it had no frame.
    void (*expect_frames)(void);
} KilnHost;

const KilnHost *kilngl_private_host_v1(void);
