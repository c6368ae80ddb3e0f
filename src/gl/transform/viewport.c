// The viewport transformation (OpenGL 1.5, 2.11.1).
#include "gl/commands.h"
#include "gl/state/table.h"

void set_window_box(Context *ctx, GLint box[4], GLint x, GLint y, GLsizei width, GLsizei height) {
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "%s is negative", width < 0 ? "width" : "height");
        return;
    }
    const GLint values[4] = {x, y, width, height};
    for (int i = 0; i < 4; i++)
        SET_STATE(ctx, box[i], values[i], PART_RASTER);
}

void gl_viewport(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height) {
    set_window_box(ctx, ctx->transform.viewport, x, y, min_int(width, MAX_IMAGE_SIZE),
                   min_int(height, MAX_IMAGE_SIZE));
    drawable_poll_size(ctx);
}

void gl_depth_range(Context *ctx, GLdouble n, GLdouble f) {
    SET_STATE(ctx, ctx->transform.depth_range[0], clamp_float(n, 0, 1), PART_RASTER);
    SET_STATE(ctx, ctx->transform.depth_range[1], clamp_float(f, 0, 1), PART_RASTER);
}

static const StateRow ROWS[] = {
    STATE_VALUE(GL_VIEWPORT, transform.viewport, GL_VIEWPORT_BIT, PART_RASTER, 0),
    STATE_NORMALIZED(GL_DEPTH_RANGE, transform.depth_range, GL_VIEWPORT_BIT, PART_RASTER, 0, 1),
    STATE_CONSTANT(GL_MAX_VIEWPORT_DIMS, MAX_IMAGE_SIZE, MAX_IMAGE_SIZE),
};

const StateTable VIEWPORT_STATE = {STATE_ROWS(ROWS)};
