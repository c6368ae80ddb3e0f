#include "reference/machine.h"

#include <string.h>

// Shaders compute in single precision, so each result is rounded to a float.
static double compute(IrOp op, double a, double b, double c) {
    switch (op) {
    case IR_ADD: return a + b;
    case IR_SUBTRACT: return a - b;
    case IR_MULTIPLY: return a * b;
    case IR_DIVIDE: return a / b;
    case IR_MINIMUM: return a < b ? a : b;
    case IR_MAXIMUM: return a > b ? a : b;
    case IR_ABSOLUTE: return fabs(a);
    case IR_FLOOR: return floor(a);
    case IR_TRUNCATE: return trunc(a);
    case IR_SQUARE_ROOT: return sqrt(a);
    case IR_EXP2: return exp2(a);
    case IR_LOG2: return log2(a);
    case IR_SINE: return sin(a);
    case IR_COSINE: return cos(a);
    case IR_POWER: return a < 0 ? NAN : pow(a, b);
    case IR_LESS: return a < b;
    case IR_LESS_EQUAL: return a <= b;
    case IR_EQUAL: return a == b;
    case IR_NOT_EQUAL: return a != b;
    default: return a != 0 ? b : c;
    }
}

// Moves on to just after the end of the innermost region, or after its IR_ELSE.
static void skip_region(const IrShader *ir, Invocation *run, bool stop_at_else) {
    for (int depth = run->depth; run->depth >= depth;) {
        IrOp op = ir->instructions[run->next++].op;
        run->depth += ir_opens_region(op) - (op == IR_END);
        if (op == IR_ELSE && stop_at_else && run->depth == depth)
            return;
    }
}

static void follow_control(const IrShader *ir, Invocation *run, IrValue at, bool condition) {
    const IrInstruction *instruction = &ir->instructions[at];
    if (ir_opens_region(instruction->op))
        run->regions[++run->depth] = at;
    uint32_t innermost = run->regions[run->depth];
    switch (instruction->op) {
    case IR_IF:
        if (!condition)
            skip_region(ir, run, true);
        break;
    case IR_ELSE: skip_region(ir, run, false); break;
    case IR_EXIT:
        while (condition && run->depth > 0 && run->regions[run->depth] >= instruction->index)
            skip_region(ir, run, false);
        break;
    case IR_END: // a discarded fragment stops looping, since its loop may have no other way out
        if (ir->instructions[innermost].op == IR_LOOP && !run->discarded &&
            ++run->iterations < IR_MAX_ITERATIONS)
            run->next = innermost + 1;
        else
            run->depth--;
        break;
    default: break;
    }
}

static float operand(const Machine *machine, const Invocation *run, IrValue at, int which) {
    return run->values[machine->ir->instructions[at].operands[which]][0];
}

// Three operands, from `first`.
static Vector operands(const Machine *machine, const Invocation *run, IrValue at, int first) {
    return vector(operand(machine, run, at, first), operand(machine, run, at, first + 1),
                  operand(machine, run, at, first + 2), 0);
}

static Vec4 look_up(Job *job, const Machine *machine, const Invocation *run, IrValue at) {
    const IrInstruction *instruction = &machine->ir->instructions[at];
    const ShaderTexture *texture = &machine->state->textures[instruction->index];
    if (!texture->sampler) // only the optimiser knows that this result is never used
        return (Vec4){0};
    Lookup lookup = {texture->sampler->bytes, operands(machine, run, at, 0),
                     .bias = texture->lod_bias};
    if (instruction->op == IR_SAMPLE) {
        const Invocation *square = machine->invocations;
        Vector corner = operands(machine, &square[0], at, 0);
        lookup.dx = subtract(operands(machine, &square[1], at, 0), corner);
        lookup.dy = subtract(operands(machine, &square[2], at, 0), corner);
        lookup.bias += operand(machine, run, at, 3);
    } else if (instruction->op == IR_SAMPLE_LOD) {
        lookup.lambda = operand(machine, run, at, 3);
        lookup.has_lambda = true;
    } else {
        lookup.dx = operands(machine, run, at, 3);
        lookup.dy = operands(machine, run, at, 6);
    }
    // Choice: a shader that steers the level of detail does without anisotropic filtering.
    lookup.is_isotropic = instruction->op != IR_SAMPLE || operand(machine, run, at, 3) != 0;
    return narrow(sample_texture(job, lookup));
}

