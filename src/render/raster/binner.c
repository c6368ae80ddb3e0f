#include "render/raster/binner.h"

#include <string.h>

void binner_start(Binner *binner, Worker *worker, const TargetState *target, Batch *batch) {
    binner->worker = worker;
    binner->batch = batch;
    binner->bin_capacity = 0;
    binner->column_count = (target->width + TILE_SIZE - 1) / TILE_SIZE;
    binner->row_count = (target->height + TILE_SIZE - 1) / TILE_SIZE;
}

static bool is_empty(const BinSet *set) {
    uint64_t any = 0;
    for (int i = 0; i < BIN_WORDS; i++)
        any |= (*set)[i];
    return !any;
}

// Turns flips into sets, and zeroes them. Gives the range of tiles that the sets are for.
static const BinSet *sum_flips(Arena *arena, BinSet *flips, int count, uint8_t *first,
                               uint8_t *end) {
    for (*first = 0; is_empty(&flips[*first]); ++*first)
        continue;
    for (*end = count; is_empty(&flips[*end]); --*end)
        continue;
    BinSet *sets = arena_allocate(arena, (*end - *first) * sizeof *sets), sum = {0};
    for (int tile = *first; sets && tile < *end; tile++) {
        sum ^= flips[tile];
        sets[tile - *first] = sum;
    }
    memset(flips + *first, 0, (*end + 1 - *first) * sizeof *flips);
    return sets;
}

static bool make_room_for_bin(Binner *binner) {
    Batch *batch = binner->batch;
    if (batch->bin_count < binner->bin_capacity)
        return true;
    int capacity = 2 * binner->bin_capacity + 8;
    Bin *bins = arena_allocate(&binner->worker->arena, capacity * sizeof *bins);
    if (!bins)
        return false;
    for (int i = 0; i < batch->bin_count; i++)
        bins[i] = batch->bins[i];
    batch->bins = bins;
    binner->bin_capacity = capacity;
    return true;
}

void binner_close_bin(Binner *binner) {
    if (binner->count == 0)
        return;
    Arena *arena = &binner->worker->arena;
    size_t list_size = binner->count * sizeof *binner->primitives;
    binner->count = 0;
    Bin bin;
    bin.columns =
        sum_flips(arena, binner->column_flips, binner->column_count, &bin.tiles.x0, &bin.tiles.x1);
    bin.rows = sum_flips(arena, binner->row_flips, binner->row_count, &bin.tiles.y0, &bin.tiles.y1);
    void *list = arena_allocate(arena, list_size);
    if (!bin.columns || !bin.rows || !list || !make_room_for_bin(binner)) {
        binner->worker->out_of_memory = true;
        return;
    }
    bin.primitives = memcpy(list, binner->primitives, list_size);
    Batch *batch = binner->batch;
    batch->bins[batch->bin_count++] = bin;
    batch->tiles = tile_range_join(batch->tiles, bin.tiles);
}
