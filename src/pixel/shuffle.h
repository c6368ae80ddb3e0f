// The fast path. Most conversions only move bytes within a pixel, and one vector shuffle does that
// for all such pairs of formats. Floats and 16-bit packed colours are first turned into bytes,
// and bytes afterwards into floats.
// The results are the general path's, bit for bit.
#pragma once

#include "pixel/view.h"

typedef struct Shuffle Shuffle;
struct Shuffle {
    void (*to_bytes)(const Shuffle *shuffle, const uint8_t *from, uint8_t *bytes, int count);
    const PixelView *from;
    int byte_size, to_size; // of a pixel before and after the shuffle
    bool is_copy, is_vectorized, makes_floats;

    // For four pixels: where each byte of the result comes from, or NO_BYTE; and what to add to it.
    uint8_t source[16], fill[16];
};

// False if the conversion is not of this kind. `from` must outlive `shuffle`.
bool shuffle_plan(Shuffle *shuffle, const PixelView *from, const PixelView *to);

void shuffle_row(const Shuffle *shuffle, const uint8_t *from, uint8_t *to, int count);
