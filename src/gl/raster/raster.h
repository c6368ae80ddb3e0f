// The pieces of derive_raster. Each reads `raster->multisample`.
#pragma once

#include "gl/state/table.h"

// Smooth points and lines may have any size; this is the step that queries promise.
#define SMOOTH_GRANULARITY 0.125f

void derive_points(const Context *ctx, RasterState *raster);
void derive_lines(const Lines *lines, RasterState *raster);
void derive_polygons(const Polygons *polygons, RasterState *raster);
