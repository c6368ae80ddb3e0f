// Decides which waiting batch a thread runs next. A primitive is quickest to draw on the core that
// set it up, because it is still in that core's cache. Each thread draws the same part of the
// screen in every frame, and a frame is much like the last. So if the n-th batch of the last frame
// landed in a thread's part of the screen, that thread is the first choice for the n-th batch of
// this one.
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
