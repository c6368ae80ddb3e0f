// The quadric object, and the commands that lay out a solid's rings and spokes.
#include "base/float_mode.h"
#include "base/macros.h"
#include "glu/quadric/solid.h"

#include <math.h>
#include <stdlib.h>

// A solid as the program asks for it.
typedef struct {
    Kind kind;
    double radius, end_radius; // a cylinder's base and top, or a disk's outside and hole
    double height;
    int slices, stacks;
    double start, sweep; // in degrees
} Measures;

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
        if (solid->quadric->normals == GLU_FLAT && i < slices) {
            angle += sweep / slices / 2 * M_PI / 180;
            solid->middles[i] = (Spoke){sin(angle), cos(angle), 0};
        }
    }
}

// `t` goes from 0 to 1 along the profile.
static Ring ring_at(const Measures *measures, double t) {
    if (measures->kind == SPHERE) {
        double outward = t == 1 ? 0 : sin(M_PI * t), upward = cos(M_PI * t);
        return (Ring){measures->radius * outward, measures->radius * upward, outward, upward,
                      1 - t};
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
    solid_draw(&solid);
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
