// Sorts primitives into tiles, as Bins.
#pragma once

#include "base/simd.h"
#include "render/scene.h"

typedef struct {
    Worker *worker;
    Batch *batch;
    int bin_capacity; // of the batch
    int column_count, row_count;
    int count;
    const Primitive *primitives[BIN_SIZE];
    // A primitive's bit flips where its range of tiles starts and where it ends, so adding one
    // costs the same whatever its size. Closing the bin sums the flips.
    BinSet column_flips[MAX_TILES + 1], row_flips[MAX_TILES + 1];
} Binner;

void binner_start(Binner *binner, Worker *worker, const TargetState *target, Batch *batch)
    PER_ISA(binner_start);
void binner_close_bin(Binner *binner) PER_ISA(binner_close_bin);

ALWAYS_INLINE void binner_add(Binner *binner, const Primitive *primitive) {
    Rect box = primitive_box(primitive);
    unsigned index = binner->count++, word = index / 64;
    uint64_t bit = 1ull << index % 64;
    binner->primitives[index] = primitive;
    binner->column_flips[box.x0 >> TILE_SHIFT][word] ^= bit;
    binner->column_flips[(box.x1 + TILE_SIZE - 1) >> TILE_SHIFT][word] ^= bit;
    binner->row_flips[box.y0 >> TILE_SHIFT][word] ^= bit;
    binner->row_flips[(box.y1 + TILE_SIZE - 1) >> TILE_SHIFT][word] ^= bit;
    if (index + 1 == BIN_SIZE)
        binner_close_bin(binner);
}
