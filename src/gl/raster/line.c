// Line segments (OpenGL 1.5, 3.4).
#include "gl/commands.h"
#include "gl/raster/raster.h"

enum { MAX_STIPPLE_REPEAT = 256 };

void gl_line_width(Context *ctx, GLfloat width) {
    if (width > 0)
        SET_STATE(ctx, ctx->lines.width, width, PART_RASTER);
    else
        gl_error(ctx, GL_INVALID_VALUE, "it must be above zero");
}

void gl_line_stipple(Context *ctx, GLint factor, GLushort pattern) {
    SET_STATE(ctx, ctx->lines.repeat, clamp_int(factor, 1, MAX_STIPPLE_REPEAT), PART_RASTER);
    SET_STATE(ctx, ctx->lines.pattern, pattern, PART_RASTER);
}

void derive_lines(const Lines *lines, RasterState *raster) {
    raster->line_width = clamp_float(lines->width, 0, MAX_LINE_WIDTH);
    raster->line_smooth = lines->smooth && !raster->multisample;
    raster->line_stipple = lines->stipple;
    raster->line_pattern = lines->pattern;
    raster->line_repeat = lines->repeat;
}

#define LINE_ROW(KIND, pname, field, ...)                                                          \
    STATE_##KIND(pname, lines.field, GL_LINE_BIT, PART_RASTER, __VA_ARGS__)

static const StateRow ROWS[] = {
    LINE_ROW(VALUE, GL_LINE_WIDTH, width, 1),
    LINE_ROW(VALUE, GL_LINE_STIPPLE_PATTERN, pattern, 0xffff),
    LINE_ROW(VALUE, GL_LINE_STIPPLE_REPEAT, repeat, 1),
    LINE_ROW(ENABLE, GL_LINE_SMOOTH, smooth, false),
    LINE_ROW(ENABLE, GL_LINE_STIPPLE, stipple, false),
    STATE_CONSTANT(GL_ALIASED_LINE_WIDTH_RANGE, 1, MAX_LINE_WIDTH),
    STATE_CONSTANT(GL_SMOOTH_LINE_WIDTH_RANGE, 1, MAX_LINE_WIDTH),
    STATE_CONSTANT(GL_SMOOTH_LINE_WIDTH_GRANULARITY, SMOOTH_GRANULARITY),
};

const StateTable LINE_STATE = {STATE_ROWS(ROWS)};
