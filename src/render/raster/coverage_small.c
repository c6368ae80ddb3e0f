// FAST_SMALL_PRIMITIVES: coverage for primitives whose edge functions have 16-bit terms. With x and
// y in the halves of a lane, one instruction then computes a * x + b * y for a vector of pixels.
//
// Most such primitives touch just a few blocks, and the processor cannot guess where a loop over
// those will end. So a first loop only lists the *candidates*, the blocks that each primitive may
// cover, and a second tests the pixels of them all.
#include "render/raster/coverage.h"

// A box of up to FEW_BLOCKS lists them all. A larger one sorts them first, PASS_BLOCKS at a time.
enum { FEW_BLOCKS = 16, PASS_BLOCKS = 64, MAX_CANDIDATES = 2 * TILE_BLOCKS, INDEX_BITS = 8 };
_Static_assert(TILE_BLOCKS == 1 << INDEX_BITS, "a candidate's name has the block's index");
_Static_assert(SMALL_BOX_SIZE + BLOCK_SIZE - 1 <= 4 * BLOCK_SIZE, "a small box has few blocks");

typedef struct {
    int count;
    // A position is that of the block's first pixel, counted as in SmallShape: x, and y in the high
    // half. A name is the primitive's number, and below that the block's index.
    int32_t positions[MAX_CANDIDATES + FEW_BLOCKS], names[MAX_CANDIDATES + FEW_BLOCKS];
} Candidates;

// STEPS[width - 1] lists the blocks of a box that is so many blocks wide, row by row.
typedef struct {
    _Alignas(Ints) int32_t positions[PASS_BLOCKS], indices[PASS_BLOCKS];
} Steps;

#define POSITION(n, width) (((n) % (width) | (n) / (width) << 16) * BLOCK_SIZE)
#define INDEX(n, width) ((n) / (width)*BLOCKS_ACROSS + (n) % (width))
#define FOUR(f, n, width)                                                                          \
    f(4 * (n), width), f(4 * (n) + 1, width), f(4 * (n) + 2, width), f(4 * (n) + 3, width)
#define SIXTEEN(f, n, width)                                                                       \
    FOUR(f, 4 * (n), width), FOUR(f, 4 * (n) + 1, width), FOUR(f, 4 * (n) + 2, width),             \
        FOUR(f, 4 * (n) + 3, width)
#define PASS(f, width)                                                                             \
    { SIXTEEN(f, 0, width), SIXTEEN(f, 1, width), SIXTEEN(f, 2, width), SIXTEEN(f, 3, width) }
#define FOR_WIDTH(width)                                                                           \
    { PASS(POSITION, width), PASS(INDEX, width) }
static const Steps STEPS[BLOCKS_ACROSS] = {
    FOR_WIDTH(1),  FOR_WIDTH(2),  FOR_WIDTH(3),  FOR_WIDTH(4),  FOR_WIDTH(5),  FOR_WIDTH(6),
    FOR_WIDTH(7),  FOR_WIDTH(8),  FOR_WIDTH(9),  FOR_WIDTH(10), FOR_WIDTH(11), FOR_WIDTH(12),
    FOR_WIDTH(13), FOR_WIDTH(14), FOR_WIDTH(15), FOR_WIDTH(16)};

// The blocks of a primitive's box that are in the tile.
typedef struct {
    uint32_t columns, rows;
    Ints position, index; // of the first, in every lane
} BlockRange;

// The box's first pixel, or the one past its last: x, and y in the high half.
ALWAYS_INLINE Halves box_corner(const Primitive *primitive, int which) {
    return (Halves)splat_int((int)((const LooseWord *)&primitive->box)[which]);
}

// x and y go through the same steps, so they are done at once, in the two 16-bit halves of a lane.
// A subtraction that stops at zero does the work of a maximum or a minimum.
ALWAYS_INLINE BlockRange block_range(Halves tile_corner, const Primitive *primitive) {
    Halves start = box_corner(primitive, 0) & (uint16_t)-BLOCK_SIZE;
    Halves end = box_corner(primitive, 1) + (BLOCK_SIZE - 1);
    Halves first = subtract_saturated(start, tile_corner);
    Halves size = end - subtract_saturated(end, tile_corner + TILE_SIZE) - tile_corner - first;
    uint32_t blocks = ((Words)(size / BLOCK_SIZE))[0];
    return (BlockRange){
        blocks & 0xffff, blocks >> 16, (Ints)subtract_saturated(tile_corner, start),
        multiply_add_halves((Ints)(first / BLOCK_SIZE), splat_int(1 | BLOCKS_ACROSS << 16))};
}

ALWAYS_INLINE int edge_count(PrimitiveKind kind) {
    return kind == KIND_SMALL_LINE ? 4 : 3;
}

