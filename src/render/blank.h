// FAST_BLANK_STRIPS. Much of a window is background, which is cleared in every frame and then left
// alone. So an image may have notes of the parts that still hold a clear value. Clearing those to
// the same value again touches no memory.
#pragma once

#include "render/image.h"

enum { TILE_SHIFT = 6, TILE_SIZE = 1 << TILE_SHIFT };

// A *strip* is 16x4 pixels, so that each of its rows is one cache line of an image. A tile has 64,
// and this has a bit for each, row by row from the bottom left.
typedef uint64_t Strips;
enum { STRIP_WIDTH = 16, STRIP_HEIGHT = 4, STRIPS_ACROSS = TILE_SIZE / STRIP_WIDTH };
#define ALL_STRIPS (~(Strips)0)

// In these strips of a tile, those bits of every sample are as in `value`.
typedef struct {
    Strips strips;
    uint32_t value, bits;
} Blanks;

// Starts to keep notes. The image must be all of its storage. False when out of memory.
bool image_track_blanks(const Image *image);

// Whoever writes to a window's buffer, other than by drawing tiles, must call this.
void image_forget_blanks(const Image *image);

// Those of the tile that holds a pixel. NULL if the image has no notes.
static inline Blanks *image_blanks(const Image *image, int x, int y) {
    const Storage *notes = image->storage->notes;
    int columns = (image->width + TILE_SIZE - 1) >> TILE_SHIFT;
    return notes ? (Blanks *)notes->bytes + (y >> TILE_SHIFT) * columns + (x >> TILE_SHIFT) : NULL;
}
