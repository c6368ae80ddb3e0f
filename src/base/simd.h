// Operations on vectors. A vector has 4, 8 or 16 *lanes*, as the instruction set allows, and each
// lane holds a value of one vertex or one pixel. C's operators work on whole vectors; these
// functions are the rest. Each gives the same bits on every instruction set, which is why there is
// no fused multiply-add and no approximate reciprocal.
#pragma once

#ifdef __aarch64__
#include "base/simd_neon.h"
#else
#include "base/simd_x86.h"
#endif

#define QUAD_LANES(first, ...) (first), (first) + 1, (first) + 2, (first) + 3
#define LANE_NUMBERS ((Ints){EACH_QUAD(QUAD_LANES, 0)})

// Joins four elements of a, from `first`, and the same four of b. Both have eight elements.
#define HALF_OF_EACH(a, b, first)                                                                  \
    __builtin_shufflevector(a, b, QUAD_LANES(first), QUAD_LANES(8 + (first)))

#if LANES == 16
// AVX-512 keeps masks in registers of their own.
#define COMPARE_FLOATS(a, operator, predicate, b) _mm512_cmp_ps_mask(a, b, predicate)
#define COMPARE_INTS(a, operator, predicate, b)                                                    \
    _mm512_cmp_epi32_mask((Native)(a), (Native)(b), predicate)

ALWAYS_INLINE unsigned mask_bits(Mask mask) {
    return mask;
}

// From the lowest LANES bits, or from those `part` vectors further up.
ALWAYS_INLINE Mask mask_from_part(unsigned bits, int part) {
    return (Mask)(bits >> part * LANES);
}

ALWAYS_INLINE Ints choose_ints(Mask mask, Ints if_true, Ints if_false) {
    return (Ints)_mm512_mask_blend_epi32(mask, (Native)if_false, (Native)if_true);
}
#else
#define COMPARE_FLOATS(a, operator, predicate, b) ((a) operator(b))
#define COMPARE_INTS COMPARE_FLOATS

ALWAYS_INLINE unsigned mask_bits(Mask mask) {
    return sign_bits(mask);
}

ALWAYS_INLINE Mask mask_from_part(unsigned bits, int part) {
    Ints lane_bits = 1 << (LANE_NUMBERS + part * LANES);
    return ((int)bits & lane_bits) == lane_bits;
}

ALWAYS_INLINE Ints choose_ints(Mask mask, Ints if_true, Ints if_false) {
    return (mask & if_true) | (~mask & if_false);
}
#endif

ALWAYS_INLINE Mask mask_from_bits(unsigned bits) {
    return mask_from_part(bits, 0);
}

ALWAYS_INLINE Mask less(Floats a, Floats b) {
    return COMPARE_FLOATS(a, <, _CMP_LT_OQ, b);
}

ALWAYS_INLINE Mask less_or_equal(Floats a, Floats b) {
    return COMPARE_FLOATS(a, <=, _CMP_LE_OQ, b);
}

ALWAYS_INLINE Mask equal(Floats a, Floats b) {
    return COMPARE_FLOATS(a, ==, _CMP_EQ_OQ, b);
}

ALWAYS_INLINE Mask less_ints(Ints a, Ints b) {
    return COMPARE_INTS(a, <, _MM_CMPINT_LT, b);
}

ALWAYS_INLINE Mask equal_ints(Ints a, Ints b) {
    return COMPARE_INTS(a, ==, _MM_CMPINT_EQ, b);
}

ALWAYS_INLINE Floats choose(Mask mask, Floats if_true, Floats if_false) {
    return (Floats)choose_ints(mask, (Ints)if_true, (Ints)if_false);
}

ALWAYS_INLINE Halves choose_halves(Mask mask, Halves if_true, Halves if_false) {
    return (Halves)choose_ints(mask, (Ints)if_true, (Ints)if_false);
}

// `value` where the mask is true, and zero elsewhere.
ALWAYS_INLINE Ints ints_where(Mask mask, int32_t value) {
    return choose_ints(mask, splat_int(value), splat_int(0));
}

ALWAYS_INLINE Floats to_floats(Ints a) {
    return __builtin_convertvector(a, Floats);
}

ALWAYS_INLINE Floats absolute(Floats a) {
    return (Floats)((Ints)a & INT32_MAX);
}

// `magnitude` must not be negative.
ALWAYS_INLINE Floats with_sign_of(Floats magnitude, Floats sign) {
    return (Floats)((Ints)magnitude | ((Ints)sign & INT32_MIN));
}

#if LANES == 4
// Each lane gets the lane that `from` names there.
ALWAYS_INLINE Floats pick_lanes(Floats a, Ints from) {
    return (Floats){a[from[0]], a[from[1]], a[from[2]], a[from[3]]};
}
#endif

#ifndef HAS_ROUNDING_AND_INT_LIMITS
ALWAYS_INLINE Floats round_down(Floats a) {
    Ints truncated = truncate_to_ints(a);
    Floats rounded = to_floats(truncated) + to_floats(less(a, to_floats(truncated)));
    // Integers have no -0, which the instruction of the other sets keeps.
    return choose(less(absolute(a), splat(0x1p23f)), with_sign_of(absolute(rounded), a), a);
}

ALWAYS_INLINE Ints minimum_ints(Ints a, Ints b) {
    return choose_ints(less_ints(a, b), a, b);
}

ALWAYS_INLINE Ints maximum_ints(Ints a, Ints b) {
    return choose_ints(less_ints(b, a), a, b);
}
#endif

ALWAYS_INLINE Ints absolute_ints(Ints a) {
    return maximum_ints(a, -a);
}

// NaN gives `low`.
ALWAYS_INLINE Floats clamp(Floats a, float low, float high) {
    return minimum(maximum(a, splat(low)), splat(high));
}

ALWAYS_INLINE Ints clamp_ints(Ints a, int32_t low, int32_t high) {
    return minimum_ints(maximum_ints(a, splat_int(low)), splat_int(high));
}

ALWAYS_INLINE Floats load_unaligned(const void *from) {
    return *(const UnalignedFloats *)from;
}

ALWAYS_INLINE void store_unaligned(void *to, Floats value) {
    *(UnalignedFloats *)to = value;
}
