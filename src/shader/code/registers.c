// Register allocation. A register is used again as soon as its value is no longer needed, so that a
// shader's registers stay few, and in the first-level cache.
#include "shader/code/generator.h"

#include <stdlib.h>

// A value that a loop uses, but that was made before it, is needed for as long as the loop turns.
static void find_last_uses(Generator *generator) {
    const IrShader *ir = generator->ir;
    IrValue loops[IR_MAX_DEPTH]; // those that are open, outermost first
    int loop_count = 0;
    for (IrValue at = 0; at < ir->count; at++) {
        const IrInstruction *user = &ir->instructions[at];
        generator->last_use[at] = at;
        if (loop_count > 0 && generator->ends[loops[loop_count - 1]] == at)
            loop_count--;
        if (user->op == IR_LOOP)
            loops[loop_count++] = at;
        for (int i = 0; i < IR_OPERAND_COUNTS[user->op]; i++) {
            IrValue value = user->operands[i];
            // Inputs are made before the first step, and outputs are read after the last.
            IrValue made = ir->instructions[value].op == IR_INPUT ? 0 : value;
            IrValue until = user->op == IR_OUTPUT ? ir->count : at;
            for (int loop = loop_count - 1; loop >= 0 && loops[loop] >= made; loop--)
                until = generator->ends[loops[loop]];
            if (until > generator->last_use[value])
                generator->last_use[value] = until;
        }
    }
}

typedef enum { UNUSED, STARTS_AS_ZERO, STORED_FIRST } VariableUse;

static void find_variable_uses(const IrShader *ir, Register *uses) {
    int depth = 0;
    for (const IrInstruction *next = ir->instructions; next < ir->instructions + ir->count;
         next++) {
        IrOp op = next->op;
        depth += ir_opens_region(op) - (op == IR_END);
        uint32_t count = ir_is_load(op) || ir_is_store(op) ? ir_reach(next) : 0;
        for (uint32_t variable = next->index; variable < next->index + count; variable++)
            if (uses[variable] == UNUSED)
                uses[variable] = op == IR_STORE && depth == 0 ? STORED_FIRST : STARTS_AS_ZERO;
    }
}

// Going in order, before any register is free, leaves an array in consecutive ones.
static void house_variables(Generator *generator) {
    Register *homes = generator->variable_homes;
    find_variable_uses(generator->ir, homes);
    for (uint32_t variable = 0; variable < generator->ir->variable_count; variable++) {
        VariableUse use = homes[variable];
        homes[variable] = use == UNUSED ? NO_REGISTER : take_register(generator);
        if (use == STARTS_AS_ZERO)
            add_copy(generator, homes[variable], ZERO);
    }
}

// A loaded value needs no register of its own if the variable keeps it for as long as it is used.
static void share_variables_registers(Generator *generator) {
    const IrShader *ir = generator->ir;
    IrValue *next_store = calloc(ir->variable_count + 1, sizeof *next_store); // 0: there is none
    IrValue next_indexed_store = ir->count;
    for (IrValue at = ir->count; next_store && at-- > 0;) {
        const IrInstruction *access = &ir->instructions[at];
        IrValue until = generator->last_use[at];
        if (access->op == IR_STORE)
            next_store[access->index] = at;
        else if (access->op == IR_STORE_AT)
            next_indexed_store = at;
        else if (access->op == IR_LOAD && next_indexed_store >= until &&
                 (!next_store[access->index] || next_store[access->index] >= until))
            generator->homes[at] = generator->variable_homes[access->index];
    }
    if (!next_store)
        generator->status = IR_OUT_OF_MEMORY;
    free(next_store);
}

void plan_registers(Generator *generator) {
    for (IrValue value = 0; value < generator->ir->count; value++)
        if (!generator->fixed[value])
            generator->homes[value] = NO_REGISTER;
    find_last_uses(generator);
    house_variables(generator);
    share_variables_registers(generator);
}

Register take_register(Generator *generator) {
    if (generator->free_count > 0)
        return generator->free_registers[--generator->free_count];
    if (generator->code->register_count < MAX_REGISTERS)
        return generator->code->register_count++;
    generator->status = IR_TOO_LARGE;
    return 0;
}

void give_back_register(Generator *generator, Register number) {
    if (generator->status == IR_OK)
        generator->free_registers[generator->free_count++] = number;
}

Register house_value(Generator *generator, IrValue value) {
    IrValue *first = &generator->first_freed[generator->last_use[value]];
    generator->next_freed[value] = *first;
    *first = value + 1;
    return generator->homes[value] = take_register(generator);
}

void free_values(Generator *generator, IrValue at) {
    for (IrValue *first = &generator->first_freed[at]; *first;
         *first = generator->next_freed[*first - 1])
        give_back_register(generator, generator->homes[*first - 1]);
}
