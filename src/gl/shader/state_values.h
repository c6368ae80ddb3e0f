// The fixed-function state that shaders can read: GLSL's gl_ uniforms, and the "state" of the
// assembly languages.
#pragma once

#include "render/state.h"
#include "shader/state_name.h"

typedef struct Context Context;

// The bits of Context.dirty that announce a change of the value.
unsigned state_value_parts(StateValue value);

// After the fixed-function state has been derived. A value of four floats or fewer is column 0.
Mat4 state_value_fetch(const Context *ctx, StateName name);

// Fills in the name and `first` for one of GLSL's uniforms, such as "gl_LightSource[2].position".
// For an array, that is element 0. False if there is no such uniform.
bool state_binding_from_glsl(const char *uniform, StateBinding *binding);
