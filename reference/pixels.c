// Pixel rectangles (3.6.4) and bitmaps (3.7): fragments with the raster position's values.
#include "reference/pipeline.h"

static Shape raster_position(const Job *job, const ShadedVertex *origin) {
    Shape shape = {.count = 1};
    Vertex *vertex = &shape.vertices[0];
    vertex->window = widen(origin->window);
    vertex->window.w = vertex->window.w > 0 ? vertex->window.w : 1;
    for (int port = 0; port < PORT_COUNT; port++)
        vertex->ports[port] = vector(0, 0, 0, 1);
    vertex->ports[PORT_COLOR] =
        scale(widen(origin->color), job->state->raster.color_index ? 1 / 255.0 : 1);
    vertex->ports[PORT_SECONDARY_COLOR] = widen(origin->secondary_color);
    vertex->ports[PORT_FOG].x = origin->fog_distance;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        vertex->ports[PORT_TEXCOORD + unit] = widen(origin->texcoord[unit]);
    return shape;
}

// 4.3.1: stencil values are not tested, only masked.
static void write_directly(const RenderState *state, PixelKind kind, int x, int y, uint32_t bits) {
    uint32_t stencil_mask = (uint32_t)state->fragment.stencil[FACE_FRONT].write_mask
                            << STENCIL_SHIFT;
    for (int sample = 0; sample < state->target.samples; sample++) {
        write_bits(&state->target.stencil, x, y, sample, bits, stencil_mask);
        if (kind == PIXELS_DEPTH_STENCIL && state->fragment.depth_write)
            write_bits(&state->target.depth, x, y, sample, bits, DEPTH_BITS);
    }
}

static void draw_pixel(Job *job, const PixelRectangle *rectangle, Fragment fragment, size_t index) {
    const void *pixels = rectangle->pixels->bytes;
    PixelKind kind = rectangle->kind;
    uint32_t pixel = kind == PIXELS_BITMAP ? ((const uint8_t *)pixels)[index]
                                           : ((const uint32_t *)pixels)[index];
    if (kind == PIXELS_STENCIL || kind == PIXELS_DEPTH_STENCIL) {
        write_directly(job->state, kind, fragment.x, fragment.y, pixel);
    } else if (kind != PIXELS_BITMAP || pixel) {
        fragment.has_color = kind == PIXELS_COLOR;
        bool is_wide = fragment.has_color && target_is_wide(&job->state->target);
        fragment.color = is_wide ? widen(((const Vec4 *)pixels)[index]) : unpack_color(pixel);
        for (int i = 0; i < MAX_SAMPLES; i++)
            fragment.depths[i] = kind == PIXELS_DEPTH ? (double)(pixel & DEPTH_BITS) / DEPTH_BITS
                                                      : rectangle->origin->window[2];
        shade_fragment(job, &fragment);
    }
}

// Which of `count` zoomed pixels holds a place, `offset` from their start; -1 if none does.
// A place on the line between two belongs to the one on its right, or above it.
static int source_pixel(double offset, double zoom, int count) {
    double index = zoom > 0 ? floor(offset / zoom) : ceil(offset / zoom) - 1;
    return index >= 0 && index < count ? (int)index : -1;
}

bool reference_pixels(Job *job, const PixelRectangle *rectangle) {
    if (!start_shaders(job))
        return false;
    job->ports = interpolated_ports(job) & ~port_bit(PORT_NORMAL); // pixels are never lit
    Shape shape = raster_position(job, rectangle->origin);
    OBSERVE(job, shape, AFTER_ASSEMBLY, &shape);
    OBSERVE(job, shape, AFTER_PROJECTION, &shape);
    Vector origin = shape.vertices[0].window;
    Rect area = drawable_area(job->state);
    for (int y = area.y0; y < area.y1; y++) {
        int row = source_pixel(y + 0.5 - origin.y, rectangle->zoom_y, rectangle->height);
        for (int x = area.x0; row >= 0 && x < area.x1; x++) {
            int column = source_pixel(x + 0.5 - origin.x, rectangle->zoom_x, rectangle->width);
            Fragment fragment = {&shape, x, y, (1u << job->state->target.samples) - 1,
                                 .coverage = 1};
            if (column >= 0)
                draw_pixel(job, rectangle, fragment, (size_t)row * rectangle->stride + column);
        }
    }
    stop_shaders(job);
    return true;
}
