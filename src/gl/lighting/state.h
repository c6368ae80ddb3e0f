// The context's state for lighting (OpenGL 1.5, 2.14). Materials are among the current values.
#pragma once

#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;

typedef struct {
    Vec4 ambient, diffuse, specular;
    Vec4 position; // in eye space, as is the direction
    float spot_direction[3];
    float spot_exponent, spot_cutoff;
    float attenuation[3];
} LightSource;

typedef struct {
    bool enabled;
    GLenum shade_model, provoking_vertex;
    Vec4 model_ambient;
    bool local_viewer, two_side;
    GLenum color_control;
    bool color_material;
    GLenum color_material_face, color_material_mode;
    bool light_enabled[MAX_LIGHTS];
    LightSource lights[MAX_LIGHTS];
} Lighting;

void lighting_init(Context *ctx);

// The x, y and z of `direction` at length 1, if it has a length.
Vec4 unit_or_zero(Vec4 direction);

// The material terms that follow the current colour, as in LightingState.color_material.
unsigned material_tracked_terms(const Context *ctx);

// Those terms are only written when something is about to depend on it: here.
void material_catch_up(Context *ctx);

// Rebuilds ctx->derived.lighting.
void derive_lighting(Context *ctx);
