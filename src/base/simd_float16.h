// IEEE 754 half-precision floats, each in the low 16 bits of a lane. These use no conversion
// instruction and no denormal float, so they give the same bits on every processor and in the
// renderer's floating-point mode.
#pragma once

#include "base/simd.h"

enum {
    FLOAT16_SIGN = 0x8000,
    FLOAT16_INFINITY = 0x7c00,
    FLOAT16_LEAST_NORMAL = 0x0400,
    FLOAT16_DROPPED_BITS = 13,         // of a float's mantissa
    FLOAT16_REBIAS = (127 - 15) << 23, // the difference between the two biases, in a float
};

// Exact. Ignores the high 16 bits.
ALWAYS_INLINE Floats from_float16(Words bits) {
    Ints magnitude = (Ints)(bits & (FLOAT16_SIGN - 1));
    Ints normal = (magnitude << FLOAT16_DROPPED_BITS) + FLOAT16_REBIAS;
    // Infinity and NaN need every bit of the exponent set.
    normal += ints_where(less_ints(splat_int(FLOAT16_INFINITY - 1), magnitude), FLOAT16_REBIAS);
    Floats value = choose(less_ints(magnitude, splat_int(FLOAT16_LEAST_NORMAL)),
                          to_floats(magnitude) * 0x1p-24f, (Floats)normal);
    return with_sign_of(value, (Floats)(bits << 16));
}

// Rounds to the nearest, and a tie to even. What is too large becomes infinite.
ALWAYS_INLINE Words to_float16(Floats value) {
    Floats size = absolute(value);
    Words bits = (Words)size;
    Words rounding = (1 << (FLOAT16_DROPPED_BITS - 1)) - 1 + (bits >> FLOAT16_DROPPED_BITS & 1);
    Ints normal = (Ints)((bits - FLOAT16_REBIAS + rounding) >> FLOAT16_DROPPED_BITS);
    Ints result = choose_ints(less(size, splat(0x1p-14f)), round_to_ints(size * 0x1p24f),
                              minimum_ints(normal, splat_int(FLOAT16_INFINITY)));
    // A NaN keeps the top of its mantissa, which must not be all zeros.
    Ints nan = maximum_ints((Ints)(bits >> FLOAT16_DROPPED_BITS & (FLOAT16_SIGN - 1)),
                            splat_int(FLOAT16_INFINITY + 1));
    return (Words)choose_ints(equal(size, size), result, nan) | ((Words)value >> 16 & FLOAT16_SIGN);
}
