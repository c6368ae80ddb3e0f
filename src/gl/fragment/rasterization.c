// How points, lines and polygons become fragments (OpenGL 1.5, 3.2 to 3.5).
#include "gl/commands.h"
#include "gl/pixels/io.h"
#include "gl/state/table.h"

#include <string.h>

// Farther than this from the origin, a viewport of the largest size shows nothing.
enum { MAX_VIEWPORT_OFFSET = 4 * MAX_IMAGE_SIZE };
enum { MAX_STIPPLE_REPEAT = 256 };
#define SMOOTH_GRANULARITY 0.125f

static void set_size(Context *ctx, float *size, float value) {
    if (value > 0)
        SET_STATE(ctx, *size, value, PART_RASTER);
    else
        gl_error(ctx, GL_INVALID_VALUE, "it must be above zero");
}

void gl_point_size(Context *ctx, GLfloat size) {
    set_size(ctx, &ctx->points.size, size);
}

void gl_line_width(Context *ctx, GLfloat width) {
    set_size(ctx, &ctx->lines.width, width);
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

void gl_line_stipple(Context *ctx, GLint factor, GLushort pattern) {
    SET_STATE(ctx, ctx->lines.repeat, clamp_int(factor, 1, MAX_STIPPLE_REPEAT), PART_RASTER);
    SET_STATE(ctx, ctx->lines.pattern, pattern, PART_RASTER);
}

void gl_cull_face(Context *ctx, GLenum mode) {
    if (faces_named(mode))
        SET_STATE(ctx, ctx->polygons.cull_face, mode, PART_RASTER);
    else
        gl_error_enum(ctx, "mode", mode);
}

void gl_front_face(Context *ctx, GLenum mode) {
    if (mode == GL_CW || mode == GL_CCW)
        SET_STATE(ctx, ctx->polygons.front_face, mode, PART_RASTER);
    else
        gl_error_enum(ctx, "mode", mode);
}

void gl_polygon_mode(Context *ctx, GLenum face, GLenum mode) {
    unsigned faces = faces_named(face);
    if (!faces) {
        gl_error_enum(ctx, "face", face);
    } else if (mode < GL_POINT || mode > GL_FILL) {
        gl_error_enum(ctx, "mode", mode);
    } else {
        while (faces) {
            Face each = take_lowest_bit(&faces);
            SET_STATE(ctx, ctx->polygons.mode[each], mode, PART_RASTER);
        }
    }
}

static void set_offset(Context *ctx, float factor, float units, float bias) {
    SET_STATE(ctx, ctx->polygons.offset_factor, factor, PART_RASTER);
    SET_STATE(ctx, ctx->polygons.offset_units, units, PART_RASTER);
    SET_STATE(ctx, ctx->polygons.offset_bias, bias, PART_RASTER);
}

void gl_polygon_offset(Context *ctx, GLfloat factor, GLfloat units) {
    set_offset(ctx, factor, units, 0);
}

void gl_polygon_offset_ext(Context *ctx, GLfloat factor, GLfloat bias) {
    set_offset(ctx, factor, 0, bias);
}

void gl_polygon_stipple(Context *ctx, const GLubyte *mask) {
    if (pixel_unpack_stipple(ctx, mask, ctx->polygons.pattern))
        ctx->dirty |= PART_RASTER;
}

void gl_get_polygon_stipple(Context *ctx, GLubyte *mask) {
    pixel_pack_stipple(ctx, ctx->polygons.pattern, mask);
}

bool rasterization_init(Context *ctx) {
    memset(ctx->polygons.pattern, 0xff, sizeof ctx->polygons.pattern);
    return true;
}

static int clamp_edge(int64_t edge, int limit) {
    return edge < 0 ? 0 : edge > limit ? limit : (int)edge;
}

static void derive_bounds(const Context *ctx, RasterState *raster) {
    const Transform *transform = &ctx->transform;
    int x = clamp_int(transform->viewport[0], -MAX_VIEWPORT_OFFSET, MAX_VIEWPORT_OFFSET);
    int y = clamp_int(transform->viewport[1], -MAX_VIEWPORT_OFFSET, MAX_VIEWPORT_OFFSET);
    raster->viewport = (Rect){x, y, x + transform->viewport[2], y + transform->viewport[3]};
    raster->depth_near = transform->depth_range[0];
    raster->depth_far = transform->depth_range[1];

    int width = ctx->derived.target.width, height = ctx->derived.target.height;
    const GLint *box = ctx->fragment.scissor;
    raster->scissor = (Rect){0, 0, width, height};
    if (ctx->fragment.scissor_test)
        raster->scissor = (Rect){clamp_edge(box[0], width), clamp_edge(box[1], height),
                                 clamp_edge((int64_t)box[0] + box[2], width),
                                 clamp_edge((int64_t)box[1] + box[3], height)};

    raster->clip_plane_count = 0;
    for (int i = 0; i < MAX_CLIP_PLANES; i++) {
        if (transform->clip_enabled[i])
            raster->clip_planes[raster->clip_plane_count++] = transform->clip_planes[i];
    }
}

static void derive_points(const Context *ctx, RasterState *raster) {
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

static void derive_lines(const Lines *lines, RasterState *raster) {
    raster->line_width = clamp_float(lines->width, 0, MAX_LINE_WIDTH);
    raster->line_smooth = lines->smooth && !raster->multisample;
    raster->line_stipple = lines->stipple;
    raster->line_pattern = lines->pattern;
    raster->line_repeat = lines->repeat;
}

static void derive_polygons(const Polygons *polygons, RasterState *raster) {
    unsigned culled = polygons->cull ? faces_named(polygons->cull_face) : 0;
    raster->front_is_clockwise = polygons->front_face == GL_CW;
    for (int face = FACE_FRONT; face <= FACE_BACK; face++) {
        raster->cull[face] = culled >> face & 1;
        raster->polygon_mode[face] = POLYGON_POINTS + (polygons->mode[face] - GL_POINT);
    }
    memcpy(raster->offset_enabled, polygons->offset_enabled, sizeof raster->offset_enabled);
    raster->offset_factor = polygons->offset_factor;
    raster->offset_units = polygons->offset_units;
    raster->offset_bias = polygons->offset_bias;
    raster->polygon_smooth = polygons->smooth && !raster->multisample;
    raster->polygon_stipple = polygons->stipple;
    if (polygons->stipple)
        memcpy(raster->polygon_pattern, polygons->pattern, sizeof polygons->pattern);
}

void derive_raster(Context *ctx) {
    RasterState *raster = &ctx->derived.raster;
    raster->color_index = ctx->config.color_index;
    raster->flat_shading = ctx->lighting.shade_model == GL_FLAT;
    // Multisampling takes the place of the other kinds of antialiasing (3.3.3, 3.4.4, 3.5.6).
    raster->multisample = ctx->multisample.enabled && ctx->derived.target.samples > 1;
    derive_bounds(ctx, raster);
    derive_points(ctx, raster);
    derive_lines(&ctx->lines, raster);
    derive_polygons(&ctx->polygons, raster);
}

#define POINT_ROW(KIND, pname, field, ...)                                                         \
    STATE_##KIND(pname, points.field, GL_POINT_BIT, PART_RASTER, __VA_ARGS__)
#define LINE_ROW(KIND, pname, field, ...)                                                          \
    STATE_##KIND(pname, lines.field, GL_LINE_BIT, PART_RASTER, __VA_ARGS__)
#define POLYGON_ROW(KIND, pname, field, ...)                                                       \
    STATE_##KIND(pname, polygons.field, GL_POLYGON_BIT, PART_RASTER, __VA_ARGS__)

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

    LINE_ROW(VALUE, GL_LINE_WIDTH, width, 1),
    LINE_ROW(VALUE, GL_LINE_STIPPLE_PATTERN, pattern, 0xffff),
    LINE_ROW(VALUE, GL_LINE_STIPPLE_REPEAT, repeat, 1),
    LINE_ROW(ENABLE, GL_LINE_SMOOTH, smooth, false),
    LINE_ROW(ENABLE, GL_LINE_STIPPLE, stipple, false),
    STATE_CONSTANT(GL_ALIASED_LINE_WIDTH_RANGE, 1, MAX_LINE_WIDTH),
    STATE_CONSTANT(GL_SMOOTH_LINE_WIDTH_RANGE, 1, MAX_LINE_WIDTH),
    STATE_CONSTANT(GL_SMOOTH_LINE_WIDTH_GRANULARITY, SMOOTH_GRANULARITY),

    POLYGON_ROW(VALUE, GL_CULL_FACE_MODE, cull_face, GL_BACK),
    POLYGON_ROW(VALUE, GL_FRONT_FACE, front_face, GL_CCW),
    POLYGON_ROW(VALUE, GL_POLYGON_MODE, mode, GL_FILL, GL_FILL),
    POLYGON_ROW(VALUE, GL_POLYGON_OFFSET_FACTOR, offset_factor, 0),
    POLYGON_ROW(VALUE, GL_POLYGON_OFFSET_UNITS, offset_units, 0),
    POLYGON_ROW(VALUE, GL_POLYGON_OFFSET_BIAS_EXT, offset_bias, 0),
    POLYGON_ROW(ENABLE, GL_CULL_FACE, cull, false),
    POLYGON_ROW(ENABLE, GL_POLYGON_SMOOTH, smooth, false),
    POLYGON_ROW(ENABLE, GL_POLYGON_STIPPLE, stipple, false),
    POLYGON_ROW(ENABLE, GL_POLYGON_OFFSET_POINT, offset_enabled[POLYGON_POINTS], false),
    POLYGON_ROW(ENABLE, GL_POLYGON_OFFSET_LINE, offset_enabled[POLYGON_LINES], false),
    POLYGON_ROW(ENABLE, GL_POLYGON_OFFSET_FILL, offset_enabled[POLYGON_FILL], false),
    STATE_PRIVATE(polygons.pattern, GL_POLYGON_STIPPLE_BIT, PART_RASTER),

    STATE_ENABLE(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT,
                 PART_RASTER | PART_FRAGMENT, true),
    STATE_CONSTANT(GL_SUBPIXEL_BITS, SUBPIXEL_BITS),
};

const StateTable RASTERIZATION_STATE = {STATE_ROWS(ROWS)};
