// The read framebuffer as a source of pixels. A function that returns false has raised the GL
// error.
#pragma once

#include "gl/pixels/state.h"

// A rectangle of the read framebuffer. Pixels outside the framebuffer are zero.
typedef struct {
    PixelView view;
    Image image; // what the view shows: the framebuffer's, or a resolved or padded copy
} FramebufferPixels;

// Checks that the read framebuffer is complete, has `content` and may be read (CONTENT_COLOR means
// indices in colour-index mode), and finishes drawing to it. The size must be from 0 to
// MAX_IMAGE_SIZE + 2. On success, call pixel_close_framebuffer afterwards.
bool pixel_open_framebuffer(Context *ctx, PixelContent content, int dimensions, int x, int y,
                            int width, int height, FramebufferPixels *pixels);

// The same for any size, but only the part inside the framebuffer, which starts `*skipped_x` and
// `*skipped_y` into the rectangle.
bool pixel_open_framebuffer_clipped(Context *ctx, PixelContent content, int x, int y, int width,
                                    int height, FramebufferPixels *pixels, int *skipped_x,
                                    int *skipped_y);
void pixel_close_framebuffer(FramebufferPixels *pixels);
