// The matrices that take positions and normals out of object space (OpenGL 1.5, 2.11 and 2.11.3).
#include "gl/state/table.h"

#include <math.h>

static Vec4 cross(Vec4 a, Vec4 b) {
    return (Vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// Products of three very large or very small numbers do not fit a float.
ALWAYS_INLINE bool is_moderate(Vec4 column) {
    float squared = column[0] * column[0] + column[1] * column[1] + column[2] * column[2];
    return squared > 0x1p-40f && squared < 0x1p40f;
}

// Any other column is divided by a power of two, which is exact. Returns the exponent.
static int bring_near_one(Vec4 *column) {
    Vec4 c = {(*column)[0], (*column)[1], (*column)[2], 0};
    if (is_moderate(c))
        return 0;
    float largest = fmaxf(fabsf(c[0]), fmaxf(fabsf(c[1]), fabsf(c[2])));
    int exponent = isnormal(largest) ? ilogbf(largest) : 0;
    *column = c * ldexpf(1, -exponent);
    return exponent;
}

// False, with the identity as the result, if the matrix is singular.
ALWAYS_INLINE bool invert_and_transpose(const Vec4 m[3], bool rescale, Vec4 columns[3]) {
    Vec4 cofactors[3] = {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
    float determinant = vec4_dot(m[0], cofactors[0]);
    float divisor = determinant;
    if (rescale)
        divisor = copysignf(sqrtf(vec4_dot(cofactors[2], cofactors[2])), determinant);
    bool is_regular = determinant != 0 && divisor != 0;
    UNROLLED
    for (int i = 0; i < 3; i++) {
        if (is_regular)
            columns[i] = cofactors[i] / divisor;
        else
            columns[i] = (Vec4){i == 0, i == 1, i == 2};
    }
    return is_regular;
}

static NEVER_INLINE void invert_extreme(const Vec4 given[3], bool rescale, Vec4 columns[3]) {
    Vec4 m[3] = {given[0], given[1], given[2]};
    int exponents[3] = {bring_near_one(&m[0]), bring_near_one(&m[1]), bring_near_one(&m[2])};
    if (invert_and_transpose(m, rescale, columns))
        for (int i = 0; i < 3; i++)
            columns[i] *= ldexpf(1, (rescale ? exponents[2] : 0) - exponents[i]);
}

void derive_normal_matrix(const Mat4 *modelview, bool rescale, Vec4 columns[3]) {
    const Vec4 *m = modelview->column;
    if (LIKELY(is_moderate(m[0]) && is_moderate(m[1]) && is_moderate(m[2])))
        invert_and_transpose(m, rescale, columns);
    else
        invert_extreme(m, rescale, columns);
}

void derive_transform(Context *ctx) {
    TransformState *derived = &ctx->derived.transform;
    const Mat4 *modelview = &ctx->matrices.modelview.top;
    derived->modelview = *modelview;
    derived->modelview_projection = mat4_multiply(&ctx->matrices.projection.top, modelview);
    derive_normal_matrix(modelview, ctx->transform.rescale_normal, derived->normal_matrix);
    derived->normalize = ctx->transform.normalize;
}

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_NORMALIZE, transform.normalize, GL_TRANSFORM_BIT, PART_TRANSFORM, false),
    STATE_ENABLE(GL_RESCALE_NORMAL, transform.rescale_normal, GL_TRANSFORM_BIT, PART_TRANSFORM, 0),
};

const StateTable TRANSFORM_STATE = {STATE_ROWS(ROWS)};
