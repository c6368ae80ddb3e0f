// Finds a tile's primitives, in drawing order, among the bins of every batch.
#include "render/phase/phases.h"

enum { BINS_AT_ONCE = 32, FOUND_LIMIT = 256 };

static bool touches(TileRange tiles, int column, int row) {
    return (tiles.x0 <= column) & (column <= tiles.x1) & (tiles.y0 <= row) & (row <= tiles.y1);
}

// A bin points to a list, which points to primitives, and another core may have written all three:
// so each step is likely to miss the cache. Taking each step for many at once lets the processor
// wait for those misses together.
typedef struct {
    int column, row;
    int bin_count, place_count;
    const Bin *bins[BINS_AT_ONCE];
    const Primitive *const *places[FOUND_LIMIT + BIN_SIZE];
} Search;

static void draw_found_primitives(Tile *tile, Search *search) {
    const Primitive *primitives[FOUND_LIMIT + BIN_SIZE + PREFETCH_DISTANCE];
    int count = search->place_count;
    for (int i = 0; i < count; i++)
        primitives[i] = *search->places[i];
    for (int i = 0; i < PREFETCH_DISTANCE; i++) {
        primitives[count + i] =
            (const Primitive *)tile; // any real address: prefetching NULL is slow
        prefetch_primitive(primitives[i]);
    }
    draw_primitives(tile, primitives, count);
    search->place_count = 0;
}

static void search_found_bins(Tile *tile, Search *search) {
    const Bin **bins = search->bins;
    BinSet sets[BINS_AT_ONCE];
    for (int i = 0; i < search->bin_count; i++)
        sets[i] = bins[i]->columns[search->column - bins[i]->tiles.x0] &
                  bins[i]->rows[search->row - bins[i]->tiles.y0];
    for (int i = 0; i < search->bin_count; i++) {
        int count = search->place_count;
        for (int word = 0; word < BIN_WORDS; word++)
            for (uint64_t bits = sets[i][word]; bits; bits &= bits - 1)
                search->places[count++] = bins[i]->primitives + 64 * word + __builtin_ctzll(bits);
        search->place_count = count;
        if (count >= FOUND_LIMIT)
            draw_found_primitives(tile, search);
    }
    search->bin_count = 0;
}

void draw_bins(Tile *tile, const Scene *scene, int column, int row) {
    Search search;
    search.column = column;
    search.row = row;
    search.bin_count = search.place_count = 0;
    for (int i = 0; i < scene->batch_count; i++) {
        if (!touches(scene->batch_tiles[i], column, row))
            continue;
        const Batch *batch = &scene->batches[i];
        for (const Bin *bin = batch->bins; bin < batch->bins + batch->bin_count; bin++) {
            search.bins[search.bin_count] = bin;
            search.bin_count += touches(bin->tiles, column, row);
            if (search.bin_count == BINS_AT_ONCE)
                search_found_bins(tile, &search);
        }
    }
    search_found_bins(tile, &search);
    draw_found_primitives(tile, &search);
}
