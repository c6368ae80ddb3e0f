// The walk through a shader's plain instructions. See walk.h.
#include "shader/ir/compute.h"
#include "shader/optimize/optimize.h"
#include "shader/optimize/walk.h"

#include <stdlib.h>

// Steps that trials may take, and that the whole walk may: an indexed access counts as many as its
// array is long. Together they bound the time that any shader takes to compile.
enum { TRIAL_STEPS = 1 << 19, MAX_STEPS = 1 << 25 };

IrValue walk_operand(Walk *walk, IrValue at, int operand) {
    IrValue value = walk->source->instructions[at].operands[operand];
    float number; // a constant may come from a branch that was not walked
    if (ir_is_constant(walk->source, value, &number))
        return values_constant(&walk->values, number);
    return walk->renamed[value];
}

// An indexed access whose offset has become a constant is a plain one.
static IrInstruction resolve_offset(const Walk *walk, IrInstruction access) {
    float offset;
    if (access.op < IR_UNIFORM_AT || access.op > IR_STORE_AT ||
        !ir_is_constant(&walk->values.ir, access.operands[0], &offset))
        return access;
    return (IrInstruction){access.op - IR_UNIFORM_AT + IR_UNIFORM,
                           .index = access.index + ir_confine(offset, access.length),
                           .operands = {access.operands[1]}};
}

static Outcome walk_indexed_variable(Walk *walk, IrValue at, IrInstruction access) {
    if (walk->is_flattening)
        return GAVE_UP;
    variables_store_pending(&walk->variables);
    walk->renamed[at] = values_add(&walk->values, access);
    if (access.op == IR_STORE_AT)
        variables_forget(&walk->variables, access.index, access.length);
    return REACHED_END;
}

static IrValue walk_lookup(Walk *walk, IrInstruction instruction) {
    IrValue lookup = values_find(&walk->values, instruction);
    for (int channel = 0; channel < 4; channel++)
        values_find(&walk->values,
                    (IrInstruction){IR_CHANNEL, .index = channel, .operands = {lookup}});
    return lookup;
}

static void walk_discard(Walk *walk, IrValue condition) {
    if (walk->is_flattening)
        condition = VALUE(&walk->values, SELECT, condition, walk->predicate, 0);
    if (condition != 0)
        values_add(&walk->values, (IrInstruction){IR_DISCARD, .operands = {condition}});
}

static Outcome walk_plain(Walk *walk, IrValue at) {
    IrInstruction next = walk->source->instructions[at];
    for (int i = 0; i < IR_OPERAND_COUNTS[next.op]; i++)
        next.operands[i] = walk_operand(walk, at, i);
    next = resolve_offset(walk, next);
    walk->budget -= next.length;
    switch (next.op) {
    case IR_CONSTANT: break;
    case IR_LOAD: walk->renamed[at] = variable_load(&walk->variables, next.index); break;
    case IR_STORE: variable_store(&walk->variables, next.index, next.operands[0]); break;
    case IR_LOAD_AT:
    case IR_STORE_AT: return walk_indexed_variable(walk, at, next);
    case IR_OUTPUT: values_add(&walk->values, next); break;
    case IR_DISCARD: walk_discard(walk, next.operands[0]); break;
    case IR_EXIT: return walk_exit(walk, next.index, next.operands[0]);
    default:
        walk->renamed[at] =
            ir_is_lookup(next.op) ? walk_lookup(walk, next) : values_find(&walk->values, next);
    }
    return REACHED_END;
}

static bool must_give_up(Walk *walk) {
    IrShader *result = &walk->values.ir;
    if (--walk->budget < -MAX_STEPS && result->status == IR_OK)
        result->status = IR_TOO_LARGE;
    return result->status != IR_OK ||
           (walk->trials > 0 && (walk->budget < 0 || walk->values.work > walk->work_limit ||
                                 result->count > walk->size_limit));
}

Outcome walk_instructions(Walk *walk, IrValue first, IrValue end) {
    for (IrValue at = first; !must_give_up(walk); at++) {
        if (at >= end)
            return REACHED_END;
        IrOp op = walk->source->instructions[at].op;
        Outcome outcome = op == IR_IF      ? walk_if(walk, at)
                          : op == IR_BLOCK ? walk_block(walk, at)
                          : op == IR_LOOP  ? walk_loop(walk, at)
                                           : walk_plain(walk, at);
        if (outcome != REACHED_END)
            return outcome;
        if (ir_opens_region(op))
            at = region_end(walk, at);
    }
    return GAVE_UP;
}

IrShader ir_simplify(const IrShader *source) {
    Walk walk = {.source = source,
                 .renamed = calloc(source->count + 1, 2 * (sizeof(IrValue) + sizeof(bool))),
                 .budget = source->count + TRIAL_STEPS,
                 .work_limit = UINT32_MAX,
                 .size_limit = UINT32_MAX};
    if (!walk.renamed)
        return (IrShader){.kind = source->kind, .status = IR_OUT_OF_MEMORY};
    walk.ends = walk.renamed + source->count;
    walk.is_left = (bool *)(walk.ends + source->count);
    walk.is_counted = walk.is_left + source->count;
    ir_find_ends(source, walk.ends);
    values_start(&walk.values, source->kind);
    variables_start(&walk.variables, &walk.values, source->variable_count);

    walk_instructions(&walk, 0, source->count);

    variables_finish(&walk.variables);
    free(walk.renamed);
    return values_finish(&walk.values);
}
