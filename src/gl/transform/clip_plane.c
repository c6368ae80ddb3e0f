// User clip planes (OpenGL 1.5, 2.12).
#include "gl/commands.h"
#include "gl/dispatch/convert.h"
#include "gl/state/table.h"

#include <math.h>

// The plane p' with p' M = p, by Gauss-Jordan elimination.
Vec4 plane_transform(const Mat4 *matrix, Vec4 plane) {
    double equations[4][5];
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
            equations[i][j] = matrix->column[i][j];
        equations[i][4] = plane[i];
    }
    double *rows[4] = {equations[0], equations[1], equations[2], equations[3]};
    for (int k = 0; k < 4; k++) {
        for (int i = k + 1; i < 4; i++) {
            if (fabs(rows[i][k]) > fabs(rows[k][k])) {
                double *larger = rows[i];
                rows[i] = rows[k];
                rows[k] = larger;
            }
        }
        if (rows[k][k] == 0)
            return plane; // undefined for a singular matrix
        for (int i = 0; i < 4; i++) {
            double factor = rows[i][k] / rows[k][k];
            for (int j = k; i != k && j < 5; j++)
                rows[i][j] -= factor * rows[k][j];
        }
    }
    return (Vec4){rows[0][4] / rows[0][0], rows[1][4] / rows[1][1], rows[2][4] / rows[2][2],
                  rows[3][4] / rows[3][3]};
}

// Row i of the inverse is the p' for which p is row i of the identity.
Mat4 mat4_inverse(const Mat4 *m) {
    Mat4 rows;
    for (int i = 0; i < 4; i++)
        rows.column[i] = plane_transform(m, (Vec4){i == 0, i == 1, i == 2, i == 3});
    return convert_matrix(GL_FLOAT, &rows, true);
}

Vec4 plane_to_eye_space(const Context *ctx, Vec4 plane) {
    return plane_transform(&ctx->matrices.modelview.top, plane);
}

static Vec4 *clip_plane_named(Context *ctx, GLenum plane) {
    if (plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES)
        return &ctx->transform.clip_planes[plane - GL_CLIP_PLANE0];
    gl_error_enum(ctx, "plane", plane);
    return NULL;
}

void gl_clip_plane(Context *ctx, GLenum plane, Vec4 value) {
    Vec4 *stored = clip_plane_named(ctx, plane);
    if (stored) {
        *stored = plane_to_eye_space(ctx, value);
        ctx->dirty |= PART_RASTER;
    }
}

void gl_get_clip_plane(Context *ctx, GLenum plane, GLdouble *equation) {
    const Vec4 *stored = clip_plane_named(ctx, plane);
    if (stored)
        result_floats((Result){GL_DOUBLE, equation}, stored, 4);
}

#define CLIP_PLANE_ROW(i)                                                                          \
    STATE_ENABLE(GL_CLIP_PLANE0 + (i), transform.clip_enabled[i], GL_TRANSFORM_BIT, PART_RASTER, 0)

static const StateRow ROWS[] = {
    CLIP_PLANE_ROW(0),
    CLIP_PLANE_ROW(1),
    CLIP_PLANE_ROW(2),
    CLIP_PLANE_ROW(3),
    CLIP_PLANE_ROW(4),
    CLIP_PLANE_ROW(5),
    STATE_PRIVATE(transform.clip_planes, GL_TRANSFORM_BIT, PART_RASTER),
    STATE_ENABLE(GL_DEPTH_CLAMP, transform.depth_clamp, GL_TRANSFORM_BIT, PART_RASTER, false),
    STATE_CONSTANT(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES),
};

const StateTable CLIP_PLANE_STATE = {STATE_ROWS(ROWS)};
