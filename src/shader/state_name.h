// Names for the fixed-function state that shaders can read: GLSL's gl_ uniforms, and the "state"
// and "program" of the assembly languages. The GL fetches their values.
#pragma once

#include <stdint.h>

// The comments give the floats of each, and the members of StateName that it uses.
typedef enum {
    // Sixteen floats by columns; `variant` is MATRIX_INVERSE, MATRIX_TRANSPOSE, both or neither.
    VALUE_MODELVIEW,
    VALUE_PROJECTION,
    VALUE_MODELVIEW_PROJECTION,
    VALUE_TEXTURE_MATRIX, // index

    VALUE_NORMAL_MATRIX,     // nine floats
    VALUE_NORMAL_SCALE,      // one
    VALUE_DEPTH_RANGE,       // near, far, far - near, 1
    VALUE_CLIP_PLANE,        // index
    VALUE_POINT_SIZE,        // size, minimum, maximum, fade threshold
    VALUE_POINT_ATTENUATION, // constant, linear, quadratic, 1

    VALUE_MATERIAL,          // face, and a MaterialTerm as variant; shininess is (s, 0, 0, 1)
    VALUE_SCENE_COLOR,       // face
    VALUE_LIGHT_PRODUCT,     // index, face, and MATERIAL_AMBIENT to MATERIAL_SPECULAR as variant
    VALUE_LIGHT_COLOR,       // index, and the same variants
    VALUE_LIGHT_POSITION,    // index
    VALUE_LIGHT_HALF_VECTOR, // index
    VALUE_LIGHT_SPOT,        // index: the direction, and the cosine of the cutoff
    VALUE_LIGHT_CUTOFF,      // index: in degrees
    VALUE_LIGHT_ATTENUATION, // index: constant, linear, quadratic, spot exponent
    VALUE_SCENE_AMBIENT,

    VALUE_EYE_PLANE,         // index, and the coordinate as variant
    VALUE_OBJECT_PLANE,      // likewise
    VALUE_ENVIRONMENT_COLOR, // index
    VALUE_FOG_COLOR,
    VALUE_FOG_PARAMETERS, // density, start, end, 1 / (end - start)

    VALUE_PROGRAM_MATRIX,  // index; a matrix like the first four
    VALUE_ENV_PARAMETER,   // index, and a ShaderKind as variant
    VALUE_LOCAL_PARAMETER, // likewise
} StateValue;

enum { MATRIX_INVERSE = 1 << 0, MATRIX_TRANSPOSE = 1 << 1 };

typedef struct {
    uint8_t value; // a StateValue
    uint8_t variant;
    uint8_t face;
    uint16_t index; // of a light, a texture unit or a clip plane
} StateName;

// Copies `count` of a value's floats, from its `first`, to a shader's uniforms at `offset`.
typedef struct {
    StateName name;
    uint8_t first, count;
    uint32_t offset;
} StateBinding;
