// The assembler for ARB_vertex_program and ARB_fragment_program: text in, IR out.
#pragma once

#include "shader/ir/ir.h"
#include "shader/limits.h"
#include "shader/state_name.h"

enum {
    ARB_MAX_INSTRUCTIONS = 4096,
    ARB_MAX_TEMPORARIES = 4096,
    ARB_MAX_PARAMETERS = 4096,
    ARB_MAX_ATTRIBUTES = 16,
    ARB_MAX_ADDRESS_REGISTERS = 1,
    ARB_ENV_PARAMETERS = 256,
    ARB_LOCAL_PARAMETERS = 1024,
    ARB_PROGRAM_MATRICES = 8,
};

// What a program uses of each limit. The last three are a fragment program's.
typedef struct {
    int instructions, temporaries, parameters, attributes, address_registers;
    int arithmetic_instructions, texture_instructions, texture_indirections;
} ArbCounts;

typedef enum { ARB_1D, ARB_2D, ARB_3D, ARB_CUBE, ARB_RECT } ArbTarget;

// The IR's sampler n reads texture unit n.
typedef struct {
    bool is_used, is_shadow;
    ArbTarget target;
} ArbSampler;

// How the program spells some state, such as "state.matrix.mvp". It has no zero at its end.
typedef struct {
    const char *text;
    int length;
} ArbSpelling;

// If it is not valid, it has only the log and the position.
typedef struct {
    bool is_valid;
    const char *log;
    int error_position; // in bytes; -1 if there is no error

    const char *text; // a copy
    size_t length;
    IrShader shader; // shader_create may take it over
    ArbCounts counts;
    ArbSampler samplers[MAX_SHADER_SAMPLERS];

    // IR_UNIFORM indexes these: four for each parameter, which is a constant or else bound to
    // state.
    const float *initial_values;
    uint32_t value_count;
    const StateBinding *bindings;
    const ArbSpelling *spellings; // beside the bindings; the rows of a matrix or a range share one
    uint32_t binding_count;
} ArbProgram;

// NULL when out of memory.
ArbProgram *arb_assemble(ShaderKind kind, const char *text, size_t length);

// Accepts NULL.
void arb_program_destroy(ArbProgram *program);
