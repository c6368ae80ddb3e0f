// Four-lane helpers for pixel arithmetic, on baseline SSE2 and NEON.
#pragma once

#include "base/vector.h"

#include <stdint.h>

// Like Vec4, these need no special alignment.
typedef int32_t Int4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef uint32_t Word4 __attribute__((vector_size(16), aligned(4), may_alias));

static inline Vec4 lanes_splat(float value) {
    return (Vec4){value, value, value, value};
}

// Zero where `mask` is.
static inline Vec4 lanes_keep(Int4 mask, Vec4 value) {
    return (Vec4)((Int4)value & mask);
}

static inline Vec4 lanes_select(Int4 mask, Vec4 if_set, Vec4 if_clear) {
    return (Vec4)(((Int4)if_set & mask) | ((Int4)if_clear & ~mask));
}

// To [0, 1]. NaN gives 0.
static inline Vec4 lanes_saturate(Vec4 value) {
    value = lanes_keep(value > 0, value);
    return lanes_select(value < 1, value, lanes_splat(1));
}

// The nearest of the integers 0 to `max`, when those stand for 0 to 1.
static inline Int4 lanes_quantize(Vec4 value, Vec4 max) {
    return __builtin_convertvector(lanes_saturate(value) * max + 0.5f, Int4);
}
