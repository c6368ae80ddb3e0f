// The texture environment commands (OpenGL 1.5, 3.8.13; ATI_texture_env_combine3 and
// NV_texture_env_combine4).
#include "gl/commands.h"
#include "gl/state/table.h"
#include "gl/texture/texture.h"

#define ROW(pname, field, initial)                                                                 \
    STATE_VALUE(pname, texture.units[0].environment.field, GL_TEXTURE_BIT, PART_TEXTURING, initial)

static const StateRow ROWS[] = {
    ROW(GL_TEXTURE_ENV_MODE, mode, GL_MODULATE),
    STATE_NORMALIZED(GL_TEXTURE_ENV_COLOR, texture.units[0].environment.color, GL_TEXTURE_BIT,
                     PART_TEXTURING, 0),
    ROW(GL_COMBINE_RGB, rgb.function, GL_MODULATE),
    ROW(GL_SOURCE0_RGB, rgb.source[0], GL_TEXTURE),
    ROW(GL_SOURCE1_RGB, rgb.source[1], GL_PREVIOUS),
    ROW(GL_SOURCE2_RGB, rgb.source[2], GL_CONSTANT),
    ROW(GL_SOURCE3_RGB_NV, rgb.source[3], GL_ZERO),
    ROW(GL_OPERAND0_RGB, rgb.operand[0], GL_SRC_COLOR),
    ROW(GL_OPERAND1_RGB, rgb.operand[1], GL_SRC_COLOR),
    ROW(GL_OPERAND2_RGB, rgb.operand[2], GL_SRC_ALPHA),
    ROW(GL_OPERAND3_RGB_NV, rgb.operand[3], GL_ONE_MINUS_SRC_COLOR),
    ROW(GL_RGB_SCALE, rgb.scale, 1),
    ROW(GL_COMBINE_ALPHA, alpha.function, GL_MODULATE),
    ROW(GL_SOURCE0_ALPHA, alpha.source[0], GL_TEXTURE),
    ROW(GL_SOURCE1_ALPHA, alpha.source[1], GL_PREVIOUS),
    ROW(GL_SOURCE2_ALPHA, alpha.source[2], GL_CONSTANT),
    ROW(GL_SOURCE3_ALPHA_NV, alpha.source[3], GL_ZERO),
    ROW(GL_OPERAND0_ALPHA, alpha.operand[0], GL_SRC_ALPHA),
    ROW(GL_OPERAND1_ALPHA, alpha.operand[1], GL_SRC_ALPHA),
    ROW(GL_OPERAND2_ALPHA, alpha.operand[2], GL_SRC_ALPHA),
    ROW(GL_OPERAND3_ALPHA_NV, alpha.operand[3], GL_ONE_MINUS_SRC_ALPHA),
    ROW(GL_ALPHA_SCALE, alpha.scale, 1),
    ROW(GL_TEXTURE_LOD_BIAS, lod_bias, 0),
    STATE_VALUE(GL_COORD_REPLACE, texture.units[0].environment.coord_replace, GL_POINT_BIT,
                PART_RASTER, false),
};

const StateTable TEXTURE_ENVIRONMENT_STATE = {STATE_ROWS(ROWS), FIXED_UNIT_COPIES,
                                              .has_own_query = true};

static bool check_target(Context *ctx, GLenum target, GLenum pname) {
    GLenum expected = pname == GL_TEXTURE_LOD_BIAS ? GL_TEXTURE_FILTER_CONTROL
                      : pname == GL_COORD_REPLACE  ? GL_POINT_SPRITE
                                                   : GL_TEXTURE_ENV;
    if (target == expected && pname == GL_COORD_REPLACE)
        return texture_check_coordinate_unit(ctx);
    if (target != expected)
        gl_error(ctx, GL_INVALID_ENUM, "target must be %s for this pname", gl_enum_name(expected));
    return target == expected;
}

static bool is_mode(GLenum mode) {
    return mode == GL_MODULATE || mode == GL_REPLACE || mode == GL_DECAL || mode == GL_BLEND ||
           mode == GL_ADD || mode == GL_COMBINE || mode == GL_COMBINE4_NV;
}

static bool is_alpha_function(GLenum function) {
    return function == GL_REPLACE || function == GL_MODULATE || function == GL_ADD ||
           function == GL_ADD_SIGNED || function == GL_INTERPOLATE || function == GL_SUBTRACT ||
           (function >= GL_MODULATE_ADD_ATI && function <= GL_MODULATE_SUBTRACT_ATI);
}

