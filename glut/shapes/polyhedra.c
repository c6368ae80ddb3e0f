// The shapes with flat faces.
#include "glut/shapes/mesh.h"

#include "base/macros.h"

// Faces list their corners anticlockwise, seen from outside.
typedef struct {
    int face_count, face_size;
    Vec4 corners[20];
    unsigned char faces[60];
} Polyhedron;

#define GOLDEN 1.618033989f
#define GOLDEN_INVERSE 0.618033989f

// clang-format off
static const Polyhedron TETRAHEDRON = {
    4, 3,
    {{1, 0, 0}, {-0.3333333f, 0.942809f, 0}, {-0.3333333f, -0.4714045f, 0.8164966f},
     {-0.3333333f, -0.4714045f, -0.8164966f}},
    {1, 3, 2,  0, 2, 3,  0, 3, 1,  0, 1, 2},
};

static const Polyhedron CUBE = {
    6, 4,
    {{0.5f, 0.5f, 0.5f}, {-0.5f, 0.5f, 0.5f}, {-0.5f, -0.5f, 0.5f}, {0.5f, -0.5f, 0.5f},
     {0.5f, -0.5f, -0.5f}, {0.5f, 0.5f, -0.5f}, {-0.5f, 0.5f, -0.5f}, {-0.5f, -0.5f, -0.5f}},
    {0, 1, 2, 3,  0, 3, 4, 5,  0, 5, 6, 1,  1, 6, 7, 2,  7, 4, 3, 2,  4, 7, 6, 5},
};

static const Polyhedron OCTAHEDRON = {
    8, 3,
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
    {0, 1, 2,  0, 5, 1,  0, 2, 4,  0, 4, 5,  3, 2, 1,  3, 1, 5,  3, 4, 2,  3, 5, 4},
};

static const Polyhedron DODECAHEDRON = {
    12, 5,
    {{0, GOLDEN, GOLDEN_INVERSE}, {-1, 1, 1}, {-GOLDEN_INVERSE, 0, GOLDEN},
     {GOLDEN_INVERSE, 0, GOLDEN}, {1, 1, 1}, {0, GOLDEN, -GOLDEN_INVERSE}, {1, 1, -1},
     {GOLDEN_INVERSE, 0, -GOLDEN}, {-GOLDEN_INVERSE, 0, -GOLDEN}, {-1, 1, -1},
     {0, -GOLDEN, GOLDEN_INVERSE}, {1, -1, 1}, {-1, -1, 1}, {0, -GOLDEN, -GOLDEN_INVERSE},
     {-1, -1, -1}, {1, -1, -1}, {GOLDEN, -GOLDEN_INVERSE, 0}, {GOLDEN, GOLDEN_INVERSE, 0},
     {-GOLDEN, GOLDEN_INVERSE, 0}, {-GOLDEN, -GOLDEN_INVERSE, 0}},
    {0, 1, 2, 3, 4,  5, 6, 7, 8, 9,  10, 11, 3, 2, 12,  13, 14, 8, 7, 15,  3, 11, 16, 17, 4,
     2, 1, 18, 19, 12,  7, 6, 17, 16, 15,  8, 14, 19, 18, 9,  17, 6, 5, 0, 4,  16, 11, 10, 13, 15,
     18, 1, 0, 5, 9,  19, 14, 13, 10, 12},
};

static const Polyhedron ICOSAHEDRON = {
    20, 3,
    {{1, 0, 0}, {0.4472136f, 0.8944272f, 0}, {0.4472136f, 0.2763932f, 0.8506508f},
     {0.4472136f, -0.7236068f, 0.5257311f}, {0.4472136f, -0.7236068f, -0.5257311f},
     {0.4472136f, 0.2763932f, -0.8506508f}, {-0.4472136f, -0.8944272f, 0},
     {-0.4472136f, -0.2763932f, 0.8506508f}, {-0.4472136f, 0.7236068f, 0.5257311f},
     {-0.4472136f, 0.7236068f, -0.5257311f}, {-0.4472136f, -0.2763932f, -0.8506508f}, {-1, 0, 0}},
    {0, 1, 2,  0, 2, 3,  0, 3, 4,  0, 4, 5,  0, 5, 1,  1, 8, 2,  2, 7, 3,  3, 6, 4,  4, 10, 5,
     5, 9, 1,  1, 9, 8,  2, 8, 7,  3, 7, 6,  4, 6, 10,  5, 10, 9,  11, 9, 10,  11, 8, 9,  11, 7, 8,
     11, 6, 7,  11, 10, 6},
};

