// Makes a shader's IR from a fuzzer's bytes.
#pragma once

#include "input.h"
#include "shader/ir/ir.h"

enum { RANDOM_UNIFORMS = 16, RANDOM_SAMPLERS = 2 };

// A vertex shader reads PORT_TEXCOORD and writes that port and the next. A fragment shader reads
// its place in the window, and writes its colour.
//
// A *tame* shader has only small whole numbers, loops that end, and no lookups or derivatives. So
// optimising it may not change a bit of its results. Any other may do anything.
IrShader random_ir(Input *input, ShaderKind kind, bool is_tame);
