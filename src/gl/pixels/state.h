// The state of pixel rectangles and of the accumulation buffer (OpenGL 1.5, 3.6 and 4.2.4).
#pragma once

#include "pixel/transfer.h"
#include "pixel/view.h"

typedef struct Context Context;

typedef struct {
    PixelStore pack, unpack;
    PixelTransfer transfer;
    float zoom_x, zoom_y;

    // Set by a display list while it runs a command whose image came from pixel_save.
    // Pixel storage modes and the unpack buffer are then ignored.
    bool image_is_saved;
} PixelState;

typedef struct {
    Vec4 clear_value;
} AccumState;

// Set the initial values that no state table holds.
void pixel_maps_init(Context *ctx);
void imaging_init(Context *ctx);

// For glClear, after gl_validate. Does nothing if there is no accumulation buffer.
void accum_clear(Context *ctx);
