// Clearing the buffers (OpenGL 1.5, 4.2.3).
#include "gl/commands.h"
#include "gl/inspect/inspect.h"
#include "gl/state/table.h"
#include "gl/validate.h"
#include "pixel/lanes.h"

static const StateRow ROWS[] = {
    STATE_PRIVATE(clear_color, GL_COLOR_BUFFER_BIT, 0), // see framebuffer_report_color
    STATE_VALUE(GL_INDEX_CLEAR_VALUE, clear_index, GL_COLOR_BUFFER_BIT, 0, 0),
    STATE_NORMALIZED(GL_DEPTH_CLEAR_VALUE, clear_depth, GL_DEPTH_BUFFER_BIT, 0, 1),
    STATE_VALUE(GL_STENCIL_CLEAR_VALUE, clear_stencil, GL_STENCIL_BUFFER_BIT, 0, 0),
};
const StateTable CLEAR_STATE = {STATE_ROWS(ROWS)};

void gl_clear_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    ctx->clear_color = (Vec4){red, green, blue, alpha};
}

void gl_clear_index(Context *ctx, GLfloat c) {
    ctx->clear_index = c;
}

void gl_clear_depth(Context *ctx, GLdouble depth) {
    ctx->clear_depth = clamp_float(depth, 0, 1);
}

void gl_clear_stencil(Context *ctx, GLint s) {
    ctx->clear_stencil = s;
}

static uint32_t clear_pixel(const Context *ctx) {
    if (ctx->derived.raster.color_index)
        return (round_to_int(ctx->clear_index) & 0xffu) << RED_SHIFT | ALPHA_BITS;
    return color_to_pixel(ctx->clear_color);
}

static void discard_back_buffer(const Context *ctx) {
    GLenum buffer = ctx->framebuffer.window_draw_buffers.names[0];
    if (!ctx->draw_drawable || ctx->framebuffer.draw ||
        (buffer != GL_BACK && buffer != GL_BACK_LEFT))
        return;
    const FragmentOperations *state = &ctx->fragment;
    const bool *mask = state->color_mask;
    bool writes_every_bit = ctx->config.color_index ? (uint8_t)state->index_mask == UINT8_MAX
                                                    : mask[0] && mask[1] && mask[2] && mask[3];
    const GLint *box = state->scissor;
    Rect area = {0, 0, MAX_IMAGE_SIZE, MAX_IMAGE_SIZE};
    if (state->scissor_test) // a corner above 0 decides alone, and then the sum might overflow
        area = (Rect){box[0], box[1], min_int(box[0], 0) + box[2], min_int(box[1], 0) + box[3]};
    if (writes_every_bit)
        drawable_discard_back(ctx->draw_drawable, area);
}

static void announce_new_picture(const Context *ctx) {
    const Drawable *window = ctx->framebuffer.draw ? NULL : ctx->draw_drawable;
    if (window && window->before_clear && !ctx->fragment.scissor_test)
        window->before_clear();
}

void gl_clear(Context *ctx, GLbitfield mask) {
    if (mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                 GL_ACCUM_BUFFER_BIT)) {
        gl_error(ctx, GL_INVALID_VALUE, "mask has bits that are not GL_*_BUFFER_BIT");
        return;
    }
    bool renders = ctx->feedback.render_mode == GL_RENDER;
    if (renders && mask & GL_COLOR_BUFFER_BIT) {
        announce_new_picture(ctx);
        discard_back_buffer(ctx);
    }
    if (!gl_validate(ctx) || !renders)
        return;

    const RenderState *state = &ctx->derived;
    Clear clear = {
        .wide_color = ctx->clear_color,
        .color = clear_pixel(ctx),
        .depth_stencil = (uint32_t)(ctx->clear_depth * (double)DEPTH_BITS + 0.5) |
                         (uint32_t)ctx->clear_stencil << STENCIL_SHIFT,
    };
    if (mask & GL_COLOR_BUFFER_BIT && state->target.color_count)
        clear.color_mask = state->fragment.color_write_mask;
    if (mask & GL_DEPTH_BUFFER_BIT && state->target.depth.storage && ctx->fragment.depth_mask)
        clear.depth_stencil_mask = DEPTH_BITS;
    if (mask & GL_STENCIL_BUFFER_BIT && state->target.stencil.storage)
        clear.depth_stencil_mask |= ctx->stencil.sides[FACE_FRONT].write_mask << STENCIL_SHIFT;
    if (clear.color_mask || clear.depth_stencil_mask)
        INSPECT(ctx, .kind = EVENT_CLEAR, .clear = clear);
    if ((clear.color_mask || clear.depth_stencil_mask) && !render_clear(ctx->renderer, &clear))
        gl_error_memory(ctx);
    if (mask & GL_ACCUM_BUFFER_BIT)
        accum_clear(ctx);
}
