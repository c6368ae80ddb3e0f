// Vectors as wide as the instruction set that this file is being compiled for.
#pragma once

#include "base/macros.h"
#include "base/vector.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A "quad" is four neighbouring lanes: the unit within which every instruction set shuffles fast.
// EACH_QUAD(f, ...) lists f(first lane of the quad, ...) for each quad of a vector.
#if defined(__AVX512BW__)
#define LANES 16
#define ISA_NAME "avx512"
#define EACH_QUAD(f, ...)                                                                          \
    f(0, __VA_ARGS__), f(4, __VA_ARGS__), f(8, __VA_ARGS__), f(12, __VA_ARGS__)
#elif defined(__AVX2__)
#define LANES 8
#define ISA_NAME "avx2"
#define EACH_QUAD(f, ...) f(0, __VA_ARGS__), f(4, __VA_ARGS__)
#else
#define LANES 4
#ifdef __aarch64__
#define ISA_NAME "neon"
#else
#define ISA_NAME "sse2"
#endif
#define EACH_QUAD(f, ...) f(0, __VA_ARGS__)
#endif

// Follows the prototype of a function that is compiled once for each instruction set, to give each
// copy its own symbol.
#define PER_ISA(name) __asm__(#name "_" ISA_NAME)

enum { ALL_LANES = (1 << LANES) - 1, QUADS = LANES / 4 };

typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t Words __attribute__((vector_size(4 * LANES)));
typedef uint16_t Halves __attribute__((vector_size(4 * LANES))); // two in each lane
typedef float UnalignedFloats __attribute__((vector_size(4 * LANES), aligned(1), may_alias));
typedef uint32_t LooseWord __attribute__((aligned(1), may_alias));
typedef uint64_t LoosePair __attribute__((aligned(1), may_alias));

// One truth value a lane; combine them with &, | and ~.
#if LANES == 16
typedef uint16_t Mask;
#else
typedef Ints Mask;
#endif

// Puts the value in every lane. C has no operator for that, but it does spread a scalar that is
// combined with a vector. Subtracting zero changes no float, not even -0, so only the spreading is
// left.
ALWAYS_INLINE Floats splat(float value) {
    return value - (Floats){0};
}

ALWAYS_INLINE Ints splat_int(int32_t value) {
    return value + (Ints){0};
}

// Makes each quad of the result from the same quad of a and b. The four numbers say which lanes: 0
// to 3 are those of a, and 4 to 7 those of b.
#define SHUFFLE_QUADS(a, b, ...) __builtin_shufflevector(a, b, EACH_QUAD(QUAD_PICKS, __VA_ARGS__))
#define QUAD_PICK(first, i) ((first) + (i) % 4 + (i) / 4 * LANES)
#define QUAD_PICKS(first, i, j, k, l)                                                              \
    QUAD_PICK(first, i), QUAD_PICK(first, j), QUAD_PICK(first, k), QUAD_PICK(first, l)
