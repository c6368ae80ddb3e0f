// The sphere, cone, cylinder and torus: rings about the z axis, joined by triangles or lines.
#include "glut/shapes/mesh.h"

#include <math.h>

typedef struct {
    float radius, z;
    float normal_radius, normal_z;
} Ring;

typedef enum { CLOCKWISE = -1, ANTICLOCKWISE = 1 } Turn;

// Ring i is the vertices from i * slices on, starting at the x axis.
typedef struct {
    Mesh mesh;
    int slices, rings;
    MeshVertex *circle; // of radius 1, kept after the rings to save each of them its sines
} Lathe;

static bool lathe_begin(Lathe *lathe, int slices, int64_t rings, Turn turn) {
    if (!mesh_begin(&lathe->mesh, slices * (rings + 1), false))
        return false;
    lathe->slices = slices;
    lathe->rings = 0;
    lathe->circle = lathe->mesh.vertices + slices * rings;
    for (int i = 0; i < slices; i++) {
        double angle = turn * 2 * M_PI * i / slices;
        lathe->circle[i] = (MeshVertex){.position = {cos(angle), sin(angle)}};
    }
    return true;
}

static void add_ring(Lathe *lathe, Ring ring) {
    for (int i = 0; i < lathe->slices; i++) {
        float x = lathe->circle[i].position[0], y = lathe->circle[i].position[1];
        mesh_add_vertex(&lathe->mesh, (Vec4){x * ring.radius, y * ring.radius, ring.z},
                        (Vec4){x * ring.normal_radius, y * ring.normal_radius, ring.normal_z}, 0,
                        0);
    }
    lathe->rings++;
}

// Fills the band between two rings. Seen from the front with the rings running leftwards,
// `lower` is below `upper`.
static void join_rings(Lathe *lathe, int lower, int upper) {
    int slices = lathe->slices;
    for (int i = 0; i < slices; i++) {
        int next = i + 1 < slices ? i + 1 : 0;
        mesh_add_triangle(&lathe->mesh, lower * slices + i, upper * slices + i,
                          lower * slices + next);
        mesh_add_triangle(&lathe->mesh, lower * slices + next, upper * slices + i,
                          upper * slices + next);
    }
}

static void draw_rings(Lathe *lathe, int first, int end) {
    for (int ring = first; ring < end; ring++)
        mesh_draw_line(&lathe->mesh, GL_LINE_LOOP, ring * lathe->slices, 1, lathe->slices);
}

// Lines from the first ring to the last, through every ring that is a multiple of `step`.
static void draw_meridians(Lathe *lathe, GLenum mode, int step) {
    for (int i = 0; i < lathe->slices; i++)
        mesh_draw_line(&lathe->mesh, mode, i, step * lathe->slices, (lathe->rings - 1) / step + 1);
}

static void draw_sphere(double radius, int slices, int stacks, bool solid) {
    Lathe lathe;
    if (slices < 1 || stacks < 2 || !lathe_begin(&lathe, slices, stacks + INT64_C(1), CLOCKWISE))
        return;
    for (int i = 0; i <= stacks; i++) {
        double outward = i < stacks ? sin(M_PI * i / stacks) : 0, upward = cos(M_PI * i / stacks);
        add_ring(&lathe, (Ring){radius * outward, radius * upward, outward, upward});
        if (solid && i > 0)
            join_rings(&lathe, i, i - 1);
    }
    if (!solid) {
        draw_meridians(&lathe, GL_LINE_STRIP, 1);
        draw_rings(&lathe, 1, stacks);
    }
    mesh_end(&lathe.mesh);
}

// A disk that faces up or down, as `normal_z` says.
static void add_cap(Lathe *lathe, float radius, float z, float normal_z) {
    add_ring(lathe, (Ring){normal_z > 0 ? radius : 0, z, 0, normal_z});
    add_ring(lathe, (Ring){normal_z > 0 ? 0 : radius, z, 0, normal_z});
    join_rings(lathe, lathe->rings - 2, lathe->rings - 1);
}

static void draw_tube(double base, double height, int slices, int stacks, bool pointed,
                      bool solid) {
    Lathe lathe;
    if (slices < 1 || stacks < 1 || !lathe_begin(&lathe, slices, stacks + INT64_C(5), CLOCKWISE))
        return;
    double taper = pointed ? base : 0, slant = pointed ? atan2(base, height) : 0;
    if (solid)
        add_cap(&lathe, base, 0, -1);
    for (int i = 0; i <= stacks; i++) {
        double t = (double)i / stacks;
        add_ring(&lathe, (Ring){base - taper * t, height * t, cos(slant), sin(slant)});
        if (solid && i > 0)
            join_rings(&lathe, lathe.rings - 2, lathe.rings - 1);
    }
    if (solid && !pointed)
        add_cap(&lathe, base, height, 1);
    if (!solid) {
        draw_meridians(&lathe, GL_LINES, stacks);
        draw_rings(&lathe, 0, stacks + !pointed);
    }
    mesh_end(&lathe.mesh);
}

static void draw_torus(double tube_radius, double radius, int sides, int slices, bool solid) {
    Lathe lathe;
    if (sides < 2 || slices < 2 || !lathe_begin(&lathe, slices, sides, ANTICLOCKWISE))
        return;
    for (int i = 0; i < sides; i++) {
        double outward = cos(2 * M_PI * i / sides), upward = -sin(2 * M_PI * i / sides);
        add_ring(&lathe,
                 (Ring){radius + tube_radius * outward, tube_radius * upward, outward, upward});
        if (solid)
            join_rings(&lathe, i, (i + 1) % sides);
    }
    if (!solid) {
        draw_meridians(&lathe, GL_LINE_LOOP, 1);
        draw_rings(&lathe, 0, sides);
    }
    mesh_end(&lathe.mesh);
}

void glutSolidSphere(double radius, GLint slices, GLint stacks) {
    draw_sphere(radius, slices, stacks, true);
}

void glutWireSphere(double radius, GLint slices, GLint stacks) {
    draw_sphere(radius, slices, stacks, false);
}

void glutSolidCone(double base, double height, GLint slices, GLint stacks) {
    draw_tube(base, height, slices, stacks, true, true);
}

void glutWireCone(double base, double height, GLint slices, GLint stacks) {
    draw_tube(base, height, slices, stacks, true, false);
}

void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks) {
    draw_tube(radius, height, slices, stacks, false, true);
}

void glutWireCylinder(double radius, double height, GLint slices, GLint stacks) {
    draw_tube(radius, height, slices, stacks, false, false);
}

void glutSolidTorus(double tube_radius, double radius, GLint sides, GLint rings) {
    draw_torus(tube_radius, radius, sides, rings, true);
}

void glutWireTorus(double tube_radius, double radius, GLint sides, GLint rings) {
    draw_torus(tube_radius, radius, sides, rings, false);
}
