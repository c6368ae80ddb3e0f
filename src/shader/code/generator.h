// The inside of code_generate, which goes through the instructions once and writes their steps.
#pragma once

#include "shader/code/code.h"

// A register or a constant.
typedef struct {
    uint16_t number;
    bool is_fixed;
} Operand;

enum { ZERO_AND_ONE = 2 }; // the first constants of every shader
static const Operand ZERO = {0, true}, ONE = {1, true};

enum { NO_STEP = UINT32_MAX >> 1 };

// An IR_IF, IR_BLOCK or IR_LOOP that has not ended yet.
typedef struct {
    IrValue opening;
    Register mask, else_mask;
    uint32_t first_step;
    uint32_t last_skip; // until its end is known, the skips to there are linked by `index`
    int outermost_exit; // the least depth that an IR_EXIT within it goes to
} Region;

typedef struct {
    const IrShader *ir;
    Code *code;
    IrStatus status;
    uint32_t step_capacity;

    // By value:
    bool *fixed;
    IrValue *ends;                     // see ir_find_ends
    IrValue *last_use;                 // its register must keep it until then
    IrValue *first_freed, *next_freed; // linked lists, + 1, of the values with each last use
    uint16_t *homes;                   // its register, or its constant

    Register *variable_homes;
    Register *free_registers;
    uint32_t free_count;
    Register turns; // counts each lane's turns of all loops

    int depth;
    Region regions[IR_MAX_DEPTH + 1]; // the first stands for the whole shader
} Generator;

// constants.c

// Gives each fixed value its constant.
void collect_constants(Generator *generator);

// registers.c

// Finds how long each value is needed, and gives variables their registers, starting as 0.
void plan_registers(Generator *generator);

Register take_register(Generator *generator);
void give_back_register(Generator *generator, Register number);

// Gives the value a register, until its last use.
Register house_value(Generator *generator, IrValue value);

// Gives back the registers of the values that are last used by this instruction.
void free_values(Generator *generator, IrValue at);

// steps.c

// Returns the step's number.
uint32_t add_step(Generator *generator, Step step);

// Adds result = op(operands), with the best kernel that there is for it.
void add_arithmetic(Generator *generator, IrOp op, Register result, const Operand *operands);

void add_copy(Generator *generator, Register result, Operand from);

// Adds a step whose first `count` operands must be registers, spreading any constant into one.
void add_step_on_registers(Generator *generator, Step step, const Operand *operands, int count);

static inline Operand in_register(Register number) {
    return (Operand){number, false};
}

// masks.c

// For IR_IF, IR_ELSE, IR_BLOCK, IR_LOOP, IR_EXIT and IR_END.
void generate_control(Generator *generator, IrValue at, Operand condition);

// Adds `target` = `value`, in the lanes that are running.
void add_masked_store(Generator *generator, Register target, Operand value);

static inline Register current_mask(const Generator *generator) {
    return generator->regions[generator->depth].mask;
}
