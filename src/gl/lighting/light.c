// Lights, the lighting model and the shade model (OpenGL 1.5, 2.14).
#include "base/settings.h"
#include "gl/commands.h"
#include "gl/state/table.h"

#include <math.h>
#include <string.h>

enum { MAX_SPOT_EXPONENT = 128, MAX_SPOT_CUTOFF = 90, NOT_A_SPOT = 180 };

#define SOURCE_ROW(KIND, pname, field, ...)                                                        \
    STATE_##KIND(pname, lighting.lights[0].field, GL_LIGHTING_BIT, PART_LIGHTING, __VA_ARGS__)

static const StateRow SOURCE_ROWS[] = {
    SOURCE_ROW(NORMALIZED, GL_AMBIENT, ambient, 0, 0, 0, 1),
    SOURCE_ROW(NORMALIZED, GL_DIFFUSE, diffuse, 0, 0, 0, 1),
    SOURCE_ROW(NORMALIZED, GL_SPECULAR, specular, 0, 0, 0, 1),
    SOURCE_ROW(VALUE, GL_POSITION, position, 0, 0, 1, 0),
    SOURCE_ROW(VALUE, GL_SPOT_DIRECTION, spot_direction, 0, 0, -1),
    SOURCE_ROW(VALUE, GL_SPOT_EXPONENT, spot_exponent, 0),
    SOURCE_ROW(VALUE, GL_SPOT_CUTOFF, spot_cutoff, NOT_A_SPOT),
    SOURCE_ROW(VALUE, GL_CONSTANT_ATTENUATION, attenuation[0], 1),
    SOURCE_ROW(VALUE, GL_LINEAR_ATTENUATION, attenuation[1], 0),
    SOURCE_ROW(VALUE, GL_QUADRATIC_ATTENUATION, attenuation[2], 0),
};

const StateTable LIGHT_SOURCE_STATE = {STATE_ROWS(SOURCE_ROWS), STATE_COPIES(lighting.lights),
                                       .has_own_query = true};

void lighting_init(Context *ctx) {
    LightSource *first = &ctx->lighting.lights[0];
    first->diffuse = first->specular = (Vec4){1, 1, 1, 1};
}

static bool is_light(Context *ctx, GLenum light) {
    if (light - GL_LIGHT0 >= MAX_LIGHTS)
        gl_error_enum(ctx, "light", light);
    return light - GL_LIGHT0 < MAX_LIGHTS;
}

static bool is_in_range(GLenum pname, float value) {
    switch (pname) {
    case GL_SPOT_EXPONENT: return value >= 0 && value <= MAX_SPOT_EXPONENT;
    case GL_SPOT_CUTOFF: return (value >= 0 && value <= MAX_SPOT_CUTOFF) || value == NOT_A_SPOT;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION: return value >= 0;
    default: return true;
    }
}

void gl_light(Context *ctx, GLenum light, GLenum pname, const Parameter *value) {
    if (!is_light(ctx, light))
        return;
    const StateRow *row = state_table_row(&LIGHT_SOURCE_STATE, pname);
    Vec4 values = value->floats;
    if (!row) {
        gl_error_enum(ctx, "pname", pname);
    } else if (!is_in_range(pname, values[0])) {
        gl_error(ctx, GL_INVALID_VALUE, "%s cannot be %g", gl_enum_name(pname), values[0]);
    } else {
        // A direction has w = 0, so it meets only the upper left of the matrix.
        if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
            values = mat4_transform(&ctx->matrices.modelview.top, values);
        state_row_set(ctx, &LIGHT_SOURCE_STATE, row, light - GL_LIGHT0, &values);
    }
}

void gl_get_light(Context *ctx, GLenum light, GLenum pname, Result result) {
    if (is_light(ctx, light) &&
        !state_table_get(ctx, &LIGHT_SOURCE_STATE, light - GL_LIGHT0, pname, result))
        gl_error_enum(ctx, "pname", pname);
}

