// The two phases that render a scene. This folder drives the others, and none of them calls it.
#pragma once

#include "render/raster/tile.h"

// geometry_phase.c

// Turns the batch's portions into its bins.
void run_batch(Worker *worker, const TargetState *target, Batch *batch) PER_ISA(run_batch);

// Reports the primitives of a portion instead.
void run_capture(Worker *worker, const Portion *portion, const Capture *capture)
    PER_ISA(run_capture);

// tile_phase.c
void draw_tile(Worker *worker, const Scene *scene, int column, int row) PER_ISA(draw_tile);

// Reads PREFETCH_DISTANCE pointers past `count`.
void draw_primitives(Tile *tile, const Primitive *const *primitives, int count)
    PER_ISA(draw_primitives);

// bin_search.c

// Gives draw_primitives all that touch the tile, in order.
void draw_bins(Tile *tile, const Scene *scene, int column, int row) PER_ISA(draw_bins);
