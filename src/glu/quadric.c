// Spheres, cylinders and disks (GLU 1.3, ch. 6). Each is a profile turned about the z axis.
#include "base/float_mode.h"
#include "base/macros.h"

#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

// SGI's GLU draws no finer than this, so programs ask for thousands of slices at no cost.
enum { MAX_DIVISIONS = 239 };

struct GLUquadric {
    GLenum style, normals, orientation;
    bool textured;
    void (*on_error)(GLenum error);
};

// A point of the profile, which becomes a ring.
typedef struct {
    float radius, z;
    float normal_radius, normal_z;
    float texture; // t; on a disk, the distance from the middle of the texture
} Ring;

// An angle, clockwise from the y axis.
typedef struct {
    float x, y;
    float s;
} Spoke;

typedef enum { SPHERE, CYLINDER, DISK } Kind;

// A solid as the program asks for it.
typedef struct {
    Kind kind;
    double radius, end_radius; // a cylinder's base and top, or a disk's outside and hole
    double height;
    int slices, stacks;
    double start, sweep; // in degrees
} Measures;

typedef struct {
    const GLUquadric *quadric;
    Kind kind;
    bool whole_turn;
    int slices, stacks;
    Spoke spokes[MAX_DIVISIONS + 1];
    Ring rings[MAX_DIVISIONS + 1];
} Solid;

static void report(const GLUquadric *quadric, GLenum error) {
    if (quadric->on_error)
        quadric->on_error(error);
}

GLUquadric *gluNewQuadric(void) {
    GLUquadric *quadric = malloc(sizeof *quadric);
    if (quadric)
        *quadric =
            (GLUquadric){.style = GLU_FILL, .normals = GLU_SMOOTH, .orientation = GLU_OUTSIDE};
    return quadric;
}

void gluDeleteQuadric(GLUquadric *quadric) {
    free(quadric);
}

static bool check_enum(const GLUquadric *quadric, GLenum value, GLenum first, GLenum last) {
    bool valid = value >= first && value <= last;
    if (!valid)
        report(quadric, GLU_INVALID_ENUM);
    return valid;
}

void gluQuadricCallback(GLUquadric *quadric, GLenum which, _GLUfuncptr callback) {
    if (check_enum(quadric, which, GLU_ERROR, GLU_ERROR))
        quadric->on_error = (void (*)(GLenum))callback;
}

void gluQuadricDrawStyle(GLUquadric *quadric, GLenum style) {
    if (check_enum(quadric, style, GLU_POINT, GLU_SILHOUETTE))
        quadric->style = style;
}

void gluQuadricNormals(GLUquadric *quadric, GLenum normals) {
    if (check_enum(quadric, normals, GLU_SMOOTH, GLU_NONE))
        quadric->normals = normals;
}

void gluQuadricOrientation(GLUquadric *quadric, GLenum orientation) {
    if (check_enum(quadric, orientation, GLU_OUTSIDE, GLU_INSIDE))
        quadric->orientation = orientation;
}

void gluQuadricTexture(GLUquadric *quadric, GLboolean textured) {
    quadric->textured = textured;
}

static void send_normal(const Solid *solid, float x, float y, float z) {
    float sign = solid->quadric->orientation == GLU_INSIDE ? -1 : 1;
    glNormal3f(sign * x, sign * y, sign * z);
}

// The normal halfway between two neighbouring rings and two neighbouring spokes.
static void send_facet_normal(const Solid *solid, int stack, int slice) {
    const Ring *ring = &solid->rings[stack];
    const Spoke *spoke = &solid->spokes[slice];
    float x = spoke[0].x + spoke[1].x, y = spoke[0].y + spoke[1].y;
    float outward = ring[0].normal_radius + ring[1].normal_radius;
    float upward = ring[0].normal_z + ring[1].normal_z;
    float around = hypotf(x, y), length = hypotf(outward, upward);
    if (around > 0 && length > 0)
        send_normal(solid, x / around * outward / length, y / around * outward / length,
                    upward / length);
}

static void send_vertex(const Solid *solid, int stack, int slice, bool with_normal) {
    const Ring *ring = &solid->rings[stack];
    const Spoke *spoke = &solid->spokes[slice];
    if (with_normal)
        send_normal(solid, spoke->x * ring->normal_radius, spoke->y * ring->normal_radius,
                    ring->normal_z);
    if (solid->quadric->textured && solid->kind == DISK)
        glTexCoord2f(0.5f + spoke->x * ring->texture, 0.5f + spoke->y * ring->texture);
    else if (solid->quadric->textured)
        glTexCoord2f(spoke->s, ring->texture);
    glVertex3f(spoke->x * ring->radius, spoke->y * ring->radius, ring->z);
}

static void draw_band(const Solid *solid, int stack) {
    GLenum normals = solid->quadric->normals;
    bool inside = solid->quadric->orientation == GLU_INSIDE;
    glBegin(GL_QUAD_STRIP);
    for (int slice = 0; slice <= solid->slices; slice++) {
        // A flat-shaded quad takes its colour from its last vertex.
        if (normals == GLU_FLAT)
            send_facet_normal(solid, stack, slice ? slice - 1 : solid->slices - 1);
        send_vertex(solid, stack + inside, slice, normals == GLU_SMOOTH);
        send_vertex(solid, stack + !inside, slice, normals == GLU_SMOOTH);
    }
    glEnd();
}

