// A context's state for transformation, lighting, rasterization and per-fragment operations,
// in OpenGL's terms. The derive functions translate it into the renderer's.
#pragma once

#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;

enum { MAX_MATRIX_STACK_DEPTH = 32, MAX_TEXTURE_STACK_DEPTH = 10 };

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
    Mat4 pushed[2 * MAX_MATRIX_STACK_DEPTH + (1 + MAX_TEXTURE_UNITS) * MAX_TEXTURE_STACK_DEPTH];
} Matrices;

typedef struct {
    bool normalize, rescale_normal;
    bool clip_enabled[MAX_CLIP_PLANES];
    Vec4 clip_planes[MAX_CLIP_PLANES]; // in eye space
    GLint viewport[4];
    float depth_range[2];
} Transform;

typedef struct {
    Vec4 ambient, diffuse, specular;
    Vec4 position; // in eye space, as is the direction
    float spot_direction[3];
    float spot_exponent, spot_cutoff;
    float attenuation[3];
} LightSource;

typedef struct {
    bool enabled;
    GLenum shade_model;
    Vec4 model_ambient;
    bool local_viewer, two_side;
    GLenum color_control;
    bool color_material;
    GLenum color_material_face, color_material_mode;
    bool light_enabled[MAX_LIGHTS];
    LightSource lights[MAX_LIGHTS];
} Lighting;

typedef struct {
    float size, min_size, max_size, fade_threshold;
    float attenuation[3];
    bool smooth, sprite;
    GLenum sprite_origin;
} Points;

typedef struct {
    float width;
    bool smooth, stipple;
    GLint pattern, repeat;
} Lines;

typedef struct {
    bool cull, smooth, stipple;
    GLenum cull_face, front_face;
    GLenum mode[2];         // by Face
    bool offset_enabled[3]; // by PolygonMode
    float offset_factor, offset_units, offset_bias;
    uint32_t pattern[32]; // bit x of row y
} Polygons;

typedef struct {
    bool enabled, color_sum;
    GLenum mode, source;
    float density, start, end, index;
    Vec4 color;
} Fog;

typedef struct {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage;
    float coverage_value;
    bool coverage_invert;
} Multisample;

typedef struct {
    GLenum function;
    GLint reference;
    GLuint value_mask, write_mask;
    GLenum on_fail, on_depth_fail, on_pass;
} StencilSide;

typedef struct {
    bool enabled, two_side;
    GLenum active_face;
    StencilSide sides[2]; // by Face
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

enum { HINT_COUNT = 8 };

// A bit for each Face that GL_FRONT, GL_BACK or GL_FRONT_AND_BACK names; 0 for another value.
static inline unsigned faces_named(GLenum face) {
    return (face == GL_FRONT || face == GL_FRONT_AND_BACK) << FACE_FRONT |
           (face == GL_BACK || face == GL_FRONT_AND_BACK) << FACE_BACK;
}

// The material terms that follow the current colour, as in LightingState.color_material.
unsigned material_tracked_terms(const Context *ctx);

// Those terms are only written when something is about to depend on it: here.
void material_catch_up(Context *ctx);

// These set the initial values that no state table holds.
bool matrices_init(Context *ctx);
bool lighting_init(Context *ctx);
bool rasterization_init(Context *ctx);

bool mat4_is_identity(const Mat4 *m);

// A plane in object space, taken to eye space by the current modelview matrix.
Vec4 plane_to_eye_space(const Context *ctx, Vec4 plane);

// Checks and stores the viewport or the scissor box.
void set_window_box(Context *ctx, GLint box[4], GLint x, GLint y, GLsizei width, GLsizei height);

// Each rebuilds its part of ctx->derived. The last two read ctx->derived.target.
void derive_transform(Context *ctx);
void derive_lighting(Context *ctx);
void derive_raster(Context *ctx);
void derive_fragment(Context *ctx);
