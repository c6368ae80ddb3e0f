// The interpreter that runs a shader's Code (shader/code/code.h) on many lanes at once.
#pragma once

#include "render/scene.h"
#include "render/texture/lookups.h"

// Loops take this many vectors at a time, so they may run over a few spare ones.
enum { MACHINE_UNROLL = 4 };

typedef struct {
    const BoundShader *bound;
    char *registers;
    size_t stride; // from a register to the next, in bytes
    int vector_count;
    uint32_t live[WAVE_VECTORS]; // a bit for each lane whose results are wanted

    Lookups lookups, probes;
    Vectors texels[WAVE_VECTORS];
} Machine;

// Gets the worker's machine ready to run up to `vector_count` vectors. NULL when out of memory.
Machine *machine_start(Worker *worker, const BoundShader *bound, int vector_count)
    PER_ISA(machine_start);

// Runs the shader on machine->vector_count vectors, once `live` and the inputs are filled.
void machine_run(Machine *machine) PER_ISA(machine_run);

// NULL for NO_REGISTER.
ALWAYS_INLINE Floats *machine_register(const Machine *machine, Register number) {
    return number == NO_REGISTER ? NULL : (Floats *)(machine->registers + number * machine->stride);
}

// The registers of a port's components. Those that are not used are NULL.
typedef struct {
    Floats *components[4];
} PortVectors;

ALWAYS_INLINE PortVectors machine_port(const Machine *machine, const PortRegisters *port) {
    PortVectors found;
    UNROLLED for (int i = 0; i < 4; i++) {
        found.components[i] = machine_register(machine, port->components[i]);
    }
    return found;
}

ALWAYS_INLINE void write_port(PortVectors port, size_t vector, Vectors value) {
    const Floats parts[] = {value.x, value.y, value.z, value.w};
    UNROLLED for (int i = 0; i < 4; i++) {
        if (port.components[i])
            port.components[i][vector] = parts[i];
    }
}

// A component that the shader does not write is that of (0, 0, 0, 1).
ALWAYS_INLINE Vectors read_port(PortVectors port, size_t vector) {
#define COMPONENT(i) (port.components[i] ? port.components[i][vector] : splat((i) == 3))
    return (Vectors){COMPONENT(0), COMPONENT(1), COMPONENT(2), COMPONENT(3)};
}

// The registers of an output, after the shader has run.
ALWAYS_INLINE PortVectors machine_output(const Machine *machine, Port port) {
    const PortList *outputs = &machine->bound->shader->code.outputs;
    for (int i = 0; i < outputs->count; i++)
        if (outputs->ports[i].port == port)
            return machine_port(machine, &outputs->ports[i]);
    return (PortVectors){0};
}

// Adds to a set of lanes the others of their quads.
ALWAYS_INLINE unsigned whole_quads(unsigned lanes) {
    lanes |= lanes >> 2;
    return ((lanes | lanes >> 1) & 0x1111) * 15;
}

// lookup.c

// Runs a lookup's step, and the STEP_CHANNELs after it. Returns the step that follows those.
const Step *machine_look_up(Machine *machine, const Step *step) PER_ISA(machine_look_up);

// lookup_direct.c

// False if it cannot. `s` and `t` may be NULL, and the same registers as some of the results.
bool look_up_directly(const Machine *machine, const Sampler *sampler, const Floats *s,
                      const Floats *t, PortVectors results) PER_ISA(look_up_directly);
