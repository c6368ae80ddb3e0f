// Polygons (OpenGL 1.5, 3.5): culling, modes, depth offset and stipple.
#include "gl/commands.h"
#include "gl/enums.h"
#include "gl/pixels/stipple.h"
#include "gl/raster/raster.h"

#include <string.h>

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

void polygons_init(Context *ctx) {
    memset(ctx->polygons.pattern, 0xff, sizeof ctx->polygons.pattern);
}

void derive_polygons(const Polygons *polygons, RasterState *raster) {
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

#define POLYGON_ROW(KIND, pname, field, ...)                                                       \
    STATE_##KIND(pname, polygons.field, GL_POLYGON_BIT, PART_RASTER, __VA_ARGS__)

static const StateRow ROWS[] = {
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
};

const StateTable POLYGON_STATE = {STATE_ROWS(ROWS)};
