// Sends a solid to OpenGL. The primitives and their order are those of SGI's GLU, since they show
// wherever there is no depth test, and with blending, stipple, flat shading or outlined polygons.
#include "glu/quadric/solid.h"

#include <math.h>

// A place on the solid: a ring and a spoke.
typedef struct {
    int stack, slice;
} Node;

static bool is_inside(const Solid *solid) {
    return solid->quadric->orientation == GLU_INSIDE;
}

static bool has_normals(const Solid *solid, GLenum kind) {
    return solid->quadric->normals == kind;
}

static void send_normal(const Solid *solid, float x, float y, float z) {
    float sign = is_inside(solid) ? -1 : 1;
    glNormal3f(sign * x, sign * y, sign * z);
}

static void send_normal_at(const Solid *solid, Node node) {
    const Ring *ring = &solid->rings[node.stack];
    const Spoke *spoke = &solid->spokes[node.slice];
    send_normal(solid, spoke->x * ring->normal_radius, spoke->y * ring->normal_radius,
                ring->normal_z);
}

// The normal of a line between two nodes, or of a facet between opposite corners.
static void send_normal_between(const Solid *solid, Node a, Node b) {
    const Ring *rings = solid->rings;
    const Spoke *spoke = a.slice == b.slice ? &solid->spokes[a.slice] : &solid->middles[a.slice];
    float outward = rings[a.stack].normal_radius + rings[b.stack].normal_radius;
    float upward = rings[a.stack].normal_z + rings[b.stack].normal_z;
    float length = hypotf(outward, upward);
    if (length > 0)
        send_normal(solid, spoke->x * outward / length, spoke->y * outward / length,
                    upward / length);
}

// The same for the line or facet that ends at `slice`. The first slice takes that of the last.
static void send_normal_before(const Solid *solid, int stack, int other_stack, int slice) {
    int end = slice ? slice : solid->slices;
    send_normal_between(solid, (Node){stack, end - 1}, (Node){other_stack, end});
}

static void send_position(const Solid *solid, Node node) {
    const Ring *ring = &solid->rings[node.stack];
    const Spoke *spoke = &solid->spokes[node.slice];
    if (solid->quadric->textured && solid->kind == DISK)
        glTexCoord2f(0.5f + spoke->x * ring->texture, 0.5f + spoke->y * ring->texture);
    else if (solid->quadric->textured)
        glTexCoord2f(spoke->s, ring->texture);
    glVertex3f(spoke->x * ring->radius, spoke->y * ring->radius, ring->z);
}

static void send_vertex(const Solid *solid, Node node) {
    if (has_normals(solid, GLU_SMOOTH))
        send_normal_at(solid, node);
    send_position(solid, node);
}

// Whether a band faces the right way when each pair of its vertices comes in the rings' own order.
static bool is_forward(const Solid *solid) {
    return (solid->kind == SPHERE) == is_inside(solid);
}

static void draw_band(const Solid *solid, int stack) {
    int first = stack + !is_forward(solid), second = stack + is_forward(solid);
    bool flat = has_normals(solid, GLU_FLAT);
    glBegin(GL_QUAD_STRIP);
    for (int slice = 0; slice <= solid->slices; slice++) {
        // A flat-shaded quad takes its colour from its last vertex. Under smooth shading the others
        // show too, and on SGI's sphere the first of a pair still has the normal of the facet
        // before.
        if (flat && (solid->kind != SPHERE || slice == 0))
            send_normal_before(solid, first, second, slice);
        send_vertex(solid, (Node){first, slice});
        if (flat && solid->kind == SPHERE)
            send_normal_before(solid, first, second, slice);
        send_vertex(solid, (Node){second, slice});
    }
    glEnd();
}

// The band between a ring that is a single point and its neighbour.
static void draw_fan(const Solid *solid, int hub, int rim) {
    bool ascending = (hub < rim) == is_forward(solid);
    glBegin(GL_TRIANGLE_FAN);
    if (!has_normals(solid, GLU_NONE))
        send_normal_at(solid, (Node){hub, 0});
    send_position(solid, (Node){hub, 0});
    for (int i = 0; i <= solid->slices; i++) {
        int slice = ascending ? i : solid->slices - i;
        if (has_normals(solid, GLU_FLAT))
            send_normal_before(solid, hub, rim, ascending || i == 0 ? slice : slice + 1);
        send_vertex(solid, (Node){rim, slice});
    }
    glEnd();
}

