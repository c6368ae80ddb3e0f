// glBlitFramebuffer (ARB_framebuffer_object, 4.3.3). Of the fragment operations only the scissor
// test applies, so it copies on the CPU and not through the renderer.
#include "gl/commands.h"
#include "gl/framebuffer/object.h"
#include "gl/validate.h"
#include "pixel/stretch.h"

#include <stdlib.h>

static bool same_size(Rect a, Rect b) {
    return llabs((long long)a.x1 - a.x0) == llabs((long long)b.x1 - b.x0) &&
           llabs((long long)a.y1 - a.y0) == llabs((long long)b.y1 - b.y0);
}

static bool check_samples(Context *ctx, int read_samples, const Stretch *stretch) {
    int draw_samples = ctx->framebuffer.format.samples;
    if (read_samples && draw_samples && read_samples != draw_samples)
        gl_error(ctx, GL_INVALID_OPERATION, "the framebuffers differ in their numbers of samples");
    else if ((read_samples || draw_samples) && !same_size(stretch->from, stretch->to))
        gl_error(ctx, GL_INVALID_OPERATION, "a blit with multisampling cannot be scaled");
    else
        return true;
    return false;
}

// A buffer that either framebuffer lacks is skipped.
static void copy_bits(Context *ctx, const Image *from, const Image *to, Stretch stretch,
                      uint32_t mask) {
    stretch.mask = mask;
    if (from->storage && to->storage && !image_stretch(from, to, &stretch))
        gl_error_memory(ctx);
}

static void copy_buffers(Context *ctx, const ReadFramebuffer *source, GLbitfield buffers,
                         Stretch stretch) {
    const TargetState *target = &ctx->derived.target;
    drawable_finish(ctx);
    stretch.readable = (Rect){0, 0, source->width, source->height};
    stretch.writable = framebuffer_writable_area(ctx);
    if (buffers & GL_DEPTH_BUFFER_BIT)
        copy_bits(ctx, &source->depth, &target->depth, stretch, DEPTH_BITS);
    if (buffers & GL_STENCIL_BUFFER_BIT)
        copy_bits(ctx, &source->stencil, &target->stencil, stretch, STENCIL_BITS);

    stretch.resolve = !ctx->config.color_index;
    for (int i = 0; buffers & GL_COLOR_BUFFER_BIT && i < target->color_count; i++)
        copy_bits(ctx, &source->color, &target->color[i], stretch, ~0u);
}

void gl_blit_framebuffer(Context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                         GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                         GLenum filter) {
    if (mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)) {
        gl_error(ctx, GL_INVALID_VALUE, "mask has bits that name no buffer to copy");
        return;
    }
    if (filter != GL_NEAREST && filter != GL_LINEAR) {
        gl_error_enum(ctx, "filter", filter);
        return;
    }
    if (filter == GL_LINEAR && mask & ~GL_COLOR_BUFFER_BIT) {
        gl_error(ctx, GL_INVALID_OPERATION, "depth and stencil need GL_NEAREST");
        return;
    }
    ReadFramebuffer source;
    if (!gl_validate(ctx) || !framebuffer_begin_blit(ctx, &source))
        return;
    Stretch stretch = {.from = {srcX0, srcY0, srcX1, srcY1}, .to = {dstX0, dstY0, dstX1, dstY1}};
    stretch.linear = filter == GL_LINEAR && !same_size(stretch.from, stretch.to);
    if (check_samples(ctx, source.format.samples, &stretch))
        copy_buffers(ctx, &source, mask, stretch);
    framebuffer_end_read(&source);
}
