// Reading a 32-bit image for a vector of pixels.
#pragma once

#include "base/simd_gather.h"
#include "render/block.h"

// Where a vector reads an image: offsets from its first pixel.
typedef union {
    Ints all;
    uint32_t lanes[LANES];
} Offsets;

#if LANES > 4
// A vector is two or four rows of four pixels. Unless the image is turned or shrunk, a row reads
// within four texels of where its first pixel does. Then one load gets all that the row needs.
ALWAYS_INLINE uint32_t row_start(const Offsets *offsets, int row) {
    // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.UndefReturn): callers fill `all`
    return offsets->lanes[row % 2 * 2 + row / 2 * 8];
}

ALWAYS_INLINE Ints choose_in_row(int row, Ints in_row, Ints elsewhere) {
    return row == 0 ? in_row
                    : choose_ints(equal_ints(y_in_block(0), splat_int(row)), in_row, elsewhere);
}

// Gives how far each lane's texel is from the start of its row, and whether all are near enough.
ALWAYS_INLINE bool is_in_rows(const Offsets *offsets, Ints *along) {
    Ints starts = {0};
    UNROLLED for (int row = 0; row < QUADS; row++) {
        starts = choose_in_row(row, splat_int((int)row_start(offsets, row)), starts);
    }
    *along = offsets->all - starts;
    return !sign_bits(*along | (3 - *along));
}

ALWAYS_INLINE Words fetch_rows(const uint32_t *pixels, const Offsets *offsets, Ints along) {
    Ints texels = {0};
    UNROLLED for (int row = 0; row < QUADS; row++) {
        Floats four = in_every_quad((const Vec4 *)(pixels + row_start(offsets, row)));
        texels = choose_in_row(row, (Ints)pick_in_quads(four, along), texels);
    }
    return (Words)texels;
}
#endif

// The image's memory must be padded, as a Storage's and an Arena's is.
ALWAYS_INLINE Words fetch_pixels(const uint32_t *pixels, const Offsets *offsets) {
#if LANES > 4
    Ints along;
    if (is_in_rows(offsets, &along))
        return fetch_rows(pixels, offsets, along);
#endif
    return gather(pixels, offsets->all, sizeof *pixels);
}
