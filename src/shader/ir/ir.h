// The intermediate representation (IR): the one language that GLSL and the ARB assembly languages
// are translated to. It knows no OpenGL name.
//
// A shader is a list of instructions on single floats. It has no vectors, types or functions: a
// front end splits vectors into components, inlines every call, and holds integers as whole floats
// and truth values as 1 and 0.
//
// An instruction's result is a *value*, which never changes and is named by the instruction's place
// in the list. A value made between IR_IF, IR_ELSE, IR_BLOCK or IR_LOOP and the next IR_ELSE or
// IR_END of the same depth may be used only there; constants may be used anywhere. Whatever must
// change, or must outlive such a region, is kept in a *variable*. Variables start as 0.
//
// A front end need not be clever: ir_optimize removes variables, unrolls loops and shares results.
#pragma once

#include "shader/ir/ports.h"

#include <stdbool.h>
#include <stddef.h>

// clang-format off
// Arithmetic on the operands a, b, c and so on: X(name, number of operands). compute.h defines it.
#define IR_ARITHMETIC(X) \
    X(ADD, 2) X(SUBTRACT, 2) X(MULTIPLY, 2) X(DIVIDE, 2) \
    X(MINIMUM, 2) X(MAXIMUM, 2)          /* b where either is NaN */ \
    X(ABSOLUTE, 1) X(FLOOR, 1) X(TRUNCATE, 1) X(SQUARE_ROOT, 1) \
    X(EXP2, 1) X(LOG2, 1) X(SINE, 1) X(COSINE, 1) \
    X(POWER, 2)                          /* a to the b; 0 to the 0 is 1, and a < 0 gives NaN */ \
    X(LESS, 2) X(LESS_EQUAL, 2) X(EQUAL, 2) X(NOT_EQUAL, 2) \
    X(SELECT, 3)                         /* b where a is not 0, and c where it is */ \
    X(DERIVATIVE_X, 1) X(DERIVATIVE_Y, 1) /* the change in a to the next pixel right, or up */

// All else. Those in brackets are fields of the instruction.
#define IR_OTHERS(X) \
    X(CONSTANT, 0)   /* [number] */ \
    X(INPUT, 0)      /* component [index] % 4 of the port [index] / 4 */ \
    X(OUTPUT, 1)     /* sets such a component to a; once for each, and outside every region */ \
    X(UNIFORM, 0)    /* the uniform [index] */ \
    X(LOAD, 0)       /* the variable [index] */ \
    X(STORE, 1)      /* sets it to a */ \
    /* The same three for [index] + a, where a is first brought within 0 and [length] - 1. */ \
    X(UNIFORM_AT, 1) X(LOAD_AT, 1) X(STORE_AT, 2) /* stores b */ \
    /* Lookups in the sampler [index], at s, t and r (a, b and c). These are already divided by */ \
    /* q, and r is also the reference of a depth comparison. Those not needed are 0. */ \
    X(SAMPLE, 4)     /* the fourth operand biases the level of detail; not in a vertex shader */ \
    X(SAMPLE_LOD, 4) /* the fourth operand is the level of detail */ \
    X(SAMPLE_GRADIENT, 9) /* then come the derivatives of s, t and r in x, and those in y */ \
    X(CHANNEL, 1)    /* channel [index] of the lookup a, which has no other use */ \
    X(DISCARD, 1)    /* drops the fragment if a is not 0 */ \
    X(IF, 1) X(ELSE, 0) \
    X(BLOCK, 0)      /* runs once; it is there to be left by IR_EXIT, as for return and continue */ \
    X(LOOP, 0)       /* runs until it is left, or IR_MAX_ITERATIONS is reached */ \
    X(EXIT, 1)       /* if a is not 0, goes on after the end of the block or loop [index] */ \
    X(END, 0)

// Several operations in one, each still rounded by itself. Only the optimiser makes these.
#define IR_FUSED(X) \
    X(MULTIPLY_ADD, 3)     /* a * b + c */ \
    X(SUBTRACT_PRODUCT, 3) /* c - a * b */ \
    X(MULTIPLY_TWICE, 3)   /* a * b * c */ \
    X(DOT2, 4) X(DOT3, 6) X(DOT4, 8) /* a * b + c * d + ... */ \
    X(DOT3_ADD, 7)         /* the same as DOT3, plus the last operand */ \
    X(SQUARED_LENGTH, 3)   /* a * a + b * b + c * c */ \
    X(INVERSE_ROOT, 1)     /* 1 / sqrt(a) */ \
    X(CLAMP, 3)            /* min(max(a, b), c) */ \
    X(FRACTION, 1)         /* a - floor(a) */
