// The per-fragment operations that have little state (OpenGL 1.5, 4.1), and write masks (4.2.2).
#include "gl/fragment/fragment.h"

#include "gl/commands.h"

void gl_scissor(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height) {
    set_window_box(ctx, ctx->fragment.scissor, x, y, width, height);
}

void gl_sample_coverage(Context *ctx, GLfloat value, GLboolean invert) {
    SET_STATE(ctx, ctx->multisample.coverage_value, clamp_float(value, 0, 1), PART_FRAGMENT);
    SET_STATE(ctx, ctx->multisample.coverage_invert, invert, PART_FRAGMENT);
}

void gl_alpha_func(Context *ctx, GLenum func, GLfloat ref) {
    if (!check_comparison(ctx, func))
        return;
    SET_STATE(ctx, ctx->fragment.alpha_function, func, PART_FRAGMENT);
    SET_STATE(ctx, ctx->fragment.alpha_reference, clamp_float(ref, 0, 1), PART_FRAGMENT);
}

void gl_depth_func(Context *ctx, GLenum func) {
    if (check_comparison(ctx, func))
        SET_STATE(ctx, ctx->fragment.depth_function, func, PART_FRAGMENT);
}

void gl_logic_op(Context *ctx, GLenum opcode) {
    if (check_enum(ctx, opcode >= GL_CLEAR && opcode <= GL_SET, "opcode", opcode))
        SET_STATE(ctx, ctx->fragment.logic_op, opcode, PART_FRAGMENT);
}

void gl_depth_mask(Context *ctx, GLboolean flag) {
    SET_STATE(ctx, ctx->fragment.depth_mask, flag, PART_FRAGMENT);
}

void gl_color_mask(Context *ctx, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
    const bool mask[4] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        SET_STATE(ctx, ctx->fragment.color_mask[i], mask[i], PART_FRAGMENT);
}

void gl_index_mask(Context *ctx, GLuint mask) {
    SET_STATE(ctx, ctx->fragment.index_mask, mask, PART_FRAGMENT);
}

static void derive_coverage(const Context *ctx, FragmentState *derived) {
    const Multisample *multisample = &ctx->multisample;
    bool applies = multisample->enabled && ctx->derived.target.samples > 1;
    bool has_alpha = applies && !ctx->config.color_index;
    bool has_coverage = applies && multisample->coverage;
    derived->alpha_to_coverage = has_alpha && multisample->alpha_to_coverage;
    derived->alpha_to_one = has_alpha && multisample->alpha_to_one;
    derived->sample_coverage = has_coverage ? multisample->coverage_value : 1;
    derived->sample_coverage_invert = has_coverage && multisample->coverage_invert;
}

static uint32_t color_write_mask(const Context *ctx) {
    const bool *mask = ctx->fragment.color_mask;
    if (ctx->config.color_index)
        return (ctx->fragment.index_mask & 0xff) << RED_SHIFT;
    return 0xffu * mask[0] << RED_SHIFT | 0xffu * mask[1] << GREEN_SHIFT |
           0xffu * mask[2] << BLUE_SHIFT | 0xffu * mask[3] << ALPHA_SHIFT;
}

// Dithering has nothing to do, since every buffer has at least 8 bits a channel.
void derive_fragment(Context *ctx) {
    const FragmentOperations *given = &ctx->fragment;
    FragmentState *derived = &ctx->derived.fragment;
    bool is_index = ctx->config.color_index;
    derive_fog(ctx, derived);
    derive_coverage(ctx, derived);
    derived->alpha_compare =
        given->alpha_test && !is_index ? comparison_of(given->alpha_function) : COMPARE_ALWAYS;
    derived->alpha_reference = given->alpha_reference;
    derive_stencil(ctx, derived);
    derived->depth_compare =
        given->depth_test ? comparison_of(given->depth_function) : COMPARE_ALWAYS;
    derived->depth_write = given->depth_test && given->depth_mask;
    derived->sample_counter = ctx->query.sample_counter;
    derive_blend(ctx, derived);
    bool has_logic = is_index ? given->index_logic : given->color_logic;
    derived->logic_op = has_logic ? given->logic_op - GL_CLEAR : LOGIC_COPY;
    derived->color_write_mask = color_write_mask(ctx);
}

#define COVERAGE_ROW(KIND, pname, field, initial)                                                  \
    STATE_##KIND(pname, multisample.field, GL_MULTISAMPLE_BIT, PART_FRAGMENT, initial)
#define DEPTH_ROW(KIND, pname, field, initial)                                                     \
    STATE_##KIND(pname, fragment.field, GL_DEPTH_BUFFER_BIT, PART_FRAGMENT, initial)
#define COLOR_ROW(KIND, pname, field, ...)                                                         \
    STATE_##KIND(pname, fragment.field, GL_COLOR_BUFFER_BIT, PART_FRAGMENT, __VA_ARGS__)

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_SCISSOR_TEST, fragment.scissor_test, GL_SCISSOR_BIT, PART_RASTER, false),
    STATE_VALUE(GL_SCISSOR_BOX, fragment.scissor, GL_SCISSOR_BIT, PART_RASTER, 0),

    COVERAGE_ROW(ENABLE, GL_SAMPLE_ALPHA_TO_COVERAGE, alpha_to_coverage, false),
    COVERAGE_ROW(ENABLE, GL_SAMPLE_ALPHA_TO_ONE, alpha_to_one, false),
    COVERAGE_ROW(ENABLE, GL_SAMPLE_COVERAGE, coverage, false),
    COVERAGE_ROW(VALUE, GL_SAMPLE_COVERAGE_VALUE, coverage_value, 1),
    COVERAGE_ROW(VALUE, GL_SAMPLE_COVERAGE_INVERT, coverage_invert, false),

    DEPTH_ROW(ENABLE, GL_DEPTH_TEST, depth_test, false),
    DEPTH_ROW(VALUE, GL_DEPTH_FUNC, depth_function, GL_LESS),
    DEPTH_ROW(VALUE, GL_DEPTH_WRITEMASK, depth_mask, true),

    COLOR_ROW(ENABLE, GL_ALPHA_TEST, alpha_test, false),
    COLOR_ROW(VALUE, GL_ALPHA_TEST_FUNC, alpha_function, GL_ALWAYS),
    COLOR_ROW(NORMALIZED, GL_ALPHA_TEST_REF, alpha_reference, 0),
    COLOR_ROW(ENABLE, GL_DITHER, dither, true),
    COLOR_ROW(ENABLE, GL_INDEX_LOGIC_OP, index_logic, false),
    COLOR_ROW(ENABLE, GL_COLOR_LOGIC_OP, color_logic, false),
    COLOR_ROW(VALUE, GL_LOGIC_OP_MODE, logic_op, GL_COPY),
    COLOR_ROW(VALUE, GL_COLOR_WRITEMASK, color_mask, true, true, true, true),
    COLOR_ROW(VALUE, GL_INDEX_WRITEMASK, index_mask, -1),
};

const StateTable FRAGMENT_STATE = {STATE_ROWS(ROWS)};