static void draw_ring(const Solid *solid, int stack, GLenum mode, int count) {
    glBegin(mode);
    for (int slice = 0; slice < count; slice++)
        send_vertex(solid, stack, slice, solid->quadric->normals != GLU_NONE);
    glEnd();
}

static void draw_profile(const Solid *solid, int slice) {
    glBegin(GL_LINE_STRIP);
    int step = solid->kind == CYLINDER ? solid->stacks : 1;
    for (int stack = 0; stack <= solid->stacks; stack += step)
        send_vertex(solid, stack, slice, solid->quadric->normals != GLU_NONE);
    glEnd();
}

static int distinct_spokes(const Solid *solid) {
    return solid->slices + !solid->whole_turn;
}

// A silhouette leaves out the edges between faces of one plane.
static void draw_lines(const Solid *solid) {
    bool all = solid->quadric->style == GLU_LINE || solid->kind == SPHERE;
    for (int stack = 0; stack <= solid->stacks; stack += all ? 1 : solid->stacks)
        if (solid->rings[stack].radius > 0)
            draw_ring(solid, stack, GL_LINE_STRIP, solid->slices + 1);
    bool ends_only = !all && solid->kind == DISK;
    if (!ends_only || !solid->whole_turn)
        for (int slice = 0; slice < distinct_spokes(solid); slice += ends_only ? solid->slices : 1)
            draw_profile(solid, slice);
}

static void draw(const Solid *solid) {
    if (solid->quadric->style == GLU_FILL) {
        // Without a depth test the order shows: other GLUs draw a sphere from the top down.
        for (int i = 0; i < solid->stacks; i++)
            draw_band(solid, solid->kind == SPHERE ? solid->stacks - 1 - i : i);
    } else if (solid->quadric->style == GLU_POINT) {
        for (int stack = 0; stack <= solid->stacks; stack++)
            draw_ring(solid, stack, GL_POINTS, distinct_spokes(solid));
    } else {
        draw_lines(solid);
    }
}

static bool are_valid(const Measures *measures) {
    double radius = measures->radius, end_radius = measures->end_radius, height = measures->height;
    if (!(radius >= 0 && end_radius >= 0 && height >= 0) || measures->slices < 2 ||
        measures->stacks < 1)
        return false;
    if (measures->kind == CYLINDER)
        return hypot(radius - end_radius, height) > 0;
    return measures->kind == SPHERE || (radius > 0 && end_radius <= radius);
}

static void place_spokes(Solid *solid, double start, double signed_sweep) {
    signed_sweep = fabs(signed_sweep) > 360 ? 360 : signed_sweep;
    double sweep = fabs(signed_sweep);
    start += fmin(signed_sweep, 0);
    solid->whole_turn = sweep == 360;
    for (int i = 0, slices = solid->slices; i <= slices; i++) {
        int step = solid->whole_turn ? i % slices : i; // so that the seam closes exactly
        double angle = (start + sweep * step / slices) * M_PI / 180;
        solid->spokes[i] = (Spoke){sin(angle), cos(angle), 1 - (float)i / slices};
    }
}

// `t` goes from 0 to 1 along the profile.
static Ring ring_at(const Measures *measures, double t) {
    if (measures->kind == SPHERE) {
        double outward = t == 1 ? 0 : sin(M_PI * t), upward = -cos(M_PI * t);
        return (Ring){measures->radius * outward, measures->radius * upward, outward, upward, t};
    }
    double taper = measures->radius - measures->end_radius, radius = measures->radius - taper * t;
    if (measures->kind == DISK)
        return (Ring){radius, 0, 0, 1, radius / measures->radius / 2};
    double height = measures->height, slant = hypot(taper, height);
    return (Ring){radius, height * t, height / slant, taper / slant, t};
}

static NEVER_INLINE bool draw_if_valid(const GLUquadric *quadric, const Measures *measures) {
    if (!are_valid(measures))
        return false;
    Solid solid; // too large to clear for nothing
    solid.quadric = quadric;
    solid.kind = measures->kind;
    solid.slices = min_int(measures->slices, MAX_DIVISIONS);
    solid.stacks = min_int(measures->stacks, MAX_DIVISIONS);
    place_spokes(&solid, measures->start, measures->sweep);
    for (int i = 0; i <= solid.stacks; i++)
        solid.rings[i] = ring_at(measures, (double)i / solid.stacks);
    draw(&solid);
    return true;
}

static void draw_or_report(const GLUquadric *quadric, Measures measures) {
    FloatMode program_mode = float_mode_enter();
    bool valid = draw_if_valid(quadric, &measures);
    float_mode_leave(program_mode);
    if (!valid)
        report(quadric, GLU_INVALID_VALUE);
}

void gluSphere(GLUquadric *quadric, GLdouble radius, GLint slices, GLint stacks) {
    draw_or_report(quadric, (Measures){SPHERE, radius, 0, 0, slices, stacks, 0, 360});
}

void gluCylinder(GLUquadric *quadric, GLdouble base, GLdouble top, GLdouble height, GLint slices,
                 GLint stacks) {
    draw_or_report(quadric, (Measures){CYLINDER, base, top, height, slices, stacks, 0, 360});
}

void gluPartialDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices, GLint loops,
                    GLdouble start, GLdouble sweep) {
    draw_or_report(quadric, (Measures){DISK, outer, inner, 0, slices, loops, start, sweep});
}

void gluDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices, GLint loops) {
    gluPartialDisk(quadric, inner, outer, slices, loops, 0, 360);
}
