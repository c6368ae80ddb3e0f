// Checks, stores and evaluates B-splines.
#include "glu/nurbs/spline.h"

#include "base/float_mode.h"
#include "base/macros.h"
#include "glu/nurbs/errors.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const SplineAxis CONSTANT_AXIS = {1, 2, (const float[]){0, 1}, 0};

static GLenum check_axis(const SplineAxis *axis) {
    if (!axis->knots)
        return NURBS_NULL_ARRAY;
    if (axis->stride < 0)
        return NURBS_NEGATIVE_STRIDE;
    if (axis->order < 1 || axis->order > MAX_SPLINE_ORDER)
        return NURBS_BAD_ORDER;
    if (axis->knot_count < 2 * axis->order)
        return NURBS_TOO_FEW_KNOTS;
    for (int i = 0; i < axis->knot_count; i++) {
        if (!isfinite(axis->knots[i]))
            return NURBS_KNOT_NOT_FINITE;
        if (i > 0 && axis->knots[i] < axis->knots[i - 1])
            return NURBS_DECREASING_KNOTS;
    }
    if (domain_start(axis) == domain_end(axis))
        return NURBS_EMPTY_DOMAIN;
    for (int i = axis->order; i < axis->knot_count; i++)
        if (axis->knots[i] == axis->knots[i - axis->order])
            return NURBS_KNOT_REPEATED_TOO_OFTEN;
    return 0;
}

static NEVER_INLINE GLenum check_and_copy(Spline *spline, SplineAxis u, SplineAxis v,
                                          const float *points, int components) {
    GLenum error = points ? check_axis(&u) : NURBS_NULL_ARRAY;
    error = error ? error : check_axis(&v);
    if (error)
        return error;
    int rows = control_point_count(&u), columns = control_point_count(&v);
    if (rows > MAX_CONTROL_POINTS / columns)
        return GLU_OUT_OF_MEMORY;
    SplineValue *copy =
        calloc(1, sizeof *copy * rows * columns + sizeof(float) * (u.knot_count + v.knot_count));
    if (!copy)
        return GLU_OUT_OF_MEMORY;
    for (int i = 0; i < rows * columns; i++) {
        const float *point =
            points + (size_t)(i / columns) * u.stride + (size_t)(i % columns) * v.stride;
        for (int lane = 0; lane < components; lane++)
            copy[i].lane[lane] = point[lane];
    }
    float *knots = (float *)(copy + rows * columns);
    u.knots = memcpy(knots, u.knots, sizeof(float) * u.knot_count);
    v.knots = memcpy(knots + u.knot_count, v.knots, sizeof(float) * v.knot_count);
    u.stride = columns;
    v.stride = 1;
    *spline = (Spline){{u, v}, components, copy};
    return 0;
}

GLenum spline_create(Spline *spline, SplineAxis u, SplineAxis v, const float *points,
                     int components) {
    FloatMode program_mode = float_mode_enter();
    GLenum error = check_and_copy(spline, u, v, points, components);
    float_mode_leave(program_mode);
    return error;
}

void spline_destroy(Spline *spline) {
    free(spline->points);
    spline->points = NULL;
}

// The knot that starts the span around t, or the nearest span. The span is never empty.
static int find_span(const SplineAxis *axis, double t) {
    double start = domain_start(axis), end = domain_end(axis);
    int low = axis->order - 1;
    for (int high = control_point_count(axis); high - low > 1;) {
        int middle = (low + high) / 2;
        double knot = axis->knots[middle];
        if (knot == start || (knot <= t && knot < end))
            low = middle;
        else
            high = middle;
    }
    return low;
}

// The Cox-de Boor recurrence: each function of one degree gives a share to two of the next.
void spline_basis(Basis *basis, const SplineAxis *axis, double t, double inside) {
    int span = find_span(axis, inside);
    basis->first = span - axis->order + 1;
    basis->values[0] = 1;
    basis->slopes[0] = 0;
    for (int degree = 1; degree < axis->order; degree++) {
        double carried = 0, carried_slope = 0;
        for (int i = 0; i < degree; i++) {
            double left = axis->knots[span + 1 + i - degree], right = axis->knots[span + 1 + i];
            double share = basis->values[i] / (right - left);
            basis->values[i] = carried + (right - t) * share;
            basis->slopes[i] = carried_slope - degree * share;
            carried = (t - left) * share;
            carried_slope = degree * share;
        }
        basis->values[degree] = carried;
        basis->slopes[degree] = carried_slope;
    }
}

static void add_scaled(SplineValue *restrict sum, const SplineValue *restrict value,
                       double weight) {
    UNROLLED for (int lane = 0; lane < 4; lane++) {
        sum->lane[lane] += value->lane[lane] * weight;
    }
}

void spline_fix_v(SplineRow *row, const Spline *spline, double v, Parameters inside) {
    const SplineAxis *u_axis = &spline->axes[U];
    int first = find_span(u_axis, inside.along[U]) - u_axis->order + 1;
    Basis basis;
    spline_basis(&basis, &spline->axes[V], v, inside.along[V]);
    row->order = u_axis->order;
    for (int i = 0; i < row->order; i++) {
        const SplineValue *points = &spline->points[(first + i) * u_axis->stride + basis.first];
        SplineValue point = {0}, slope = {0};
        for (int j = 0; j < spline->axes[V].order; j++) {
            add_scaled(&point, &points[j], basis.values[j]);
            add_scaled(&slope, &points[j], basis.slopes[j]);
        }
        row->points[i] = point;
        row->slopes[i] = slope;
    }
}

SplineValue spline_along_row(const SplineRow *row, const Basis *u, SplineValue *slopes) {
    SplineValue value = {0}, u_slope = {0}, v_slope = {0};
    for (int i = 0; i < row->order; i++) {
        add_scaled(&value, &row->points[i], u->values[i]);
        add_scaled(&u_slope, &row->points[i], u->slopes[i]);
        add_scaled(&v_slope, &row->slopes[i], u->values[i]);
    }
    if (slopes) {
        slopes[U] = u_slope;
        slopes[V] = v_slope;
    }
    return value;
}

SplineValue spline_evaluate(const Spline *spline, Parameters at, Parameters inside,
                            SplineValue *slopes) {
    SplineRow row;
    Basis u;
    spline_fix_v(&row, spline, at.along[V], inside);
    spline_basis(&u, &spline->axes[U], at.along[U], inside.along[U]);
    return spline_along_row(&row, &u, slopes);
}
