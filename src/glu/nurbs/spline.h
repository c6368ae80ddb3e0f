// B-spline surfaces with up to four components. A curve is a surface that is constant along v.
#pragma once

#include <GL/glu.h>
#include <stdbool.h>

enum { MAX_SPLINE_ORDER = 24, MAX_CONTROL_POINTS = 1 << 20 };
typedef enum { U, V, AXIS_COUNT } Axis;

// A pair of parameters.
typedef struct {
    double along[AXIS_COUNT];
} Parameters;

typedef struct {
    double lane[4];
} SplineValue;

// One direction of a spline, as the program gives it.
typedef struct {
    int order, knot_count;
    const float *knots;
    int stride; // between control points, in floats
} SplineAxis;

typedef struct {
    SplineAxis axes[AXIS_COUNT]; // strides count SplineValues
    int components;
    SplineValue *points; // one allocation with the knots; NULL when there is no spline
} Spline;

// The v axis of a curve.
extern const SplineAxis CONSTANT_AXIS;

// Checks and copies a spline. Components that it lacks are 0. Returns a GLU error or zero.
GLenum spline_create(Spline *spline, SplineAxis u, SplineAxis v, const float *points,
                     int components);
void spline_destroy(Spline *spline);

// A spline may have a corner or a jump at a knot, so this evaluates the polynomial piece that
// holds `inside`. `slopes`, if not NULL, gets the derivative along each axis.
SplineValue spline_evaluate(const Spline *spline, Parameters at, Parameters inside,
                            SplineValue *slopes);

// The same in three steps, of which a grid needs the first only once a column, and the second once
// a row.

// The basis functions that are not zero at some parameter: those of `order` control points.
typedef struct {
    int first;
    double values[MAX_SPLINE_ORDER], slopes[MAX_SPLINE_ORDER];
} Basis;

// The curve along u that is left when v is fixed, and the one that gives the derivative along v.
typedef struct {
    int order;
    SplineValue points[MAX_SPLINE_ORDER], slopes[MAX_SPLINE_ORDER];
} SplineRow;

void spline_basis(Basis *basis, const SplineAxis *axis, double t, double inside);
void spline_fix_v(SplineRow *row, const Spline *spline, double v, Parameters inside);
SplineValue spline_along_row(const SplineRow *row, const Basis *u, SplineValue *slopes);

static inline int control_point_count(const SplineAxis *axis) {
    return axis->knot_count - axis->order;
}

static inline double domain_start(const SplineAxis *axis) {
    return axis->knots[axis->order - 1];
}

static inline double domain_end(const SplineAxis *axis) {
    return axis->knots[control_point_count(axis)];
}
