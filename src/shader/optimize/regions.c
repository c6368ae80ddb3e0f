// The walk through branches, blocks and loops. See walk.h.
//
// A region that is written down costs the interpreter masks, and hides from the optimiser what its
// variables hold. So a short branch is *flattened*: both sides are computed, and IR_SELECT picks
// the results. And a loop that ends after a known, small number of turns is *unrolled*.
#include "shader/optimize/walk.h"

enum {
    FLATTENED_WORK = 32, // for both sides of a branch, in the units of Values.work
    UNROLLED_SIZE = 8192,
    UNROLLED_TURNS = 128,
    UNROLLED_TURNS_WITH_EXITS = 16, // if it may also end sooner
};

// How things stood before a trial.
typedef struct {
    IrValue count;
    int depth;
    uint32_t work, work_limit, size_limit;
    Moment moment, stored_until;
    bool was_flattening;
    IrValue predicate;
} Trial;

static uint32_t tighter(uint32_t limit, uint32_t used, uint32_t allowed) {
    return used < limit && allowed < limit - used ? used + allowed : limit;
}

static Trial start_trial(Walk *walk, uint32_t allowed_work, uint32_t allowed_size) {
    const Values *values = &walk->values;
    Trial trial = {values->ir.count,
                   values->ir.depth,
                   values->work,
                   walk->work_limit,
                   walk->size_limit,
                   walk->variables.now,
                   walk->variables.stored_until,
                   walk->is_flattening,
                   walk->predicate};
    walk->trials++;
    walk->work_limit = tighter(walk->work_limit, values->work, allowed_work);
    walk->size_limit = tighter(walk->size_limit, values->ir.count, allowed_size);
    return trial;
}

// Returns `succeeded`.
static bool end_trial(Walk *walk, const Trial *trial, bool succeeded) {
    walk->trials--;
    walk->work_limit = trial->work_limit;
    walk->size_limit = trial->size_limit;
    walk->is_flattening = trial->was_flattening;
    walk->predicate = trial->predicate;
    if (succeeded || walk->values.ir.status != IR_OK)
        return succeeded;
    values_take_back(&walk->values, trial->count);
    walk->values.ir.depth = trial->depth;
    walk->values.work = trial->work;
    variables_take_back(&walk->variables, trial->moment);
    walk->variables.stored_until = trial->stored_until;
    return false;
}

// Adds an instruction at which vertices or fragments may part ways, or meet again.
static IrValue add_control(Walk *walk, IrInstruction instruction) {
    variables_store_pending(&walk->variables);
    return values_add(&walk->values, instruction);
}

static void add_exit(Walk *walk, IrValue target, IrValue condition) {
    add_control(walk,
                (IrInstruction){IR_EXIT, .index = walk->renamed[target], .operands = {condition}});
    walk->is_left[target] = true;
}

Outcome walk_exit(Walk *walk, IrValue target, IrValue condition) {
    float number;
    if (ir_is_constant(&walk->values.ir, condition, &number)) {
        walk->leaving = target;
        walk->is_counted[target] = true;
        return number != 0 ? LEFT_EARLY : REACHED_END;
    }
    if (walk->is_flattening)
        return GAVE_UP;
    add_exit(walk, target, condition);
    return REACHED_END;
}

// Ends the instructions that follow `opening` in the result with `op`, IR_ELSE or IR_END.
static Outcome close_region(Walk *walk, IrValue opening, Outcome outcome, IrOp op) {
    if (outcome == GAVE_UP)
        return GAVE_UP;
    if (outcome == LEFT_EARLY)
        add_exit(walk, walk->leaving, values_constant(&walk->values, 1));
    add_control(walk, (IrInstruction){.op = op});
    values_hide(&walk->values, opening);
    return REACHED_END;
}

// Walks the instructions for when the condition of the IR_IF is true, or those for when it is not.
static Outcome walk_side(Walk *walk, IrValue at, bool side) {
    IrValue middle = walk->ends[at];
    return side ? walk_instructions(walk, at + 1, middle)
                : walk_instructions(walk, middle + 1, region_end(walk, at));
}

static bool try_flattening(Walk *walk, IrValue at, IrValue condition) {
    Values *values = &walk->values;
    Trial trial = start_trial(walk, FLATTENED_WORK, UNROLLED_SIZE);
    IrValue outer = walk->is_flattening ? walk->predicate : values_constant(values, 1);
    walk->is_flattening = true;
    walk->predicate = VALUE(values, SELECT, condition, outer, 0);
    if (walk_side(walk, at, true) != REACHED_END)
        return end_trial(walk, &trial, false);

    Moment after_first_side = walk->variables.now;
    variables_go_back(&walk->variables, trial.moment);
    walk->predicate = VALUE(values, SELECT, condition, 0, outer);
    if (walk_side(walk, at, false) != REACHED_END)
        return end_trial(walk, &trial, false);

    // Most of the merged variables are temporary ones, whose selections will be pruned.
    uint32_t work = values->work;
    variables_merge(&walk->variables, condition, after_first_side);
    values->work = work;
    return end_trial(walk, &trial, true);
}

