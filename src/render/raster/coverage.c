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
    int done = 0;
    while (done < count && primitives[done]->pipeline == pipeline && has_room(tile)) {
        const Primitive *primitive = primitives[done];
        if (is_small_kind(primitive->kind)) {
            done += cover_small(tile, primitives + done, count - done);
            continue;
        }
        prefetch_primitive(primitives[done++ + PREFETCH_DISTANCE]);
        Block *next = tile->queue + tile->count;
        next = (primitive->kind == KIND_BOX ? cover_box : cover_large)(tile, primitive, next);
        tile->count = (int)(next - tile->queue);
    }
    return done;
}
