// Powers and logarithms of our own, since libm's differ between machines. Good to about 5 digits.
#pragma once

#include "base/simd.h"

// For positive x.
ALWAYS_INLINE Floats log_base_2(Floats x) {
    // Split x into a power of two and a mantissa in [sqrt(1/2), sqrt(2)).
    const uint32_t sqrt_half = 0x3f3504f3;
    Ints exponent = (Ints)((Words)x - sqrt_half) >> 23;
    Floats mantissa = (Floats)((Words)x - ((Words)exponent << 23));
    // With t = (m - 1) / (m + 1), ln m = 2 (t + t^3/3 + t^5/5 + ...), and t is small.
    Floats t = (mantissa - 1) / (mantissa + 1), t2 = t * t;
    return to_floats(exponent) +
           t * (2.8853901f + t2 * (0.9617967f + t2 * (0.5770780f + t2 * 0.4121986f)));
}

// 2^x = 2^whole * 2^f. A polynomial gives the second factor, since f is within 1/2 of 0. The first
// is made by putting `whole` in the exponent field of a float.
ALWAYS_INLINE Floats exp_base_2(Floats x) {
    x = clamp(x, -126, 126);
    Ints whole = round_to_ints(x);
    Floats f = x - to_floats(whole);
    Floats series = 1 + f * (0.6931472f + f * (0.2402265f + f * (0.0557541f + f * 0.0096701f)));
    return series * (Floats)((whole + 127) << 23);
}

// The first half of `power`.
ALWAYS_INLINE Floats log_of_power(Floats x, Floats exponent) {
    return exponent * choose(less(splat(0), x), log_base_2(x), splat(-1e30f));
}

// For x >= 0. As in OpenGL, 0 to the power of 0 is 1.
ALWAYS_INLINE Floats power(Floats x, Floats exponent) {
    return exp_base_2(log_of_power(x, exponent));
}
