// The vertices of one shape, and the ways in which shapes join them up.
#pragma once

#include "base/float_mode.h"
#include "base/vector.h"

#include <GL/freeglut.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Laid out as GL_T2F_N3F_V3F.
typedef struct {
    float texcoord[2], normal[3], position[3];
} MeshVertex;

typedef struct {
    MeshVertex *vertices;
    size_t vertex_count;
    GLuint *indices; // with room for six a vertex
    size_t index_count;
    FloatMode program_mode;
    bool saved_arrays;
} Mesh;

// Makes room for the vertices, and points the vertex arrays at them. A shape drawn from arrays
// leaves the current normal as it was, which programs rely on. Warns and returns false on failure.
// Until mesh_end, the program's rounding mode and traps are off: do all arithmetic between them.
bool mesh_begin(Mesh *mesh, int64_t vertex_count, bool textured);

// Draws the triangles, and restores the program's arrays.
void mesh_end(Mesh *mesh);

static inline void mesh_add_vertex(Mesh *mesh, Vec4 position, Vec4 normal, float s, float t) {
    mesh->vertices[mesh->vertex_count++] = (MeshVertex){
        {s, t}, {normal[0], normal[1], normal[2]}, {position[0], position[1], position[2]}};
}

static inline void mesh_add_triangle(Mesh *mesh, GLuint a, GLuint b, GLuint c) {
    mesh->indices[mesh->index_count++] = a;
    mesh->indices[mesh->index_count++] = b;
    mesh->indices[mesh->index_count++] = c;
}

// Draws at once a line through `count` vertices that are `step` apart. Not for meshes of triangles.
void mesh_draw_line(Mesh *mesh, GLenum mode, int first, int step, int count);

static inline Vec4 unit_cross(Vec4 a, Vec4 b) {
    Vec4 cross = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    float length = __builtin_sqrtf(vec4_dot(cross, cross));
    return cross / (length > 0 ? length : 1);
}
