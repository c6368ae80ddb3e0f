// Points (OpenGL 1.5, 3.3), with ARB_point_sprite.
#include "gl/commands.h"
#include "gl/raster/raster.h"

#include <string.h>

void gl_point_size(Context *ctx, GLfloat size) {
    if (size > 0)
        SET_STATE(ctx, ctx->points.size, size, PART_RASTER);
    else
        gl_error(ctx, GL_INVALID_VALUE, "it must be above zero");
}

static void set_point_limit(Context *ctx, float *limit, float value) {
    if (value >= 0)
        SET_STATE(ctx, *limit, value, PART_RASTER);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
}

void gl_point_parameter(Context *ctx, GLenum pname, const Parameter *value) {
    Points *points = &ctx->points;
    switch (pname) {
    case GL_POINT_SIZE_MIN: set_point_limit(ctx, &points->min_size, value->floats[0]); break;
    case GL_POINT_SIZE_MAX: set_point_limit(ctx, &points->max_size, value->floats[0]); break;
    case GL_POINT_FADE_THRESHOLD_SIZE:
        set_point_limit(ctx, &points->fade_threshold, value->floats[0]);
        break;
    case GL_POINT_DISTANCE_ATTENUATION:
        for (int i = 0; i < 3; i++)
            SET_STATE(ctx, points->attenuation[i], value->floats[i], PART_RASTER);
        break;
    case GL_POINT_SPRITE_COORD_ORIGIN: // from OpenGL 2.0
        if (value->integer == GL_LOWER_LEFT || value->integer == GL_UPPER_LEFT)
            SET_STATE(ctx, points->sprite_origin, value->integer, PART_RASTER);
        else
            gl_error_enum(ctx, "param", value->integer);
        break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void derive_points(const Context *ctx, RasterState *raster) {
    const Points *points = &ctx->points;
    raster->point_size = points->size;
    raster->point_min_size = clamp_float(points->min_size, 0, MAX_POINT_SIZE);
    raster->point_max_size = clamp_float(points->max_size, 0, MAX_POINT_SIZE);
    raster->point_fade_threshold = points->fade_threshold;
    memcpy(raster->point_attenuation, points->attenuation, sizeof points->attenuation);
    raster->point_smooth = points->smooth && !points->sprite && !raster->multisample;
    raster->point_sprite = points->sprite;
    raster->sprite_origin_at_bottom = points->sprite_origin == GL_LOWER_LEFT;
    raster->sprite_units = points->sprite ? texture_sprite_units(&ctx->texture) : 0;
}

#define POINT_ROW(KIND, pname, field, ...)                                                         \
    STATE_##KIND(pname, points.field, GL_POINT_BIT, PART_RASTER, __VA_ARGS__)

static const StateRow ROWS[] = {
    POINT_ROW(VALUE, GL_POINT_SIZE, size, 1),
    POINT_ROW(VALUE, GL_POINT_SIZE_MIN, min_size, 0),
    POINT_ROW(VALUE, GL_POINT_SIZE_MAX, max_size, MAX_POINT_SIZE),
    POINT_ROW(VALUE, GL_POINT_FADE_THRESHOLD_SIZE, fade_threshold, 1),
    POINT_ROW(VALUE, GL_POINT_DISTANCE_ATTENUATION, attenuation, 1, 0, 0),
    POINT_ROW(VALUE, GL_POINT_SPRITE_COORD_ORIGIN, sprite_origin, GL_UPPER_LEFT),
    POINT_ROW(ENABLE, GL_POINT_SMOOTH, smooth, false),
    POINT_ROW(ENABLE, GL_POINT_SPRITE, sprite, false),
    STATE_CONSTANT(GL_ALIASED_POINT_SIZE_RANGE, 1, MAX_POINT_SIZE),
    STATE_CONSTANT(GL_SMOOTH_POINT_SIZE_RANGE, 1, MAX_POINT_SIZE),
    STATE_CONSTANT(GL_SMOOTH_POINT_SIZE_GRANULARITY, SMOOTH_GRANULARITY),
};

const StateTable POINT_STATE = {STATE_ROWS(ROWS)};