// Whether the IR_IF holds nothing but an exit, as "if (x) break;" does. If so, gives its target.
static bool only_exits(const Walk *walk, IrValue at, IrValue *target) {
    const IrInstruction *instructions = walk->source->instructions;
    IrValue next = at + 1;
    while (instructions[next].op == IR_CONSTANT)
        next++;
    float number;
    *target = instructions[next].index;
    return instructions[next].op == IR_EXIT && instructions[next + 1].op == IR_END &&
           ir_is_constant(walk->source, instructions[next].operands[0], &number) && number != 0;
}

Outcome walk_if(Walk *walk, IrValue at) {
    IrValue condition = walk_operand(walk, at, 0), target;
    if (only_exits(walk, at, &target))
        return walk_exit(walk, target, condition);
    float number;
    if (ir_is_constant(&walk->values.ir, condition, &number))
        return walk_side(walk, at, number != 0);
    if (try_flattening(walk, at, condition))
        return REACHED_END;
    if (walk->is_flattening)
        return GAVE_UP;

    IrValue opening = add_control(walk, (IrInstruction){IR_IF, .operands = {condition}});
    Moment start = walk->variables.now;
    Outcome outcome = walk_side(walk, at, true);
    if (region_end(walk, at) != walk->ends[at]) {
        if (close_region(walk, opening, outcome, IR_ELSE) == GAVE_UP)
            return GAVE_UP;
        variables_go_back(&walk->variables, start);
        outcome = walk_side(walk, at, false);
    }
    outcome = close_region(walk, opening, outcome, IR_END);
    variables_forget_changed(&walk->variables, start);
    return outcome;
}

static void open_block(Walk *walk, IrValue at) {
    walk->renamed[at] = values_add(&walk->values, (IrInstruction){.op = IR_BLOCK});
    walk->is_left[at] = walk->is_counted[at] = false;
}

// A block that nothing has left is no region after all, and its opening becomes an unused constant.
static Outcome close_block(Walk *walk, IrValue at, Moment start, Outcome outcome) {
    if (outcome == GAVE_UP)
        return GAVE_UP;
    if (outcome == LEFT_EARLY && walk->leaving == at)
        outcome = REACHED_END;
    if (!walk->is_left[at]) {
        walk->values.ir.instructions[walk->renamed[at]].op = IR_CONSTANT;
        walk->values.ir.depth--;
        return outcome;
    }
    close_region(walk, walk->renamed[at], outcome, IR_END);
    variables_forget_changed(&walk->variables, start);
    return REACHED_END;
}

Outcome walk_block(Walk *walk, IrValue at) {
    Moment start = walk->variables.now;
    open_block(walk, at);
    return close_block(walk, at, start, walk_instructions(walk, at + 1, walk->ends[at]));
}

static int most_turns(const Walk *walk, IrValue loop) {
    if (!walk->is_left[loop])
        return UNROLLED_TURNS;
    return walk->is_counted[loop] ? UNROLLED_TURNS_WITH_EXITS : 0;
}

// The turns go in a block, which stands in for the loop as the target of exits.
static Outcome try_unrolling(Walk *walk, IrValue at) {
    Trial trial = start_trial(walk, UINT32_MAX, UNROLLED_SIZE);
    open_block(walk, at);
    Outcome outcome = REACHED_END;
    for (int turn = 0; outcome == REACHED_END; turn++) {
        outcome =
            turn > most_turns(walk, at) ? GAVE_UP : walk_instructions(walk, at + 1, walk->ends[at]);
    }
    outcome = close_block(walk, at, trial.moment, outcome);
    end_trial(walk, &trial, outcome != GAVE_UP);
    return outcome;
}

// At the top of a loop, they may hold what any earlier turn left in them.
static void forget_variables_stored_in(Walk *walk, IrValue at) {
    for (IrValue next = at; next < walk->ends[at] && walk->values.ir.status == IR_OK; next++) {
        const IrInstruction *store = &walk->source->instructions[next];
        if (ir_is_store(store->op))
            variables_forget(&walk->variables, store->index, ir_reach(store));
    }
    walk->budget -= walk->ends[at] - at;
}

Outcome walk_loop(Walk *walk, IrValue at) {
    Outcome outcome = try_unrolling(walk, at);
    if (outcome != GAVE_UP || walk->is_flattening)
        return outcome;
    walk->renamed[at] = add_control(walk, (IrInstruction){.op = IR_LOOP});
    Moment start = walk->variables.now;
    forget_variables_stored_in(walk, at);
    outcome = walk_instructions(walk, at + 1, walk->ends[at]);
    outcome = close_region(walk, walk->renamed[at], outcome, IR_END);
    variables_forget_changed(&walk->variables, start);
    return outcome;
}
