// Converts rows of depth in loops that the compiler can vectorize.
#include "pixel/depth_rows.h"

#include "pixel/span.h"

#include <math.h>

static double to_unit(uint32_t pixel) {
    return (int32_t)(pixel & DEPTH_BITS) * (1.0 / DEPTH_BITS);
}

static void depth_to_float(const void *restrict from, void *restrict to, int count) {
    for (int i = 0; i < count; i++)
        ((LooseFloat *)to)[i] = (float)to_unit(((const uint32_t *)from)[i]);
}

// (2^32 - 1) / (2^24 - 1) is 256 + 255 / (2^24 - 1).
static void depth_to_uint(const void *restrict from, void *restrict to, int count) {
    for (int i = 0; i < count; i++) {
        uint32_t depth = ((const uint32_t *)from)[i] & DEPTH_BITS;
        uint32_t halfway = depth * 255 + DEPTH_BITS / 2;
        ((LooseWord *)to)[i] = (depth << 8) + ((halfway + (halfway >> 24) + 1) >> 24);
    }
}

// Floats that are not negative or NaN are in the order of their bits, and integers vectorize
// better.
static void float_to_depth(const void *restrict from, void *restrict to, int count) {
    const uint32_t one = (FloatBits){.value = 1}.word,
                   infinity = (FloatBits){.value = INFINITY}.word;
    for (int i = 0; i < count; i++) {
        uint32_t bits = ((const LooseWord *)from)[i];
        FloatBits clamped = {(bits < one ? bits : one) & -(uint32_t)(bits <= infinity)};
        ((int32_t *)to)[i] = (int32_t)((double)clamped.value * DEPTH_BITS + 0.5);
    }
}

DepthRowFunction *depth_row_function(const PixelView *from, const PixelView *to) {
    const PixelType *image_type = pixel_type_of_image(CONTENT_DEPTH);
    if (!content_has_depth(from->format->content) || !content_has_depth(to->format->content) ||
        from->swap_bytes || to->swap_bytes)
        return NULL;
    if (from->type == image_type && to->type->name == GL_FLOAT)
        return depth_to_float;
    if (from->type == image_type && to->type->name == GL_UNSIGNED_INT)
        return depth_to_uint;
    return from->type->name == GL_FLOAT && to->type == image_type ? float_to_depth : NULL;
}
