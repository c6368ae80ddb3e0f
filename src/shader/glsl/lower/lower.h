// Lowering turns the syntax tree into IR: vectors become their components, and each call becomes a
// copy of the function.
#pragma once

#include "shader/glsl/tree.h"
#include "shader/text/emit.h"

// Where the floats of a variable or an expression are. Indexing narrows a place without reading it.
typedef struct {
    enum { PLACE_VALUES, PLACE_NUMBERS, PLACE_VARIABLES, PLACE_UNIFORMS } kind;
    uint32_t start;
    union {
        const IrValue *values;
        const float *numbers;
    };
    Type type;
    // Variables and uniforms may lie further on, by an offset that is known only at run time. The
    // most that it should be is `reach`, which is 0 if there is no offset.
    IrValue offset;
    uint32_t reach;
    bool is_swizzled;
    uint8_t swizzle[4];
} Place;

// A unit, as a part of one link.
typedef struct Module {
    const GlslUnit *unit;
    Place *places;             // by a variable's id. There is no recursion, so one each is enough.
    struct Definition **calls; // by a function's id: its definition in any unit, or NULL
} Module;

typedef struct Definition {
    const Function *function;
    Module *module;
} Definition;

// A constant that is indexed at run time, and is therefore put among the uniforms.
typedef struct {
    const float *numbers;
    uint32_t count, start;
} ConstantTable;

// The floats that IR_UNIFORM indexes.
typedef struct {
    uint32_t count;
    LIST_OF(ConstantTable) tables;
} UniformSpace;

// The call that is being inlined.
typedef struct {
    Module *module;
    Place result;
    bool is_result_direct; // the only return is the last statement, so it needs no variables
    IrValue block, loop, loop_body; // what return, break and continue leave
} Frame;

// One shader that is being made. A constant expression needs only `job` and `ir`.
typedef struct {
    Job *job;
    IrShader *ir;
    Frame *frame;
    UniformSpace *uniforms;
    // By the IR's index. In an expression, a sampler's value is its `start` among the uniforms.
    struct {
        uint32_t start;
        GlslBase base;
    } samplers[MAX_SHADER_SAMPLERS];
    int sampler_count;
} Lowering;

// places.c. A row of IrValues has one for each float of its type, and lies in scratch memory.
IrValue *new_values(Lowering *lowering, uint32_t count);
void place_in_values(Place *place, Type type, const IrValue *values);
void place_in_variables(Lowering *lowering, Place *place, Type type, const IrValue *first_values);
const IrValue *read_place(Lowering *lowering, const Place *place);
void write_place(Lowering *lowering, const Place *place, const IrValue *values);
void lower_place(Lowering *lowering, const Node *node, Place *place);
// Gives a variable its first value, which `place` holds; `place` becomes that of the variable.
void settle_variable(Lowering *lowering, const Variable *variable, Place *place);

// expressions.c
const IrValue *lower_value(Lowering *lowering, const Node *node);

// arithmetic.c
const IrValue *lower_operator(Lowering *lowering, const Node *node, const IrValue *a,
                              const IrValue *b);
const IrValue *lower_constructor(Lowering *lowering, const Node *node,
                                 const IrValue *const *arguments);

// builtins.c, noise.c and lookups.c
const IrValue *lower_builtin(Lowering *lowering, const Node *node, const IrValue *const *arguments);
IrValue smooth_curve(IrShader *ir, IrValue t); // 3t^2 - 2t^3
IrValue lower_noise(IrShader *ir, int dimensions, const IrValue *point, int channel);
const IrValue *lower_lookup(Lowering *lowering, const Node *node, const IrValue *const *arguments);

// statements.c. The parameters must have their places.
const IrValue *inline_function(Lowering *lowering, const Definition *definition);
