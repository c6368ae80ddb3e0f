// Normals, clip planes and the viewport (OpenGL 1.5, 2.11 and 2.12).
#include "gl/commands.h"
#include "gl/state/table.h"

#include <math.h>

// The plane p' with p' M = p, by Gauss-Jordan elimination.
Vec4 plane_to_eye_space(const Context *ctx, Vec4 plane) {
    double equations[4][5];
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
            equations[i][j] = ctx->matrices.modelview.top.column[i][j];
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

static Vec4 cross(Vec4 a, Vec4 b) {
    return (Vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// The inverse transpose of the modelview's upper left 3 x 3 (2.11.3), or the identity if singular.
static void derive_normal_matrix(const Mat4 *modelview, bool rescale, Vec4 columns[3]) {
    const Vec4 *m = modelview->column;
    Vec4 cofactors[3] = {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
    float determinant = vec4_dot(m[0], cofactors[0]);
    float divisor = determinant;
    if (rescale)
        divisor = copysignf(sqrtf(vec4_dot(cofactors[2], cofactors[2])), determinant);
    for (int i = 0; i < 3; i++) {
        if (determinant != 0 && divisor != 0)
            columns[i] = cofactors[i] / divisor;
        else
            columns[i] = (Vec4){i == 0, i == 1, i == 2};
    }
}

void derive_transform(Context *ctx) {
    TransformState *derived = &ctx->derived.transform;
    const Mat4 *modelview = &ctx->matrices.modelview.top;
    derived->modelview = *modelview;
    derived->modelview_projection = mat4_multiply(&ctx->matrices.projection.top, modelview);
    derive_normal_matrix(modelview, ctx->transform.rescale_normal, derived->normal_matrix);
    derived->normalize = ctx->transform.normalize;
}

#define CLIP_PLANE_ROW(i)                                                                          \
    STATE_ENABLE(GL_CLIP_PLANE0 + (i), transform.clip_enabled[i], GL_TRANSFORM_BIT, PART_RASTER, 0)

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_NORMALIZE, transform.normalize, GL_TRANSFORM_BIT, PART_TRANSFORM, false),
    STATE_ENABLE(GL_RESCALE_NORMAL, transform.rescale_normal, GL_TRANSFORM_BIT, PART_TRANSFORM, 0),
    CLIP_PLANE_ROW(0),
    CLIP_PLANE_ROW(1),
    CLIP_PLANE_ROW(2),
    CLIP_PLANE_ROW(3),
    CLIP_PLANE_ROW(4),
    CLIP_PLANE_ROW(5),
    STATE_PRIVATE(transform.clip_planes, GL_TRANSFORM_BIT, PART_RASTER),
    STATE_VALUE(GL_VIEWPORT, transform.viewport, GL_VIEWPORT_BIT, PART_RASTER, 0),
    STATE_NORMALIZED(GL_DEPTH_RANGE, transform.depth_range, GL_VIEWPORT_BIT, PART_RASTER, 0, 1),
    STATE_CONSTANT(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES),
    STATE_CONSTANT(GL_MAX_VIEWPORT_DIMS, MAX_IMAGE_SIZE, MAX_IMAGE_SIZE),
};

const StateTable TRANSFORM_STATE = {STATE_ROWS(ROWS)};
