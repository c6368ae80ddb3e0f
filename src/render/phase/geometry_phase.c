// The geometry phase: vertex/ turns a batch's vertices into clipped primitives, and raster/ sets
// them up and sorts them by tile.
#include "render/phase/phases.h"
#include "render/raster/setup.h"

typedef struct {
    Geometry geometry;
    Binner binner;
} GeometryMemory;

enum { PORTIONS_AHEAD = 2 };

// The program's thread has just written a draw, on another core. Its matrices and constants lie
// before it, and any indices and vertices that were copied lie after it.
ALWAYS_INLINE void prefetch_portion(const Portion *portion) {
    enum { BEFORE = sizeof(TransformState) + ATTRIB_GENERIC * sizeof(Vec4), AFTER = 1024 };
    const RecordedDraw *draw = portion->draw;
    if (!draw) {
        __builtin_prefetch(&portion->ready->box);
    } else if (draw != portion[-1].draw) {
        for (intptr_t offset = -BEFORE; offset < AFTER; offset += CACHE_LINE)
            __builtin_prefetch((const void *)((intptr_t)draw + offset));
    }
}

void run_batch(Worker *worker, const TargetState *target, Batch *batch) {
    GeometryMemory *memory = worker_memory(worker, &worker->geometry, sizeof *memory);
    if (!memory)
        return;
    Geometry *geometry = &memory->geometry;
    start_chunks(geometry, worker, &DRAWING_SINK, &memory->binner);
    geometry->stipple_counter = batch->stipple_counter;
    geometry->last_strip = geometry->strip;
    binner_start(&memory->binner, worker, target, batch);
    for (int i = 0; i < batch->portion_count; i++) {
        const Portion *portion = &batch->portions[i];
        if (i + PORTIONS_AHEAD < batch->portion_count)
            prefetch_portion(portion + PORTIONS_AHEAD);
        if (portion->draw) {
            add_portion(geometry, portion);
        } else {
            finish_chunk(geometry);
            TileRange tiles = tiles_under(primitive_box(portion->ready));
            binner_end_dots(&memory->binner);
            binner_add(&memory->binner, portion->ready, &tiles);
        }
    }
    finish_chunk(geometry);
    binner_close_bin(&memory->binner);
    batch->stipple_counter = geometry->stipple_counter;
    worker->statistics.submitted += geometry->submitted;
    worker->statistics.clipped += geometry->clipped_away;
}

void run_capture(Worker *worker, const Portion *portion, const Capture *capture) {
    GeometryMemory *memory = worker_memory(worker, &worker->geometry, sizeof *memory);
    if (!memory)
        return;
    start_chunks(&memory->geometry, worker, &CAPTURE_SINK, (void *)capture);
    add_portion(&memory->geometry, portion);
    finish_chunk(&memory->geometry);
}
