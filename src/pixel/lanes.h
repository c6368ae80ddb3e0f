// Four-lane helpers for pixel arithmetic, on baseline SSE2 and NEON.
#pragma once

#include "base/vector.h"

#include <stdint.h>

// Like Vec4, these need no special alignment.
typedef int32_t Int4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef uint32_t Word4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef uint16_t Short8 __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint8_t Byte16 __attribute__((vector_size(16), aligned(1), may_alias));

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
#ifdef __SSE__
    return __builtin_ia32_minps(__builtin_ia32_maxps(value, lanes_splat(0)), lanes_splat(1));
#else
    value = lanes_keep(value > 0, value);
    return lanes_select(value < 1, value, lanes_splat(1));
#endif
}

// The nearest of the integers 0 to `max`, when those stand for 0 to 1.
static inline Int4 lanes_quantize(Vec4 value, Vec4 max) {
    return __builtin_convertvector(lanes_saturate(value) * max + 0.5f, Int4);
}

// The even bytes of `low`, then those of `high`.
static inline Byte16 lanes_narrow(Byte16 low, Byte16 high) {
    return __builtin_shufflevector(low, high, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28,
                                   30);
}

// Between the bytes of a word and lanes of 0 to 255, lowest first.
static inline Vec4 lanes_from_bytes(uint32_t word) {
    Short8 shorts = (Short8)__builtin_shufflevector((Byte16)(Word4){word}, (Byte16){0}, 0, 16, 1,
                                                    17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    Int4 lanes = (Int4)__builtin_shufflevector(shorts, (Short8){0}, 0, 8, 1, 9, 2, 10, 3, 11);
    return __builtin_convertvector(lanes, Vec4);
}

static inline uint32_t lanes_to_bytes(Int4 lanes) {
    Byte16 shorts = lanes_narrow((Byte16)lanes, (Byte16){0});
    return ((Word4)lanes_narrow(shorts, (Byte16){0}))[0];
}

// Between red, green, blue, alpha and the order of the bytes of an Image's pixel.
static inline Vec4 lanes_swap_red_blue(Vec4 color) {
    return __builtin_shufflevector(color, color, 2, 1, 0, 3);
}

static inline uint32_t color_to_pixel(Vec4 color) {
    return lanes_to_bytes(lanes_quantize(lanes_swap_red_blue(color), lanes_splat(255)));
}
