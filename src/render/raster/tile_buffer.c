// Moves pixels between the target's images, which are stored row by row, and a tile's buffers,
// which are stored block by block. A buffer is read from its image only when it is first needed,
// and not at all if the whole tile is cleared before that.
#include "base/fast_paths.h"
#include "render/raster/tile.h"

#include <string.h>

// Pixels move in horizontal pairs. Two rows of pairs, interleaved, make a row of 2x2 quads.
typedef uint64_t Pairs __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

#define PAIRS_IN_TURN(first, start) (start) + (first) / 4, (start) + (first) / 4 + LANES / 2
#define INTERLEAVE(a, b, high)                                                                     \
    __builtin_shufflevector(a, b, EACH_QUAD(PAIRS_IN_TURN, (high)*LANES / 4))
#define EVERY_OTHER_PAIR(first, odd) (first) + (odd), (first) + (odd) + 2
#define SEPARATE(a, b, odd) __builtin_shufflevector(a, b, EACH_QUAD(EVERY_OTHER_PAIR, odd))

// Interleaving four rows of pixels gives two vectors of lower quads and two of upper quads. A
// vector of 16 lanes holds a whole block, which needs two quads of each kind, so this swaps halves
// between them. Doing it again undoes it. Narrower vectors need only be put in BLOCK_ORDER.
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

static void rows_to_blocks(BlockRows rows, BlockValues *blocks) {
    Pairs *out = (Pairs *)blocks;
    for (int x = 0; x < TILE_SIZE; x += LANES, out += 4) {
#define ROW(y) (*(Pairs *)(rows[y] + x))
        Pairs v[] = {INTERLEAVE(ROW(0), ROW(1), 0), INTERLEAVE(ROW(0), ROW(1), 1),
                     INTERLEAVE(ROW(2), ROW(3), 0), INTERLEAVE(ROW(2), ROW(3), 1)};
        exchange_quad_rows(v);
        UNROLLED for (int i = 0; i < 4; i++) {
            out[BLOCK_ORDER[i]] = v[i];
        }
    }
}

// Writes only these bits of each pixel.
ALWAYS_INLINE void store_bits(uint32_t *pixels, Words value, uint32_t bits) {
    Words old = (Words)load_unaligned(pixels);
    store_unaligned(pixels, (Floats)((old & ~bits) | (value & bits)));
}

