#include "render/raster/binner.h"

#include <string.h>

void binner_start(Binner *binner, Worker *worker, const TargetState *target, Batch *batch) {
    binner->worker = worker;
    binner->batch = batch;
    binner->bin_capacity = 0;
    binner->set_bits = CHANNEL_RULES[target->color[0].format.channels].set;
    binner_end_dots(binner);
    binner->tile_counts[0] = (target->width + TILE_SIZE - 1) / TILE_SIZE;
    binner->tile_counts[1] = (target->height + TILE_SIZE - 1) / TILE_SIZE;
}

static bool has_flips(const Binner *binner, int axis, int tile) {
    uint64_t any = 0;
    UNROLLED for (int word = 0; word < BIN_WORDS; word++) {
        any |= binner->flips[word][axis][tile];
    }
    return any;
}

// Turns flips into sets, and zeroes them. Gives the range of tiles that the sets are for.
static const BinSet *sum_flips(Binner *binner, int axis, uint8_t *first_out, uint8_t *last_out) {
    int first = 0, end = binner->tile_counts[axis];
    while (!has_flips(binner, axis, first))
        first++;
    while (!has_flips(binner, axis, end))
        end--;
    BinSet *sets = arena_allocate(&binner->worker->arena, (end - first) * sizeof *sets);
    for (int word = 0; word < BIN_WORDS; word++) {
        uint64_t *flips = binner->flips[word][axis], sum = 0;
        for (int tile = first; tile <= end; tile++) {
            sum ^= flips[tile];
            flips[tile] = 0;
            if (sets && tile < end)
                sets[tile - first][word] = sum;
        }
    }
    *first_out = first;
    *last_out = end - 1;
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
    bin.columns = sum_flips(binner, 0, &bin.tiles.x0, &bin.tiles.x1);
    bin.rows = sum_flips(binner, 1, &bin.tiles.y0, &bin.tiles.y1);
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
