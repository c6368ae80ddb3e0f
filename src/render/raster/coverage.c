// Rasterization: finding the samples that a primitive covers. Every shape is a box cut by up to
// four edges. An edge is a function a * x + b * y + c, which is negative outside. These are
// evaluated in integers, with no rounding, so two triangles that meet share no sample and miss
// none.
#include "render/raster/coverage.h"

// The pixels of a block that are in column n or to its right, and those in row n or above.
static const uint16_t COLUMNS_FROM[BLOCK_SIZE + 1] = {0xffff, 0xfafa, 0xf0f0, 0xa0a0, 0};
static const uint16_t ROWS_FROM[BLOCK_SIZE + 1] = {0xffff, 0xffcc, 0xff00, 0xcc00, 0};

ALWAYS_INLINE unsigned range_coverage(const uint16_t from[], int first, int end) {
    return from[clamp_int(first, 0, BLOCK_SIZE)] & ~from[clamp_int(end, 0, BLOCK_SIZE)];
}

unsigned box_coverage(Rect box, int x, int y) {
    return range_coverage(COLUMNS_FROM, box.x0 - x, box.x1 - x) &
           range_coverage(ROWS_FROM, box.y0 - y, box.y1 - y);
}

// The blocks of a primitive's box that are in the tile.
typedef struct {
    uint32_t first_index, columns, rows;
    Ints skipped; // the pixels of the blocks before the tile: in x, and in the high half in y
} BlockRange;

// x and y go through the same steps, so they are done at once, in the two 16-bit halves of a lane.
// A subtraction that stops at zero does the work of a maximum or a minimum.
ALWAYS_INLINE BlockRange block_range(const Tile *tile, const Primitive *primitive) {
    const LooseWord *box = (const LooseWord *)&primitive->box;
    Halves start = (Halves)splat_int((int)box[0]) & (uint16_t)-BLOCK_SIZE;
    Halves end = (Halves)splat_int((int)box[1]) + (BLOCK_SIZE - 1);
    Halves first = subtract_saturated(start, tile->corner);
    Halves size = end - subtract_saturated(end, tile->corner + TILE_SIZE) - tile->corner - first;
    uint32_t blocks = ((Words)(size / BLOCK_SIZE))[0];
    Ints index = multiply_add_halves((Ints)first, splat_int(1 | BLOCKS_ACROSS << 16));
    return (BlockRange){(uint32_t)index[0] / BLOCK_SIZE, blocks & 0xffff, blocks >> 16,
                        (Ints)subtract_saturated(tile->corner, start)};
}

// SMALL_STEPS[width] lists the blocks of a box that is so many blocks wide, row by row. With it one
// loop does for two nested ones, whose short and changing lengths the processor could not guess.
typedef struct {
    int32_t position; // in pixels: x, and y in the high half
    uint32_t index;
} SmallStep;

#define STEP(n, width)                                                                             \
    {                                                                                              \
        ((n) % (width) | (n) / (width) << 16) * BLOCK_SIZE,                                        \
            (n) / (width)*BLOCKS_ACROSS + (n) % (width)                                            \
    }
#define SEVEN_STEPS(n, width)                                                                      \
    STEP(7 * (n), width), STEP(7 * (n) + 1, width), STEP(7 * (n) + 2, width),                      \
        STEP(7 * (n) + 3, width), STEP(7 * (n) + 4, width), STEP(7 * (n) + 5, width),              \
        STEP(7 * (n) + 6, width)
#define STEPS(width)                                                                               \
    [width] = {SEVEN_STEPS(0, width), SEVEN_STEPS(1, width), SEVEN_STEPS(2, width),                \
               SEVEN_STEPS(3, width), SEVEN_STEPS(4, width), SEVEN_STEPS(5, width),                \
               SEVEN_STEPS(6, width)}
_Static_assert(SMALL_SIZE / BLOCK_SIZE + 1 == 7, "the most blocks in a row or a column");
static const SmallStep SMALL_STEPS[8][7 * 7] = {STEPS(1), STEPS(2), STEPS(3), STEPS(4),
                                                STEPS(5), STEPS(6), STEPS(7)};

// A small primitive has so few blocks that every pixel of every one is simply tested. With x and y
// in the halves of a lane, one instruction computes a * x + b * y for a vector of pixels.
ALWAYS_INLINE Block *cover_small(const Tile *tile, const Primitive *primitive, Block *next,
                                 int edge_count) {
    Ints ab[MAX_EDGES], c[MAX_EDGES];
    UNROLLED for (int i = 0; i < edge_count; i++) {
        ab[i] = splat_int(primitive->small.ab[i]);
        c[i] = splat_int(primitive->small.c[i]);
    }
    BlockRange range = block_range(tile, primitive);
    const SmallStep *step = SMALL_STEPS[range.columns], *end = step + range.columns * range.rows;
    Coverage repeat = tile->sample_repeat;
    do {
        unsigned outside = 0;
        EACH_BLOCK_VECTOR (part) {
            Ints pixel = x_in_block(part) | y_in_block(part) << 16;
            Ints position = pixel + range.skipped + step->position, any = {0};
            UNROLLED for (int i = 0; i < edge_count; i++) {
                any |= multiply_add_halves(position, ab[i]) + c[i];
            }
            outside |= sign_bits(any) << part * LANES;
        }
        next = add_block(next, primitive, range.first_index + step->index,
                         (outside ^ 0xffff) * repeat);
    } while (++step < end);
    return next;
}

static Block *cover_box(const Tile *tile, const Primitive *primitive, Block *next) {
    Rect box = local_box(tile, primitive), blocks = blocks_of(box);
    for (int row = blocks.y0; row < blocks.y1; row++) {
        Coverage in_row = tile->sample_repeat * range_coverage(ROWS_FROM, box.y0 - row * BLOCK_SIZE,
                                                               box.y1 - row * BLOCK_SIZE);
        for (int column = blocks.x0; column < blocks.x1; column++) {
            unsigned in_column = range_coverage(COLUMNS_FROM, box.x0 - column * BLOCK_SIZE,
                                                box.x1 - column * BLOCK_SIZE);
            next = add_block(next, primitive, row * BLOCKS_ACROSS + column,
                             in_row & in_column * EVERY_SAMPLE);
        }
    }
    return next;
}

int rasterize(Tile *tile, const Pipeline *pipeline, const Primitive *const *primitives, int count) {
    Block *next = tile->queue + tile->count;
    const Block *limit = tile->queue + QUEUE_SIZE - TILE_BLOCKS;
    int done = 0;
    for (; done < count && primitives[done]->pipeline == pipeline && next <= limit; done++) {
        const Primitive *primitive = primitives[done];
        prefetch_primitive(primitives[done + PREFETCH_DISTANCE]);
        if (primitive->kind == KIND_SMALL_TRIANGLE)
            next = cover_small(tile, primitive, next, 3);
        else if (primitive->kind == KIND_SMALL_LINE)
            next = cover_small(tile, primitive, next, 4);
        else if (primitive->kind == KIND_BOX)
            next = cover_box(tile, primitive, next);
        else
            next = cover_large(tile, primitive, next);
    }
    tile->count = (int)(next - tile->queue);
    return done;
}
