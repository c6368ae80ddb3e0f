// Any of the eight comparison functions as one range test, so that no loop branches on which it is.
#pragma once

#include "base/simd.h"
#include "render/sampler.h"

// Passes when (a - b + bias) < limit, wrapping and signed. For a and b from 0 to 2^24.
typedef struct {
    uint32_t bias;
    int32_t limit;
} Comparison;

static inline Comparison comparison(Compare compare) {
    enum { FAR = 1 << 25 };
#define DIFFERENCES(first, last)                                                                   \
    { 0x80000000u - (uint32_t)(first), (int32_t)(0x80000001u + (last) - (first)) }
    static const Comparison RANGES[] = {
        [COMPARE_NEVER] = DIFFERENCES(FAR, FAR),       [COMPARE_LESS] = DIFFERENCES(-FAR, -1),
        [COMPARE_EQUAL] = DIFFERENCES(0, 0),           [COMPARE_LESS_EQUAL] = DIFFERENCES(-FAR, 0),
        [COMPARE_GREATER] = DIFFERENCES(1, FAR),       [COMPARE_NOT_EQUAL] = DIFFERENCES(1, -1),
        [COMPARE_GREATER_EQUAL] = DIFFERENCES(0, FAR), [COMPARE_ALWAYS] = DIFFERENCES(-FAR, FAR),
    };
    return RANGES[compare];
}

ALWAYS_INLINE Mask passes(Comparison test, Ints a, Ints b) {
    return less_ints((Ints)((Words)(a - b) + test.bias), splat_int(test.limit));
}
