// Pixels on their way between the client, the framebuffer and Images, for the commands that take
// or return an image. A function that returns false has raised the GL error.
//
// glTexSubImage2D, for instance, is:
//     pixel_open_unpack(ctx, &(ClientImage){2, width, height, 1, format, type, pixels}, &from);
//     pixel_transferred_size(ctx, &from, CONTENT_COLOR, &width, &height);
//     PixelView level = pixel_view_of_image(image, CONTENT_COLOR);
//     PixelView to = pixel_view_crop(&level, x, y, 0, width, height, 1);
//     pixel_transfer(ctx, &from, &to);
#pragma once

#include "gl/pixels/state.h"

// The arguments by which a command names an image. Unused sizes are 1.
typedef struct {
    int dimensions;
    GLsizei width, height, depth;
    GLenum format, type;
    const void *pixels; // an offset, if a pixel buffer object is bound
} ClientImage;

// Checks the names and that they go together. pixel_format_find(format)->content then says what
// the pixels are; whether that suits the command is for the caller to decide.
bool pixel_check_format(Context *ctx, GLenum format, GLenum type);

// The same for tables and filters, which take only colours.
bool pixel_check_color_format(Context *ctx, GLenum format, GLenum type);

// These check the format, the type, the size and any pixel buffer object, and find the pixels.
// `view->data` is NULL if the image is empty or the client gave a null pointer.
bool pixel_open_unpack(Context *ctx, const ClientImage *image, PixelView *view);
bool pixel_open_pack(Context *ctx, const ClientImage *image, PixelView *view);

// The size that `from` has once it is transferred into `to`: convolution may make it smaller.
void pixel_transferred_size(Context *ctx, const PixelView *from, PixelContent to, int *width,
                            int *height);

// Whether the histogram or minmax sink will swallow `from`, so that nothing is written.
bool pixel_is_sunk(Context *ctx, const PixelView *from, PixelContent to);

// Whether transferring part of `from` gives the same as transferring all and taking that part.
bool pixel_may_crop(Context *ctx, const PixelView *from, PixelContent to);

// Converts pixels through the transfer operations. `to` has the transferred size, and all of it is
// written unless the pixels are sunk. Indices may become colours; depth and depth-stencil may
// become each other (missing stencil is 0). Does nothing if either `data` is NULL. The two may
// overlap.
bool pixel_transfer(Context *ctx, const PixelView *from, const PixelView *to);

// The same with no transfer operations, and luminance from red alone: for glGetTexImage (6.1.4).
// The two must not overlap.
void pixel_copy(const PixelView *from, const PixelView *to);

// For display lists: copies an image so that it can be given to the same command again while
// ctx->pixel.image_is_saved is set. `*saved` is NULL, with no error, if there are no pixels or the
// arguments are ones that the command will reject when it runs.
bool pixel_save(Context *ctx, const ClientImage *image, Storage **saved);
