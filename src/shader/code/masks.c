// Turns branches and loops into arithmetic on masks (see code.h). Each open region has a mask of
// its own, which starts as a part of the one around it.
#include "shader/code/generator.h"

static void add_selection(Generator *generator, Register result, Operand condition, Operand if_true,
                          Operand if_false) {
    add_arithmetic(generator, IR_SELECT, result, (Operand[]){condition, if_true, if_false});
}

void add_masked_store(Generator *generator, Register target, Operand value) {
    if (generator->depth == 0)
        add_copy(generator, target, value);
    else
        add_selection(generator, target, in_register(current_mask(generator)), value,
                      in_register(target));
}

// Skips the rest of the innermost region if no lane is running.
static void add_skip(Generator *generator) {
    Region *region = &generator->regions[generator->depth];
    region->last_skip = add_step(
        generator, (Step){STEP_SKIP, .operands = {region->mask}, .index = region->last_skip});
}

static void aim_skips_here(Generator *generator, Region *region) {
    while (region->last_skip != NO_STEP) {
        Step *skip = &generator->code->steps[region->last_skip];
        region->last_skip = skip->index;
        skip->index = generator->code->step_count;
    }
}

static Region *open_region(Generator *generator, IrValue at) {
    Region *region = &generator->regions[++generator->depth];
    *region = (Region){at, take_register(generator), NO_REGISTER, .last_skip = NO_STEP,
                       .outermost_exit = generator->depth};
    return region;
}

static void open_branch(Generator *generator, IrValue at, Operand condition) {
    Operand outer = in_register(current_mask(generator));
    Region *region = open_region(generator, at);
    add_selection(generator, region->mask, condition, outer, ZERO);
    if (generator->ir->instructions[generator->ends[at]].op == IR_ELSE) {
        region->else_mask = take_register(generator);
        add_arithmetic(generator, IR_SUBTRACT, region->else_mask,
                       (Operand[]){outer, in_register(region->mask)});
    }
    add_skip(generator);
}

static void open_block_or_loop(Generator *generator, IrValue at) {
    Operand outer = in_register(current_mask(generator));
    Region *region = open_region(generator, at);
    add_copy(generator, region->mask, outer);
    region->first_step = generator->code->step_count;
}

static void turn_to_else(Generator *generator) {
    Region *region = &generator->regions[generator->depth];
    aim_skips_here(generator, region);
    give_back_register(generator, region->mask);
    region->mask = region->else_mask;
    add_skip(generator);
}

// The lanes that leave are taken from the mask of each region that they leave.
static void add_exit(Generator *generator, IrValue target, Operand condition) {
    Region *innermost = &generator->regions[generator->depth];
    int depth = generator->depth;
    if (innermost->opening == target) {
        add_selection(generator, innermost->mask, condition, ZERO, in_register(innermost->mask));
    } else {
        Register leaving = take_register(generator);
        add_selection(generator, leaving, condition, in_register(innermost->mask), ZERO);
        for (;; depth--) {
            const Region *left = &generator->regions[depth];
            add_arithmetic(generator, IR_SUBTRACT, left->mask,
                           (Operand[]){in_register(left->mask), in_register(leaving)});
            if (left->opening == target)
                break;
        }
        give_back_register(generator, leaving);
    }
    if (depth < innermost->outermost_exit)
        innermost->outermost_exit = depth;
    add_skip(generator);
}

static void close_region(Generator *generator) {
    Region *region = &generator->regions[generator->depth--], *outer = region - 1;
    Register kept = generator->code->kept;
    // A discarded fragment stops looping, since its loop may have no other way out.
    if (generator->ir->instructions[region->opening].op == IR_LOOP)
        add_step(generator, (Step){STEP_REPEAT, .index = region->first_step,
                                   .operands = {region->mask, generator->turns,
                                                kept == NO_REGISTER ? region->mask : kept}});
    aim_skips_here(generator, region);
    give_back_register(generator, region->mask);
    if (region->outermost_exit <= generator->depth)
        add_skip(generator);
    if (region->outermost_exit < outer->outermost_exit)
        outer->outermost_exit = region->outermost_exit;
}

void generate_control(Generator *generator, IrValue at, Operand condition) {
    const IrInstruction *instruction = &generator->ir->instructions[at];
    switch (instruction->op) {
    case IR_IF: open_branch(generator, at, condition); break;
    case IR_ELSE: turn_to_else(generator); break;
    case IR_EXIT: add_exit(generator, instruction->index, condition); break;
    case IR_END: close_region(generator); break;
    default: open_block_or_loop(generator, at);
    }
}
