// Small helpers that C lacks.
#pragma once

#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define UNROLLED _Pragma("GCC unroll 16")
#define EXPORT __attribute__((visibility("default")))

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high) {
    return min_int(max_int(value, low), high);
}

// NaN gives `low`.
static inline float clamp_float(float value, float low, float high) {
    return value > low ? (value < high ? value : high) : low;
}

static inline uint64_t bit_at(int position) {
    return (uint64_t)1 << position;
}

static inline int count_bits(uint64_t mask) {
    return __builtin_popcountll(mask);
}

static inline int take_lowest_of_32(unsigned *mask) {
    int position = __builtin_ctz(*mask);
    *mask &= *mask - 1;
    return position;
}

static inline int take_lowest_of_64(uint64_t *mask) {
    int position = __builtin_ctzll(*mask);
    *mask &= *mask - 1;
    return position;
}

// Removes the lowest set bit of the non-zero mask that it points to, and returns its position.
#define take_lowest_bit(mask)                                                                      \
    _Generic(*(mask), unsigned : take_lowest_of_32, uint64_t : take_lowest_of_64)(mask)
