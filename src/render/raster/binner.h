// Sorts primitives into tiles, as Bins.
#pragma once

#include "base/simd.h"
#include "render/scene.h"

// For each column, or each row, of tiles: a word of a BinSet.
typedef uint64_t Flips[MAX_TILES + 1];

// The list of dots that a tile is filling. Tiles that are 16 apart share an entry.
typedef struct {
    uint64_t key; // the tile, and above that the Binner's `dot_round`
    Primitive *list;
} OpenDots;

typedef struct {
    Worker *worker;
    Batch *batch;
    int bin_capacity;   // of the batch
    int tile_counts[2]; // columns, then rows
    int count;
    const Primitive *primitives[BIN_SIZE];
    // Setting a primitive's bit for every column that it touches would take a loop. Instead, the
    // bit is flipped at its first column and just after its last, and likewise for rows. Closing
    // the bin runs along the columns once with exclusive-or, which fills in the bits between the
    // flips.
    Flips flips[BIN_WORDS][2]; // columns, then rows

    // Lists of dots are binned when they are started. So any other primitive must end them all,
    // to keep the order, and that starts a new round.
    const Pipeline *dot_pipeline; // NULL once they are ended
    uint64_t dot_round;
    uint32_t set_bits; // of every pixel
    OpenDots open_dots[16 * 16];
} Binner;

void binner_start(Binner *binner, Worker *worker, const TargetState *target, Batch *batch)
    PER_ISA(binner_start);
void binner_close_bin(Binner *binner) PER_ISA(binner_close_bin);

ALWAYS_INLINE void binner_end_dots(Binner *binner) {
    binner->dot_pipeline = NULL;
}

ALWAYS_INLINE void binner_add(Binner *binner, const Primitive *primitive, const TileRange *tiles) {
    size_t index = (unsigned)binner->count++;
    uint64_t *columns = binner->flips[index / 64][0], *rows = binner->flips[index / 64][1];
    uint64_t bit = 1ull << index % 64;
    binner->primitives[index] = primitive;
    columns[tiles->x0] ^= bit;
    columns[tiles->x1 + 1] ^= bit;
    rows[tiles->y0] ^= bit;
    rows[tiles->y1 + 1] ^= bit;
    if (UNLIKELY(index + 1 == BIN_SIZE))
        binner_close_bin(binner);
}
