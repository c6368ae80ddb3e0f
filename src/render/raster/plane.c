// Moves a tile's buffers between images, which are in rows, and planes, which are in blocks.
// A plane is read only when first needed, and a clear of the whole tile spares even that.
#include "render/raster/tile.h"

#include <string.h>

// Pixels move in horizontal pairs. Two rows of pairs, interleaved, make a row of 2x2 quads.
typedef uint64_t Pairs __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

#define PAIRS_IN_TURN(first, start) (start) + (first) / 4, (start) + (first) / 4 + LANES / 2
#define INTERLEAVE(a, b, high)                                                                     \
    __builtin_shufflevector(a, b, EACH_QUAD(PAIRS_IN_TURN, (high)*LANES / 4))
#define EVERY_OTHER_PAIR(first, odd) (first) + (odd), (first) + (odd) + 2
#define SEPARATE(a, b, odd) __builtin_shufflevector(a, b, EACH_QUAD(EVERY_OTHER_PAIR, odd))

// The four vectors of QUADS blocks side by side, from their two rows of quads in two vectors each;
// or the reverse, for the same exchange undoes itself.
ALWAYS_INLINE void exchange_quad_rows(Pairs v[4]) {
#if LANES == 16
    Pairs exchanged[] = {HALF_OF_EACH(v[0], v[2], 0), HALF_OF_EACH(v[1], v[3], 0),
                         HALF_OF_EACH(v[0], v[2], 4), HALF_OF_EACH(v[1], v[3], 4)};
    memcpy(v, exchanged, sizeof exchanged);
#else
    (void)v;
#endif
}

// Where each of those vectors goes among the blocks.
static const int BLOCK_ORDER[4] = {0, LANES == 4 ? 1 : 2, LANES == 4 ? 2 : 1, 3};

typedef uint32_t *BlockRows[BLOCK_SIZE];

static void rows_to_blocks(BlockRows rows, PlaneBlock *blocks) {
    Pairs *out = (Pairs *)blocks;
    for (int x = 0; x < TILE_SIZE; x += LANES, out += 4) {
#define ROW(y) (*(Pairs *)(rows[y] + x))
        Pairs v[] = {INTERLEAVE(ROW(0), ROW(1), 0), INTERLEAVE(ROW(0), ROW(1), 1),
                     INTERLEAVE(ROW(2), ROW(3), 0), INTERLEAVE(ROW(2), ROW(3), 1)};
        exchange_quad_rows(v);
        UNROLLED for (int i = 0; i < 4; i++) out[BLOCK_ORDER[i]] = v[i];
    }
}

// Writes only these bits of each pixel.
ALWAYS_INLINE void store_bits(uint32_t *pixels, Words value, uint32_t bits) {
    Words old = (Words)load_unaligned(pixels);
    store_unaligned(pixels, (Floats)((old & ~bits) | (value & bits)));
}

ALWAYS_INLINE void blocks_to_rows(PlaneBlock *blocks, BlockRows rows, uint32_t bits) {
    const Pairs *in = (const Pairs *)blocks;
    for (int x = 0; x < TILE_SIZE; x += LANES, in += 4) {
        Pairs v[] = {in[BLOCK_ORDER[0]], in[BLOCK_ORDER[1]], in[BLOCK_ORDER[2]],
                     in[BLOCK_ORDER[3]]};
        exchange_quad_rows(v);
        store_bits(rows[0] + x, (Words)SEPARATE(v[0], v[1], 0), bits);
        store_bits(rows[1] + x, (Words)SEPARATE(v[0], v[1], 1), bits);
        store_bits(rows[2] + x, (Words)SEPARATE(v[2], v[3], 0), bits);
        store_bits(rows[3] + x, (Words)SEPARATE(v[2], v[3], 1), bits);
    }
}

static uint32_t *tile_row(const Tile *tile, const Image *image, int y, int sample) {
    return image_row(image, tile->area.y0 + y, sample) + tile->area.x0;
}

static int tile_width(const Tile *tile) {
    return tile->area.x1 - tile->area.x0;
}

static int tile_height(const Tile *tile) {
    return tile->area.y1 - tile->area.y0;
}

static void copy_bits(uint32_t *to, const uint32_t *from, int count, uint32_t bits) {
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        store_bits(to + i, (Words)load_unaligned(from + i), bits);
    for (; i < count; i++)
        to[i] = (to[i] & ~bits) | (from[i] & bits);
}

static void read_row(const Tile *tile, const Plane *plane, int y, int sample, uint32_t *row) {
    memcpy(row, tile_row(tile, plane->image, y, sample), tile_width(tile) * sizeof *row);
    if (plane->stencil)
        copy_bits(row, tile_row(tile, plane->stencil, y, sample), tile_width(tile), STENCIL_BITS);
}

static void write_row(const Tile *tile, const Plane *plane, int y, int sample,
                      const uint32_t *row) {
    copy_bits(tile_row(tile, plane->image, y, sample), row, tile_width(tile), plane->bits);
    if (plane->stencil)
        copy_bits(tile_row(tile, plane->stencil, y, sample), row, tile_width(tile), STENCIL_BITS);
}

