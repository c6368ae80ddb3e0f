// Geometry compiled for a display list: indexed, without repeated vertices, and drawn in place.
#pragma once

#include "gl/vertex/draw.h"

// What a list holds of one vertex command: an Attrib and its value, or one of these.
enum { EVENT_BEGIN = ATTRIB_COUNT, EVENT_END };

typedef struct {
    uint32_t kind;
    union {
        Vec4 value;
        GLenum mode;
    };
} VertexEvent;

// The head of a mesh's Storage. The arrays follow it there.
typedef struct {
    AttribSet varying;  // each vertex is a Vec4 for each of these attributes, in Attrib order
    AttribSet constant; // the same in all vertices; the remaining ones keep the caller's values
    AttribSet assigned; // have new current values afterwards
    uint8_t formats[ATTRIB_COUNT]; // StreamFormat, of those that vary
    uint32_t vertex_size, vertex_count, run_count;
    Vec4 *constant_values, *final_values; // in Attrib order
    Vec4 *vertices;
    uint32_t *indices; // NULL when no vertex was repeated
    Run *runs;
    Vec4 centre, half_size; // a box around the positions, w included
    atomic_bool was_drawn;  // the only field that changes
} Mesh;

// Compiles the longest start of `events` that makes a mesh, and sets `*length` to the number of
// events in it. NULL if there is none that is worth it, or no memory for it.
Storage *mesh_compile(const VertexEvent *events, size_t count, size_t *length);

// Does all that the events would have done.
void mesh_run(Context *ctx, Storage *storage);
