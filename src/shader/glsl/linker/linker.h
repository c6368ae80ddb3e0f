// The linker joins the units of each stage, finds what main can reach, gives every input, output
// and uniform its place, and has both stages lowered.
#pragma once

#include "shader/glsl/lower/lower.h"

// All the declarations of one global in one stage.
typedef struct Global {
    Variable variable; // what they say together
    bool is_used;      // by code that main can reach
    Place place;
    struct Uniform *uniform;
    const IrValue *inputs; // of an attribute, or of a fragment shader's varying
} Global;

// A uniform, which both stages may declare.
typedef struct Uniform {
    Variable variable;
    bool is_used;
    uint32_t start;
} Uniform;

typedef struct Routine {
    Definition definition;
    enum { UNVISITED, BEING_VISITED, VISITED } visit;
    struct Routine *next_overload;
} Routine;

typedef struct {
    NameKey key;
    Global *globals[SHADER_KINDS];
    Uniform *uniform;
    Routine *routines[SHADER_KINDS];
} LinkName;

typedef struct {
    ShaderKind kind;
    LIST_OF(Module *) modules;
    LIST_OF(Global *) globals;
    const Definition *main;
    Lowering lowering;
} Stage;

// One component of the generic ports.
typedef struct {
    const char *name;
    const Global *output; // the vertex shader's; NULL if it does not write this varying
    uint32_t component;
} PackedVarying;

typedef struct {
    Job job;
    NameTable names;
    GlslUnit *const *units;
    size_t unit_count;
    const GlslBinding *bindings;
    size_t binding_count;

    Stage stages[SHADER_KINDS];
    LIST_OF(Uniform *) uniforms;
    UniformSpace space;
    PackedVarying varyings[MAX_VARYING_FLOATS];
    int varying_count;
    GlslProgram *program;
} Linker;

LinkName *link_name(Linker *linker, const char *text);
const char *stage_name(ShaderKind kind);

// globals.c
void merge_globals(Linker *linker, Stage *stage);
void check_stages(Linker *linker);

// calls.c
void resolve_calls(Linker *linker, Stage *stage);

// uniforms.c
void place_uniforms(Linker *linker, Stage *stage);
void describe_uniforms(Linker *linker);

// attributes.c
void locate_attributes(Linker *linker);

// ports.c
void place_input(Stage *stage, Global *global);
// Marks the variables or uniforms that an instruction may touch.
void mark_reached(Job *job, const IrInstruction *instruction, bool *marks);
void pack_varyings(Linker *linker);
void emit_outputs(Linker *linker, Stage *stage);
