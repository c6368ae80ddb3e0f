// Checks IR against the rules in shader/ir/ir.h.
#pragma once

#include "shader/ir/ir.h"

// The first rule that it breaks, or NULL.
const char *ir_fault(const IrShader *ir, uint32_t uniform_count);