// `step` is from a pixel of the square to the one on its right (1), or above it (2).
static float derivative(const Machine *machine, const Invocation *run, IrValue at, int step) {
    const Invocation *first = &machine->invocations[(run - machine->invocations) & ~step];
    return operand(machine, first + step, at, 0) - operand(machine, first, at, 0);
}

static void execute(Job *job, const Machine *machine, Invocation *run) {
    IrValue at = run->next++;
    job->instructions_run++;
    const IrInstruction *instruction = &machine->ir->instructions[at];
    Vector in = operands(machine, run, at, 0);
    uint32_t index = instruction->index;
    if (instruction->op >= IR_UNIFORM_AT && instruction->op <= IR_STORE_AT)
        index += (uint32_t)clamp(in.x, 0, instruction->length - 1);
    Vec4 *value = &run->values[at];
    switch (instruction->op) {
    case IR_CONSTANT: break; // set beforehand, since it may be used outside its region
    case IR_INPUT: (*value)[0] = (float)run->inputs[index / 4].at[index % 4]; break;
    case IR_OUTPUT: run->outputs[index / 4].at[index % 4] = in.x; break;
    case IR_UNIFORM:
    case IR_UNIFORM_AT: (*value)[0] = machine->state->uniforms[index]; break;
    case IR_LOAD:
    case IR_LOAD_AT: (*value)[0] = run->variables[index]; break;
    case IR_STORE: run->variables[index] = (float)in.x; break;
    case IR_STORE_AT: run->variables[index] = (float)in.y; break;
    case IR_SAMPLE:
    case IR_SAMPLE_LOD:
    case IR_SAMPLE_GRADIENT: *value = look_up(job, machine, run, at); break;
    case IR_CHANNEL: (*value)[0] = run->values[instruction->operands[0]][index]; break;
    case IR_DERIVATIVE_X: (*value)[0] = derivative(machine, run, at, 1); break;
    case IR_DERIVATIVE_Y: (*value)[0] = derivative(machine, run, at, 2); break;
    case IR_DISCARD: run->discarded |= in.x != 0; break; // it goes on, for its neighbours' sake
    default:
        if (ir_is_arithmetic(instruction->op))
            (*value)[0] = (float)compute(instruction->op, in.x, in.y, in.z);
        else
            follow_control(machine->ir, run, at, in.x != 0);
    }
}

bool needs_neighbours(IrOp op) {
    return op == IR_DERIVATIVE_X || op == IR_DERIVATIVE_Y || op == IR_SAMPLE;
}

// Each invocation runs until it needs a value from its neighbours, and waits there for them. If
// they have branched apart, the one furthest behind goes first; GLSL leaves its result undefined.
void run_machine(Job *job, Machine *machine, int count) {
    const IrShader *ir = machine->ir;
    Invocation *first = machine->invocations, *end = first + count;
    for (Invocation *run = first; run < end; run++) {
        run->next = run->iterations = run->depth = run->discarded = 0;
        memset(run->variables, 0, ir->variable_count * sizeof(float));
    }
    for (;;) {
        uint32_t earliest = ir->count;
        for (Invocation *run = first; run < end; run++) {
            while (run->next < ir->count && !needs_neighbours(ir->instructions[run->next].op))
                execute(job, machine, run);
            earliest = run->next < earliest ? run->next : earliest;
        }
        if (earliest == ir->count)
            return;
        for (Invocation *run = first; run < end; run++)
            if (run->next == earliest)
                execute(job, machine, run);
    }
}
