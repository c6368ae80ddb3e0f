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

// The 32 bits at base + at[lane] * scale.
ALWAYS_INLINE Words gather_at(const void *base, const uint32_t at[LANES], size_t scale) {
#define WORD_AT(lane) *(const LooseWord *)((const char *)base + at[lane] * scale)
#define QUAD_AT(first, ...)                                                                        \
    (Vec4)(FourWords) {                                                                            \
        WORD_AT(first), WORD_AT((first) + 1), WORD_AT((first) + 2), WORD_AT((first) + 3)           \
    }
    return (Words)join_quads((Vec4[]){EACH_QUAD(QUAD_AT, 0)});
}

ALWAYS_INLINE Words gather(const void *base, Ints indices, size_t scale) {
    THROUGH_MEMORY(at, indices);
    return gather_at(base, at, scale);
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

// The 2x2 words from base[at[lane]], by row and then column. Each offset is loaded once for both
// rows, and the asm keeps the compiler from separating those, which would take too many registers.
ALWAYS_INLINE void gather_squares(const uint32_t *base, ptrdiff_t stride, const uint32_t at[LANES],
                                  Words squares[2][2]) {
    const uint32_t *rows[2] = {base, base + stride};
    Vec4 pairs[2][2][QUADS]; // by row, by half of the quad, and by quad
    UNROLLED for (int half = 0; half < 2; half++) {
        UNROLLED for (int quad = 0; quad < QUADS; quad++) {
            size_t first = at[4 * quad + 2 * half], second = at[4 * quad + 2 * half + 1];
            UNROLLED for (int row = 0; row < 2; row++) {
                pairs[row][half][quad] = (Vec4)(TwoPairs){*(const LoosePair *)(rows[row] + first),
                                                          *(const LoosePair *)(rows[row] + second)};
            }
            __asm__ volatile(""
                             : "+" VECTOR_REGISTER(pairs[0][half][quad]),
                               "+" VECTOR_REGISTER(pairs[1][half][quad]));
        }
    }
    UNROLLED for (int row = 0; row < 2; row++) {
        Floats low = join_quads(pairs[row][0]), high = join_quads(pairs[row][1]);
        squares[row][0] = (Words)SHUFFLE_QUADS(low, high, 0, 2, 4, 6);
        squares[row][1] = (Words)SHUFFLE_QUADS(low, high, 1, 3, 5, 7);
    }
}
