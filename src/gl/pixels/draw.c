// glDrawPixels and glCopyPixels (OpenGL 1.5, 3.6.4 and 4.3.3).
#include "base/fast_paths.h"
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/inspect/inspect.h"
#include "gl/pixels/framebuffer.h"
#include "gl/pixels/io.h"
#include "gl/validate.h"
#include "render/blank.h"

#include <math.h>

// With fewer pixels, waiting for queued draws costs more than drawing directly saves.
enum { MIN_DIRECT_PIXELS = 128 * 128 };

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

// Whether a fragment's colour goes to the one colour buffer as it is, and nothing else happens.
static bool fragments_only_store(const RenderState *state) {
    const FragmentState *fragment = &state->fragment;
    return state->target.samples == 1 && state->target.color_count == 1 &&
           !state->shaders[FRAGMENT_SHADER].shader && !state->texturing.enabled &&
           !fragment->color_sum && !state->lighting.separate_specular &&
           fragment->fog.mode == FOG_OFF && fragment->alpha_compare == COMPARE_ALWAYS &&
           !fragment->stencil_test && fragment->depth_compare == COMPARE_ALWAYS &&
           !fragment->depth_write && !fragment->sample_counter && !fragment->blend &&
           fragment->logic_op == LOGIC_COPY && fragment->color_write_mask == ~0u;
}

// The boundary between pixels that `position` is plainly nearest to. False if there is none.
static bool snap_to_pixels(float position, int *boundary) {
    float nearest = floorf(position + 0.5f);
    if (!(fabsf(position - nearest) < 0.49f && fabsf(nearest) <= MAX_IMAGE_SIZE))
        return false;
    *boundary = (int)nearest;
    return true;
}

// Converts large, unzoomed images straight into the colour buffer. False if that will not do.
static bool draw_directly(Context *ctx, const PixelView *from, Vec4 corner) {
    const TargetState *target = &ctx->derived.target;
    bool is_flipped = ctx->pixel.zoom_y == -1;
    int x, y;
    if ((int64_t)from->width * from->height < MIN_DIRECT_PIXELS ||
        max_int(from->width, from->height) > MAX_IMAGE_SIZE || !fast_path(FAST_DIRECT_PIXELS) ||
        ctx->pixel.zoom_x != 1 || fabsf(ctx->pixel.zoom_y) != 1 ||
        !fragments_only_store(&ctx->derived) || !pixel_may_crop(ctx, from, CONTENT_COLOR) ||
        !snap_to_pixels(corner[0], &x) || !snap_to_pixels(corner[1], &y))
        return false;

    PixelView upright = is_flipped ? pixel_view_flip(from) : *from;
    y -= is_flipped ? from->height : 0;
    Rect area = rect_intersect(framebuffer_writable_area(ctx),
                               (Rect){x, y, x + from->width, y + from->height});
    if (rect_is_empty(area))
        return true;
    drawable_finish(ctx);
    image_forget_blanks(&target->color[0]);
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    PixelView buffer = pixel_view_of_image(&target->color[0], CONTENT_COLOR);
    PixelView part = pixel_view_crop(&upright, area.x0 - x, area.y0 - y, 0, width, height, 1);
    PixelView to = pixel_view_crop(&buffer, area.x0, area.y0, 0, width, height, 1);
    pixel_transfer(ctx, &part, &to);
    return true;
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
    float zoom_x = ctx->pixel.zoom_x, zoom_y = ctx->pixel.zoom_y;
    ShadedVertex origin = ctx->vertex.raster;
    origin.window += (Vec4){x ? x * zoom_x : 0, y ? y * zoom_y : 0};
    if (content == CONTENT_COLOR && draw_directly(ctx, from, origin.window))
        return;

    Image image;
    bool in_floats = content == CONTENT_COLOR && target_is_wide(&ctx->derived.target);
    ImageFormat format = {CHANNELS_RGBA, in_floats ? PRECISION_FLOAT32 : PRECISION_8};
    if (!image_allocate(&image, format, width, height, 1, false)) {
        gl_error_memory(ctx);
        return;
    }
    PixelView to = pixel_view_of_image(&image, content);
    if (pixel_transfer(ctx, from, &to) && !pixel_is_sunk(ctx, from, content)) {
        PixelRectangle rectangle = {KINDS[content],    image.storage, width,  height,
                                    (int)image.stride, zoom_x,        zoom_y, &origin};
        if (content == CONTENT_DEPTH_STENCIL)
            write_depth_untested(ctx);
        INSPECT(ctx, .kind = EVENT_PIXELS, .pixels = rectangle);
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
