#include "verify.h"

#include "base/macros.h"

#include <stdlib.h>

typedef struct {
    const IrShader *ir;
    uint32_t uniform_count;
    bool *is_visible;
    IrValue regions[IR_MAX_DEPTH + 1]; // where each open one starts
    int depth;
    bool is_output[4 * PORT_COUNT];
} Verifier;

static bool gives_number(IrOp op) {
    return ir_is_arithmetic(op) || op == IR_CONSTANT || op == IR_INPUT || op == IR_UNIFORM ||
           op == IR_LOAD || op == IR_UNIFORM_AT || op == IR_LOAD_AT || op == IR_CHANNEL;
}

static const char *operand_fault(const Verifier *verifier, const IrInstruction *instruction) {
    for (int i = 0; i < IR_MAX_OPERANDS; i++) {
        IrValue operand = instruction->operands[i];
        if (i >= IR_OPERAND_COUNTS[instruction->op]) {
            if (operand)
                return "an unused operand is not 0";
            continue;
        }
        if (operand >= verifier->ir->count || !verifier->is_visible[operand])
            return "a value is used outside its region";
        IrOp source = verifier->ir->instructions[operand].op;
        if (instruction->op == IR_CHANNEL ? !ir_is_lookup(source) : !gives_number(source))
            return "an operand is of the wrong kind";
    }
    return NULL;
}

static bool is_open(const Verifier *verifier, IrValue region) {
    for (int i = 0; i < verifier->depth; i++)
        if (verifier->regions[i] == region)
            return verifier->ir->instructions[region].op >= IR_BLOCK;
    return false;
}

static bool has_good_index(Verifier *verifier, const IrInstruction *instruction) {
    uint32_t index = instruction->index;
    uint64_t end = (uint64_t)index + max_int(instruction->length, 1);
    switch (instruction->op) {
    case IR_INPUT: return index < 4 * PORT_COUNT;
    case IR_OUTPUT:
        if (index >= 4 * PORT_COUNT || verifier->depth > 0 || verifier->is_output[index])
            return false;
        return verifier->is_output[index] = true;
    case IR_UNIFORM:
    case IR_UNIFORM_AT: return end <= verifier->uniform_count;
    case IR_LOAD:
    case IR_STORE:
    case IR_LOAD_AT:
    case IR_STORE_AT: return end <= verifier->ir->variable_count;
    case IR_SAMPLE: return index < MAX_SHADER_SAMPLERS && verifier->ir->kind == FRAGMENT_SHADER;
    case IR_SAMPLE_LOD:
    case IR_SAMPLE_GRADIENT: return index < MAX_SHADER_SAMPLERS;
    case IR_CHANNEL: return index < 4;
    case IR_EXIT: return is_open(verifier, index);
    case IR_ELSE:
        return verifier->depth > 0 &&
               verifier->ir->instructions[verifier->regions[verifier->depth - 1]].op == IR_IF;
    case IR_END: return verifier->depth > 0;
    default: return true;
    }
}

static const char *instruction_fault(Verifier *verifier, IrValue value) {
    const IrInstruction *instructions = verifier->ir->instructions;
    IrOp op = instructions[value].op;
    const char *fault = operand_fault(verifier, &instructions[value]);
    if (fault || !has_good_index(verifier, &instructions[value]))
        return fault ? fault : "an instruction has a bad index, or is out of place";
    if (op == IR_ELSE || op == IR_END)
        for (IrValue inner = verifier->regions[--verifier->depth]; inner < value; inner++)
            verifier->is_visible[inner] = instructions[inner].op == IR_CONSTANT;
    if (op == IR_IF || op == IR_ELSE || op == IR_BLOCK || op == IR_LOOP)
        verifier->regions[verifier->depth++] = value;
    verifier->is_visible[value] = true;
    return NULL;
}

const char *ir_fault(const IrShader *ir, uint32_t uniform_count) {
    if (ir->status != IR_OK)
        return "it was not finished";
    Verifier verifier = {ir, uniform_count, .is_visible = calloc(ir->count + 1, sizeof(bool))};
    const char *fault = NULL;
    for (IrValue value = 0; !fault && value < ir->count; value++)
        fault = instruction_fault(&verifier, value);
    free(verifier.is_visible);
    return fault || verifier.depth == 0 ? fault : "a region has no end";
}
