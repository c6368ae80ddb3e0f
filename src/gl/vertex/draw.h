// What the ways of giving vertices share: immediate mode, arrays and display lists.
#pragma once

#include "base/macros.h"
#include "gl/vertex/state.h"

#define POSITION_BIT bit_at(ATTRIB_POSITION)
#define MATERIAL_BITS (bit_at(ATTRIB_GENERIC) - bit_at(ATTRIB_MATERIAL))
#define ALL_ATTRIBS (bit_at(ATTRIB_COUNT) - 1)

static inline bool attrib_is_material(Attrib attrib) {
    return attrib >= ATTRIB_MATERIAL && attrib < ATTRIB_GENERIC;
}

// Receives vertices one attribute at a time. ATTRIB_POSITION comes last and completes a vertex.
typedef void AttributeSink(Context *ctx, Attrib attrib, Vec4 value);

// Renders, selects or feeds back, as the render mode says. After gl_validate.
void draw_submit(Context *ctx, const Draw *draw);

// The same for one run of vertices that each hold a Vec4 for every attribute in the current layout.
void draw_submit_packed(Context *ctx, Run run, const Vec4 *vertices);

// How many vertices make one of the separate points, lines, triangles or quadrilaterals of
// `topology`. 0 for the topologies whose primitives share vertices.
static inline unsigned separate_primitive_size(Topology topology) {
    switch (topology) {
    case TOPOLOGY_POINTS: return 1;
    case TOPOLOGY_LINES: return 2;
    case TOPOLOGY_TRIANGLES: return 3;
    case TOPOLOGY_QUADS: return 4;
    default: return 0;
    }
}

// Tells apart what == does not: the two zeros, and a NaN from everything but itself.
static inline bool same_bits(Vec4 a, Vec4 b) {
    typedef uint64_t Halves __attribute__((vector_size(16)));
    Halves difference = (Halves)a ^ (Halves)b;
    return !(difference[0] | difference[1]);
}
