// What the cover_ functions share. Each finds the blocks that one kind of primitive covers, adds
// them to the tile's queue at `next`, and returns the new end of the queue.
#pragma once

#include "render/raster/tile.h"

enum { MAX_EDGES = 4 };

// Adds the block if it covers anything. It is written in any case, and overwritten if it is empty.
// That avoids a branch that the processor would often guess wrong.
ALWAYS_INLINE Block *add_block(Block *next, const Primitive *primitive, int index,
                               Coverage coverage) {
    next->primitive = primitive;
    next->coverage = coverage;
    next->index = index;
    return next + (coverage != 0);
}

// The primitive's box within the tile, relative to the tile.
ALWAYS_INLINE Rect local_box(const Tile *tile, const Primitive *primitive) {
    Rect box = primitive_box(primitive);
    int x = tile->area.x0, y = tile->area.y0;
    return (Rect){max_int(box.x0 - x, 0), max_int(box.y0 - y, 0), min_int(box.x1 - x, TILE_SIZE),
                  min_int(box.y1 - y, TILE_SIZE)};
}

ALWAYS_INLINE Rect blocks_of(Rect box) {
    return (Rect){box.x0 >> 2, box.y0 >> 2, (box.x1 + 3) >> 2, (box.y1 + 3) >> 2};
}

// coverage_small.c

// Queues the blocks of the first primitive, and of as many of the next as are of its kind and
// pipeline and fit. Returns how many it did.
int cover_small(Tile *tile, const Primitive *const *primitives, int count) PER_ISA(cover_small);

// coverage_large.c
Block *cover_large(const Tile *tile, const Primitive *primitive, Block *next) PER_ISA(cover_large);
