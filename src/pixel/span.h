// The general way in and out of any format and type, a short run of pixels at a time.
//
// Pixels first become "elements": a 32-bit word for each component, in the format's order, holding
// the integer (sign-extended) or the bits of a single-precision float. Elements then become
// colours, indices or depths.
#pragma once

#include "base/vector.h"
#include "pixel/view.h"

enum { SPAN_SIZE = 128, SPAN_ELEMENTS = 4 * SPAN_SIZE };

// `count` pixels, at most SPAN_SIZE, from x, y, z rightwards.
typedef struct {
    int x, y, z, count;
} Span;

// An element of GL_FLOAT or GL_HALF_FLOAT.
typedef union {
    uint32_t word;
    float value;
} FloatBits;

// Not for bitmaps.
static inline uint8_t *span_address(const PixelView *view, Span span) {
    size_t pixel_size = pixel_bits(view->format, view->type) / 8;
    return pixel_view_row(view, span.y, span.z) + span.x * pixel_size;
}

void span_load(const PixelView *view, Span span, uint32_t *elements);

// Keeps the low bits of each element. Uses up `elements`.
void span_store(const PixelView *view, Span span, uint32_t *elements);

// Missing components are those of (0, 0, 0, 1).
void span_read_colors(const PixelView *view, Span span, Vec4 *colors);

// Integer types clamp to [0, 1], and floats do if `clamp_floats`.
void span_write_colors(const PixelView *view, Span span, const Vec4 *colors, bool clamp_floats);

// These take one component from `count` pixels' elements, or put it there, and do nothing if the
// format lacks it. Depth is clamped, and an index is masked (table 4.6), when it is put.
void span_get_indices(const PixelView *view, const uint32_t *elements, int count, int64_t *indices);
void span_put_indices(const PixelView *view, uint32_t *elements, int count, const int64_t *indices);
void span_get_depths(const PixelView *view, const uint32_t *elements, int count, double *depths);
void span_put_depths(const PixelView *view, uint32_t *elements, int count, const double *depths);
