// Converts rows of depth in loops that the compiler can vectorize.
#include "pixel/depth_rows.h"

#include "base/macros.h"
#include "pixel/span.h"

#include <math.h>

static double to_unit(uint32_t pixel) {
    return (int32_t)(pixel & DEPTH_BITS) * (1.0 / DEPTH_BITS);
}

// The nearest of the integers 0 to `max`, for a value from 0 to 1.
static int32_t from_unit(double value, int32_t max) {
    double halfway = value * max + 0.5;
    return (int32_t)halfway;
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

static void depth_to_ushort(const void *restrict from, void *restrict to, int count) {
    for (int i = 0; i < count; i++)
        ((LooseShort *)to)[i] = from_unit(to_unit(((const uint32_t *)from)[i]), UINT16_MAX);
}

static void uint_to_depth(const void *restrict from, void *restrict to, int count) {
    for (int i = 0; i < count; i++)
        ((int32_t *)to)[i] =
            from_unit(((const LooseWord *)from)[i] * (1.0 / UINT32_MAX), DEPTH_BITS);
}

// Floats that are not negative or NaN are in the order of their bits, and integers vectorize
// better.
static void float_to_depth(const void *restrict from, void *restrict to, int count) {
    const uint32_t one = (FloatBits){.value = 1}.word,
                   infinity = (FloatBits){.value = INFINITY}.word;
    for (int i = 0; i < count; i++) {
        uint32_t bits = ((const LooseWord *)from)[i];
        FloatBits clamped = {(bits < one ? bits : one) & -(uint32_t)(bits <= infinity)};
        ((int32_t *)to)[i] = from_unit(clamped.value, DEPTH_BITS);
    }
}

// An image's own type has no name.
static const struct {
    GLenum from, to;
    DepthRowFunction *convert;
} CONVERSIONS[] = {
    {GL_NONE, GL_FLOAT, depth_to_float},           {GL_NONE, GL_UNSIGNED_INT, depth_to_uint},
    {GL_NONE, GL_UNSIGNED_SHORT, depth_to_ushort}, {GL_FLOAT, GL_NONE, float_to_depth},
    {GL_UNSIGNED_INT, GL_NONE, uint_to_depth},
};

DepthRowFunction *depth_row_function(const PixelView *from, const PixelView *to) {
    if (!content_has_depth(from->format->content) || !content_has_depth(to->format->content) ||
        from->swap_bytes || to->swap_bytes)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(CONVERSIONS); i++)
        if (from->type->name == CONVERSIONS[i].from && to->type->name == CONVERSIONS[i].to)
            return CONVERSIONS[i].convert;
    return NULL;
}