static const Polyhedron RHOMBIC_DODECAHEDRON = {
    12, 4,
    {{0, 0, 1}, {0.7071068f, 0, 0.5f}, {0, 0.7071068f, 0.5f}, {-0.7071068f, 0, 0.5f},
     {0, -0.7071068f, 0.5f}, {0.7071068f, 0.7071068f, 0}, {-0.7071068f, 0.7071068f, 0},
     {-0.7071068f, -0.7071068f, 0}, {0.7071068f, -0.7071068f, 0}, {0.7071068f, 0, -0.5f},
     {0, 0.7071068f, -0.5f}, {-0.7071068f, 0, -0.5f}, {0, -0.7071068f, -0.5f}, {0, 0, -1}},
    {0, 1, 5, 2,  0, 2, 6, 3,  0, 3, 7, 4,  0, 4, 8, 1,  5, 10, 6, 2,  6, 11, 7, 3,  7, 12, 8, 4,
     8, 9, 5, 1,  5, 9, 13, 10,  6, 10, 13, 11,  7, 11, 13, 12,  8, 12, 13, 9},
};
// clang-format on

static void add_faces(Mesh *mesh, const Polyhedron *shape, Vec4 center, float size, bool solid) {
    for (int face = 0; face < shape->face_count; face++) {
        const unsigned char *corners = &shape->faces[face * shape->face_size];
        Vec4 origin = shape->corners[corners[0]];
        Vec4 normal =
            unit_cross(shape->corners[corners[1]] - origin, shape->corners[corners[2]] - origin);
        int first = mesh->vertex_count;
        for (int i = 0; i < shape->face_size; i++) {
            mesh_add_vertex(mesh, center + shape->corners[corners[i]] * size, normal, 0, 0);
            if (solid && i >= 2)
                mesh_add_triangle(mesh, first, first + i - 1, first + i);
        }
        if (!solid)
            mesh_draw_line(mesh, GL_LINE_LOOP, first, 1, shape->face_size);
    }
}

static void draw_polyhedron(const Polyhedron *shape, double size, bool solid) {
    Mesh mesh;
    if (!mesh_begin(&mesh, shape->face_count * shape->face_size, false))
        return;
    add_faces(&mesh, shape, (Vec4){0}, size, solid);
    mesh_end(&mesh);
}

// Each level puts a half-sized copy in each corner of a tetrahedron.
static void add_sponge(Mesh *mesh, int levels, Vec4 center, float size, bool solid) {
    if (levels == 0) {
        add_faces(mesh, &TETRAHEDRON, center, size, solid);
        return;
    }
    for (int i = 0; i < 4; i++)
        add_sponge(mesh, levels - 1, center + TETRAHEDRON.corners[i] * (size / 2), size / 2, solid);
}

static void draw_sponge(int levels, const double offset[3], double size, bool solid) {
    enum { FAR_TOO_MANY_LEVELS = 20 };
    Mesh mesh;
    if (levels < 0 ||
        !mesh_begin(&mesh, INT64_C(12) << 2 * min_int(levels, FAR_TOO_MANY_LEVELS), false))
        return;
    add_sponge(&mesh, levels, (Vec4){offset[0], offset[1], offset[2]}, size, solid);
    mesh_end(&mesh);
}

void glutSolidSierpinskiSponge(int levels, double offset[3], double scale) {
    draw_sponge(levels, offset, scale, true);
}

void glutWireSierpinskiSponge(int levels, double offset[3], double scale) {
    draw_sponge(levels, offset, scale, false);
}

void glutSolidCube(double size) {
    draw_polyhedron(&CUBE, size, true);
}

void glutWireCube(double size) {
    draw_polyhedron(&CUBE, size, false);
}

void glutSolidTetrahedron(void) {
    draw_polyhedron(&TETRAHEDRON, 1, true);
}

void glutWireTetrahedron(void) {
    draw_polyhedron(&TETRAHEDRON, 1, false);
}

void glutSolidOctahedron(void) {
    draw_polyhedron(&OCTAHEDRON, 1, true);
}

void glutWireOctahedron(void) {
    draw_polyhedron(&OCTAHEDRON, 1, false);
}

void glutSolidDodecahedron(void) {
    draw_polyhedron(&DODECAHEDRON, 1, true);
}

void glutWireDodecahedron(void) {
    draw_polyhedron(&DODECAHEDRON, 1, false);
}

void glutSolidIcosahedron(void) {
    draw_polyhedron(&ICOSAHEDRON, 1, true);
}

void glutWireIcosahedron(void) {
    draw_polyhedron(&ICOSAHEDRON, 1, false);
}

void glutSolidRhombicDodecahedron(void) {
    draw_polyhedron(&RHOMBIC_DODECAHEDRON, 1, true);
}

void glutWireRhombicDodecahedron(void) {
    draw_polyhedron(&RHOMBIC_DODECAHEDRON, 1, false);
}
