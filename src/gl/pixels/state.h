// The state of pixel rectangles (OpenGL 1.5, 3.6).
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

// Set the initial values that no state table holds.
void pixel_maps_init(Context *ctx);
void imaging_init(Context *ctx);
