// glDrawPixels and glCopyPixels (OpenGL 1.5, 3.6.4 and 4.3.3).
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/pixel_io.h"
#include "gl/validate.h"

static const PixelKind KINDS[] = {
    [CONTENT_COLOR] = PIXELS_COLOR,
    [CONTENT_INDEX] = PIXELS_COLOR,
    [CONTENT_STENCIL] = PIXELS_STENCIL,
    [CONTENT_DEPTH] = PIXELS_DEPTH,
    [CONTENT_DEPTH_STENCIL] = PIXELS_DEPTH_STENCIL,
};

static bool draws_indices(const Context *ctx) {
    return ctx->framebuffer.format.index_bits;
}

static bool check_target_takes(Context *ctx, PixelContent content) {
    const FramebufferFormat *format = &ctx->framebuffer.format;
    if (content_has_depth(content) && !format->depth_bits)
        gl_error(ctx, GL_INVALID_OPERATION, "there is no depth buffer to draw to");
    else if (content_has_stencil(content) && !format->stencil_bits)
        gl_error(ctx, GL_INVALID_OPERATION, "there is no stencil buffer to draw to");
    else if (content == CONTENT_COLOR && draws_indices(ctx))
        gl_error(ctx, GL_INVALID_OPERATION, "colours cannot be drawn in colour-index mode");
    else
        return true;
    return false;
}

// EXT_packed_depth_stencil writes depth even while the depth test is off, as nothing else does.
static void write_depth_untested(Context *ctx) {
    ctx->derived.fragment.depth_write = ctx->fragment.depth_mask;
    ctx->derived.changed |= PART_FRAGMENT;
    ctx->dirty |= PART_FRAGMENT;
}

// Draws `from` as the part of a rectangle at the raster position that starts at pixel x, y.
static void draw_rectangle(Context *ctx, const PixelView *from, int x, int y) {
    PixelContent content = from->format->content;
    if (content == CONTENT_INDEX && !draws_indices(ctx))
        content = CONTENT_COLOR;
    int width, height;
    pixel_transferred_size(ctx, from, content, &width, &height);
    if (!from->data || !width || !height)
        return;

    Image image;
    if (!image_create_uninitialized(&image, width, height, 1)) {
        gl_error_memory(ctx);
        return;
    }
    PixelView to = pixel_view_of_image(&image, content, CHANNELS_RGBA);
    if (pixel_transfer(ctx, from, &to) && !pixel_is_sunk(ctx, from, content)) {
        float zoom_x = ctx->pixel.zoom_x, zoom_y = ctx->pixel.zoom_y;
        ShadedVertex origin = ctx->vertex.raster;
        origin.window += (Vec4){x ? x * zoom_x : 0, y ? y * zoom_y : 0};
        PixelRectangle rectangle = {KINDS[content], image.storage, width,  height,
                                    zoom_x,         zoom_y,        &origin};
        if (content == CONTENT_DEPTH_STENCIL)
            write_depth_untested(ctx);
        if (!render_pixels(ctx->renderer, &rectangle))
            gl_error_memory(ctx);
    }
    image_release(&image);
}

void gl_draw_pixels(Context *ctx, GLsizei width, GLsizei height, GLenum format, GLenum type,
                    const void *pixels) {
    PixelView from;
    if (pixel_open_unpack(ctx, &(ClientImage){2, width, height, 1, format, type, pixels}, &from) &&
        gl_validate(ctx) && check_target_takes(ctx, from.format->content) &&
        raster_position_accepts_pixels(ctx, GL_DRAW_PIXEL_TOKEN))
        draw_rectangle(ctx, &from, 0, 0);
}

void gl_copy_pixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
    PixelContent content;
    switch (type) {
    case GL_COLOR: content = CONTENT_COLOR; break;
    case GL_DEPTH: content = CONTENT_DEPTH; break;
    case GL_STENCIL: content = CONTENT_STENCIL; break;
    case GL_DEPTH_STENCIL: content = CONTENT_DEPTH_STENCIL; break;
    default: gl_error_enum(ctx, "type", type); return;
    }
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
        return;
    }
    FramebufferPixels source;
    int skipped_x, skipped_y;
    if (!gl_validate(ctx) || !pixel_open_framebuffer_clipped(ctx, content, x, y, width, height,
                                                             &source, &skipped_x, &skipped_y))
        return;
    if (check_target_takes(ctx, source.view.format->content) &&
        raster_position_accepts_pixels(ctx, GL_COPY_PIXEL_TOKEN))
        draw_rectangle(ctx, &source.view, skipped_x, skipped_y);
    pixel_close_framebuffer(&source);
}
