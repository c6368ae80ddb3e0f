// Shaders in the place of fixed function (2.15 and 3.11). machine.c runs their instructions.
#include "reference/machine.h"

#include <stdlib.h>

static void prepare(Machine *machine) {
    const IrShader *ir = machine->ir;
    for (IrValue at = 0; at < ir->count; at++) {
        const IrInstruction *instruction = &ir->instructions[at];
        if (instruction->op == IR_INPUT)
            machine->inputs |= port_bit((int)instruction->index / 4);
        if (instruction->op == IR_OUTPUT)
            machine->outputs |= port_bit((int)instruction->index / 4);
        machine->needs_neighbours |= needs_neighbours(instruction->op);
        for (int i = 0; instruction->op == IR_CONSTANT && i < 4; i++)
            machine->invocations[i].values[at][0] = instruction->number;
    }
}

// The values and the variables follow the Machine, in one allocation.
static Machine *create_machine(const ShaderState *state) {
    const IrShader *ir = &((const Shader *)state->shader->bytes)->source;
    size_t floats = 4 * ir->count + ir->variable_count;
    Machine *machine = calloc(1, sizeof *machine + 4 * floats * sizeof(float));
    if (!machine)
        return NULL;
    machine->state = state;
    machine->ir = ir;
    for (int i = 0; i < 4; i++) {
        Invocation *run = &machine->invocations[i];
        run->values = (Vec4 *)((float *)(machine + 1) + i * floats);
        run->variables = (float *)(run->values + ir->count);
        for (int port = 0; port < PORT_COUNT; port++)
            run->outputs[port] = vector(0, 0, 0, 1);
    }
    prepare(machine);
    return machine;
}

bool start_shaders(Job *job) {
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const ShaderState *state = &job->state->shaders[kind];
        if (state->shader && !(job->machines[kind] = create_machine(state))) {
            stop_shaders(job);
            return false;
        }
    }
    return true;
}

void stop_shaders(Job *job) {
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        free(job->machines[kind]);
        job->machines[kind] = NULL;
    }
}

PortSet shader_inputs(const Job *job, ShaderKind kind) {
    return job->machines[kind]->inputs;
}

PortSet shader_outputs(const Job *job, ShaderKind kind) {
    return job->machines[kind]->outputs;
}

void run_vertex_shader(Job *job, const Vector inputs[PORT_COUNT], Vector outputs[PORT_COUNT]) {
    Machine *machine = job->machines[VERTEX_SHADER];
    Invocation *run = machine->invocations;
    EACH_PORT (port, machine->inputs)
        run->inputs[port] = inputs[port];
    OBSERVE(job, inputs, machine->inputs, run->inputs);
    run_machine(job, machine, 1);
    EACH_PORT (port, machine->outputs)
        outputs[port] = run->outputs[port];
}

static void load_inputs(Job *job, const Fragment *fragment, int x, int y, Invocation *run) {
    interpolate(job, fragment->shape, x + 0.5, y + 0.5, job->ports, run->inputs);
    if (fragment->has_color)
        run->inputs[PORT_COLOR] = fragment->color;
    OBSERVE(job, inputs, job->ports, run->inputs);
}

// A shader that takes derivatives is run for the whole 2x2 square, even where that lies outside the
// shape. The results are kept for the square's other fragments.
static const Invocation *run_for_pixel(Job *job, const Fragment *fragment) {
    Machine *machine = job->machines[FRAGMENT_SHADER];
    int side = machine->needs_neighbours ? 2 : 1;
    int x = fragment->x / side * side, y = fragment->y / side * side;
    if (!machine->has_results || machine->x != x || machine->y != y || fragment->has_color) {
        for (int i = 0; i < side * side; i++)
            load_inputs(job, fragment, x + i % 2, y + i / 2, &machine->invocations[i]);
        run_machine(job, machine, side * side);
        machine->has_results = true;
        machine->x = x;
        machine->y = y;
    }
    return &machine->invocations[(fragment->y - y) * 2 + fragment->x - x];
}

void forget_shaded_pixels(Job *job) {
    if (job->machines[FRAGMENT_SHADER])
        job->machines[FRAGMENT_SHADER]->has_results = false;
}

bool run_fragment_shader(Job *job, Fragment *fragment) {
    const Invocation *run = run_for_pixel(job, fragment);
    PortSet written = shader_outputs(job, FRAGMENT_SHADER);
    Port first = written & port_bit(PORT_FRAG_COLOR) ? PORT_FRAG_COLOR : PORT_FRAG_DATA;
    fragment->outputs = first == PORT_FRAG_DATA ? &run->outputs[first] : NULL;
    // 3.11.2: only a float buffer takes colours outside 0 to 1.
    bool may_be_float = target_is_wide(&job->state->target);
    fragment->color = may_be_float ? run->outputs[first] : clamp_color(run->outputs[first]);
    for (int i = 0; written & port_bit(PORT_FRAG_DEPTH) && i < MAX_SAMPLES; i++)
        fragment->depths[i] = run->outputs[PORT_FRAG_DEPTH].x;
    OBSERVE(job, fragment, AFTER_TEXTURING, fragment);
    return !run->discarded;
}
