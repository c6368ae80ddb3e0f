// The state variables of OpenGL 2.1 (section 6.2) and of the advertised extensions, written
// down from the specifications and not from the library's own tables.
#pragma once

#include "support/fixture.h"

// How a variable is read and, for most kinds, written.
typedef enum {
    GET,    // written by change_other_variables
    FIXED,  // glGet; no command in these tests changes it
    LIMIT,  // glGet; `initial` is the least that is allowed
    ENABLE, // also in GL_ENABLE_BIT
    CLIENT_ENABLE,
    POINTER,
    STORE,
    TRANSFER,
    HINT,
    FOG,
    POINT,
    LIGHT_MODEL,
    LIGHT,
    MATERIAL,
    CLIP_PLANE,
    TEX_ENV,
    TEX_GEN,
    TEX_PARAMETER,
    TEX_LEVEL,
    MAP,
    PIXEL_MAP,
    COLOR_TABLE,
    CONVOLUTION,
    HISTOGRAM,
    MINMAX,
    STIPPLE,
    GENERIC, // `target` is the attribute
} Access;

// Client groups are kept apart from the others in the high half.
#define CLIENT(bit) ((uint64_t)(bit) << 32)

typedef struct {
    const char *name;
    Access access;
    GLenum target, pname;
    uint64_t groups;
    double initial[16];
    int count;
    float other; // for each component, a valid value but the initial one; or 0 to leave it alone
} Variable;

extern const Variable VARIABLES[];
extern const size_t VARIABLE_COUNT;