void gl_light_model(Context *ctx, GLenum pname, const Parameter *value) {
    Lighting *lighting = &ctx->lighting;
    switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
        set_vector(ctx, &lighting->model_ambient, value->floats, PART_LIGHTING);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        SET_STATE(ctx, lighting->local_viewer, value->floats[0] != 0, PART_LIGHTING);
        break;
    case GL_LIGHT_MODEL_TWO_SIDE:
        SET_STATE(ctx, lighting->two_side, value->floats[0] != 0, PART_LIGHTING);
        break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        if (value->integer == GL_SINGLE_COLOR || value->integer == GL_SEPARATE_SPECULAR_COLOR)
            SET_STATE(ctx, lighting->color_control, value->integer, PART_LIGHTING);
        else
            gl_error_enum(ctx, "param", value->integer);
        break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_shade_model(Context *ctx, GLenum mode) {
    if (mode == GL_FLAT || mode == GL_SMOOTH || mode == GL_PHONG_WIN)
        SET_STATE(ctx, ctx->lighting.shade_model, mode, PART_LIGHTING | PART_RASTER);
    else
        gl_error_enum(ctx, "mode", mode);
}

void gl_provoking_vertex(Context *ctx, GLenum mode) {
    if (mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION)
        SET_STATE(ctx, ctx->lighting.provoking_vertex, mode, PART_RASTER);
    else
        gl_error_enum(ctx, "mode", mode);
}

// A power of two brings any finite direction to where its square is a float, and changes no digit.
Vec4 unit_or_zero(Vec4 direction) {
    int exponent = 0;
    frexpf(fmaxf(fabsf(direction[0]), fmaxf(fabsf(direction[1]), fabsf(direction[2]))), &exponent);
    Vec4 scaled = {ldexpf(direction[0], -exponent), ldexpf(direction[1], -exponent),
                   ldexpf(direction[2], -exponent)};
    float length = sqrtf(vec4_dot(scaled, scaled));
    return scaled / (length > 0 ? length : 1);
}

// Careless programs pass three numbers, and the w that follows them is often denormal. Such a light
// is brought near enough for the square of its distance to be a float.
static Vec4 light_position(Vec4 position) {
    const float farthest = 1e18f;
    if (position[3] == 0)
        return unit_or_zero(position);
    Vec4 point = position / position[3];
    if (fabsf(point[0]) + fabsf(point[1]) + fabsf(point[2]) <= farthest)
        return point;
    return unit_or_zero(position) * copysignf(farthest, position[3]) + (Vec4){0, 0, 0, 1};
}

static Light derive_light(const LightSource *source) {
    Vec4 spot = {source->spot_direction[0], source->spot_direction[1], source->spot_direction[2]};
    Light light = {
        .ambient = source->ambient,
        .diffuse = source->diffuse,
        .specular = source->specular,
        .position = light_position(source->position),
        .spot_direction = unit_or_zero(spot),
        .spot_cos_cutoff =
            source->spot_cutoff == NOT_A_SPOT ? -1 : cos(source->spot_cutoff * (M_PI / 180)),
        .spot_exponent = source->spot_exponent,
    };
    memcpy(light.attenuation, source->attenuation, sizeof light.attenuation);
    return light;
}

void derive_lighting(Context *ctx) {
    const Lighting *lighting = &ctx->lighting;
    LightingState *derived = &ctx->derived.lighting;
    bool enabled = derived->enabled = lighting->enabled;
    derived->two_sided = enabled && lighting->two_side;
    derived->local_viewer = lighting->local_viewer;
    derived->separate_specular = enabled && lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    derived->per_pixel = enabled && (lighting->shade_model == GL_PHONG_WIN ||
                                     (lighting->shade_model == GL_SMOOTH && settings()->phong));
    derived->color_material = material_tracked_terms(ctx);
    derived->scene_ambient = lighting->model_ambient;
    derived->light_count = 0;
    for (int i = 0; enabled && i < MAX_LIGHTS; i++) {
        if (lighting->light_enabled[i])
            derived->lights[derived->light_count++] = derive_light(&lighting->lights[i]);
    }
}

#define LIGHTING_ROW(KIND, pname, field, ...)                                                      \
    STATE_##KIND(pname, lighting.field, GL_LIGHTING_BIT, PART_LIGHTING, __VA_ARGS__)

static const StateRow ROWS[] = {
    LIGHTING_ROW(ENABLE, GL_LIGHTING, enabled, false),
    LIGHTING_ROW(ENABLE, GL_LIGHT0, light_enabled[0], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT1, light_enabled[1], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT2, light_enabled[2], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT3, light_enabled[3], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT4, light_enabled[4], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT5, light_enabled[5], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT6, light_enabled[6], false),
    LIGHTING_ROW(ENABLE, GL_LIGHT7, light_enabled[7], false),
    LIGHTING_ROW(NORMALIZED, GL_LIGHT_MODEL_AMBIENT, model_ambient, 0.2f, 0.2f, 0.2f, 1),
    LIGHTING_ROW(VALUE, GL_LIGHT_MODEL_LOCAL_VIEWER, local_viewer, false),
    LIGHTING_ROW(VALUE, GL_LIGHT_MODEL_TWO_SIDE, two_side, false),
    LIGHTING_ROW(VALUE, GL_LIGHT_MODEL_COLOR_CONTROL, color_control, GL_SINGLE_COLOR),
    STATE_VALUE(GL_SHADE_MODEL, lighting.shade_model, GL_LIGHTING_BIT, PART_LIGHTING | PART_RASTER,
                GL_SMOOTH),
    STATE_VALUE(GL_PROVOKING_VERTEX, lighting.provoking_vertex, GL_LIGHTING_BIT, PART_RASTER,
                GL_LAST_VERTEX_CONVENTION),
    STATE_CONSTANT(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, true),
    STATE_CONSTANT(GL_MAX_LIGHTS, MAX_LIGHTS),
};

const StateTable LIGHTING_STATE = {STATE_ROWS(ROWS)};
