// glReadPixels (OpenGL 1.5, 4.3.2).
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/pixels/framebuffer.h"
#include "gl/pixels/io.h"

void gl_read_pixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, void *pixels) {
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
        return;
    }
    if (!pixel_check_format(ctx, format, type))
        return;
    PixelContent content = pixel_format_find(format)->content;
    FramebufferPixels source;
    int skipped_x, skipped_y;
    if (!pixel_open_framebuffer_clipped(ctx, content, x, y, width, height, &source, &skipped_x,
                                        &skipped_y))
        return;

    // The client's image is laid out for the whole rectangle. Its pixels that lie outside the
    // framebuffer are left as they were.
    PixelView whole = source.view, client;
    whole.width = width;
    whole.height = height;
    pixel_transferred_size(ctx, &whole, content, &width, &height);
    if (pixel_open_pack(ctx, &(ClientImage){2, width, height, 1, format, type, pixels}, &client)) {
        pixel_transferred_size(ctx, &source.view, content, &width, &height);
        PixelView part = pixel_view_crop(&client, skipped_x, skipped_y, 0, width, height, 1);
        pixel_transfer(ctx, &source.view, &part);
    }
    pixel_close_framebuffer(&source);
}