ALWAYS_INLINE void blocks_to_rows(BlockValues *blocks, BlockRows rows, uint32_t bits) {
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

ALWAYS_INLINE void copy_spaced(uint32_t *to, size_t to_step, const uint32_t *from, size_t from_step,
                               int count) {
    int x = 0;
    for (; x + 8 <= count; x += 8, to += 8 * to_step, from += 8 * from_step) {
        UNROLLED for (int i = 0; i < 8; i++) {
            to[i * to_step] = from[i * from_step];
        }
    }
    for (int i = 0; i < count - x; i++)
        to[i * to_step] = from[i * from_step];
}

// Moves the buffer's word of each pixel in a row of a wide image.
static void move_wide_row(const Tile *tile, const TileBuffer *buffer, int y, int sample,
                          uint32_t *row, bool to_image) {
    void *pixels = image_address(buffer->image, tile->area.x0, tile->area.y0 + y, sample);
    int size = format_pixel_size(buffer->image->format), width = tile_width(tile);
    uint16_t *shorts = pixels;
    for (int x = 0; size == sizeof *shorts && to_image && x < width; x++)
        shorts[x] = (uint16_t)row[x];
    for (int x = 0; size == sizeof *shorts && !to_image && x < width; x++)
        row[x] = shorts[x];
    // Each size is compiled apart, with a constant step.
    UNROLLED for (int step = 1; step <= MAX_PIXEL_WORDS; step *= 2) {
        if (size == step * (int)sizeof *row && to_image)
            copy_spaced((uint32_t *)pixels + buffer->word, step, row, 1, width);
        else if (size == step * (int)sizeof *row)
            copy_spaced(row, 1, (uint32_t *)pixels + buffer->word, step, width);
    }
}

// Whether the buffer's pixels are whole rows of one image, which vectors can reach directly.
static bool is_plain(const Tile *tile, const TileBuffer *buffer) {
    return tile_width(tile) == TILE_SIZE && !buffer->stencil &&
           format_pixel_size(buffer->image->format) == sizeof(uint32_t);
}

static void read_row(const Tile *tile, const TileBuffer *buffer, int y, int sample, uint32_t *row) {
    if (format_is_wide(buffer->image->format)) {
        move_wide_row(tile, buffer, y, sample, row, false);
        return;
    }
    memcpy(row, tile_row(tile, buffer->image, y, sample), tile_width(tile) * sizeof *row);
    if (buffer->stencil)
        copy_bits(row, tile_row(tile, buffer->stencil, y, sample), tile_width(tile), STENCIL_BITS);
}

static void write_row(const Tile *tile, const TileBuffer *buffer, int y, int sample,
                      uint32_t *row) {
    if (format_is_wide(buffer->image->format)) {
        move_wide_row(tile, buffer, y, sample, row, true);
        return;
    }
    copy_bits(tile_row(tile, buffer->image, y, sample), row, tile_width(tile), buffer->bits);
    if (buffer->stencil)
        copy_bits(tile_row(tile, buffer->stencil, y, sample), row, tile_width(tile), STENCIL_BITS);
}

// Rows that are not plain go through `spare`.
static void move_block_row(const Tile *tile, TileBuffer *buffer, int y, int sample, bool to_image) {
    uint32_t spare[BLOCK_SIZE][TILE_SIZE];
    int row_count = min_int(tile_height(tile) - y, BLOCK_SIZE);
    int direct = is_plain(tile, buffer) ? row_count : 0;
    BlockRows rows;
    for (int i = 0; i < BLOCK_SIZE; i++)
        rows[i] = i < direct ? tile_row(tile, buffer->image, y + i, sample) : spare[i];
    BlockValues *blocks = &buffer->samples[sample][y / BLOCK_SIZE * BLOCKS_ACROSS];
    if (to_image) {
        if (buffer->bits == ~0u || buffer->has_all_bits || !direct)
            blocks_to_rows(blocks, rows, ~0u);
        else
            blocks_to_rows(blocks, rows, buffer->bits);
        for (int i = direct; i < row_count; i++)
            write_row(tile, buffer, y + i, sample, spare[i]);
    } else {
        for (int i = direct; i < row_count; i++)
            read_row(tile, buffer, y + i, sample, spare[i]);
        rows_to_blocks(rows, blocks);
    }
}

static void move_buffer(const Tile *tile, TileBuffer *buffer, bool to_image) {
    for (int sample = 0; sample < tile->samples; sample++)
        for (int y = 0; y < tile_height(tile); y += BLOCK_SIZE)
            move_block_row(tile, buffer, y, sample, to_image);
}

static void fill_buffer(const Tile *tile, TileBuffer *buffer) {
    Ints *vectors = (Ints *)buffer->samples, value = splat_int((int)buffer->clear_value);
    for (int i = 0, count = tile->samples * TILE_BLOCKS * BLOCK_VECTORS; i < count; i += 4) {
        UNROLLED for (int j = 0; j < 4; j++) {
            vectors[i + j] = value;
        }
    }
}

void buffer_open(const Tile *tile, TileBuffer *buffer, bool for_writing) {
    if (!buffer->image)
        return;
    if (buffer->state == BUFFER_UNTOUCHED) {
        move_buffer(tile, buffer, false);
        buffer->has_all_bits = true;
    } else if (buffer->state == BUFFER_CLEARED) {
        fill_buffer(tile, buffer);
        buffer->has_all_bits = false;
    }
    bool differs =
        for_writing || buffer->state == BUFFER_CLEARED || buffer->state == BUFFER_WRITTEN;
    buffer->state = differs ? BUFFER_WRITTEN : BUFFER_READ;
}

static void clear_block(const Tile *tile, TileBuffer *buffer, int index, unsigned pixels,
                        uint32_t value, uint32_t mask) {
    for (int sample = 0; sample < tile->samples; sample++) {
        EACH_BLOCK_VECTOR (part) {
            Ints *old = &buffer->samples[sample][index][part];
            *old ^=
                (*old ^ (int)value) & ints_where(mask_from_bits(pixels >> part * LANES), (int)mask);
        }
    }
}

void buffer_clear(const Tile *tile, TileBuffer *buffer, Rect box, uint32_t value, uint32_t mask) {
    if (mask == 0)
        return;
    bool whole = memcmp(&box, &tile->area, sizeof box) == 0;
    uint32_t held = buffer->bits | (buffer->stencil ? STENCIL_BITS : 0);
    if (whole && ((mask & held) == held || buffer->state == BUFFER_CLEARED) &&
        fast_path(FAST_DEFERRED_CLEARS)) {
        buffer->clear_value = (buffer->clear_value & ~mask) | (value & mask);
        buffer->state = BUFFER_CLEARED;
        return;
    }
    buffer_open(tile, buffer, true);
    for (int y = box.y0 & -BLOCK_SIZE; y < box.y1; y += BLOCK_SIZE) {
        for (int x = box.x0 & -BLOCK_SIZE; x < box.x1; x += BLOCK_SIZE) {
            int index =
                (y - tile->area.y0) / BLOCK_SIZE * BLOCKS_ACROSS + (x - tile->area.x0) / BLOCK_SIZE;
            clear_block(tile, buffer, index, whole ? 0xffff : box_coverage(box, x, y), value, mask);
        }
    }
}

ALWAYS_INLINE bool row_holds(const uint32_t *row, Words value, uint32_t bits) {
    Words differences = {0};
    UNROLLED for (int x = 0; x < TILE_SIZE; x += LANES) {
        differences |= (Words)load_unaligned(row + x) ^ value;
    }
    return mask_bits(equal_ints((Ints)(differences & bits), splat_int(0))) == ALL_LANES;
}

// Writes the clear value to a tile where nothing else was drawn. Such a tile was probably just as
// empty a frame ago, so a row that already has the value is left alone. Reading costs less than
// writing, and far less where the X server has since read the memory on another core.
static void fill_image(const Tile *tile, const TileBuffer *buffer) {
    Words value = (Words)splat_int((int)buffer->clear_value);
    uint32_t bits = buffer->bits;
    for (int sample = 0; sample < tile->samples; sample++) {
        for (int y = 0; y < tile_height(tile); y++) {
            uint32_t *row = tile_row(tile, buffer->image, y, sample);
            if (row_holds(row, value, bits))
                continue;
            UNROLLED for (int x = 0; x < TILE_SIZE; x += LANES) {
                store_bits(row + x, value, bits);
            }
        }
    }
}

void buffer_write_back(const Tile *tile, TileBuffer *buffer) {
    if (buffer->state == BUFFER_CLEARED && is_plain(tile, buffer)) {
        fill_image(tile, buffer);
    } else if (buffer->state == BUFFER_CLEARED || buffer->state == BUFFER_WRITTEN) {
        buffer_open(tile, buffer, true);
        move_buffer(tile, buffer, true);
    }
    buffer->state = BUFFER_UNTOUCHED;
}
