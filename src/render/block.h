// How pixels are put in vectors. A *block* is 4x4 pixels, which fill one, two or four vectors. A
// *wave* is the blocks that go through the fragment stages together.
#pragma once

#include "base/simd.h"

enum {
    BLOCK_SIZE = 4,
    BLOCK_PIXELS = BLOCK_SIZE * BLOCK_SIZE,
    BLOCK_VECTORS = BLOCK_PIXELS / LANES
};
enum { WAVE_BLOCKS = LANES > 4 ? 32 : 16, WAVE_VECTORS = WAVE_BLOCKS * BLOCK_VECTORS };

// The pixels of a block are in the order below: four 2x2 quads, so that the differences which
// choose a mipmap are within a quad of lanes. Bit n of a coverage mask is pixel n.
//   10 11 14 15
//    8  9 12 13
//    2  3  6  7
//    0  1  4  5
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares `part`
#define EACH_BLOCK_VECTOR(part) UNROLLED for (int part = 0; (part) < BLOCK_VECTORS; (part)++)

ALWAYS_INLINE Ints x_in_block(int part) {
    Ints pixel = LANE_NUMBERS + part * LANES;
    return (pixel & 1) | (pixel >> 1 & 2);
}

ALWAYS_INLINE Ints y_in_block(int part) {
    Ints pixel = LANE_NUMBERS + part * LANES;
    return (pixel >> 1 & 1) | (pixel >> 2 & 2);
}

// Runs its body with `i` for each of `count` vectors, and for up to three spare ones after them.
#define EACH_IN_FOURS(count)                                                                       \
    for (size_t first_vector = 0; first_vector < (size_t)(count); first_vector += 4)               \
    UNROLLED for (size_t step = 0, i = first_vector; step < 4; step++, i++)
