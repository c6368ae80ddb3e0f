// Tells the page which pixels an event changed, and to what.
#include "inspect/report.h"

#include <stdlib.h>

Canvas *find_canvas(Report *report, const void *key, int width, int height) {
    for (Canvas *canvas = report->canvases; canvas; canvas = canvas->next)
        if (canvas->key == key && canvas->width == width && canvas->height == height)
            return canvas;
    size_t count = (size_t)width * height;
    Canvas *canvas = calloc(1, sizeof *canvas + 5 * count * sizeof(uint32_t));
    if (!canvas) {
        report->failed = true;
        return NULL;
    }
    uint32_t *words = (uint32_t *)(canvas + 1);
    *canvas = (Canvas){report->canvases,
                       key,
                       report->canvases ? report->canvases->number + 1 : 0,
                       width,
                       height,
                       .color = {words, words + count},
                       .depth = {words + 2 * count, words + 3 * count},
                       .guessed_in = (int *)(words + 4 * count)};
    for (size_t i = 0; i < count; i++)
        canvas->color.shown[i] = FIRST_COLOR;
    return report->canvases = canvas;
}

void destroy_canvases(Report *report) {
    while (report->canvases) {
        Canvas *canvas = report->canvases;
        report->canvases = canvas->next;
        free(canvas);
    }
}

static uint32_t color_at(const TargetState *target, int x, int y) {
    const Image *image = &target->color[0];
    uint32_t pixel = 0;
    if (target->color_count == 0)
        return FIRST_COLOR;
    if (format_is_wide(image->format))
        return pack_color(read_color(image, x, y, 0));
    if (image->layers == 1)
        pixel = image_row(image, y, 0)[x];
    else
        image_resolve_span(image, x, y, 1, &pixel);
    return reduce_to_channels(image->format.channels, pixel);
}

// Of a multisampled pixel, the first sample's.
static uint32_t depth_and_stencil_at(const TargetState *target, int x, int y) {
    return (target->depth.storage ? image_row(&target->depth, y, 0)[x] & DEPTH_BITS : 0) |
           (target->stencil.storage ? image_row(&target->stencil, y, 0)[x] & STENCIL_BITS : 0);
}

// Most pixels have the same depth and stencil as the corner, and so need not be listed as changes.
void choose_first_depth(Canvas *canvas, const TargetState *target) {
    canvas->first_depth = depth_and_stencil_at(target, 0, 0);
    for (size_t i = 0; i < (size_t)canvas->width * canvas->height; i++)
        canvas->depth.shown[i] = canvas->first_depth;
}

typedef struct {
    Layer *layer;
    Column *pixels, *values;
    uint32_t last; // value that was added
} Changes;

// Only the difference from a guess is stored, which is mostly zero. The guess is what the event's
// last fragment wrote to the pixel or, if none did, the value of the last pixel that changed.
static void add_change(Changes *changes, uint32_t pixel, uint32_t value, bool has_guess) {
    if (changes->layer->shown[pixel] == value)
        return;
    column_add(changes->pixels, pixel);
    column_add(changes->values,
               subtract_bytes(value, has_guess ? changes->layer->guesses[pixel] : changes->last));
    changes->last = changes->layer->shown[pixel] = value;
}

// Only `color_bits` of the target's colours count. If that is not all of them, nor does its depth.
void add_changes(Report *report, const TargetState *target, Rect area, uint32_t color_bits) {
    Canvas *canvas = report->canvas;
    Changes color = {&canvas->color, &report->colorPixel, &report->colorValue, 0};
    Changes depth = {&canvas->depth, &report->depthPixel, &report->depthValue, 0};
    for (int y = area.y0; y < area.y1; y++) {
        for (int x = area.x0; x < area.x1; x++) {
            uint32_t pixel = y * canvas->width + x;
            bool has_guess = canvas->guessed_in[pixel] == report->event_number;
            uint32_t kept = canvas->color.shown[pixel] & ~color_bits;
            add_change(&color, pixel, (color_at(target, x, y) & color_bits) | kept, has_guess);
            if (color_bits == ~0u)
                add_change(&depth, pixel, depth_and_stencil_at(target, x, y), has_guess);
        }
    }
}
