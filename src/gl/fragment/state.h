// The context's state for fog and the per-fragment operations (OpenGL 1.5, 3.9 to 4.1).
#pragma once

#include "gl/names.h"
#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;

typedef struct {
    bool enabled, color_sum;
    GLenum mode, source, distance;
    float density, start, end, index;
    Vec4 color;
} Fog;

typedef struct {
    GLenum function;
    GLint reference;
    GLuint value_mask, write_mask;
    GLenum on_fail, on_depth_fail, on_pass;
} StencilSide;

// After the two Faces: the back state of EXT_stencil_two_side, which is apart from OpenGL 2.0's.
enum { TWO_SIDE_BACK = FACE_BACK + 1 };

typedef struct {
    bool enabled, two_side;
    GLenum active_face;
    StencilSide sides[TWO_SIDE_BACK + 1];
} Stencil;

typedef struct {
    bool enabled;
    GLenum source_rgb, target_rgb, source_alpha, target_alpha;
    GLenum equation_rgb, equation_alpha;
    Vec4 color;
} Blend;

typedef struct {
    bool scissor_test;
    GLint scissor[4];
    bool alpha_test;
    GLenum alpha_function;
    float alpha_reference;
    bool depth_test, depth_mask;
    GLenum depth_function;
    bool dither, index_logic, color_logic;
    GLenum logic_op;
    bool color_mask[4];
    GLuint index_mask;
} FragmentOperations;

typedef struct {
    NameTable names;
    GLuint active;
    Storage *sample_counter; // the active query's, or NULL; derive_fragment passes it on
} QueryState;

void query_destroy(Context *ctx);

// Rebuilds ctx->derived.fragment, after ctx->derived.target.
void derive_fragment(Context *ctx);
