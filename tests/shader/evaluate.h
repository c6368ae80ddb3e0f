// Runs IR just as a front end made it, for one vertex or fragment.
#pragma once

#include "shader/ir/ir.h"

typedef struct {
    float inputs[PORT_COUNT][4], outputs[PORT_COUNT][4];
    PortSet written;
    bool is_discarded;
} Invocation;

// There are no textures: a lookup gives its s, its t, its r and its fourth operand, with 100 times
// the sampler's index added to the last. Derivatives are 0.
void evaluate_ir(const IrShader *ir, const float *uniforms, Invocation *invocation);
