// Compiled shaders, with all that a context needs to draw with them. A GLSL link makes one, and so
// does an assembly program. Only `values` changes afterwards, so contexts share it without a lock.
#pragma once

#include "gl/shader/state.h"
#include "gl/shader/state_values.h"

typedef struct {
    uint8_t shape; // a TextureShape
    bool is_shadow;
    uint32_t unit_offset; // of the value that holds the number of its texture unit
} SamplerBinding;

struct ExecutableStage {
    Storage *shader;      // from shader_create; NULL if this stage is left to fixed function
    AttribSet attributes; // those that a vertex shader reads
    char *text;           // its source, kept only for KILNGL_INSPECT; may be NULL
    SamplerBinding samplers[MAX_SHADER_SAMPLERS]; // by the IR's numbers

    Scratch state_bindings; // StateBindings
    uint32_t state_count;
    unsigned state_parts; // state_value_parts of them all
};

struct Executable {
    atomic_int references;
    ExecutableStage stages[SHADER_KINDS];

    // What the front end keeps for its queries, and how to free it. Both may be NULL.
    void *details;
    void (*free_details)(void *details);

    uint32_t value_count;
    float values[]; // the uniforms of both stages; those bound to state are filled in by contexts
};

// With one reference, no stages, and values of 0. NULL when out of memory.
Executable *executable_create(uint32_t value_count);

// Points `*holder` at `executable`, keeping the reference counts. Either may be NULL.
void executable_assign(Executable **holder, Executable *executable);

// Compiles `source` as its kind's stage, and takes over its memory.
IrStatus executable_add_stage(Executable *executable, IrShader *source);

// Under KILNGL_INSPECT, adds to the stage's `text`.
void executable_keep_text(Executable *executable, ShaderKind kind, const char *text, size_t length);

// Whether that stage exists and reads any of those values.
bool executable_reads(const Executable *executable, ShaderKind kind, uint32_t offset,
                      uint32_t count);

// Adds the binding to each stage that reads it. False when out of memory.
bool executable_bind_state(Executable *executable, StateBinding binding);

// Sets values, and tells the renderer if that changes an active shader. `readers` has a bit for
// each ShaderKind that may read them. Returns whether they differ from the old ones.
bool executable_store(Context *ctx, Executable *executable, unsigned readers, uint32_t offset,
                      const float *values, uint32_t count);

// Why its samplers cannot be drawn with (OpenGL 2.1, 2.15.4), or NULL if they can.
const char *executable_sampler_problem(const Executable *executable);

static inline const Shader *stage_shader(const ExecutableStage *stage) {
    return stage->shader->bytes;
}

static inline int sampler_unit(const Executable *executable, const SamplerBinding *sampler) {
    return (int)executable->values[sampler->unit_offset];
}

// The part of derive_shaders that finds textures.
void derive_shader_textures(Context *ctx);
