// Moves pixels between the target's images, which are stored row by row, and a tile's buffers,
// which are stored block by block. A strip is read from its image only when it is first needed,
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

// Both move one strip, whose rows are `stride` pixels apart.
ALWAYS_INLINE void rows_to_blocks(const uint32_t *rows, ptrdiff_t stride, BlockValues *blocks) {
    Pairs *out = (Pairs *)blocks;
    UNROLLED for (int x = 0; x < STRIP_WIDTH; x += LANES, out += 4) {
#define ROW(y) (*(const Pairs *)(rows + (y)*stride + x))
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

ALWAYS_INLINE void blocks_to_rows(BlockValues *blocks, uint32_t *rows, ptrdiff_t stride,
                                  uint32_t bits) {
    const Pairs *in = (const Pairs *)blocks;
    UNROLLED for (int x = 0; x < STRIP_WIDTH; x += LANES, in += 4) {
        Pairs v[] = {in[BLOCK_ORDER[0]], in[BLOCK_ORDER[1]], in[BLOCK_ORDER[2]],
                     in[BLOCK_ORDER[3]]};
        exchange_quad_rows(v);
        store_bits(rows + x, (Words)SEPARATE(v[0], v[1], 0), bits);
        store_bits(rows + stride + x, (Words)SEPARATE(v[0], v[1], 1), bits);
        store_bits(rows + 2 * stride + x, (Words)SEPARATE(v[2], v[3], 0), bits);
        store_bits(rows + 3 * stride + x, (Words)SEPARATE(v[2], v[3], 1), bits);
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
    UNROLLED for (int step = 2; step <= MAX_PIXEL_WORDS; step *= 2) {
        if (size == step * (int)sizeof *row && to_image)
            copy_spaced((uint32_t *)pixels + buffer->word, step, row, 1, width);
        else if (size == step * (int)sizeof *row)
            copy_spaced(row, 1, (uint32_t *)pixels + buffer->word, step, width);
    }
}

static bool has_word_pixels(const TileBuffer *buffer) {
    return format_pixel_size(buffer->image->format) == sizeof(uint32_t);
}

// Moves a row of the tile from its pixel `x` on, which for a wide image is 0.
static void move_row(const Tile *tile, const TileBuffer *buffer, int x, int y, int sample,
                     uint32_t *row, bool to_image) {
    if (!has_word_pixels(buffer)) {
        move_wide_row(tile, buffer, y, sample, row, to_image);
        return;
    }
    const Image *images[] = {buffer->image, buffer->stencil};
    const uint32_t bits[] = {to_image ? buffer->bits : ~0u, STENCIL_BITS};
    for (int i = 0; i < 2 && images[i]; i++) {
        uint32_t *pixels = tile_row(tile, images[i], y, sample) + x;
        copy_bits(to_image ? pixels : row + x, to_image ? row + x : pixels, tile_width(tile) - x,
                  bits[i]);
    }
}

// The strips that a box touches. It is relative to the tile.
static Strips strips_under(Rect box) {
    Strips in_row = bit_at((box.x1 + STRIP_WIDTH - 1) / STRIP_WIDTH) - bit_at(box.x0 / STRIP_WIDTH);
    int first_row = box.y0 / BLOCK_SIZE, end_row = (box.y1 + BLOCK_SIZE - 1) / BLOCK_SIZE;
    if (first_row == end_row)
        return 0;
    return in_row * 0x1111111111111111u >> STRIPS_ACROSS * (BLOCKS_ACROSS - end_row + first_row)
                                               << STRIPS_ACROSS * first_row;
}

// The part of the tile that is whole strips of one image with 32-bit pixels. Vectors reach those
// directly, and each can be moved alone. The rest is moved all at once, a row at a time.
static Rect direct_part(const Tile *tile, const TileBuffer *buffer) {
    if (buffer->stencil || !has_word_pixels(buffer))
        return (Rect){0};
    return (Rect){0, 0, tile_width(tile) & -STRIP_WIDTH, tile_height(tile) & -BLOCK_SIZE};
}

static void move_rest(const Tile *tile, TileBuffer *buffer, int sample, bool to_image) {
    Rect direct = direct_part(tile, buffer);
    for (int y = 0; y < tile_height(tile); y += BLOCK_SIZE) {
        uint32_t rows[BLOCK_SIZE][TILE_SIZE];
        BlockValues *blocks = &buffer->samples[sample][y / BLOCK_SIZE * BLOCKS_ACROSS];
        int first = y < direct.y1 ? direct.x1 : 0, end = tile_width(tile);
        for (int x = first; to_image && x < end; x += STRIP_WIDTH)
            blocks_to_rows(blocks + x / BLOCK_SIZE, &rows[0][x], TILE_SIZE, ~0u);
        for (int i = 0; first < end && i < min_int(tile_height(tile) - y, BLOCK_SIZE); i++)
            move_row(tile, buffer, first, y + i, sample, rows[i], to_image);
        for (int x = first; !to_image && x < end; x += STRIP_WIDTH)
            rows_to_blocks(&rows[0][x], TILE_SIZE, blocks + x / BLOCK_SIZE);
    }
}

ALWAYS_INLINE BlockValues *strip_blocks(TileBuffer *buffer, int sample, Strips strips) {
    return &buffer->samples[sample][STRIP_BLOCKS * __builtin_ctzll(strips)];
}

// The first pixel of the first of the strips. `corner` is the tile's.
ALWAYS_INLINE uint32_t *strip_rows(uint32_t *corner, ptrdiff_t stride, Strips strips) {
    size_t strip = __builtin_ctzll(strips);
    return corner + (ptrdiff_t)(strip / STRIPS_ACROSS * BLOCK_SIZE) * stride +
           strip % STRIPS_ACROSS * STRIP_WIDTH;
}

static void load_strips(const Tile *tile, TileBuffer *buffer, int sample, Strips strips) {
    uint32_t *corner = tile_row(tile, buffer->image, 0, sample);
    for (ptrdiff_t stride = buffer->image->stride; strips; strips &= strips - 1)
        rows_to_blocks(strip_rows(corner, stride, strips), stride,
                       strip_blocks(buffer, sample, strips));
}

ALWAYS_INLINE void store_strips(const Tile *tile, TileBuffer *buffer, int sample, Strips strips,
                                uint32_t bits) {
    uint32_t *corner = tile_row(tile, buffer->image, 0, sample);
    for (ptrdiff_t stride = buffer->image->stride; strips; strips &= strips - 1)
        blocks_to_rows(strip_blocks(buffer, sample, strips), strip_rows(corner, stride, strips),
                       stride, bits);
}

// Those that are `direct` will be written to the image, so their place there is fetched meanwhile.
static void fill_strips(const Tile *tile, TileBuffer *buffer, int sample, Strips strips,
                        Strips direct) {
    Ints value = splat_int((int)buffer->clear_value);
    uint32_t *corner = direct ? tile_row(tile, buffer->image, 0, sample) : NULL;
    for (ptrdiff_t stride = buffer->image->stride; strips; strips &= strips - 1) {
        Ints *vectors = *strip_blocks(buffer, sample, strips);
        UNROLLED for (int i = 0; i < STRIP_BLOCKS * BLOCK_VECTORS; i++) {
            vectors[i] = value;
        }
        if (!(direct >> __builtin_ctzll(strips) & 1))
            continue;
        UNROLLED for (int y = 0; y < BLOCK_SIZE; y++) {
            cpu_prefetch_for_writing((uintptr_t)(strip_rows(corner, stride, strips) + y * stride));
        }
    }
}

void buffer_open_strips(const Tile *tile, TileBuffer *buffer, Strips wanted) {
    Strips missing = wanted & ~buffer->open;
    if (!missing || !buffer->image)
        return;
    Strips direct = strips_under(direct_part(tile, buffer));
    missing |= missing & ~direct ? ~direct : 0;
    buffer->open |= missing;
    for (int sample = 0; sample < tile->samples; sample++) {
        if (buffer->is_cleared) {
            fill_strips(tile, buffer, sample, missing, direct);
            continue;
        }
        if (missing & direct)
            load_strips(tile, buffer, sample, missing & direct);
        if (missing & ~direct)
            move_rest(tile, buffer, sample, false);
    }
}

void buffers_open(const Tile *tile, TileBuffer *buffers, int buffer_count, const Block *blocks,
                  int block_count, bool for_writing) {
    Strips open = ALL_STRIPS, wanted = fast_path(FAST_TOUCHED_STRIPS) ? 0 : ALL_STRIPS;
    for (int i = 0; i < buffer_count; i++) {
        open &= buffers[i].open;
        buffers[i].is_written |= for_writing;
    }
    if (open == ALL_STRIPS)
        return;
    for (int i = 0; i < block_count; i++)
        wanted |= bit_at(blocks[i].index / STRIP_BLOCKS);
    for (int i = 0; i < buffer_count; i++)
        buffer_open_strips(tile, &buffers[i], wanted);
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
    if (whole && ((mask & held) == held || (buffer->is_cleared && !buffer->open)) &&
        fast_path(FAST_DEFERRED_CLEARS)) {
        buffer->clear_value = (buffer->clear_value & ~mask) | (value & mask);
        buffer->is_cleared = true;
        buffer->open = 0;
        return;
    }
    Rect local = {box.x0 - tile->area.x0, box.y0 - tile->area.y0, box.x1 - tile->area.x0,
                  box.y1 - tile->area.y0};
    buffer_open_strips(tile, buffer, strips_under(local));
    buffer->is_written = true;
    for (int y = local.y0 & -BLOCK_SIZE; y < local.y1; y += BLOCK_SIZE)
        for (int x = local.x0 & -BLOCK_SIZE; x < local.x1; x += BLOCK_SIZE)
            clear_block(tile, buffer, y / BLOCK_SIZE * BLOCKS_ACROSS + x / BLOCK_SIZE,
                        whole ? 0xffff : box_coverage(local, x, y), value, mask);
}

// Writes the clear value to strips where nothing else was drawn. One that already has the value is
// left alone, since reading costs less than writing.
static void clear_in_image(const Tile *tile, const TileBuffer *buffer, int sample, Strips strips) {
    Words value = (Words)splat_int((int)buffer->clear_value);
    uint32_t bits = buffer->bits, *corner = tile_row(tile, buffer->image, 0, sample);
    for (ptrdiff_t stride = buffer->image->stride; strips; strips &= strips - 1) {
        uint32_t *rows = strip_rows(corner, stride, strips);
#define EACH_PLACE UNROLLED for (int i = 0; i < STRIP_WIDTH * BLOCK_SIZE; i += LANES)
#define PLACE (rows + i / STRIP_WIDTH * stride + i % STRIP_WIDTH)
        Words differences = {0};
        EACH_PLACE {
            differences |= (Words)load_unaligned(PLACE) ^ value;
        }
        if (mask_bits(equal_ints((Ints)(differences & bits), splat_int(0))) == ALL_LANES)
            continue;
        EACH_PLACE {
            store_bits(PLACE, value, bits);
        }
    }
}

// Brings the image's notes up to date. Returns the strips that must be given the clear value.
static Strips note_blanks(const Tile *tile, const TileBuffer *buffer, Strips direct) {
    Strips cleared = buffer->is_cleared ? direct & ~buffer->open : 0;
    Blanks *blanks = image_blanks(buffer->image, tile->area.x0, tile->area.y0);
    if (!blanks)
        return cleared;
    Blanks before = *blanks;
    blanks->strips &= ~buffer->open;
    if (buffer->is_cleared)
        *blanks = (Blanks){cleared, buffer->clear_value, buffer->bits};
    bool is_same = !(buffer->bits & (~before.bits | (before.value ^ buffer->clear_value)));
    return is_same ? cleared & ~before.strips : cleared;
}

static void write_strips(const Tile *tile, TileBuffer *buffer) {
    Strips direct = strips_under(direct_part(tile, buffer));
    Strips rest = strips_under((Rect){0, 0, tile_width(tile), tile_height(tile)}) & ~direct;
    if (buffer->is_cleared)
        buffer_open_strips(tile, buffer, rest);
    Strips cleared = note_blanks(tile, buffer, direct);
    for (int sample = 0; sample < tile->samples; sample++) {
        // Strips that were read from the image have its other bits, so those may be written too.
        if (direct && (buffer->bits == ~0u || !buffer->is_cleared))
            store_strips(tile, buffer, sample, buffer->open & direct, ~0u);
        else if (direct)
            store_strips(tile, buffer, sample, buffer->open & direct, buffer->bits);
        if (cleared)
            clear_in_image(tile, buffer, sample, cleared);
        if (buffer->open & rest)
            move_rest(tile, buffer, sample, true);
    }
}

void buffer_write_back(const Tile *tile, TileBuffer *buffer) {
    if (buffer->image && (buffer->is_cleared || buffer->is_written))
        write_strips(tile, buffer);
    buffer->open = 0;
    buffer->is_cleared = buffer->is_written = false;
}
