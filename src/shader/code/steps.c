// Appends steps, and chooses their kernels.
#include "base/macros.h"
#include "shader/code/generator.h"

#include <stdlib.h>

#define KERNEL(name, form) {IR_##name, form},
static const struct { uint8_t op, form; } KERNELS[] = {STEP_KERNELS(KERNEL)};

uint32_t add_step(Generator *generator, Step step) {
    Code *code = generator->code;
    if (code->step_count == generator->step_capacity) {
        uint32_t capacity = 2 * generator->step_capacity + 64;
        Step *grown = realloc(code->steps, capacity * sizeof *grown);
        if (!grown) {
            generator->status = IR_OUT_OF_MEMORY;
            return NO_STEP;
        }
        code->steps = grown;
        generator->step_capacity = capacity;
    }
    code->steps[code->step_count] = step;
    return code->step_count++;
}

void add_copy(Generator *generator, Register result, Operand from) {
    add_step(generator,
             (Step){from.is_fixed ? STEP_SPREAD : STEP_COPY, result, .operands = {from.number}});
}

// Spreads the constants among the operands, except those that the form takes as they are.
static void add_step_in_form(Generator *generator, Step step, const Operand *operands, int count,
                             unsigned form) {
    unsigned spread = 0;
    for (int i = 0; i < count; i++) {
        step.operands[i] = operands[i].number;
        if (operands[i].is_fixed && !(form >> i & 1)) {
            step.operands[i] = take_register(generator);
            add_copy(generator, step.operands[i], operands[i]);
            spread |= 1u << i;
        }
    }
    add_step(generator, step);
    while (spread)
        give_back_register(generator, step.operands[take_lowest_bit(&spread)]);
}

void add_step_on_registers(Generator *generator, Step step, const Operand *operands, int count) {
    add_step_in_form(generator, step, operands, count, ALL_VARY);
}

// The best kernel is the one that takes the most of the constants as they are.
void add_arithmetic(Generator *generator, IrOp op, Register result, const Operand *operands) {
    int count = IR_OPERAND_COUNTS[op], best_score = -1;
    unsigned varying = 0, best = 0;
    for (int i = 0; i < count; i++)
        varying |= (unsigned)!operands[i].is_fixed << i;
    for (unsigned kind = 0; kind < COUNT_OF(KERNELS); kind++) {
        if (KERNELS[kind].op != op || KERNELS[kind].form & varying)
            continue;
        int score = count_bits(KERNELS[kind].form);
        if (score > best_score) {
            best_score = score;
            best = kind;
        }
    }
    add_step_in_form(generator, (Step){.kind = best, .result = result}, operands, count,
                     KERNELS[best].form);
}
