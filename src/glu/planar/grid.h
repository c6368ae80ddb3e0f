// Plane geometry on an integer grid, where every test is exact.
#pragma once

#include "glu/array.h"

#include <math.h>
#include <stdint.h>

// Coordinates are from 0 to 2^GRID_BITS, so that products of differences fit in 64 bits with room.
enum { GRID_BITS = 29 };

typedef struct {
    int32_t x, y;
} Point;

// Maps a range of real coordinates to the grid. The scale is a power of two, so points that are in
// line and have short binary fractions stay in line.
typedef struct {
    double origin;
    int exponent;
} GridAxis;

static inline GridAxis grid_axis(double low, double high) {
    int extent_exponent;
    frexp(high - low, &extent_exponent);
    return (GridAxis){low, GRID_BITS - extent_exponent};
}

static inline int32_t to_grid(GridAxis axis, double value) {
    return (int32_t)(ldexp(value - axis.origin, axis.exponent) + 0.5);
}

static inline double from_grid(GridAxis axis, int32_t value) {
    return axis.origin + ldexp(value, -axis.exponent);
}

// Twice the area of the triangle: positive if c is to the left of the line from a to b.
static inline int64_t turn(Point a, Point b, Point c) {
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

// By x and then by y, as if the y axis leaned a little. So no edge is vertical.
static inline int compare_points(Point a, Point b) {
    return a.x != b.x ? COMPARE(a.x, b.x) : COMPARE(a.y, b.y);
}
