// Decides which waiting batch a thread runs next. Primitives are cheapest when the core that sets
// them up is the one that draws their tiles. A frame is much like the last, so each thread prefers
// the batches that then fell mostly on its own share of the tiles.
#pragma once

#include "base/workers.h"
#include "render/scene.h"

enum { MAX_BATCHES = 1024, BATCH_WORDS = MAX_BATCHES / 64 };

// Zeroed, it has no batch waiting and no preference. Both sets have a bit for each batch.
typedef struct {
    _Alignas(64) _Atomic uint64_t waiting[BATCH_WORDS];
    uint64_t preferred[MAX_THREADS][BATCH_WORDS];
} BatchPicker;

void batch_picker_offer(BatchPicker *picker, int batch);

// Must be called once for each offer, and after it.
int batch_picker_take(BatchPicker *picker, int thread);

// Learns from a scene whose tiles parallel_for shares among `threads`. No batch may be waiting.
void batch_picker_learn(BatchPicker *picker, const Scene *scene, int threads);