static void draw_faces(const Solid *solid) {
    int first = 0, end = solid->stacks;
    // A pole has no one texture coordinate, so a textured sphere has bands even there.
    bool has_caps = solid->kind == SPHERE && !solid->quadric->textured;
    if (has_caps) {
        draw_fan(solid, 0, 1);
        first++;
    }
    if (has_caps || (solid->kind == DISK && solid->rings[end].radius == 0)) {
        draw_fan(solid, end, end - 1);
        end--;
    }
    for (int stack = first; stack < end; stack++)
        draw_band(solid, stack);
}

static int distinct_spokes(const Solid *solid) {
    return solid->slices + !solid->whole_turn;
}

// A sphere's points come ring by ring, and the others' spoke by spoke.
static void draw_points(const Solid *solid) {
    int spokes = distinct_spokes(solid), rings = solid->stacks + 1;
    glBegin(GL_POINTS);
    for (int i = 0; i < spokes * rings; i++) {
        Node node =
            solid->kind == SPHERE ? (Node){i / spokes, i % spokes} : (Node){i % rings, i / rings};
        if (!has_normals(solid, GLU_NONE))
            send_normal_at(solid, node);
        send_position(solid, node);
    }
    glEnd();
}

static void draw_ring(const Solid *solid, int stack) {
    glBegin(GL_LINE_STRIP);
    for (int slice = 0; slice <= solid->slices; slice++) {
        if (has_normals(solid, GLU_FLAT))
            send_normal_before(solid, stack, stack, slice);
        send_vertex(solid, (Node){stack, slice});
    }
    glEnd();
}

static void draw_profile(const Solid *solid, int slice) {
    const Spoke *spoke = &solid->spokes[slice];
    glBegin(GL_LINE_STRIP);
    for (int stack = 0; stack <= solid->stacks; stack++) {
        Node node = {stack, slice};
        float outward = solid->rings[stack].normal_radius;
        if (solid->kind == CYLINDER && !has_normals(solid, GLU_NONE))
            send_normal(solid, spoke->x * outward, spoke->y * outward, 0); // level, as SGI's are
        else if (has_normals(solid, GLU_FLAT))
            send_normal_between(solid, (Node){stack ? stack - 1 : 1, slice}, node);
        else if (has_normals(solid, GLU_SMOOTH))
            send_normal_at(solid, node);
        send_position(solid, node);
    }
    glEnd();
}

// A silhouette leaves out the edges between faces of one plane, and a sphere has none of those.
static void draw_lines(const Solid *solid) {
    bool all_rings = solid->quadric->style == GLU_LINE || solid->kind == SPHERE;
    for (int stack = 1; all_rings && stack < solid->stacks; stack++)
        draw_ring(solid, stack);
    if (solid->kind == CYLINDER) {
        draw_ring(solid, 0);
        draw_ring(solid, solid->stacks);
    }
    for (int slice = 0; slice < solid->slices; slice++)
        draw_profile(solid, slice);
}

static void draw_disk_lines(const Solid *solid) {
    bool silhouette = solid->quadric->style == GLU_SILHOUETTE;
    bool has_width = solid->rings[0].radius > solid->rings[solid->stacks].radius;
    if (silhouette && !solid->whole_turn) {
        draw_profile(solid, 0);
        draw_profile(solid, solid->slices);
    }
    int last_ring = has_width ? solid->stacks : 0;
    for (int stack = 0; stack <= last_ring; stack += silhouette ? solid->stacks : 1)
        draw_ring(solid, stack);
    for (int slice = 0; !silhouette && has_width && slice < distinct_spokes(solid); slice++)
        draw_profile(solid, slice);
}

void solid_draw(const Solid *solid) {
    if (solid->quadric->style == GLU_FILL)
        draw_faces(solid);
    else if (solid->quadric->style == GLU_POINT)
        draw_points(solid);
    else if (solid->kind == DISK)
        draw_disk_lines(solid);
    else
        draw_lines(solid);
}
