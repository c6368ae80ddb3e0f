// Plane geometry in which every test is exact. Points may lie anywhere, but one that has to be
// computed, where two segments cross, is rounded to the grid of whole numbers.
#pragma once

#include "glu/array.h"

#include <float.h>
#include <math.h>

// Coordinates are within 2^GRID_BITS of zero, so a double holds any difference of grid points, and
// the halves between them.
enum { GRID_BITS = 50 };

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point from, to;
    int winding; // how much greater the winding number is on its left than on its right
} Segment;

// Spreads a range of real coordinates over the grid, without rounding any.
typedef struct {
    double origin;
    int exponent;
    double scale; // 2 to that power; infinite if a double cannot hold it
} GridAxis;

GridAxis grid_axis(double low, double high);
double to_grid(GridAxis axis, double value);

static inline double from_grid(GridAxis axis, double value) {
    return axis.origin + ldexp(value, -axis.exponent);
}

double turn_exactly(Point a, Point b, Point c);

// Twice the area of the triangle: positive if c is to the left of the line from a to b. The sign is
// always right.
static inline double turn(Point a, Point b, Point c) {
    // Plain arithmetic decides unless the result is smaller than its own rounding error might be.
    double left = (a.x - c.x) * (b.y - c.y), right = (a.y - c.y) * (b.x - c.x);
    if (fabs(left - right) >= 2 * DBL_EPSILON * (fabs(left) + fabs(right)))
        return left - right;
    return turn_exactly(a, b, c);
}

// By x and then by y, as if the y axis leaned a little. So no edge is vertical.
static inline int compare_points(Point a, Point b) {
    return a.x != b.x ? COMPARE(a.x, b.x) : COMPARE(a.y, b.y);
}

// Whether each passes from one side of the other to the other side. To touch is not to cross.
bool segments_cross(const Segment *a, const Segment *b);

// How far along `segment` it crosses `other`, from 0 to 1.
double crossing_fraction(const Segment *segment, const Segment *other);

// The rest are for segments whose ends are grid points. A grid point's square holds all that rounds
// to it: halves round up, so it includes its lower and left sides.

// The grid point whose square holds the crossing.
Point round_crossing(const Segment *a, const Segment *b);

// Whether the line through a segment enters the square of `center`.
bool line_enters_square(const Segment *segment, Point center);