// clang-format on

#define IR_OPS(X) IR_ARITHMETIC(X) IR_OTHERS(X) IR_FUSED(X)
#define IR_OP_NAME(name, operand_count) IR_##name,
typedef enum { IR_OPS(IR_OP_NAME) IR_OP_COUNT } IrOp;

enum {
    IR_MAX_OPERANDS = 9,
    IR_MAX_INSTRUCTIONS = 1 << 18,
    IR_MAX_VARIABLES = 1 << 17,
    IR_MAX_DEPTH = 256, // of regions within regions
    // When a vertex or a fragment has gone round its loops this often in all, they repeat no more.
    // The turns of a loop that the optimiser has unrolled do not count.
    IR_MAX_ITERATIONS = 65535,
};

typedef uint32_t IrValue;

typedef struct {
    IrOp op;
    union {
        uint32_t index;
        float number;
    };
    uint32_t length;
    IrValue operands[IR_MAX_OPERANDS]; // the unused ones are 0
} IrInstruction;

typedef enum { VERTEX_SHADER, FRAGMENT_SHADER, SHADER_KINDS } ShaderKind;
typedef enum { IR_OK, IR_TOO_LARGE, IR_TOO_DEEP, IR_OUT_OF_MEMORY } IrStatus;

// Start with (IrShader){.kind = ...}. After a failure, `status` says why, and the functions below
// do nothing more and return 0; so a front end need look at it only in its loops and at the end.
typedef struct {
    ShaderKind kind;
    IrStatus status;
    IrInstruction *instructions;
    uint32_t count, capacity;
    uint32_t variable_count;
    uint32_t uniform_count; // one more than the highest that is named
    int depth;
} IrShader;

extern const uint8_t IR_OPERAND_COUNTS[IR_OP_COUNT];

static inline bool ir_is_arithmetic(IrOp op) {
    return op < IR_CONSTANT;
}

static inline bool ir_is_lookup(IrOp op) {
    return op >= IR_SAMPLE && op <= IR_SAMPLE_GRADIENT;
}

static inline bool ir_opens_region(IrOp op) {
    return op == IR_IF || op == IR_BLOCK || op == IR_LOOP;
}

// How many variables or uniforms, from its `index` on, an access to them may touch.
static inline uint32_t ir_reach(const IrInstruction *access) {
    return access->op >= IR_UNIFORM_AT && access->op <= IR_STORE_AT ? access->length : 1;
}

static inline bool ir_is_load(IrOp op) {
    return op == IR_LOAD || op == IR_LOAD_AT;
}

static inline bool ir_is_store(IrOp op) {
    return op == IR_STORE || op == IR_STORE_AT;
}

// Adds an instruction and returns its value. Arithmetic on constants gives a constant, which is how
// a front end evaluates constant expressions. The value of IR_BLOCK or IR_LOOP is what IR_EXIT
// names.
IrValue ir_add(IrShader *ir, IrInstruction instruction);

// IR(ir, MULTIPLY, a, b)
#define IR(ir, name, ...) ir_add(ir, (IrInstruction){IR_##name, .operands = {__VA_ARGS__}})

// IR_INDEXED(ir, STORE, variable, value)
#define IR_INDEXED(ir, name, which, ...)                                                           \
    ir_add(ir, (IrInstruction){IR_##name, .index = (which), .operands = {__VA_ARGS__}})

IrValue ir_constant(IrShader *ir, float number);

// Whether the value is a constant; if so, gives its number.
bool ir_is_constant(const IrShader *ir, IrValue value, float *number);

// Returns the first of `count` new variables, which are consecutive.
uint32_t ir_add_variables(IrShader *ir, uint32_t count);

// For each IR_IF, IR_ELSE, IR_BLOCK and IR_LOOP, sets that element of `ends` to the IR_ELSE or
// IR_END that follows its instructions.
void ir_find_ends(const IrShader *ir, IrValue *ends);

// A *fixed* value is the same throughout a draw: a constant, a uniform, or arithmetic on those.
// `fixed` says so of the earlier values.
bool ir_is_fixed(const IrInstruction *instruction, const bool *fixed);

// Fills `fixed` for all values.
void ir_find_fixed(const IrShader *ir, bool *fixed);

void ir_destroy(IrShader *ir);

// A listing with an instruction a line, which the caller frees. NULL when out of memory.
char *ir_print(const IrShader *ir);
