// The tile phase. One thread draws a 64x64 tile, in a copy of its buffers that stays in the cache.
// bin_search.c finds its primitives, and coverage.c turns them into 4x4 blocks of fragments; tile.c
// queues and depth-tests them, drops those that later ones hide, and has fragment/ shade the rest.
#pragma once

#include "base/simd.h"
#include "render/scene.h"

enum {
    BLOCK_SIZE = 4,
    BLOCK_PIXELS = BLOCK_SIZE * BLOCK_SIZE,
    BLOCK_VECTORS = BLOCK_PIXELS / LANES,
    TILE_SPAN = TILE_SIZE / BLOCK_SIZE, // blocks in a row
    TILE_BLOCKS = TILE_SPAN * TILE_SPAN,
    QUEUE_SIZE = 8 * TILE_BLOCKS,
    MAX_SEGMENTS = 256,
};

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

// 16 bits for each sample.
typedef uint64_t Coverage;
#define EVERY_SAMPLE 0x0001000100010001ull // times 16 bits, repeats them

typedef struct {
    int8_t x, y; // from the pixel's centre, in subpixels
} SampleOffset;

// The standard positions for 1, 2 and 4 samples.
static inline SampleOffset sample_offset(int samples, int sample) {
    static const SampleOffset OFFSETS[] = {{0, 0},    {64, 64},  {-64, -64}, {-32, -96},
                                           {96, -32}, {-96, 32}, {32, 96}};
    return OFFSETS[samples - 1 + sample];
}

typedef struct {
    const Primitive *primitive;
    Coverage coverage;
    uint32_t index; // row * TILE_SPAN + column
} Block;

typedef Ints PlaneBlock[BLOCK_VECTORS];

// The tile's copy of a colour buffer, or of the depth and stencil buffers together.
typedef struct {
    enum { PLANE_UNTOUCHED, PLANE_CLEARED, PLANE_READ, PLANE_WRITTEN } state;
    uint32_t clear_value;         // of a plane that is cleared but not yet filled
    uint32_t bits;                // of a pixel: those to write back to `image`
    bool has_all_bits;            // it was read from there, so writing the others too does no harm
    const Image *image, *stencil; // `stencil` only when it is not in `image`
    PlaneBlock samples[MAX_SAMPLES][TILE_BLOCKS];
} Plane;

// The queued blocks from `start` that share a pipeline.
typedef struct {
    const Pipeline *pipeline;
    int start;
} Segment;

typedef struct Fragments Fragments;

typedef struct {
    const TargetState *target;
    Rect area;     // in the target
    Halves corner; // x0 and y0 of that, in every lane
    int samples;
    Coverage sample_repeat; // EVERY_SAMPLE for as many as there are
    Fragments *fragments;

    int count, tested; // the blocks from `tested` on still await their early test
    int segment_count;
    Segment segments[MAX_SEGMENTS];
    Block queue[QUEUE_SIZE];

    // The coordinates of each pixel in a column, or a row, of blocks.
    Floats pixel_x[TILE_SPAN][BLOCK_VECTORS], pixel_y[TILE_SPAN][BLOCK_VECTORS];
    Plane depth, color[MAX_COLOR_TARGETS];
} Tile;

// Where a vector of a block's pixels is, relative to the origin of its primitive's planes.
ALWAYS_INLINE Floats x_from_origin(const Tile *tile, const Block *block, int part) {
    return tile->pixel_x[block->index % TILE_SPAN][part] - block->primitive->origin_x;
}

ALWAYS_INLINE Floats y_from_origin(const Tile *tile, const Block *block, int part) {
    return tile->pixel_y[block->index / TILE_SPAN][part] - block->primitive->origin_y;
}

enum { PREFETCH_DISTANCE = 20 };

ALWAYS_INLINE void prefetch_primitive(const Primitive *primitive) {
    UNROLLED for (int line = 0; line < 3; line++)
        __builtin_prefetch((const void *)((uintptr_t)primitive + 64 * line));
}

// tile.c
void draw_tile(Worker *worker, const Scene *scene, int column, int row) PER_ISA(draw_tile);

// Reads PREFETCH_DISTANCE pointers past `count`.
void draw_primitives(Tile *tile, const Primitive *const *primitives, int count)
    PER_ISA(draw_primitives);

// bin_search.c
void draw_bins(Tile *tile, const Scene *scene, int column, int row) PER_ISA(draw_bins);

// coverage.c

// Queues the blocks that the primitives cover, for as long as they use `pipeline` and the queue
// has room. Returns how many it did. It reads PREFETCH_DISTANCE pointers past `count`.
int rasterize(Tile *tile, const Pipeline *pipeline, const Primitive *const *primitives, int count)
    PER_ISA(rasterize);

// The coverage of the pixels of the block at x, y that are in the box.
unsigned box_coverage(Rect box, int x, int y) PER_ISA(box_coverage);

// plane.c
void plane_open(const Tile *tile, Plane *plane, bool for_writing) PER_ISA(plane_open);
void plane_clear(const Tile *tile, Plane *plane, Rect box, uint32_t value, uint32_t mask)
    PER_ISA(plane_clear);
void plane_write_back(const Tile *tile, Plane *plane) PER_ISA(plane_write_back);
