// Each of the eight comparison functions asks whether a - b lies in some range: for "less", below
// 0; for "not equal", from 1 upward and round to -1, since integers wrap. So one test with two
// parameters does for all, and no loop need branch on which function it is.
#pragma once

#include "base/simd.h"
#include "render/sampler.h"

// `bias` moves the start of the range to the least integer, and `limit` is then its end. It is for
// a and b from 0 to 2^24.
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
