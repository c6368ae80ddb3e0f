// A vertex or fragment shader as the renderer holds it: compiled, and never changed again.
#pragma once

#include "base/storage.h"
#include "shader/code/code.h"

typedef struct {
    IrShader source; // as the front end made it

    // What is left in use after optimising. An output that it does not write is (0, 0, 0, 1).
    PortSet inputs, outputs;
    bool reads_position_w;
    unsigned samplers;        // a bit for each
    const bool *uniform_used; // source.uniform_count of them

    Code code;
} Shader;

// Compiles `source`, whose status must be IR_OK, into a Shader held in the bytes of the result.
// Takes over the source's memory, whatever happens. On failure, gives NULL and the reason.
Storage *shader_create(IrShader *source, IrStatus *status);
