// The optimiser. An interpreter pays for every instruction on every pixel, so it is worth removing
// as many as can be.
#pragma once

#include "shader/ir/ir.h"

// Returns a shorter shader that computes the same; its status says whether that failed. In it,
// inputs and fixed values may be used outside the region that made them, and the IR_CHANNELs of a
// lookup directly follow it.
IrShader ir_optimize(const IrShader *source);

// Its passes, in order. The last two change the shader in place.

// Removes what can be worked out now: most variables, loops of known length, and small branches.
IrShader ir_simplify(const IrShader *source);

// Removes the instructions that no output depends on.
void ir_prune(IrShader *ir);

// Makes the instructions of IR_FUSED. Their parts are left for ir_prune.
void ir_fuse(IrShader *ir);