// Rows that are cut short by the target's edge, or are in two images, go through `spare`.
static void move_block_row(const Tile *tile, Plane *plane, int y, int sample, bool to_image) {
    uint32_t spare[BLOCK_SIZE][TILE_SIZE];
    int row_count = min_int(tile_height(tile) - y, BLOCK_SIZE);
    int direct = tile_width(tile) == TILE_SIZE && !plane->stencil ? row_count : 0;
    BlockRows rows;
    for (int i = 0; i < BLOCK_SIZE; i++)
        rows[i] = i < direct ? tile_row(tile, plane->image, y + i, sample) : spare[i];
    PlaneBlock *blocks = &plane->samples[sample][y / BLOCK_SIZE * TILE_SPAN];
    if (to_image) {
        if (plane->bits == ~0u || plane->has_all_bits || !direct)
            blocks_to_rows(blocks, rows, ~0u);
        else
            blocks_to_rows(blocks, rows, plane->bits);
        for (int i = direct; i < row_count; i++)
            write_row(tile, plane, y + i, sample, spare[i]);
    } else {
        for (int i = direct; i < row_count; i++)
            read_row(tile, plane, y + i, sample, spare[i]);
        rows_to_blocks(rows, blocks);
    }
}

static void move_plane(const Tile *tile, Plane *plane, bool to_image) {
    for (int sample = 0; sample < tile->samples; sample++)
        for (int y = 0; y < tile_height(tile); y += BLOCK_SIZE)
            move_block_row(tile, plane, y, sample, to_image);
}

static void fill_plane(const Tile *tile, Plane *plane) {
    Ints *vectors = (Ints *)plane->samples, value = splat_int((int)plane->clear_value);
    for (int i = 0, count = tile->samples * TILE_BLOCKS * BLOCK_VECTORS; i < count; i += 4) {
        UNROLLED for (int j = 0; j < 4; j++) vectors[i + j] = value;
    }
}

void plane_open(const Tile *tile, Plane *plane, bool for_writing) {
    if (!plane->image)
        return;
    if (plane->state == PLANE_UNTOUCHED) {
        move_plane(tile, plane, false);
        plane->has_all_bits = true;
    } else if (plane->state == PLANE_CLEARED) {
        fill_plane(tile, plane);
        plane->has_all_bits = false;
    }
    bool differs = for_writing || plane->state == PLANE_CLEARED || plane->state == PLANE_WRITTEN;
    plane->state = differs ? PLANE_WRITTEN : PLANE_READ;
}

static void clear_block(const Tile *tile, Plane *plane, int index, unsigned pixels, uint32_t value,
                        uint32_t mask) {
    for (int sample = 0; sample < tile->samples; sample++) {
        EACH_BLOCK_VECTOR (part) {
            Ints *old = &plane->samples[sample][index][part];
            *old ^=
                (*old ^ (int)value) & ints_where(mask_from_bits(pixels >> part * LANES), (int)mask);
        }
    }
}

void plane_clear(const Tile *tile, Plane *plane, Rect box, uint32_t value, uint32_t mask) {
    if (mask == 0)
        return;
    bool whole = memcmp(&box, &tile->area, sizeof box) == 0;
    uint32_t held = plane->bits | (plane->stencil ? STENCIL_BITS : 0);
    if (whole && ((mask & held) == held || plane->state == PLANE_CLEARED)) {
        plane->clear_value = (plane->clear_value & ~mask) | (value & mask);
        plane->state = PLANE_CLEARED;
        return;
    }
    plane_open(tile, plane, true);
    for (int y = box.y0 & -BLOCK_SIZE; y < box.y1; y += BLOCK_SIZE) {
        for (int x = box.x0 & -BLOCK_SIZE; x < box.x1; x += BLOCK_SIZE) {
            int index =
                (y - tile->area.y0) / BLOCK_SIZE * TILE_SPAN + (x - tile->area.x0) / BLOCK_SIZE;
            clear_block(tile, plane, index, whole ? 0xffff : box_coverage(box, x, y), value, mask);
        }
    }
}

ALWAYS_INLINE bool row_holds(const uint32_t *row, Words value, uint32_t bits) {
    Words differences = {0};
    UNROLLED for (int x = 0; x < TILE_SIZE; x += LANES) differences |=
        (Words)load_unaligned(row + x) ^ value;
    return mask_bits(equal_ints((Ints)(differences & bits), splat_int(0))) == ALL_LANES;
}

// The background is mostly as it was a frame ago. Reading costs less than writing, and far less
// where the X server has read the memory on another core.
static void fill_image(const Tile *tile, const Plane *plane) {
    Words value = (Words)splat_int((int)plane->clear_value);
    uint32_t bits = plane->bits;
    for (int sample = 0; sample < tile->samples; sample++) {
        for (int y = 0; y < tile_height(tile); y++) {
            uint32_t *row = tile_row(tile, plane->image, y, sample);
            if (row_holds(row, value, bits))
                continue;
            UNROLLED for (int x = 0; x < TILE_SIZE; x += LANES) store_bits(row + x, value, bits);
        }
    }
}

void plane_write_back(const Tile *tile, Plane *plane) {
    if (plane->state == PLANE_CLEARED && tile_width(tile) == TILE_SIZE && !plane->stencil) {
        fill_image(tile, plane);
    } else if (plane->state == PLANE_CLEARED || plane->state == PLANE_WRITTEN) {
        plane_open(tile, plane, true);
        move_plane(tile, plane, true);
    }
    plane->state = PLANE_UNTOUCHED;
}
