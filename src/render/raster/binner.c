#include "render/raster/binner.h"

#include <string.h>

void binner_start(Binner *binner, Worker *worker, const TargetState *target, Bin **bins) {
    binner->worker = worker;
    binner->link = bins;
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
static const BinSet *sum_flips(Arena *arena, BinSet *flips, int count, int *first, int *end) {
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

void binner_close_bin(Binner *binner) {
    if (binner->count == 0)
        return;
    Arena *arena = &binner->worker->arena;
    size_t list_size = binner->count * sizeof *binner->primitives;
    binner->count = 0;
    Rect tiles;
    const BinSet *columns =
        sum_flips(arena, binner->column_flips, binner->column_count, &tiles.x0, &tiles.x1);
    const BinSet *rows =
        sum_flips(arena, binner->row_flips, binner->row_count, &tiles.y0, &tiles.y1);
    Bin *bin = arena_allocate(arena, sizeof *bin + list_size);
    if (!columns || !rows || !bin) {
        binner->worker->out_of_memory = true;
        return;
    }
    *bin = (Bin){NULL, tiles, columns, rows};
    memcpy(bin->primitives, binner->primitives, list_size);
    *binner->link = bin;
    binner->link = &bin->next;
}
