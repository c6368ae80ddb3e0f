// Dead code elimination. Outputs and discards are needed, and so is whatever a needed instruction
// depends on: its operands, the stores to a variable that it loads, and the regions around it.
#include "shader/optimize/optimize.h"

#include <stdlib.h>
#include <string.h>

// A loop carries needs backward, from a load to a later store, so one pass may not find them all.
// Past this many, every store and exit is taken to be needed.
enum { MAX_PASSES = 16 };

typedef struct {
    const IrShader *ir;
    bool *needed;  // by value
    bool *is_read; // by variable
    bool keeps_all, found_more;
} Needs;

static void mark(Needs *needs, bool *flag) {
    needs->found_more |= !*flag;
    *flag = true;
}

static bool has_needed_effect(const Needs *needs, const IrInstruction *instruction) {
    switch (instruction->op) {
    case IR_OUTPUT:
    case IR_DISCARD: return true;
    case IR_EXIT: return needs->keeps_all || needs->needed[instruction->index];
    case IR_STORE:
    case IR_STORE_AT:
        return needs->keeps_all ||
               memchr(needs->is_read + instruction->index, true, ir_reach(instruction));
    default: return false;
    }
}

static void mark_dependencies(Needs *needs, const IrInstruction *instruction) {
    for (int i = 0; i < IR_OPERAND_COUNTS[instruction->op]; i++)
        needs->needed[instruction->operands[i]] = true;
    if (ir_is_load(instruction->op))
        for (uint32_t i = 0; i < ir_reach(instruction); i++)
            mark(needs, &needs->is_read[instruction->index + i]);
}

static void pass_backward(Needs *needs) {
    bool has_effect[IR_MAX_DEPTH + 1] = {false}; // each open region, so far
    int depth = 0;
    for (IrValue value = needs->ir->count; value-- > 0;) {
        const IrInstruction *instruction = &needs->ir->instructions[value];
        if (instruction->op == IR_END) {
            has_effect[++depth] = false;
        } else if (ir_opens_region(instruction->op)) {
            if (has_effect[depth--]) {
                mark(needs, &needs->needed[value]);
                has_effect[depth] = true;
            }
        } else if (has_needed_effect(needs, instruction)) {
            needs->needed[value] = has_effect[depth] = true;
        }
        if (needs->needed[value])
            mark_dependencies(needs, instruction);
    }
}

// An IR_ELSE or an IR_END stays if the region that it belongs to does.
static void remove_unneeded(IrShader *ir, const bool *needed, IrValue *renamed) {
    bool region_stays[IR_MAX_DEPTH + 1] = {false};
    int depth = 0;
    uint32_t kept = 0;
    for (IrValue value = 0; value < ir->count; value++) {
        IrInstruction instruction = ir->instructions[value];
        IrOp op = instruction.op;
        if (ir_opens_region(op))
            region_stays[++depth] = needed[value];
        bool stays = op == IR_ELSE || op == IR_END ? region_stays[depth] : needed[value];
        depth -= op == IR_END;
        if (!stays)
            continue;
        for (int i = 0; i < IR_OPERAND_COUNTS[op]; i++)
            instruction.operands[i] = renamed[instruction.operands[i]];
        if (op == IR_EXIT)
            instruction.index = renamed[instruction.index];
        if (op == IR_LOAD)
            instruction.length = 0; // the serial number that ir_simplify kept there
        renamed[value] = kept;
        ir->instructions[kept++] = instruction;
    }
    ir->count = kept;
}

void ir_prune(IrShader *ir) {
    if (ir->status != IR_OK)
        return;
    IrValue *renamed = calloc(1, ir->count * (sizeof(IrValue) + 1) + ir->variable_count + 1);
    if (!renamed) {
        ir->status = IR_OUT_OF_MEMORY;
        return;
    }
    bool *flags = (bool *)(renamed + ir->count);
    Needs needs = {ir, .needed = flags, .is_read = flags + ir->count, .found_more = true};
    for (int pass = 1; needs.found_more; pass++) {
        needs.keeps_all = pass == MAX_PASSES;
        needs.found_more = false;
        pass_backward(&needs);
        needs.found_more &= !needs.keeps_all;
    }
    remove_unneeded(ir, needs.needed, renamed);
    free(renamed);
}
