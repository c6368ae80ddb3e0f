// Loads from a different address in each lane. They are built from plain loads, which beat the
// gather instructions on AMD processors and on Intel ones since the Downfall microcode.
#pragma once

#include "base/simd_vector.h"

typedef uint32_t FourWords __attribute__((vector_size(16)));
typedef uint64_t TwoPairs __attribute__((vector_size(16)));

// Declares an array that holds the vector's lanes. A compiler would rather take them from the
// register one at a time, which is much slower than storing the vector and loading them. The empty
// asm makes it believe that the array has changed, so it must load them.
#define THROUGH_MEMORY(name, vector)                                                               \
    _Alignas(Ints) uint32_t name[LANES];                                                           \
    *(Ints *)(name) = (vector);                                                                    \
    __asm__("" : "+m"(name))

// The 32 bits at base + indices * scale.
ALWAYS_INLINE Words gather(const void *base, Ints indices, size_t scale) {
    THROUGH_MEMORY(at, indices);
#define WORD_AT(lane) *(const LooseWord *)((const char *)base + at[lane] * scale)
#define QUAD_AT(first, ...)                                                                        \
    (Vec4)(FourWords) {                                                                            \
        WORD_AT(first), WORD_AT((first) + 1), WORD_AT((first) + 2), WORD_AT((first) + 3)           \
    }
    return (Words)join_quads((Vec4[]){EACH_QUAD(QUAD_AT, 0)});
}

ALWAYS_INLINE Vectors gather_vectors(const Vec4 *base, Ints indices) {
    THROUGH_MEMORY(at, indices);
#define VECTOR_AT(lane) base[at[lane]]
    return GATHER_VECTORS(VECTOR_AT);
}

// base[at[lane]] and the word after it, with one load for both.
ALWAYS_INLINE void gather_pairs(const uint32_t *base, const uint32_t at[LANES], Words pair[2]) {
#define PAIR_AT(lane) *(const LoosePair *)(base + at[lane])
#define PAIRS_AT(first, skip)                                                                      \
    (Vec4)(TwoPairs){PAIR_AT((first) + (skip)), PAIR_AT((first) + (skip) + 1)}
    Floats low = join_quads((Vec4[]){EACH_QUAD(PAIRS_AT, 0)});
    Floats high = join_quads((Vec4[]){EACH_QUAD(PAIRS_AT, 2)});
    pair[0] = (Words)SHUFFLE_QUADS(low, high, 0, 2, 4, 6);
    pair[1] = (Words)SHUFFLE_QUADS(low, high, 1, 3, 5, 7);
}

// The 2x2 words from base[at[lane]], by row and then column.
ALWAYS_INLINE void gather_squares(const uint32_t *base, ptrdiff_t stride, const uint32_t at[LANES],
                                  Words squares[2][2]) {
    gather_pairs(base, at, squares[0]);
    __asm__("" : "+r"(at)); // read them again: there are too few registers to keep them in
    gather_pairs(base + stride, at, squares[1]);
}
