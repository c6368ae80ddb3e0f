// A Vec4 in each lane. It is held as one vector of all the x's, one of all the y's and so on, so
// that the arithmetic reads like that for a single Vec4. Memory has arrays of Vec4, so loading and
// storing must transpose.
#pragma once

#include "base/simd.h"

typedef struct {
    Floats x, y, z, w;
} Vectors;

ALWAYS_INLINE Vectors splat_vec4(Vec4 v) {
    return (Vectors){splat(v[0]), splat(v[1]), splat(v[2]), splat(v[3])};
}

ALWAYS_INLINE Floats dot3(Vectors a, Vectors b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

ALWAYS_INLINE Floats dot4(Vectors a, Vec4 b) {
    return a.x * b[0] + a.y * b[1] + a.z * b[2] + a.w * b[3];
}

// The functions that end in 3 leave w as it is in `a`.
ALWAYS_INLINE Vectors scale3(Vectors a, Floats factor) {
    return (Vectors){a.x * factor, a.y * factor, a.z * factor, a.w};
}

ALWAYS_INLINE Vectors add3(Vectors a, Vectors b) {
    return (Vectors){a.x + b.x, a.y + b.y, a.z + b.z, a.w};
}

ALWAYS_INLINE Vectors subtract3(Vectors a, Vectors b) {
    return (Vectors){a.x - b.x, a.y - b.y, a.z - b.z, a.w};
}

ALWAYS_INLINE Vectors multiply3(Vectors a, Vectors b) {
    return (Vectors){a.x * b.x, a.y * b.y, a.z * b.z, a.w};
}

// One over the length of a vector, from its square. A zero vector stays zero when scaled by it.
ALWAYS_INLINE Floats inverse_length(Floats squared) {
    return 1 / square_root(maximum(squared, splat(1e-37f)));
}

ALWAYS_INLINE Vectors normalize3(Vectors a) {
    return scale3(a, inverse_length(dot3(a, a)));
}

// The same for a vector of any length. The square of a very long or very short one does not fit a
// float. Such a vector is first scaled by a power of two, which is exact.
ALWAYS_INLINE Vectors normalize_any_length(Vectors v) {
    Floats squared = dot3(v, v);
    Mask tiny = less(squared, splat(0x1p-100f)), huge = less(splat(0x1p100f), squared);
    if (UNLIKELY(mask_bits(tiny | huge)))
        v = scale3(v, choose(tiny, splat(0x1p88f), choose(huge, splat(0x1p-88f), splat(1))));
    return normalize3(v);
}

ALWAYS_INLINE Floats transform_row(const Mat4 *m, int row, Vectors v) {
    return v.x * m->column[0][row] + v.y * m->column[1][row] + v.z * m->column[2][row] +
           v.w * m->column[3][row];
}

ALWAYS_INLINE Vectors transform(const Mat4 *m, Vectors v) {
    return (Vectors){transform_row(m, 0, v), transform_row(m, 1, v), transform_row(m, 2, v),
                     transform_row(m, 3, v)};
}

// Transposes the 4x4 matrix that each quad makes across the four vectors.
ALWAYS_INLINE Vectors transpose_quads(Vectors v) {
    Floats xy_low = SHUFFLE_QUADS(v.x, v.y, 0, 4, 1, 5),
           xy_high = SHUFFLE_QUADS(v.x, v.y, 2, 6, 3, 7);
    Floats zw_low = SHUFFLE_QUADS(v.z, v.w, 0, 4, 1, 5),
           zw_high = SHUFFLE_QUADS(v.z, v.w, 2, 6, 3, 7);
    return (Vectors){
        SHUFFLE_QUADS(xy_low, zw_low, 0, 1, 4, 5), SHUFFLE_QUADS(xy_low, zw_low, 2, 3, 6, 7),
        SHUFFLE_QUADS(xy_high, zw_high, 0, 1, 4, 5), SHUFFLE_QUADS(xy_high, zw_high, 2, 3, 6, 7)};
}

// Lane i gets `element(i)`, where `element` is a macro that gives a Vec4.
#define GATHER_VECTORS(element)                                                                    \
    transpose_quads((Vectors){GATHER_ROW(element, 0), GATHER_ROW(element, 1),                      \
                              GATHER_ROW(element, 2), GATHER_ROW(element, 3)})
#define GATHER_ROW(element, row) join_quads((Vec4[]){EACH_QUAD(GATHER_ELEMENT, element, row)})
#define GATHER_ELEMENT(first, element, row) element((first) + (row))

// UNZIP takes the even elements, or the odd ones, of a and then of b. ZIP undoes that: it takes
// elements from a and b in turn, and gives the low or the high half of the result.
#define EVERY_OTHER(first, odd)                                                                    \
    2 * (first) + (odd), 2 * (first) + (odd) + 2, 2 * (first) + (odd) + 4, 2 * (first) + (odd) + 6
#define UNZIP(a, b, odd) __builtin_shufflevector(a, b, EACH_QUAD(EVERY_OTHER, odd))
#define IN_TURN(first, start)                                                                      \
    (start) + (first) / 2, (start) + (first) / 2 + LANES, (start) + (first) / 2 + 1,               \
        (start) + (first) / 2 + 1 + LANES
#define ZIP(a, b, high) __builtin_shufflevector(a, b, EACH_QUAD(IN_TURN, (high)*LANES / 2))

ALWAYS_INLINE Vectors load_vectors(const Vec4 from[LANES]) {
#if LANES == 16
    Floats a = load_unaligned(from), b = load_unaligned(from + 4);
    Floats c = load_unaligned(from + 8), d = load_unaligned(from + 12);
    Floats xz_low = UNZIP(a, b, 0), yw_low = UNZIP(a, b, 1);
    Floats xz_high = UNZIP(c, d, 0), yw_high = UNZIP(c, d, 1);
    return (Vectors){UNZIP(xz_low, xz_high, 0), UNZIP(yw_low, yw_high, 0),
                     UNZIP(xz_low, xz_high, 1), UNZIP(yw_low, yw_high, 1)};
#else
#define CONSECUTIVE(i) from[i]
    return GATHER_VECTORS(CONSECUTIVE);
#endif
}

ALWAYS_INLINE void store_vectors(Vec4 to[LANES], Vectors v) {
#if LANES == 16
    Floats xz_low = ZIP(v.x, v.z, 0), xz_high = ZIP(v.x, v.z, 1);
    Floats yw_low = ZIP(v.y, v.w, 0), yw_high = ZIP(v.y, v.w, 1);
    Floats rows[] = {ZIP(xz_low, yw_low, 0), ZIP(xz_low, yw_low, 1), ZIP(xz_high, yw_high, 0),
                     ZIP(xz_high, yw_high, 1)};
#elif LANES == 8
    v = transpose_quads(v);
    Floats rows[] = {HALF_OF_EACH(v.x, v.y, 0), HALF_OF_EACH(v.z, v.w, 0),
                     HALF_OF_EACH(v.x, v.y, 4), HALF_OF_EACH(v.z, v.w, 4)};
#else
    v = transpose_quads(v);
    Floats rows[] = {v.x, v.y, v.z, v.w};
#endif
    UNROLLED for (int i = 0; i < 4; i++) {
        store_unaligned(to + i * QUADS, rows[i]);
    }
}