static bool is_color_function(GLenum function) {
    return is_alpha_function(function) || function == GL_DOT3_RGB || function == GL_DOT3_RGBA ||
           function == GL_DOT3_RGB_EXT || function == GL_DOT3_RGBA_EXT;
}

static bool is_source(GLenum source) {
    return source == GL_TEXTURE || source == GL_CONSTANT || source == GL_PRIMARY_COLOR ||
           source == GL_PREVIOUS || source == GL_ZERO || source == GL_ONE ||
           source - GL_TEXTURE0 < MAX_TEXTURE_UNITS;
}

static bool is_alpha_operand(GLenum operand) {
    return operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
}

static bool is_color_operand(GLenum operand) {
    return is_alpha_operand(operand) || operand == GL_SRC_COLOR ||
           operand == GL_ONE_MINUS_SRC_COLOR;
}

static void set_enum(Context *ctx, GLenum *field, GLenum value, bool (*is_allowed)(GLenum)) {
    if (!is_allowed(value)) {
        gl_error_enum(ctx, "param", value);
        return;
    }
    SET_STATE(ctx, *field, value, PART_TEXTURING);
}

static void set_scale(Context *ctx, CombineState *combine, float scale) {
    if (scale != 1 && scale != 2 && scale != 4) {
        gl_error(ctx, GL_INVALID_VALUE, "the scale must be 1, 2 or 4");
        return;
    }
    SET_STATE(ctx, combine->scale, scale, PART_TEXTURING);
}

static void set_argument(Context *ctx, TextureEnvironment *env, GLenum pname, GLenum value) {
    if (pname - GL_SOURCE0_RGB < MAX_COMBINE_ARGUMENTS)
        set_enum(ctx, &env->rgb.source[pname - GL_SOURCE0_RGB], value, is_source);
    else if (pname - GL_SOURCE0_ALPHA < MAX_COMBINE_ARGUMENTS)
        set_enum(ctx, &env->alpha.source[pname - GL_SOURCE0_ALPHA], value, is_source);
    else if (pname - GL_OPERAND0_RGB < MAX_COMBINE_ARGUMENTS)
        set_enum(ctx, &env->rgb.operand[pname - GL_OPERAND0_RGB], value, is_color_operand);
    else if (pname - GL_OPERAND0_ALPHA < MAX_COMBINE_ARGUMENTS)
        set_enum(ctx, &env->alpha.operand[pname - GL_OPERAND0_ALPHA], value, is_alpha_operand);
    else
        gl_error_enum(ctx, "pname", pname);
}

void gl_tex_env(Context *ctx, GLenum target, GLenum pname, const Parameter *value) {
    if (!check_target(ctx, target, pname))
        return;
    TextureEnvironment *env = &texture_active_unit(ctx)->environment;
    GLenum name = value->integer;
    switch (pname) {
    case GL_TEXTURE_ENV_MODE: // EXT_texture gave GL_REPLACE a number of its own
        set_enum(ctx, &env->mode, name == GL_REPLACE_EXT ? GL_REPLACE : name, is_mode);
        return;
    case GL_COMBINE_RGB: set_enum(ctx, &env->rgb.function, name, is_color_function); return;
    case GL_COMBINE_ALPHA: set_enum(ctx, &env->alpha.function, name, is_alpha_function); return;
    case GL_RGB_SCALE: set_scale(ctx, &env->rgb, value->floats[0]); return;
    case GL_ALPHA_SCALE: set_scale(ctx, &env->alpha, value->floats[0]); return;
    case GL_TEXTURE_LOD_BIAS:
        SET_STATE(ctx, env->lod_bias, value->floats[0], PART_TEXTURING);
        return;
    case GL_TEXTURE_ENV_COLOR:
        for (int i = 0; i < 4; i++)
            SET_STATE(ctx, env->color[i], clamp_float(value->floats[i], 0, 1), PART_TEXTURING);
        return;
    case GL_COORD_REPLACE:
        if (name != GL_TRUE && name != GL_FALSE) {
            gl_error(ctx, GL_INVALID_VALUE, "param must be GL_TRUE or GL_FALSE");
            return;
        }
        SET_STATE(ctx, env->coord_replace, name, PART_RASTER);
        return;
    default: set_argument(ctx, env, pname, name); return;
    }
}

void gl_get_tex_env(Context *ctx, GLenum target, GLenum pname, Result result) {
    if (check_target(ctx, target, pname) &&
        !state_table_get(ctx, &TEXTURE_ENVIRONMENT_STATE, ctx->texture.active_unit, pname, result))
        gl_error_enum(ctx, "pname", pname);
}
