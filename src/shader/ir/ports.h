// Ports are where values enter and leave a shader. Each has four components.
#pragma once

#include <stdint.h>

enum {
    TEXCOORD_PORTS = 8,
    MAX_GENERIC_ATTRIBS = 16,
    MAX_GENERIC_VARYINGS = 32,
    MAX_DRAW_BUFFERS = 8,
    MAX_SHADER_SAMPLERS = 16, // of one shader
};

// The letters say who uses a port: a vertex shader's input (A) or output (V), or a fragment
// shader's input (F) or output (O).
typedef enum {
    PORT_POSITION,        // A: in object space; V: in clip space; F: window x, y and z, and 1/w
    PORT_NORMAL,          // A
    PORT_COLOR,           // A V F; the renderer clamps the colours that a vertex shader writes
    PORT_SECONDARY_COLOR, // A V F
    PORT_FOG,             // A V F: in x
    PORT_TEXCOORD,        // A V F: + unit
    // A: + the number of a generic attribute, of which 0 is the position. V F: + a varying's row
    PORT_GENERIC = PORT_TEXCOORD + TEXCOORD_PORTS,
    PORT_INSTANCE = PORT_GENERIC + MAX_GENERIC_VARYINGS, // A: in x
    PORT_BACK_COLOR,                                     // V
    PORT_BACK_SECONDARY_COLOR,                           // V
    PORT_POINT_SIZE,                                     // V: in x
    PORT_CLIP_VERTEX,                                    // V
    PORT_FRONT_FACING,                                   // F: x is 1 or 0
    PORT_POINT_COORD,                                    // F: in x and y
    PORT_FRAG_DEPTH,                                     // O: in x
    PORT_FRAG_COLOR,                                     // O: for every draw buffer
    PORT_FRAG_DATA,                                      // O: + draw buffer
    PORT_COUNT = PORT_FRAG_DATA + MAX_DRAW_BUFFERS,
} Port;

// A bit for each Port.
typedef uint64_t PortSet;
_Static_assert(PORT_COUNT <= 64, "a PortSet has a bit for each");
