// The assembly programs of ARB_vertex_program and ARB_fragment_program, as a context holds them.
#pragma once

#include "gl/shader/state.h"
#include "shader/arb/arb.h"

typedef struct {
    GLuint name;
    ShaderKind kind;
    int references;         // its name's, and each binding's; guarded by the shared lock
    Executable *executable; // its details are an ArbProgram. NULL until a valid text is loaded.
    Vec4 *locals;           // ARB_LOCAL_PARAMETERS of them; NULL while all are 0
} ArbObject;

typedef struct {
    bool is_enabled;
    ArbObject *bound; // NULL: `unnamed`
    ArbObject unnamed;
    Vec4 environment[ARB_ENV_PARAMETERS];
} ArbStage;

typedef struct {
    ArbStage stages[SHADER_KINDS];
    GLint error_position;
    char error_string[400];
} ArbState;

static inline const ArbObject *arb_bound(const ArbStage *stage) {
    return stage->bound ? stage->bound : &stage->unnamed;
}

static inline ArbObject *arb_bound_to_change(ArbStage *stage) {
    return (ArbObject *)arb_bound(stage);
}

// NULL, with the error raised, unless the target is that of a stage.
ArbStage *arb_stage_of(Context *ctx, GLenum target);

// What runs in a stage that GLSL leaves alone: a program, or NULL for fixed function. The caller
// holds the shared lock.
Executable *arb_wanted_executable(Context *ctx, ShaderKind kind);

// For VALUE_ENV_PARAMETER and VALUE_LOCAL_PARAMETER.
Vec4 arb_parameter(const ArbStage *stage, bool is_local, uint32_t index);

void arb_destroy(Context *ctx);