// Lists the blocks that no edge leaves wholly outside, from candidate `count` on, and returns the
// new count. For that, each edge is tried at the corner of the block that is furthest inside it.
ALWAYS_INLINE int list_touched(Candidates *list, int count, const SmallShape *shape,
                               BlockRange range, int name, PrimitiveKind kind) {
    typedef int16_t SignedHalves __attribute__((vector_size(sizeof(Halves))));
    Ints ab[MAX_EDGES], best[MAX_EDGES];
    UNROLLED for (int i = 0; i < edge_count(kind); i++) {
        ab[i] = splat_int(shape->ab[i]);
        Ints corner = (Ints)(~((SignedHalves)ab[i] >> 15) & (BLOCK_SIZE - 1));
        best[i] = multiply_add_halves(corner, ab[i]) + shape->c[i];
    }
    const Steps *steps = &STEPS[range.columns - 1];
    int position = range.position[0], pass_rows = (int)(PASS_BLOCKS / range.columns);
    for (int rows = (int)range.rows; rows > 0; rows -= pass_rows) {
        int blocks = min_int(rows, pass_rows) * (int)range.columns;
        uint64_t outside = 0;
        UNROLLED for (int first = 0; first < PASS_BLOCKS; first += LANES) {
            Ints at = *(const Ints *)&steps->positions[first] + position, any = {0};
            UNROLLED for (int i = 0; i < edge_count(kind); i++) {
                any |= multiply_add_halves(at, ab[i]) + best[i];
            }
            outside |= (uint64_t)sign_bits(any) << first;
        }
        for (uint64_t touched = ~outside & UINT64_MAX >> (PASS_BLOCKS - blocks); touched; count++) {
            int block = take_lowest_bit(&touched);
            list->positions[count] = position + steps->positions[block];
            list->names[count] = name + steps->indices[block];
        }
        position += pass_rows * BLOCK_SIZE << 16;
        name += pass_rows * BLOCKS_ACROSS;
    }
    return count;
}

// Returns how many primitives it took.
ALWAYS_INLINE int list_candidates(Candidates *list, const Tile *tile,
                                  const Primitive *const *primitives, int count,
                                  PrimitiveKind kind) {
    const Pipeline *pipeline = primitives[0]->pipeline;
    Halves corner = tile->corner;
    int most = min_int(MAX_CANDIDATES, QUEUE_SIZE - tile->count) - TILE_BLOCKS;
    int listed = 0, number = 0;
    do {
        const Primitive *primitive = primitives[number];
        prefetch_primitive(primitives[number + PREFETCH_DISTANCE]);
        BlockRange range = block_range(corner, primitive);
        Ints name = range.index + (number << INDEX_BITS);
        int blocks = (int)(range.columns * range.rows);
        if (kind != KIND_SMALL_BOX && blocks > FEW_BLOCKS) {
            listed = list_touched(list, listed, &primitive->small, range, name[0], kind);
            continue;
        }
        const Steps *steps = &STEPS[range.columns - 1];
        UNROLLED for (int i = 0; i < FEW_BLOCKS; i += LANES) {
            store_unaligned(&list->positions[listed + i],
                            (Floats)(*(const Ints *)&steps->positions[i] + range.position));
            store_unaligned(&list->names[listed + i],
                            (Floats)(*(const Ints *)&steps->indices[i] + name));
        }
        listed += blocks;
    } while (++number < count && listed <= most && primitives[number]->pipeline == pipeline &&
             primitives[number]->kind == kind);
    list->count = listed;
    return number;
}

// A bit for each of these pixels that the primitive does not cover.
ALWAYS_INLINE unsigned pixels_outside(const Primitive *primitive, Ints pixels, PrimitiveKind kind) {
    if (kind == KIND_SMALL_BOX) {
        Halves first = box_corner(primitive, 0), last = box_corner(primitive, 1) - 1;
        Halves at = (Halves)pixels + (first & (uint16_t)-BLOCK_SIZE);
        Halves beyond = subtract_saturated(first, at) | subtract_saturated(at, last);
        return sign_bits(-(Ints)beyond);
    }
    Ints any = {0};
    UNROLLED for (int i = 0; i < edge_count(kind); i++) {
        any |=
            multiply_add_halves(pixels, splat_int(primitive->small.ab[i])) + primitive->small.c[i];
    }
    return sign_bits(any);
}

ALWAYS_INLINE int cover_kind(Tile *tile, const Primitive *const *primitives, int count,
                             PrimitiveKind kind) {
    Candidates list;
    int taken = list_candidates(&list, tile, primitives, count, kind);
    Block *next = tile->queue + tile->count;
    Coverage repeat = tile->sample_repeat;
    for (int i = 0; i < list.count; i++) {
        uint32_t name = list.names[i];
        const Primitive *primitive = primitives[name >> INDEX_BITS];
        unsigned outside = 0;
        EACH_BLOCK_VECTOR (part) {
            Ints pixels = (x_in_block(part) | y_in_block(part) << 16) + list.positions[i];
            outside |= pixels_outside(primitive, pixels, kind) << part * LANES;
        }
        next = add_block(next, primitive, name % TILE_BLOCKS, (outside ^ 0xffff) * repeat);
    }
    tile->count = (int)(next - tile->queue);
    return taken;
}

int cover_small(Tile *tile, const Primitive *const *primitives, int count) {
    switch (primitives[0]->kind) {
    case KIND_SMALL_TRIANGLE: return cover_kind(tile, primitives, count, KIND_SMALL_TRIANGLE);
    case KIND_SMALL_LINE: return cover_kind(tile, primitives, count, KIND_SMALL_LINE);
    default: return cover_kind(tile, primitives, count, KIND_SMALL_BOX);
    }
}
