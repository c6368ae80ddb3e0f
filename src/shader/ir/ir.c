// Builds IR, an instruction at a time.
#include "shader/ir/ir.h"

#include "shader/ir/compute.h"

#include <stdlib.h>

#define OPERAND_COUNT(name, operand_count) operand_count,
const uint8_t IR_OPERAND_COUNTS[] = {IR_OPS(OPERAND_COUNT)};

float ir_compute_one(IrOp op, float a, float b, float c) {
    return ir_compute(op, splat(a), splat(b), splat(c))[0];
}

static bool make_room(IrShader *ir) {
    if (ir->status != IR_OK || ir->count < ir->capacity)
        return ir->status == IR_OK;
    uint32_t capacity = ir->capacity ? 2 * ir->capacity : 256;
    if (capacity > IR_MAX_INSTRUCTIONS) {
        ir->status = IR_TOO_LARGE;
        return false;
    }
    IrInstruction *grown = realloc(ir->instructions, capacity * sizeof *grown);
    if (!grown) {
        ir->status = IR_OUT_OF_MEMORY;
        return false;
    }
    ir->instructions = grown;
    ir->capacity = capacity;
    return true;
}

static IrInstruction fold_constants(const IrShader *ir, IrInstruction instruction) {
    if (!ir_is_arithmetic(instruction.op))
        return instruction;
    float operands[3] = {0};
    for (int i = 0; i < IR_OPERAND_COUNTS[instruction.op]; i++)
        if (!ir_is_constant(ir, instruction.operands[i], &operands[i]))
            return instruction;
    return (IrInstruction){IR_CONSTANT, .number = ir_compute_one(instruction.op, operands[0],
                                                                 operands[1], operands[2])};
}

IrValue ir_add(IrShader *ir, IrInstruction instruction) {
    if (!make_room(ir))
        return 0;
    IrOp op = instruction.op;
    ir->depth += ir_opens_region(op) - (op == IR_END);
    if (ir->depth > IR_MAX_DEPTH)
        ir->status = IR_TOO_DEEP;
    if (op == IR_UNIFORM || op == IR_UNIFORM_AT) {
        uint32_t end = instruction.index + ir_reach(&instruction);
        ir->uniform_count = end > ir->uniform_count ? end : ir->uniform_count;
    }
    ir->instructions[ir->count] = fold_constants(ir, instruction);
    return ir->count++;
}

IrValue ir_constant(IrShader *ir, float number) {
    return ir_add(ir, (IrInstruction){IR_CONSTANT, .number = number});
}

bool ir_is_constant(const IrShader *ir, IrValue value, float *number) {
    if (value >= ir->count || ir->instructions[value].op != IR_CONSTANT)
        return false;
    *number = ir->instructions[value].number;
    return true;
}

uint32_t ir_add_variables(IrShader *ir, uint32_t count) {
    if (ir->status == IR_OK && count > IR_MAX_VARIABLES - ir->variable_count)
        ir->status = IR_TOO_LARGE;
    if (ir->status != IR_OK)
        return 0;
    ir->variable_count += count;
    return ir->variable_count - count;
}

void ir_find_ends(const IrShader *ir, IrValue *ends) {
    IrValue open[IR_MAX_DEPTH];
    int depth = 0;
    for (IrValue value = 0; value < ir->count; value++) {
        IrOp op = ir->instructions[value].op;
        if ((op == IR_ELSE || op == IR_END) && depth > 0)
            ends[open[--depth]] = value;
        if (op == IR_ELSE || ir_opens_region(op))
            open[depth++] = value;
    }
}

bool ir_is_fixed(const IrInstruction *instruction, const bool *fixed) {
    IrOp op = instruction->op;
    bool result =
        ir_is_arithmetic(op) || op == IR_CONSTANT || op == IR_UNIFORM || op == IR_UNIFORM_AT;
    for (int i = 0; i < IR_OPERAND_COUNTS[op]; i++)
        result = result && fixed[instruction->operands[i]];
    return result;
}

void ir_find_fixed(const IrShader *ir, bool *fixed) {
    for (IrValue value = 0; value < ir->count; value++)
        fixed[value] = ir_is_fixed(&ir->instructions[value], fixed);
}

void ir_destroy(IrShader *ir) {
    free(ir->instructions);
    *ir = (IrShader){.kind = ir->kind};
}
