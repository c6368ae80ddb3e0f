// The operations of simd_x86.h for NEON. They match x86 bit for bit, also on NaN and overflow.
#pragma once

#include "base/simd_types.h"

#include <arm_neon.h>

#define VECTOR_REGISTER "w"

ALWAYS_INLINE Floats minimum(Floats a, Floats b) {
    return vbslq_f32(vcltq_f32(a, b), a, b);
}

ALWAYS_INLINE Floats maximum(Floats a, Floats b) {
    return vbslq_f32(vcgtq_f32(a, b), a, b);
}

ALWAYS_INLINE Floats square_root(Floats a) {
    return vsqrtq_f32(a);
}

ALWAYS_INLINE Ints unless_too_large(Floats a, Ints converted) {
    return vbslq_s32(vcltq_f32(a, splat(0x1p31f)), converted, splat_int(INT32_MIN));
}

ALWAYS_INLINE Ints round_to_ints(Floats a) {
    return unless_too_large(a, vcvtnq_s32_f32(a));
}

ALWAYS_INLINE Ints truncate_to_ints(Floats a) {
    return unless_too_large(a, vcvtq_s32_f32(a));
}

ALWAYS_INLINE Halves multiply_high(Halves a, Halves b) {
    return vuzp2q_u16((uint16x8_t)vmull_u16(vget_low_u16(a), vget_low_u16(b)),
                      (uint16x8_t)vmull_high_u16(a, b));
}

ALWAYS_INLINE Halves add_saturated(Halves a, Halves b) {
    return vqaddq_u16(a, b);
}

ALWAYS_INLINE Halves subtract_saturated(Halves a, Halves b) {
    return vqsubq_u16(a, b);
}

ALWAYS_INLINE Ints multiply_add_halves(Ints a, Ints b) {
    return vpaddq_s32(vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b)),
                      vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

ALWAYS_INLINE Halves pack_saturated(Ints low, Ints high) {
    uint16x4x2_t zipped = vzip_u16(vqmovun_s32(low), vqmovun_s32(high));
    return vcombine_u16(zipped.val[0], zipped.val[1]);
}

ALWAYS_INLINE Halves repeat_half(Ints a, bool high) {
    return high ? vtrn2q_u16((Halves)a, (Halves)a) : vtrn1q_u16((Halves)a, (Halves)a);
}

ALWAYS_INLINE Halves repeat_byte(Halves a, bool high) {
    uint8x16_t bytes = (uint8x16_t)a;
    return (Halves)(high ? vtrn2q_u8(bytes, bytes) : vtrn1q_u8(bytes, bytes));
}

ALWAYS_INLINE unsigned sign_bits(Ints a) {
    return vaddvq_s32(a >> 31 & (Ints){1, 2, 4, 8});
}

ALWAYS_INLINE Floats join_quads(const Vec4 quads[QUADS]) {
    return quads[0];
}

ALWAYS_INLINE Floats in_every_quad(const Vec4 *quad) {
    return *quad;
}

#define HAS_ROUNDING_AND_INT_LIMITS

ALWAYS_INLINE Floats round_down(Floats a) {
    return vrndmq_f32(a);
}

ALWAYS_INLINE Ints minimum_ints(Ints a, Ints b) {
    return vminq_s32(a, b);
}

ALWAYS_INLINE Ints maximum_ints(Ints a, Ints b) {
    return vmaxq_s32(a, b);
}
