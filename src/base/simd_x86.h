// The operations of simd.h that C's operators cannot express, for SSE2, AVX2 and AVX-512.
#pragma once

#include "base/simd_types.h"

#if LANES == 16
#include <immintrin.h>
#define X86(operation) _mm512_##operation
typedef __m512i Native;
#elif LANES == 8
#include <immintrin.h>
#define X86(operation) _mm256_##operation
typedef __m256i Native;
#else
#include <emmintrin.h>
#define X86(operation) _mm_##operation
typedef __m128i Native;
#endif

#define VECTOR_REGISTER "x" // as asm names it

// b where either is NaN.
ALWAYS_INLINE Floats minimum(Floats a, Floats b) {
    return X86(min_ps)(a, b);
}

ALWAYS_INLINE Floats maximum(Floats a, Floats b) {
    return X86(max_ps)(a, b);
}

ALWAYS_INLINE Floats square_root(Floats a) {
    return X86(sqrt_ps)(a);
}

// Both give INT32_MIN for NaN and for what does not fit.
ALWAYS_INLINE Ints round_to_ints(Floats a) {
    return (Ints)X86(cvtps_epi32)(a);
}

ALWAYS_INLINE Ints truncate_to_ints(Floats a) {
    return (Ints)X86(cvttps_epi32)(a);
}

// a * b / 65536.
ALWAYS_INLINE Halves multiply_high(Halves a, Halves b) {
    return (Halves)X86(mulhi_epu16)((Native)a, (Native)b);
}

ALWAYS_INLINE Halves add_saturated(Halves a, Halves b) {
    return (Halves)X86(adds_epu16)((Native)a, (Native)b);
}

ALWAYS_INLINE Halves subtract_saturated(Halves a, Halves b) {
    return (Halves)X86(subs_epu16)((Native)a, (Native)b);
}

// In each lane, low(a) * low(b) + high(a) * high(b), with the halves read as signed.
ALWAYS_INLINE Ints multiply_add_halves(Ints a, Ints b) {
    return (Ints)X86(madd_epi16)((Native)a, (Native)b);
}

// Clamps both to [0, 65535] and joins them in each lane.
ALWAYS_INLINE Halves pack_saturated(Ints low, Ints high) {
#if LANES == 4
    // SSE2 only packs to signed halves.
    Native packed = _mm_packs_epi32((Native)((low & ~(low >> 31)) - 32768),
                                    (Native)((high & ~(high >> 31)) - 32768));
    return (Halves)_mm_unpacklo_epi16(packed, _mm_srli_si128(packed, 8)) ^ 0x8000;
#else
#define INTERLEAVE_HALVES(...) 0x09080100, 0x0b0a0302, 0x0d0c0504, 0x0f0e0706
    Native packed = X86(packus_epi32)((Native)low, (Native)high);
    return (Halves)X86(shuffle_epi8)(packed, (Native)(Ints){EACH_QUAD(INTERLEAVE_HALVES, 0)});
#endif
}

// Copies the low half of each lane, or the high one, over the other.
ALWAYS_INLINE Halves repeat_half(Ints a, bool high) {
#if LANES == 4
    return (Halves)(high ? _mm_shufflehi_epi16(_mm_shufflelo_epi16((Native)a, 0xf5), 0xf5)
                         : _mm_shufflehi_epi16(_mm_shufflelo_epi16((Native)a, 0xa0), 0xa0));
#else
#define LOW_HALVES(...) 0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c
    Ints picks = (Ints){EACH_QUAD(LOW_HALVES, 0)} + (high ? 0x02020202 : 0);
    return (Halves)X86(shuffle_epi8)((Native)a, (Native)picks);
#endif
}

// Copies the low byte of each half, or the high one, over the other.
ALWAYS_INLINE Halves repeat_byte(Halves a, bool high) {
#if LANES == 4
    return (high ? a >> 8 : a & 0xff) * 257;
#else
#define LOW_BYTES(...) 0x02020000, 0x06060404, 0x0a0a0808, 0x0e0e0c0c
    Ints picks = (Ints){EACH_QUAD(LOW_BYTES, 0)} + (high ? 0x01010101 : 0);
    return (Halves)X86(shuffle_epi8)((Native)a, (Native)picks);
#endif
}

// A bit for each negative lane.
ALWAYS_INLINE unsigned sign_bits(Ints a) {
#if LANES == 16
    return _mm512_movepi32_mask((Native)a);
#else
    return X86(movemask_ps)((Floats)a);
#endif
}

ALWAYS_INLINE Floats join_quads(const Vec4 quads[QUADS]) {
#if LANES == 16
    __m512 joined = _mm512_insertf32x4(_mm512_castps128_ps512(quads[0]), quads[1], 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(joined, quads[2], 2), quads[3], 3);
#elif LANES == 8
    return _mm256_set_m128(quads[1], quads[0]);
#else
    return quads[0];
#endif
}

ALWAYS_INLINE Floats in_every_quad(const Vec4 *quad) {
#if LANES == 16
    return _mm512_broadcast_f32x4(*quad);
#elif LANES == 8
    return _mm256_broadcast_ps((const void *)quad);
#else
    return *quad;
#endif
}

#if LANES > 4
#define HAS_ROUNDING_AND_INT_LIMITS

// Each lane gets the lane of its own quad that `from` names there, from 0 to 3.
ALWAYS_INLINE Floats pick_in_quads(Floats a, Ints from) {
    return X86(permutevar_ps)(a, (Native)from);
}

// The same from anywhere in the vector.
ALWAYS_INLINE Floats pick_lanes(Floats a, Ints from) {
#if LANES == 16
    return _mm512_permutexvar_ps((Native)from, a);
#else
    return _mm256_permutevar8x32_ps(a, (Native)from);
#endif
}

ALWAYS_INLINE Floats round_down(Floats a) {
    return X86(floor_ps)(a);
}

ALWAYS_INLINE Ints minimum_ints(Ints a, Ints b) {
    return (Ints)X86(min_epi32)((Native)a, (Native)b);
}

ALWAYS_INLINE Ints maximum_ints(Ints a, Ints b) {
    return (Ints)X86(max_epi32)((Native)a, (Native)b);
}
#endif
