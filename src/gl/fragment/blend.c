// Blending (OpenGL 1.5, 4.1.8), with EXT_blend_equation_separate.
#include "gl/commands.h"
#include "gl/fragment/fragment.h"

static const uint16_t FACTORS[] = {
    [BLEND_ZERO] = GL_ZERO,
    [BLEND_ONE] = GL_ONE,
    [BLEND_SOURCE_COLOR] = GL_SRC_COLOR,
    [BLEND_ONE_MINUS_SOURCE_COLOR] = GL_ONE_MINUS_SRC_COLOR,
    [BLEND_SOURCE_ALPHA] = GL_SRC_ALPHA,
    [BLEND_ONE_MINUS_SOURCE_ALPHA] = GL_ONE_MINUS_SRC_ALPHA,
    [BLEND_TARGET_COLOR] = GL_DST_COLOR,
    [BLEND_ONE_MINUS_TARGET_COLOR] = GL_ONE_MINUS_DST_COLOR,
    [BLEND_TARGET_ALPHA] = GL_DST_ALPHA,
    [BLEND_ONE_MINUS_TARGET_ALPHA] = GL_ONE_MINUS_DST_ALPHA,
    [BLEND_CONSTANT_COLOR] = GL_CONSTANT_COLOR,
    [BLEND_ONE_MINUS_CONSTANT_COLOR] = GL_ONE_MINUS_CONSTANT_COLOR,
    [BLEND_CONSTANT_ALPHA] = GL_CONSTANT_ALPHA,
    [BLEND_ONE_MINUS_CONSTANT_ALPHA] = GL_ONE_MINUS_CONSTANT_ALPHA,
    [BLEND_SOURCE_ALPHA_SATURATE] = GL_SRC_ALPHA_SATURATE,
};

static const uint16_t EQUATIONS[] = {
    [EQUATION_ADD] = GL_FUNC_ADD,
    [EQUATION_SUBTRACT] = GL_FUNC_SUBTRACT,
    [EQUATION_REVERSE_SUBTRACT] = GL_FUNC_REVERSE_SUBTRACT,
    [EQUATION_MIN] = GL_MIN,
    [EQUATION_MAX] = GL_MAX,
};

static bool check_factors(Context *ctx, GLenum sfactor, GLenum dfactor) {
    return CHECK_ENUM(ctx, FACTORS, sfactor) && CHECK_ENUM(ctx, FACTORS, dfactor) &&
           check_enum(ctx, dfactor != GL_SRC_ALPHA_SATURATE, "dfactor", dfactor);
}

void gl_blend_func_separate(Context *ctx, GLenum sfactorRGB, GLenum dfactorRGB, GLenum sfactorAlpha,
                            GLenum dfactorAlpha) {
    if (!check_factors(ctx, sfactorRGB, dfactorRGB) ||
        !check_factors(ctx, sfactorAlpha, dfactorAlpha))
        return;
    SET_STATE(ctx, ctx->blend.source_rgb, sfactorRGB, PART_FRAGMENT);
    SET_STATE(ctx, ctx->blend.target_rgb, dfactorRGB, PART_FRAGMENT);
    SET_STATE(ctx, ctx->blend.source_alpha, sfactorAlpha, PART_FRAGMENT);
    SET_STATE(ctx, ctx->blend.target_alpha, dfactorAlpha, PART_FRAGMENT);
}

void gl_blend_func(Context *ctx, GLenum sfactor, GLenum dfactor) {
    gl_blend_func_separate(ctx, sfactor, dfactor, sfactor, dfactor);
}

static bool check_equation(Context *ctx, GLenum mode) {
    return CHECK_ENUM(ctx, EQUATIONS, mode);
}

void gl_blend_equation_separate(Context *ctx, GLenum modeRGB, GLenum modeAlpha) {
    if (!check_equation(ctx, modeRGB) || !check_equation(ctx, modeAlpha))
        return;
    SET_STATE(ctx, ctx->blend.equation_rgb, modeRGB, PART_FRAGMENT);
    SET_STATE(ctx, ctx->blend.equation_alpha, modeAlpha, PART_FRAGMENT);
}

void gl_blend_equation(Context *ctx, GLenum mode) {
    gl_blend_equation_separate(ctx, mode, mode);
}

void gl_blend_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    set_vector(ctx, &ctx->blend.color, (Vec4){red, green, blue, alpha}, PART_FRAGMENT);
}

static BlendFunction derive_function(GLenum equation, GLenum source, GLenum target) {
    return (BlendFunction){POSITION_IN(EQUATIONS, equation), POSITION_IN(FACTORS, source),
                           POSITION_IN(FACTORS, target)};
}

static bool only_copies(BlendFunction function) {
    return function.equation == EQUATION_ADD && function.source == BLEND_ONE &&
           function.target == BLEND_ZERO;
}

void derive_blend(const Context *ctx, FragmentState *derived) {
    const Blend *blend = &ctx->blend;
    derived->blend_color =
        derive_function(blend->equation_rgb, blend->source_rgb, blend->target_rgb);
    derived->blend_alpha =
        derive_function(blend->equation_alpha, blend->source_alpha, blend->target_alpha);
    derived->blend_constant = blend->color;
    // An enabled logic op turns blending off, even GL_COPY (4.1.10).
    derived->blend = blend->enabled && !ctx->fragment.color_logic && !ctx->config.color_index &&
                     !(only_copies(derived->blend_color) && only_copies(derived->blend_alpha));
}

#define BLEND_ROW(KIND, pname, field, ...)                                                         \
    STATE_##KIND(pname, blend.field, GL_COLOR_BUFFER_BIT, PART_FRAGMENT, __VA_ARGS__)

static const StateRow ROWS[] = {
    BLEND_ROW(ENABLE, GL_BLEND, enabled, false),
    BLEND_ROW(VALUE, GL_BLEND_SRC, source_rgb, GL_ONE),
    BLEND_ROW(VALUE, GL_BLEND_DST, target_rgb, GL_ZERO),
    BLEND_ROW(VALUE, GL_BLEND_SRC_RGB, source_rgb, GL_ONE),
    BLEND_ROW(VALUE, GL_BLEND_DST_RGB, target_rgb, GL_ZERO),
    BLEND_ROW(VALUE, GL_BLEND_SRC_ALPHA, source_alpha, GL_ONE),
    BLEND_ROW(VALUE, GL_BLEND_DST_ALPHA, target_alpha, GL_ZERO),
    BLEND_ROW(VALUE, GL_BLEND_EQUATION_RGB, equation_rgb, GL_FUNC_ADD),
    BLEND_ROW(VALUE, GL_BLEND_EQUATION_ALPHA, equation_alpha, GL_FUNC_ADD),
    STATE_PRIVATE(blend.color, GL_COLOR_BUFFER_BIT, PART_FRAGMENT), // see framebuffer_report_color
};

const StateTable BLEND_STATE = {STATE_ROWS(ROWS)};
