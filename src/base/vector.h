// Four-component vectors and 4x4 matrices.
#pragma once

// Indexed like an array, and +, -, * work per component. Needs no special alignment.
typedef float Vec4 __attribute__((vector_size(16), aligned(4), may_alias));

typedef struct {
    Vec4 column[4];
} Mat4;

static inline Vec4 mat4_transform(const Mat4 *m, Vec4 v) {
    return m->column[0] * v[0] + m->column[1] * v[1] + m->column[2] * v[2] + m->column[3] * v[3];
}

static inline Mat4 mat4_multiply(const Mat4 *a, const Mat4 *b) {
    return (Mat4){{mat4_transform(a, b->column[0]), mat4_transform(a, b->column[1]),
                   mat4_transform(a, b->column[2]), mat4_transform(a, b->column[3])}};
}

static inline float vec4_dot(Vec4 a, Vec4 b) {
    Vec4 product = a * b;
    return product[0] + product[1] + product[2] + product[3];
}
