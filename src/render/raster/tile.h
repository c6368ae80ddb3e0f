// A 64x64 tile of the target while one thread draws it: a copy of its buffers, small enough to stay
// in the cache, and a queue of the 4x4 blocks of pixels that its primitives cover.
#pragma once

#include "render/block.h"
#include "render/scene.h"

enum {
    BLOCKS_ACROSS = TILE_SIZE / BLOCK_SIZE, // blocks in a row
    TILE_BLOCKS = BLOCKS_ACROSS * BLOCKS_ACROSS,
    QUEUE_SIZE = 8 * TILE_BLOCKS,
    MAX_SECTIONS = 256,
};

// Which samples of a block are covered: 16 bits, one a pixel, for the first sample, then the next.
typedef uint64_t Coverage;
#define EVERY_SAMPLE 0x0001000100010001ull // multiplying 16 bits by it repeats them for each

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
    uint32_t index; // row * BLOCKS_ACROSS + column
} Block;

typedef Ints BlockValues[BLOCK_VECTORS];

enum { STRIP_BLOCKS = STRIP_WIDTH / BLOCK_SIZE };
_Static_assert((int)STRIP_HEIGHT == BLOCK_SIZE, "a strip is some consecutive blocks");

// The tile's copy of a colour buffer, or of the depth and stencil buffers together. A wide colour
// image has one for each word of its pixels.
typedef struct {
    Strips open;     // those that `samples` holds
    bool is_cleared; // the others stand for `clear_value`, and not for what the image has
    bool is_written;
    uint32_t clear_value;
    uint32_t bits;                // of a pixel: those to write back to `image`
    const Image *image, *stencil; // `stencil` only when it is not in `image`
    int word;                     // of a wide pixel
    BlockValues samples[MAX_SAMPLES][TILE_BLOCKS];
} TileBuffer;

// A stretch of the queue whose blocks share a pipeline. It ends where the next one starts.
typedef struct {
    const Pipeline *pipeline;
    int start;
} Section;

typedef struct Fragments Fragments;

typedef struct {
    Worker *worker;
    const TargetState *target;
    Rect area;     // in the target
    Halves corner; // x0 and y0 of that, in every lane
    int samples;
    Coverage sample_repeat; // EVERY_SAMPLE for as many as there are
    Fragments *fragments;

    int count, tested; // the blocks from `tested` on still await their early test
    int section_count;
    Section sections[MAX_SECTIONS];
    Block queue[QUEUE_SIZE];

    // The coordinates of each pixel in a column, or a row, of blocks.
    Floats pixel_x[BLOCKS_ACROSS][BLOCK_VECTORS], pixel_y[BLOCKS_ACROSS][BLOCK_VECTORS];
    TileBuffer *color[MAX_COLOR_TARGETS]; // each image's buffers, which follow the last one's
    int color_buffer_count;               // of all the images
    TileBuffer depth, usual_colors[2];    // `color` points here if there is room
} Tile;

// Where a pixel of the target is among the values of its tile's buffers: the block's index, and
// below that its place in the block.
ALWAYS_INLINE Ints place_in_tile(Ints x, Ints y) {
    return (x & 1) | (x & 2) << 1 | (x & 60) << 2 | (y & 1) << 1 | (y & 2) << 2 | (y & 60) << 6;
}

ALWAYS_INLINE Ints round_depth(DepthLimits limits, Floats depth) {
    return round_to_ints(clamp(depth, limits.least, limits.most));
}

// Whether the queue can take the blocks of any one more primitive.
static inline bool has_room(const Tile *tile) {
    return tile->count <= QUEUE_SIZE - TILE_BLOCKS;
}

// Where a vector of a block's pixels is, relative to its primitive's origin.
ALWAYS_INLINE Floats x_from_origin(const Tile *tile, const Block *block, int part) {
    // Vectors that lie above one another have the same x, which the compiler then works out once.
    int same_part = LANES == 4 ? part % 2 : 0;
    return tile->pixel_x[block->index % BLOCKS_ACROSS][same_part] - block->primitive->origin_x;
}

ALWAYS_INLINE Floats y_from_origin(const Tile *tile, const Block *block, int part) {
    return tile->pixel_y[block->index / BLOCKS_ACROSS][part] - block->primitive->origin_y;
}

enum { PREFETCH_DISTANCE = 20 };

ALWAYS_INLINE void prefetch_primitive(const Primitive *primitive) {
    UNROLLED for (int line = 0; line < 3; line++) {
        __builtin_prefetch((const void *)((uintptr_t)primitive + 64 * line));
    }
}

// coverage.c

// Queues the blocks that the primitives cover, for as long as they use `pipeline` and the queue
// has room. Returns how many it did. It reads PREFETCH_DISTANCE pointers past `count`.
int rasterize(Tile *tile, const Pipeline *pipeline, const Primitive *const *primitives, int count)
    PER_ISA(rasterize);

// The coverage of the pixels of the block at x, y that are in the box.
unsigned box_coverage(Rect box, int x, int y) PER_ISA(box_coverage);

// tile_buffer.c

// Makes `samples` hold the pixels of these blocks, in each of `buffer_count` buffers. It must come
// before they are read or written.
void buffers_open(const Tile *tile, TileBuffer *buffers, int buffer_count, const Block *blocks,
                  int block_count, bool for_writing) PER_ISA(buffers_open);
// The same for strips of one buffer. The caller sets `is_written`.
void buffer_open_strips(const Tile *tile, TileBuffer *buffer, Strips wanted)
    PER_ISA(buffer_open_strips);
void buffer_clear(const Tile *tile, TileBuffer *buffer, Rect box, uint32_t value, uint32_t mask)
    PER_ISA(buffer_clear);
void buffer_write_back(const Tile *tile, TileBuffer *buffer) PER_ISA(buffer_write_back);

// tile_colors.c

// Gives the target's colour images their buffers. False when out of memory.
bool attach_colors(Tile *tile) PER_ISA(attach_colors);
void clear_colors(const Tile *tile, Rect box, const Clear *clear) PER_ISA(clear_colors);
