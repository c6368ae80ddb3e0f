// Runs a shader's IR (src/shader/ir/ir.h) as the front end made it, an instruction at a time.
#pragma once

#include "reference/pipeline.h"

// The run of a shader for one vertex or one pixel.
typedef struct {
    Vector inputs[PORT_COUNT], outputs[PORT_COUNT];
    bool discarded;

    uint32_t next; // instruction
    uint32_t iterations;
    uint32_t regions[IR_MAX_DEPTH + 1]; // the instructions that began those it is in
    int depth;
    Vec4 *values; // by instruction; only a lookup's has more than one component
    float *variables;
} Invocation;

typedef struct Machine {
    const ShaderState *state;
    const IrShader *ir;
    PortSet inputs, outputs;
    bool needs_neighbours;
    Invocation invocations[4]; // of a 2x2 square of pixels: the bottom two, then the top two
    bool has_results;          // ... and they have been run, for the current shape at:
    int x, y;
} Machine;

// Whether an instruction compares a pixel with those beside it.
bool needs_neighbours(IrOp op);

// Runs the first invocation, or all four, from their inputs to their outputs.
void run_machine(Job *job, Machine *machine, int count);
