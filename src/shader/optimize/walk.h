// ir_simplify walks through the source shader as if running it, but with values in place of
// numbers, and writes down only what it cannot settle on the spot. simplify.c does that for plain
// instructions, and regions.c for branches and loops.
#pragma once

#include "shader/optimize/variables.h"

typedef enum {
    REACHED_END,
    LEFT_EARLY, // by an IR_EXIT that is always taken, and not yet written down; see Walk.leaving
    GAVE_UP,    // the trial that is under way has failed, or the whole shader has
} Outcome;

typedef struct {
    const IrShader *source;
    IrValue *renamed; // by source value: the value that stands for it in the result
    IrValue *ends;    // by source value: see ir_find_ends
    bool *is_left;    // by source value: an IR_EXIT from that block or loop has been written down
    bool *is_counted; // by source value: that loop has an exit whose condition was a constant
    IrValue leaving;  // the source's block or loop that LEFT_EARLY is about
    Values values;
    Variables variables;

    // Unrolling a loop and flattening a branch are *trials*: they are undone if they turn out
    // badly.
    int trials;     // under way, one within another
    int64_t budget; // of steps; when it is spent, trials fail at once
    uint32_t work_limit, size_limit;
    bool is_flattening;
    IrValue predicate; // while flattening: not 0 where the branches being walked are really taken
} Walk;

// simplify.c

// Walks the source's instructions from `first` up to `end`.
Outcome walk_instructions(Walk *walk, IrValue first, IrValue end);

// The value in the result of an operand of the source's instruction `at`.
IrValue walk_operand(Walk *walk, IrValue at, int operand);

// regions.c. Each takes the source's instruction.
Outcome walk_if(Walk *walk, IrValue at);
Outcome walk_block(Walk *walk, IrValue at);
Outcome walk_loop(Walk *walk, IrValue at);

// Leaves the source's block or loop `target` where `condition` is true.
Outcome walk_exit(Walk *walk, IrValue target, IrValue condition);

// The IR_END of the region that starts at the source's instruction.
static inline IrValue region_end(const Walk *walk, IrValue at) {
    IrValue end = walk->ends[at];
    return walk->source->instructions[end].op == IR_ELSE ? walk->ends[end] : end;
}
