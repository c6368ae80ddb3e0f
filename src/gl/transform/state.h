// The context's state for coordinate transformations and clipping (OpenGL 1.5, 2.11 and 2.12).
#pragma once

#include "render/state.h"
#include "shader/arb/arb.h"

#include <GL/gl.h>

typedef struct Context Context;

enum { MAX_MATRIX_STACK_DEPTH = 32, MAX_TEXTURE_STACK_DEPTH = 10, MAX_PROGRAM_STACK_DEPTH = 4 };

typedef struct {
    Mat4 top;
    Mat4 *below; // room for capacity - 1
    int depth;   // from 1
    int capacity;
    unsigned dirty; // the StateParts that depend on `top`
} MatrixStack;

typedef struct {
    GLenum mode;
    MatrixStack modelview, projection, color;
    MatrixStack texture[MAX_TEXTURE_UNITS];
    MatrixStack program[ARB_PROGRAM_MATRICES];
    MatrixStack unused; // takes the commands for a texture unit that has no matrix
    Mat4 pushed[2 * MAX_MATRIX_STACK_DEPTH + (2 + MAX_TEXTURE_UNITS) * MAX_TEXTURE_STACK_DEPTH +
                ARB_PROGRAM_MATRICES * MAX_PROGRAM_STACK_DEPTH];
} Matrices;

typedef struct {
    bool normalize, rescale_normal;
    bool depth_clamp;
    bool clip_enabled[MAX_CLIP_PLANES];
    Vec4 clip_planes[MAX_CLIP_PLANES]; // in eye space
    GLint viewport[4];
    float depth_range[2];
} Transform;

void matrices_init(Context *ctx);

bool mat4_is_identity(const Mat4 *m);

// The identity if there is none.
Mat4 mat4_inverse(const Mat4 *m);

// The plane through the images, under `matrix`, of the points of `plane`.
Vec4 plane_transform(const Mat4 *matrix, Vec4 plane);

// The inverse transpose of the modelview's upper left 3 x 3 (2.11.3), or the identity if singular.
void derive_normal_matrix(const Mat4 *modelview, bool rescale, Vec4 columns[3]);

// A plane in object space, taken to eye space by the current modelview matrix.
Vec4 plane_to_eye_space(const Context *ctx, Vec4 plane);

// Checks and stores the viewport or the scissor box.
void set_window_box(Context *ctx, GLint box[4], GLint x, GLint y, GLsizei width, GLsizei height);

// Rebuilds ctx->derived.transform.
void derive_transform(Context *ctx);
