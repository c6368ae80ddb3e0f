// Puts windows together into the picture that is captured, as a window system would.
#include "glut/loop/frame.h"
#include "glut/menu/popup.h"
#include "glut/window/window.h"

#include <string.h>

static uint32_t *canvas;
static int canvas_width;

// `at` is where the window's first pixel goes. False when out of memory.
static bool paint(const GlutWindow *window, Point at, Rect clip) {
    HostFrame source = host->front_frame(window->surface);
    clip = rect_intersection(clip, (Rect){at.x, at.y, source.width, source.height});
    if (!source.pixels || !clip.width)
        return source.pixels;
    for (int y = clip.y; y < clip.y + clip.height; y++)
        memcpy(canvas + y * canvas_width + clip.x,
               source.pixels + (y - at.y) * source.stride + (clip.x - at.x),
               clip.width * sizeof *canvas);
    for (GlutWindow *child = NULL; (child = window_next_child(window, child));)
        if (!paint(child, (Point){at.x + child->rect.x, at.y + child->rect.y}, clip))
            return false;
    return true;
}

HostFrame compose_picture(void) {
    const GlutWindow *window = window_main();
    HostFrame alone = host->front_frame(window->surface);
    if (!alone.pixels || (!window_next_child(window, NULL) && !popup_window(0)))
        return alone;

    Rect whole = {0, 0, alone.width, alone.height};
    free(canvas);
    canvas = calloc((size_t)whole.width * whole.height, sizeof *canvas);
    canvas_width = whole.width;
    bool complete = canvas && paint(window, (Point){0, 0}, whole);
    const GlutWindow *menu;
    for (int level = 0; complete && (menu = popup_window(level)); level++) {
        Point origin = backend->origin(window);
        complete = paint(menu, (Point){menu->rect.x - origin.x, menu->rect.y - origin.y}, whole);
    }
    return (HostFrame){complete ? canvas : NULL, whole.width, whole.height, whole.width, false};
}
