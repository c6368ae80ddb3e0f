// The shaders that a context draws with (OpenGL 2.1, 2.15 and 3.11).
#pragma once

#include "gl/scratch.h"
#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Executable Executable;
typedef struct ExecutableStage ExecutableStage;
typedef struct ProgramObject ProgramObject;

// Bits of Context.dirty, beside the StateParts. They do not reach the renderer, which hears of a
// shader only when its code, uniforms or textures have really changed.
enum {
    DIRTY_SHADER_CHOICE = PART_VERTEX_SHADER | PART_FRAGMENT_SHADER,
    // Materials change unannounced, so this stays set while a shader reads one.
    DIRTY_MATERIAL = 1 << 15,
    DIRTY_PROGRAM_PARAMETERS = 1 << 14, // of assembly programs, and their matrices
};

// The vertex or the fragment shader, as of the last derivation.
typedef struct {
    Executable *executable;      // holds a reference; NULL: fixed function
    const ExecutableStage *code; // its part for this stage
    Scratch values; // a copy of its values, with this context's state among them, if it reads any
    bool state_is_stale;
} ActiveStage;

typedef struct {
    ProgramObject *program; // from glUseProgram; this context is one of its users
    Executable *linked;     // holds a reference: the program's, as of its last good link
    bool two_side, point_size;

    // The rest is derived.
    ActiveStage stages[SHADER_KINDS];
    bool is_active;                // either stage has a shader
    bool clips_position;           // the vertex shader writes no gl_ClipVertex
    uint32_t sampled_units;        // a bit for each
    AttribSet material_attributes; // those that the shaders' built-in state depends on
    float seen_materials[2 * MATERIAL_TERMS * 4];
    Vec4 seen_color;
    const char *choice_problem; // why a shader that is wanted cannot be active, or NULL
    const char *problem;        // why draws are refused: that, or a conflict of samplers
    Storage *black_sampler;     // stands for every incomplete texture; made when first needed
} ShaderUse;

// Settles which shaders are active, and returns the StateParts that this makes dirty.
unsigned shaders_choose(Context *ctx);

// Brings the uniforms and textures in ctx->derived.shaders up to date, after the other parts.
void derive_shaders(Context *ctx, unsigned dirty);

// For when another context may have set uniforms.
void shaders_reload_values(Context *ctx);

// Drops the derived state's references to `sampler`, or to every sampler if that is NULL.
void shader_textures_release(Context *ctx, const Storage *sampler);

void shaders_destroy(Context *ctx);
