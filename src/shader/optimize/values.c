// Value numbering: a hash table finds an earlier instruction that is the same as a new one.
#include "shader/optimize/values.h"

#include <stdlib.h>
#include <string.h>

// The arrays by value are as long as a shader can be. Only the pages that are used cost anything.
void values_start(Values *values, ShaderKind kind) {
    memset(values, 0, sizeof *values);
    values->ir.kind = kind;
    values->earlier = malloc(IR_MAX_INSTRUCTIONS * (sizeof(IrValue) + 2 * sizeof(bool)));
    if (!values->earlier) {
        values->ir.status = IR_OUT_OF_MEMORY;
        return;
    }
    values->fixed = (bool *)(values->earlier + IR_MAX_INSTRUCTIONS);
    values->hidden = values->fixed + IR_MAX_INSTRUCTIONS;
    values_add(values, (IrInstruction){IR_CONSTANT, .number = 0});
}

IrShader values_finish(Values *values) {
    free(values->earlier);
    return values->ir;
}

static IrValue *bucket_of(Values *values, const IrInstruction *instruction) {
    uint32_t hash = instruction->op + 67 * instruction->index + 8191 * instruction->length;
    for (int i = 0; i < IR_OPERAND_COUNTS[instruction->op]; i++)
        hash = (hash ^ hash >> 15) * 0x2c1b3c6du + instruction->operands[i];
    return &values->buckets[((hash ^ hash >> 15) * 0x297a2d39u >> 16) % VALUE_BUCKETS];
}

static unsigned cost_of(IrOp op) {
    if (ir_is_lookup(op))
        return 24;
    return op >= IR_EXP2 && op <= IR_POWER ? 8 : op != IR_INPUT && op != IR_LOAD;
}

IrValue values_add(Values *values, IrInstruction instruction) {
    IrValue value = ir_add(&values->ir, instruction);
    if (values->ir.status != IR_OK)
        return 0;
    values->fixed[value] = ir_is_fixed(&instruction, values->fixed);
    values->hidden[value] = false;
    values->earlier[value] = 0;
    values->work += values->fixed[value] ? 0 : cost_of(instruction.op);
    return value;
}

// Comparing `index` compares a constant's number too, bit for bit.
static bool is_same(const IrInstruction *a, const IrInstruction *b) {
    return a->op == b->op && a->index == b->index && a->length == b->length &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

IrValue values_find(Values *values, IrInstruction instruction) {
    IrValue value = 0;
    if (values->ir.status != IR_OK || apply_algebra(values, &instruction, &value))
        return value;
    IrValue *bucket = bucket_of(values, &instruction);
    // Had an older equal of a hidden value been usable, the hidden one would not have been made.
    // So the search may stop at the first that is equal.
    for (value = *bucket; value; value = values->earlier[value])
        if (is_same(&values->ir.instructions[value], &instruction))
            break;
    if (value && !values->hidden[value])
        return value;
    value = values_add(values, instruction);
    if (value) {
        values->earlier[value] = *bucket;
        *bucket = value;
    }
    return value;
}

IrValue values_constant(Values *values, float number) {
    IrInstruction constant = {IR_CONSTANT, .number = number};
    return constant.index == 0 ? 0 : values_find(values, constant); // as bits: -0 is not value 0
}

// Inputs and fixed values are ready before the shader starts, wherever they stand in it.
void values_hide(Values *values, IrValue first) {
    for (IrValue value = first; value < values->ir.count && values->ir.status == IR_OK; value++)
        values->hidden[value] =
            !values->fixed[value] && values->ir.instructions[value].op != IR_INPUT;
}

void values_take_back(Values *values, IrValue first) {
    while (values->ir.count > first) {
        IrValue value = --values->ir.count;
        IrValue *bucket = bucket_of(values, &values->ir.instructions[value]);
        if (*bucket == value)
            *bucket = values->earlier[value];
    }
}
