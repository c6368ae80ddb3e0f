// Every way to get a context and a place to draw, behind one interface.
#pragma once

#include "glx/x_fixture.h"

enum { CANVAS_SIZE = 16 };

// Starts zeroed.
typedef struct {
    void *context;
    XID x_drawable;       // None for a pbuffer, and for OSMesa
    GLXDrawable drawable; // GLX's name for it
    void *egl_surface;
    uint32_t memory[CANVAS_SIZE * CANVAS_SIZE];
} Canvas;

typedef struct {
    bool (*create)(Canvas *canvas);
    bool (*make_current)(Canvas *canvas);
    void (*show)(Canvas *canvas);
    void (*release)(void);
    // Takes what `create` made, even if that failed, and leaves the handles in the canvas.
    void (*destroy)(const Canvas *canvas);
    // Whether the failure of `create` or `make_current` was put down to a lack of memory.
    bool (*blamed_memory)(void);
} Way;

extern Way glx_window, glx_multisampled_window, glx_pixmap, glx_pbuffer;
extern Way egl_window, egl_pbuffer, osmesa;

// `*state` is the Way.
#define WAY_TEST(test, way) ((struct CMUnitTest){#test ": " #way, test, NULL, NULL, &(way)})
#define GLX_AND_EGL_TESTS(test)                                                                    \
    WAY_TEST(test, glx_window), WAY_TEST(test, glx_multisampled_window),                           \
        WAY_TEST(test, glx_pixmap), WAY_TEST(test, glx_pbuffer), WAY_TEST(test, egl_window),       \
        WAY_TEST(test, egl_pbuffer)
#define EACH_WAY_TESTS(test) GLX_AND_EGL_TESTS(test), WAY_TEST(test, osmesa)

// Covers the current canvas with 0xRRGGBB, and shows it.
void canvas_paint(const Way *way, Canvas *canvas, uint32_t rgb);

// What the user would see, as 0xRRGGBB. A pbuffer must be current.
uint32_t canvas_color(const Way *way, const Canvas *canvas);

// Whether a new canvas can be had and shows the colour that it is painted.
bool way_works(const Way *way, uint32_t rgb);
