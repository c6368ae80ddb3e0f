// Powers, logarithms, sines and cosines for shaders. They are good to about seven digits and take
// any argument, so they cost more than those of simd_math.h. Like those, they are our own because
// libm's results differ between machines.
#pragma once

#include "base/simd.h"

#define FLOAT_INFINITY __builtin_inff()

// Exact for whole numbers; 0 below -126.5, and infinite from 127.5.
ALWAYS_INLINE Floats precise_exp2(Floats x) {
    // NaN passes through the limits, since it is their second operand.
    x = maximum(splat(-127), minimum(splat(128), x));
    Ints whole = round_to_ints(x);
    Floats f = x - to_floats(whole);
    Floats high_terms = 9.6181291e-3f + f * (1.3400432e-3f + f * 1.5469732e-4f);
    Floats series =
        1 + f * (0.69314718f + f * (0.24022650f + f * (5.5503271e-2f + f * high_terms)));
    // Putting `whole` in the exponent field makes the float 2 to that power.
    return series * (Floats)((Words)(whole + 127) << 23);
}

// Exact for powers of two.
ALWAYS_INLINE Floats precise_log2(Floats x) {
    // Split x into a power of two and a mantissa m in [sqrt(1/2), sqrt(2)).
    const uint32_t sqrt_half = 0x3f3504f3;
    Ints exponent = (Ints)((Words)x - sqrt_half) >> 23;
    Floats mantissa = (Floats)((Words)x - ((Words)exponent << 23));
    // With t = (m - 1) / (m + 1), ln m = 2 (t + t^3/3 + t^5/5 + ...), and t is small.
    Floats t = (mantissa - 1) / (mantissa + 1), t2 = t * t;
    Floats result = to_floats(exponent) +
                    t * (2.8853901f + t2 * (0.96179885f + t2 * (0.57671439f + t2 * 0.43173588f)));
    Floats special = choose(equal(x, splat(0)), splat(-FLOAT_INFINITY),
                            choose(less(x, splat(0)), splat(__builtin_nanf("")), x));
    return choose(less(splat(0), x) & less(x, splat(FLOAT_INFINITY)), result, special);
}

ALWAYS_INLINE Floats precise_power(Floats x, Floats exponent) {
    return choose(equal(exponent, splat(0)), splat(1), precise_exp2(exponent * precise_log2(x)));
}

// The sine of x - `multiple` * pi, which must be within a quarter turn of 0; negated where `flips`
// is odd. Pi is subtracted in three parts, so short that the first two products are exact.
ALWAYS_INLINE Floats reduced_sine(Floats x, Floats multiple, Ints flips) {
    Floats r = x - multiple * 3.140625f - multiple * 9.67502594e-4f - multiple * 1.50995799e-7f;
    r = clamp(r, -1.5708f, 1.5708f); // a huge x has no digits left to say where it is in its turn
    Floats r2 = r * r;
    Floats sine =
        r +
        r * r2 * (-0.16666660f + r2 * (8.3330786e-3f + r2 * (-1.9810691e-4f + r2 * 2.6083160e-6f)));
    return (Floats)((Words)clamp(sine, -1, 1) ^ (Words)flips << 31);
}

ALWAYS_INLINE Floats precise_sine(Floats x) {
    Ints half_turns = round_to_ints(x * 0.31830989f);
    return reduced_sine(x, to_floats(half_turns), half_turns);
}

// cos x = sin(x + pi / 2)
ALWAYS_INLINE Floats precise_cosine(Floats x) {
    Ints half_turns = round_to_ints(x * 0.31830989f + 0.5f);
    return reduced_sine(x, to_floats(half_turns) - 0.5f, half_turns);
}
