// Finds a box around the pixels that an event can change, so that only those need be compared.
#include "inspect/report.h"

typedef struct {
    const RenderState *state;
    Rect area;
} Search;

static void add_shape(void *user, CapturedKind kind, const ShadedVertex *vertices, int count) {
    Search *search = user;
    double width = kind == CAPTURED_POLYGON ? 0
                   : kind == CAPTURED_POINT ? MAX_POINT_SIZE // its own size is not reported
                                            : search->state->raster.line_width;
    for (int i = 0; i < count; i++) {
        Vector at = widen(vertices[i].window);
        search->area = rect_union(
            search->area, pixels_between(at, at, width / 2 + 2, drawable_area(search->state)));
    }
}

static Rect area_of_draw(Report *report, const Draw *draw) {
    Search search = {&report->state, NO_PIXELS};
    report->failed |= !render_capture(report->renderer, draw, &(Capture){add_shape, &search, true});
    return search.area;
}

static Rect area_of_pixels(const PixelRectangle *pixels, Rect within) {
    Vector origin = widen(pixels->origin->window);
    Vector size = vector(pixels->width * pixels->zoom_x, pixels->height * pixels->zoom_y, 0, 0);
    return pixels_between(origin, add(origin, size), 1, within);
}

Rect area_of_event(Report *report, const Event *event) {
    const TargetState *target = &report->state.target;
    switch (event->kind) {
    case EVENT_CLEAR: return drawable_area(&report->state);
    case EVENT_DRAW: return area_of_draw(report, &event->draw);
    case EVENT_PIXELS: return area_of_pixels(&event->pixels, drawable_area(&report->state));
    default: return (Rect){0, 0, target->width, target->height};
    }
}
