// The limits that shaders can see, as gl_MaxLights and the like. The GL reports the same numbers.
// Those that the renderer fixes are in shader/ir/ports.h.
#pragma once

#include "shader/ir/ports.h"

enum {
    SHADER_LIGHTS = 8,
    SHADER_CLIP_PLANES = 6,
    SHADER_TEXTURE_UNITS = 8, // of fixed function
    MAX_COMBINED_SAMPLERS = 2 * MAX_SHADER_SAMPLERS,
    MAX_VARYING_FLOATS = 4 * MAX_GENERIC_VARYINGS,
    MAX_UNIFORM_COMPONENTS = 16384, // of one shader
};
