// The pieces of derive_fragment.
#pragma once

#include "gl/enums.h"
#include "gl/state/table.h"

void derive_fog(const Context *ctx, FragmentState *derived);
void derive_stencil(const Context *ctx, FragmentState *derived);
void derive_blend(const Context *ctx, FragmentState *derived);
