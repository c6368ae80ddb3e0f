// A context's texture units: their bindings, environments and coordinate generation.
#pragma once

#include "render/state.h"
#include "shader/limits.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Texture Texture;

enum { TEXTURE_SHAPES = SHAPE_RECTANGLE + 1 };
enum { MAX_TEXTURE_SIZE = MAX_IMAGE_SIZE, MAX_3D_TEXTURE_SIZE = 2048, MAX_TEXTURE_LOD_BIAS = 16 };

// One half of GL_COMBINE: the colour or the alpha.
typedef struct {
    GLenum function;
    GLenum source[MAX_COMBINE_ARGUMENTS], operand[MAX_COMBINE_ARGUMENTS];
    float scale;
} CombineState;

typedef struct {
    GLenum mode;
    Vec4 color;
    CombineState rgb, alpha;
    float lod_bias;
    bool coord_replace;
} TextureEnvironment;

typedef struct {
    bool enabled;
    GLenum mode;
    Vec4 object_plane, eye_plane;
} TexGen;

typedef struct {
    bool enabled[TEXTURE_SHAPES];
    Texture *bound[TEXTURE_SHAPES]; // each holds a reference
    TextureEnvironment environment;
    TexGen generation[4]; // s, t, r, q
} TextureUnit;

typedef struct {
    int active_unit;
    int units_in_use; // those from here on have never been active
    // Fixed function has the first MAX_TEXTURE_UNITS. Only shaders sample the others.
    TextureUnit units[MAX_COMBINED_SAMPLERS];
    TextureUnit initial_unit;         // what glPopAttrib gives a unit that came into use since
    Texture *unnamed[TEXTURE_SHAPES]; // the objects that name 0 stands for
    Texture *proxies[TEXTURE_SHAPES];
} TextureState;

// After a failure, texture_destroy is still safe to call.
bool texture_init(Context *ctx);
void texture_destroy(Context *ctx);

// Rebuild their parts of ctx->derived. The texturing part holds references to its samplers.
void derive_texturing(Context *ctx);
void derive_texcoord(Context *ctx);

// A bit for each unit whose coordinates a point sprite replaces.
static inline unsigned texture_sprite_units(const TextureState *state) {
    unsigned units = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        units |= (unsigned)state->units[unit].environment.coord_replace << unit;
    return units;
}
