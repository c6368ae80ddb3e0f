// The accumulation buffer (OpenGL 1.5, 4.2.4). It holds a Vec4 for each pixel, which is more than
// the precision and range that it reports, so nothing in it needs rounding or clamping.
#include "base/rows.h"
#include "gl/commands.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/pixels/framebuffer.h"
#include "gl/state/table.h"
#include "gl/validate.h"
#include "render/blank.h"

// As a multiple of the cost of copying a pixel.
enum { ACCUMULATION_COST = 8 };

static int accum_bits(const Context *ctx) {
    return ctx->framebuffer.draw || !ctx->draw_drawable ? 0 : ctx->draw_drawable->config.accum_bits;
}

static bool get_bits(Context *ctx, GLenum pname, Result result) {
    bool is_bits = pname >= GL_ACCUM_RED_BITS && pname <= GL_ACCUM_ALPHA_BITS;
    if (is_bits)
        result_int(result, accum_bits(ctx));
    return is_bits;
}

static const StateRow ROWS[] = {
    STATE_NORMALIZED(GL_ACCUM_CLEAR_VALUE, accum.clear_value, GL_ACCUM_BUFFER_BIT, 0, 0),
};
const StateTable ACCUM_STATE = {STATE_ROWS(ROWS), .get = get_bits};

// Lanes are in the order of a pixel's bytes: blue, green, red, alpha.
typedef struct {
    Storage *buffer; // holds a reference
    int stride;
    Rect area;

    // Each value becomes value * keep + add + the framebuffer's colour * gain.
    bool keeps;
    Vec4 keep, add, gain;
    const Image *colors; // covers the area; NULL if the operation reads none
    uint32_t absent_alpha;

    // For GL_RETURN, which writes value * gain.
    const TargetState *target;
    uint32_t write_mask;
} Operation;

static Vec4 *buffer_row(const Operation *operation, int row) {
    return (Vec4 *)operation->buffer->bytes +
           (size_t)(operation->area.y0 + row) * operation->stride + operation->area.x0;
}

static void update_row(void *argument, int row) {
    const Operation operation = *(const Operation *)argument;
    Vec4 *values = buffer_row(&operation, row);
    const uint32_t *colors = operation.colors ? image_row(operation.colors, row, 0) : NULL;
    for (int x = 0; x < operation.area.x1 - operation.area.x0; x++) {
        Vec4 value = operation.add;
        if (operation.keeps)
            value += values[x] * operation.keep;
        if (colors)
            value += lanes_from_bytes(colors[x] | operation.absent_alpha) * operation.gain;
        values[x] = value;
    }
}

static void return_row(void *argument, int row) {
    const Operation operation = *(const Operation *)argument;
    const TargetState *target = operation.target;
    const Vec4 *values = buffer_row(&operation, row);
    uint32_t mask = operation.write_mask;
    for (int buffer = 0; buffer < target->color_count; buffer++) {
        for (int sample = 0; sample < target->samples; sample++) {
            uint32_t *pixels = image_row(&target->color[buffer], operation.area.y0 + row, sample) +
                               operation.area.x0;
            for (int x = 0; x < operation.area.x1 - operation.area.x0; x++) {
                uint32_t color =
                    lanes_to_bytes(lanes_quantize(values[x] * operation.gain, lanes_splat(255)));
                pixels[x] = (color & mask) | (pixels[x] & ~mask) | operation.absent_alpha;
            }
        }
    }
}

// False if there is nothing to do. Otherwise the caller releases the buffer.
static bool begin_operation(Context *ctx, Operation *operation) {
    Rect whole;
    Storage *buffer = drawable_hold_accum(ctx->draw_drawable, sizeof(Vec4), &whole);
    if (!buffer) {
        gl_error_memory(ctx);
        return false;
    }
    *operation = (Operation){
        .buffer = buffer,
        .stride = whole.x1,
        .area = rect_intersect(framebuffer_writable_area(ctx), whole),
        .absent_alpha = ctx->draw_drawable->config.alpha_bits ? 0 : ALPHA_BITS,
    };
    if (!rect_is_empty(operation->area))
        return true;
    storage_release(buffer);
    return false;
}

static void run(Operation *operation, RowFunction *function) {
    Rect area = operation->area;
    for_each_row(area.y1 - area.y0, (size_t)(area.x1 - area.x0) * ACCUMULATION_COST, function,
                 operation);
}

static void accumulate_colors(Context *ctx, Operation *operation, float value) {
    Rect area = operation->area;
    FramebufferPixels source;
    if (!pixel_open_framebuffer(ctx, CONTENT_COLOR, 2, area.x0, area.y0, area.x1 - area.x0,
                                area.y1 - area.y0, &source))
        return;
    operation->colors = &source.image;
    operation->gain = lanes_splat(value / 255);
    run(operation, update_row);
    operation->colors = NULL;
    pixel_close_framebuffer(&source);
}

static void return_colors(Context *ctx, Operation *operation, float value) {
    drawable_finish(ctx);
    operation->target = &ctx->derived.target;
    for (int buffer = 0; buffer < operation->target->color_count; buffer++)
        image_forget_blanks(&operation->target->color[buffer]);
    operation->write_mask = ctx->derived.fragment.color_write_mask;
    operation->gain = lanes_splat(value);
    run(operation, return_row);
}

static bool check_can_accumulate(Context *ctx) {
    if (!accum_bits(ctx) || ctx->config.color_index)
        gl_error(ctx, GL_INVALID_OPERATION, "there is no accumulation buffer");
    else if (ctx->framebuffer.read || ctx->read_drawable != ctx->draw_drawable)
        gl_error(ctx, GL_INVALID_OPERATION, "the read framebuffer is not the draw framebuffer");
    else
        return true;
    return false;
}

void gl_accum(Context *ctx, GLenum op, GLfloat value) {
    if (op < GL_ACCUM || op > GL_ADD) {
        gl_error_enum(ctx, "op", op);
        return;
    }
    Operation operation;
    if (!check_can_accumulate(ctx) || !gl_validate(ctx) || ctx->feedback.render_mode != GL_RENDER ||
        !begin_operation(ctx, &operation))
        return;
    operation.keeps = op != GL_LOAD;
    operation.keep = lanes_splat(op == GL_MULT ? value : 1);
    operation.add = lanes_splat(op == GL_ADD ? value : 0);
    if (op == GL_RETURN)
        return_colors(ctx, &operation, value);
    else if (op == GL_ACCUM || op == GL_LOAD)
        accumulate_colors(ctx, &operation, value);
    else
        run(&operation, update_row);
    storage_release(operation.buffer);
}

void accum_clear(Context *ctx) {
    Operation operation;
    if (!accum_bits(ctx) || !begin_operation(ctx, &operation))
        return;
    operation.add = lanes_swap_red_blue(ctx->accum.clear_value);
    run(&operation, update_row);
    storage_release(operation.buffer);
}

void gl_clear_accum(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    Vec4 color = {red, green, blue, alpha};
    for (int component = 0; component < 4; component++)
        ctx->accum.clear_value[component] = clamp_float(color[component], -1, 1);
}
