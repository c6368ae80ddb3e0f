#include "evaluate.h"

#include "shader/ir/compute.h"

#include <stdlib.h>

typedef struct {
    const IrShader *ir;
    const float *uniforms;
    Invocation *invocation;
    float *values, *variables;
    IrValue *partners; // from the start of a region to its end, and from a loop's end to its start
} Evaluator;

static void pair_regions(const IrShader *ir, IrValue *partners) {
    IrValue open[IR_MAX_DEPTH + 1] = {0};
    for (IrValue value = 0, depth = 0; value < ir->count; value++) {
        IrOp op = ir->instructions[value].op;
        if (op == IR_ELSE || op == IR_END) {
            partners[value] = open[--depth];
            partners[open[depth]] = value;
        }
        if (op == IR_IF || op == IR_ELSE || op == IR_BLOCK || op == IR_LOOP)
            open[depth++] = value;
    }
}

static float channel_of(const Evaluator *evaluator, const IrInstruction *lookup, uint32_t channel) {
    return evaluator->values[lookup->operands[channel]] + (channel == 3 ? 100 * lookup->index : 0);
}

static float execute(const Evaluator *evaluator, const IrInstruction *instruction) {
    const IrValue *operands = instruction->operands;
    float a = evaluator->values[operands[0]], b = evaluator->values[operands[1]];
    uint32_t index =
        instruction->index + (instruction->length ? ir_confine(a, instruction->length) : 0);
    Invocation *invocation = evaluator->invocation;
    switch (instruction->op) {
    case IR_CONSTANT: return instruction->number;
    case IR_INPUT: return invocation->inputs[index / 4][index % 4];
    case IR_OUTPUT:
        invocation->written |= bit_at(index / 4);
        return invocation->outputs[index / 4][index % 4] = a;
    case IR_UNIFORM:
    case IR_UNIFORM_AT: return evaluator->uniforms[index];
    case IR_LOAD:
    case IR_LOAD_AT: return evaluator->variables[index];
    case IR_STORE: return evaluator->variables[index] = a;
    case IR_STORE_AT: return evaluator->variables[index] = b;
    case IR_CHANNEL: return channel_of(evaluator, &evaluator->ir->instructions[operands[0]], index);
    case IR_DISCARD: return invocation->is_discarded |= a != 0;
    default: return ir_compute_one(instruction->op, a, b, evaluator->values[operands[2]]);
    }
}

void evaluate_ir(const IrShader *ir, const float *uniforms, Invocation *invocation) {
    Evaluator evaluator = {ir,
                           uniforms,
                           invocation,
                           calloc(ir->count + 1, sizeof(float)),
                           calloc(ir->variable_count + 1, sizeof(float)),
                           calloc(ir->count + 1, sizeof(IrValue))};
    const IrValue *partners = evaluator.partners;
    pair_regions(ir, evaluator.partners);
    for (IrValue value = 0, iterations = 0; value < ir->count; value++) {
        const IrInstruction *instruction = &ir->instructions[value];
        IrOp op = instruction->op;
        bool holds = evaluator.values[instruction->operands[0]] != 0;
        bool repeats = op == IR_END && ir->instructions[partners[value]].op == IR_LOOP &&
                       ++iterations < IR_MAX_ITERATIONS;
        if (repeats || op == IR_ELSE || (op == IR_IF && !holds))
            value = partners[value];
        else if (op == IR_EXIT && holds)
            value = partners[instruction->index];
        else
            evaluator.values[value] = execute(&evaluator, instruction);
    }
    free(evaluator.values);
    free(evaluator.variables);
    free(evaluator.partners);
}
