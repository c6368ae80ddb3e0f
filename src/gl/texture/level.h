// The memory of a texture's images, and how to change it without disturbing queued draws.
// A function that returns false has raised GL_OUT_OF_MEMORY.
#pragma once

#include "gl/texture/texture.h"
#include "pixel/view.h"

// Texels of a level, counted from the corner of its border.
typedef struct {
    int origin[3];
    Extent size;
} Box;

// Gives a level a format and a size. If `will_fill`, the caller goes on to write every texel.
// After a failure the level is as it was.
bool level_define(Context *ctx, const TextureSite *site, const InternalFormat *format, Extent size,
                  int border, bool will_fill);

// Must come before a write to a level that level_define has not just made. `will_fill` is as above.
bool level_begin_write(Context *ctx, const TextureSite *site, bool will_fill);

// Where to write: the image itself, or the indices of a paletted level.
Image level_contents(const TextureLevel *level);

// Must follow a write to level_contents: compresses the box, or looks its indices up.
void level_end_write(const TextureSite *site, Box box);

// The S3TC block with the box's first texel, and the bytes from one row of blocks to the next.
uint8_t *level_blocks(const TextureLevel *level, Box box, size_t *stride);

// Expands the blocks of a box into the image.
void level_decompress(const TextureLevel *level, Box box);

// Leaves the level undefined.
void level_release(TextureLevel *level);

// Call before replacing or releasing an image. If queued draws use it, a small one counts toward
// their memory limit, and for a large one they are rendered now.
void image_prepare_to_drop(Context *ctx, const Image *image);

// Waits for queued drawing to the image.
void image_finish_writes(Context *ctx, const Image *image);

static inline Box level_box(const TextureLevel *level) {
    return (Box){.size = level->size};
}

// For a box that lies inside the level.
static inline bool box_fills_level(Box box, const TextureLevel *level) {
    return extent_equals(box.size, level->size);
}
