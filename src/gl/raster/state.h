// The context's state for rasterization (OpenGL 1.5, 3.2 to 3.5).
#pragma once

#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;

typedef struct {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage;
    float coverage_value;
    bool coverage_invert;
} Multisample;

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

void polygons_init(Context *ctx);

// Rebuilds ctx->derived.raster, after ctx->derived.target.
void derive_raster(Context *ctx);
