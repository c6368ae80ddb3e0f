// A shader as the interpreter runs it: a list of *steps*, each of which loops over many vertices or
// fragments, called lanes. So choosing what to do next is paid for once, and not for every lane.
//
// A step reads and writes *registers*, which are arrays with a float for each lane. It may also
// read *constants*, which are single floats: the shader's fixed values, worked out once for each
// draw.
//
// All lanes take every step. Where the shader branches, a register called the *mask* is 1 in the
// lanes that really go that way and 0 in the rest, and stores change only the former. Steps are
// skipped when the mask is 0 in every lane.
#pragma once

#include "shader/ir/ir.h"

// Which operands of a step are constants. The others are registers.
enum {
    ALL_VARY = 0,
    A_FIXED = 1,
    B_FIXED = 2,
    C_FIXED = 4,
    BC_FIXED = 6,
    FACTORS_FIXED = 0xaa, // every second one
    AFFINE = 0x6a,        // those, and the seventh
};

// The arithmetic that the interpreter has a loop for: X(IR operation, form). Most rows only add
// speed: without one that fits, a constant is first spread across a register, and ALL_VARY is used.
// clang-format off
#define STEP_KERNELS(X) \
    X(ADD, ALL_VARY) X(ADD, B_FIXED) \
    X(SUBTRACT, ALL_VARY) X(SUBTRACT, A_FIXED) \
    X(MULTIPLY, ALL_VARY) X(MULTIPLY, B_FIXED) \
    X(DIVIDE, ALL_VARY) X(DIVIDE, A_FIXED) X(DIVIDE, B_FIXED) \
    X(MINIMUM, ALL_VARY) X(MINIMUM, A_FIXED) X(MINIMUM, B_FIXED) \
    X(MAXIMUM, ALL_VARY) X(MAXIMUM, A_FIXED) X(MAXIMUM, B_FIXED) \
    X(ABSOLUTE, ALL_VARY) X(FLOOR, ALL_VARY) X(TRUNCATE, ALL_VARY) X(SQUARE_ROOT, ALL_VARY) \
    X(EXP2, ALL_VARY) X(LOG2, ALL_VARY) X(SINE, ALL_VARY) X(COSINE, ALL_VARY) \
    X(POWER, ALL_VARY) X(POWER, B_FIXED) \
    X(LESS, ALL_VARY) X(LESS, A_FIXED) X(LESS, B_FIXED) \
    X(LESS_EQUAL, ALL_VARY) X(LESS_EQUAL, A_FIXED) X(LESS_EQUAL, B_FIXED) \
    X(EQUAL, ALL_VARY) X(EQUAL, B_FIXED) X(NOT_EQUAL, ALL_VARY) X(NOT_EQUAL, B_FIXED) \
    X(SELECT, ALL_VARY) X(SELECT, B_FIXED) X(SELECT, C_FIXED) X(SELECT, BC_FIXED) \
    X(DERIVATIVE_X, ALL_VARY) X(DERIVATIVE_Y, ALL_VARY) \
    X(MULTIPLY_ADD, ALL_VARY) X(MULTIPLY_ADD, B_FIXED) X(MULTIPLY_ADD, C_FIXED) X(MULTIPLY_ADD, BC_FIXED) \
    X(SUBTRACT_PRODUCT, ALL_VARY) X(SUBTRACT_PRODUCT, B_FIXED) X(SUBTRACT_PRODUCT, C_FIXED) X(SUBTRACT_PRODUCT, BC_FIXED) \
    X(MULTIPLY_TWICE, ALL_VARY) X(MULTIPLY_TWICE, B_FIXED) X(MULTIPLY_TWICE, C_FIXED) X(MULTIPLY_TWICE, BC_FIXED) \
    X(DOT2, ALL_VARY) X(DOT2, FACTORS_FIXED) X(DOT3, ALL_VARY) X(DOT3, FACTORS_FIXED) \
    X(DOT4, ALL_VARY) X(DOT4, FACTORS_FIXED) X(DOT3_ADD, AFFINE) \
    X(SQUARED_LENGTH, ALL_VARY) X(INVERSE_ROOT, ALL_VARY) X(CLAMP, BC_FIXED) X(FRACTION, ALL_VARY)
// clang-format on

#define KERNEL_NAME(name, form) STEP_##name##_##form,

typedef enum {
    STEP_KERNELS(KERNEL_NAME) // result = the operation on the operands

    STEP_COPY,   // result = a
    STEP_SPREAD, // result = the constant a, in every lane

    // These are IR's, with offsets in a. `index` is the first constant, or the first register.
    STEP_CONSTANT_AT,
    STEP_LOAD_AT,
    STEP_STORE_AT, // stores b where the mask c is 1

    // These are IR's too. `index` is the sampler, and `result` names the mask, if there is one. An
    // operand that is NO_REGISTER is 0.
    STEP_SAMPLE,
    STEP_SAMPLE_LOD,
    STEP_SAMPLE_GRADIENT,
    STEP_CHANNEL, // names the register for one channel of the lookup that it follows

    STEP_SKIP, // goes on at the step `index` if the mask a is 0 everywhere
    // The end of a loop whose mask is a. Counts a turn in b, and takes from the mask the lanes that
    // have had too many, or where c is 0. Goes on at the step `index` if any is left.
    STEP_REPEAT,
    STEP_STOP,
} StepKind;

enum { MAX_REGISTERS = UINT16_MAX, MAX_CONSTANTS = UINT16_MAX, NO_REGISTER = MAX_REGISTERS };

typedef uint16_t Register;

typedef struct {
    uint16_t kind; // StepKind
    Register result;
    uint16_t operands[IR_MAX_OPERANDS];
    uint16_t length;
    uint32_t index;
} Step;

// The registers that hold a port's components, or NO_REGISTER for those that are not used.
typedef struct {
    Port port;
    Register components[4];
} PortRegisters;

typedef struct {
    int count;
    PortRegisters ports[PORT_COUNT];
} PortList;

typedef struct {
    Step *steps;
    uint32_t step_count, register_count;

    // Before the first step, the interpreter's caller fills the registers of the inputs. It also
    // sets `running` to 1 in the lanes that are in use and 0 in the rest, unless that is
    // NO_REGISTER.
    PortList inputs, outputs;
    Register running;
    Register kept; // afterwards, 0 where the fragment is discarded; NO_REGISTER if none can be
    bool needs_neighbours; // it takes derivatives, so a fragment's whole 2x2 quad must run

    // The constants: first the value of each of these instructions, whose operands name earlier
    // constants; then a copy of the uniforms that STEP_CONSTANT_AT can reach.
    IrInstruction *formulas;
    uint32_t formula_count, first_indexed_uniform, constant_count;
} Code;

// Translates an optimised shader. The code must be destroyed even if that fails.
IrStatus code_generate(Code *code, const IrShader *ir);

void code_destroy(Code *code);

// Fills `constants`, which has code->constant_count elements.
void code_compute_constants(const Code *code, const float *uniforms, float *constants);
