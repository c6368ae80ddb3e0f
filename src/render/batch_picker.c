#include "render/batch_picker.h"

void batch_picker_offer(BatchPicker *picker, int batch) {
    picker->waiting[batch / 64] |= 1ull << batch % 64;
}

// The first of `wanted`, or of all if that is NULL. -1 when none is waiting.
static int take_first(BatchPicker *picker, const uint64_t *wanted) {
    for (int word = 0; word < BATCH_WORDS; word++) {
        for (uint64_t found; (found = picker->waiting[word] & (wanted ? wanted[word] : ~0ull));) {
            uint64_t bit = found & -found;
            if (atomic_fetch_and(&picker->waiting[word], ~bit) & bit)
                return 64 * word + __builtin_ctzll(bit);
        }
    }
    return -1;
}

int batch_picker_take(BatchPicker *picker, int thread) {
    int batch = take_first(picker, picker->preferred[thread]);
    while (batch < 0)
        batch = take_first(picker, NULL);
    return batch;
}

void batch_picker_learn(BatchPicker *picker, const Scene *scene, int threads) {
    TileRange all = scene->tiles;
    int columns = tile_columns(all), count = tile_count(all);
    for (int word = 0; 64 * word < scene->batch_count; word++)
        for (int thread = 0; thread < workers_thread_count(); thread++)
            picker->preferred[thread][word] = 0;
    for (int batch = 0; batch < scene->batch_count; batch++) {
        TileRange tiles = scene->batch_tiles[batch];
        if (tiles.x0 > tiles.x1)
            continue;
        int middle =
            ((tiles.y0 + tiles.y1) / 2 - all.y0) * columns + (tiles.x0 + tiles.x1) / 2 - all.x0;
        picker->preferred[middle * threads / count][batch / 64] |= 1ull << batch % 64;
    }
}
