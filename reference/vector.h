// Four numbers in double precision: a position, a direction or a colour.
#pragma once

#include "base/vector.h"

#include <math.h>

typedef union {
    double at[4];
    struct {
        double x, y, z, w;
    };
    struct {
        double r, g, b, a;
    };
} Vector;

static inline Vector vector(double x, double y, double z, double w) {
    return (Vector){{x, y, z, w}};
}

static inline Vector all(double value) {
    return vector(value, value, value, value);
}

static inline Vector widen(Vec4 v) {
    return vector(v[0], v[1], v[2], v[3]);
}

static inline Vec4 narrow(Vector v) {
    return (Vec4){(float)v.x, (float)v.y, (float)v.z, (float)v.w};
}

static inline Vector add(Vector a, Vector b) {
    return vector(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w);
}

static inline Vector subtract(Vector a, Vector b) {
    return vector(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w);
}

static inline Vector multiply(Vector a, Vector b) {
    return vector(a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w);
}

static inline Vector scale(Vector v, double factor) {
    return multiply(v, all(factor));
}

// From `a` when t is 0 to `b` when t is 1.
static inline Vector mix(Vector a, Vector b, double t) {
    return add(a, scale(subtract(b, a), t));
}

static inline double dot3(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double dot4(Vector a, Vector b) {
    return dot3(a, b) + a.w * b.w;
}

static inline double length(Vector v) {
    return sqrt(dot3(v, v));
}

static inline Vector normalize(Vector v) {
    return length(v) > 0 ? scale(v, 1 / length(v)) : v;
}

// NaN gives `low`.
static inline double clamp(double value, double low, double high) {
    return value > high ? high : value > low ? value : low;
}

static inline Vector clamp_color(Vector c) {
    return vector(clamp(c.r, 0, 1), clamp(c.g, 0, 1), clamp(c.b, 0, 1), clamp(c.a, 0, 1));
}

static inline Vector transform(const Mat4 *matrix, Vector v) {
    Vector sum = all(0);
    for (int i = 0; i < 4; i++)
        sum = add(sum, scale(widen(matrix->column[i]), v.at[i]));
    return sum;
}
