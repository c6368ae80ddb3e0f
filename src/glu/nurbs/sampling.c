// Each knot span is probed at a few even steps. The differences between probes tell how fast the
// shape moves and how sharply it bends there, and so how many steps meet the tolerance.
#include "glu/nurbs/sampling.h"

#include "base/macros.h"
#include "glu/nurbs/errors.h"
#include "glu/vec3.h"

// Curves are cheaper than surfaces, and may have this many times the step limit.
enum { CURVE_ALLOWANCE = 32, TRIM_ALLOWANCE = 4 };

enum { MAX_SPAN_STEPS = CURVE_ALLOWANCE * DEFAULT_STEP_LIMIT, MAX_CELLS = MAX_CONTROL_POINTS };

enum { PROBE_STEPS = 6, STEPS_BEHIND_EYE = 24 };

// How far a shape may stray from a step, as a share of the path length that a step may have.
static const double GREATEST_BULGE = 1.0 / 32;

static SplineValue transform(const float matrix[16], SplineValue in) {
    SplineValue out = {0};
    for (int i = 0; i < 16; i++)
        out.lane[i % 4] += matrix[i] * in.lane[i / 4];
    return out;
}

static SplineValue homogeneous(const Spline *vertices, SplineValue point) {
    if (vertices->components == 3)
        point.lane[3] = 1;
    return point;
}

static SplineValue to_clip(const SamplingView *view, SplineValue point) {
    return transform(view->projection, transform(view->modelview, point));
}

bool nurbs_is_out_of_view(const GLUnurbs *nurbs) {
    const Spline *vertices = &nurbs->shape.maps[MAP_VERTEX];
    int count = control_point_count(&vertices->axes[U]) * control_point_count(&vertices->axes[V]);
    unsigned all_beyond = ~0u;
    for (int i = 0; i < count; i++) {
        SplineValue clip = to_clip(&nurbs->view, homogeneous(vertices, vertices->points[i]));
        unsigned beyond = 0;
        for (int lane = 0; lane < 3; lane++)
            beyond = beyond << 2 | (clip.lane[lane] > clip.lane[3]) << 1 |
                     (clip.lane[lane] < -clip.lane[3]);
        all_beyond &= beyond;
    }
    return all_beyond != 0;
}

// A point of the shape, in the space where the sampling method measures. NaN if behind the eye.
static Vec3 probe(const GLUnurbs *nurbs, Parameters at, Parameters inside) {
    GLenum method = (GLenum)nurbs->sampling_method;
    if (method == GLU_DOMAIN_DISTANCE)
        return (Vec3){at.along[U] * nurbs->steps[U], at.along[V] * nurbs->steps[V], 0};
    const Spline *vertices = &nurbs->shape.maps[MAP_VERTEX];
    SplineValue point = homogeneous(vertices, spline_evaluate(vertices, at, inside, NULL));
    bool in_pixels = method == GLU_PATH_LENGTH || method == GLU_PARAMETRIC_ERROR;
    if (in_pixels)
        point = to_clip(&nurbs->view, point);
    if (!(point.lane[3] > 0))
        return (Vec3){NAN, NAN, NAN};
    Vec3 position =
        vec3_scale((Vec3){point.lane[0], point.lane[1], point.lane[2]}, 1 / point.lane[3]);
    const int *viewport = nurbs->view.viewport;
    return in_pixels ? (Vec3){position.x * viewport[2] / 2, position.y * viewport[3] / 2, 0}
                     : position;
}

// The steps for a span, from its probes. `bend` is added to their own second differences.
static int steps_needed(const GLUnurbs *nurbs, const Vec3 probes[PROBE_STEPS + 1], double bend) {
    double longest = 0, sharpest = 0;
    for (int i = 1; i < PROBE_STEPS; i++) {
        Vec3 before = vec3_subtract(probes[i], probes[i - 1]),
             after = vec3_subtract(probes[i + 1], probes[i]);
        Vec3 change = vec3_subtract(after, before);
        if (!isfinite(vec3_length(change)))
            return STEPS_BEHIND_EYE;
        // A parabola through the three probes is fastest at one of its ends.
        longest = fmax(longest, vec3_length(vec3_subtract(before, vec3_scale(change, 0.5))));
        longest = fmax(longest, vec3_length(vec3_add(after, vec3_scale(change, 0.5))));
        sharpest = fmax(sharpest, vec3_length(change));
    }
    double steps;
    switch ((GLenum)nurbs->sampling_method) {
    case GLU_DOMAIN_DISTANCE: steps = longest * (1 - 1e-6); break; // so that rounding adds no step
    case GLU_PATH_LENGTH:
    case GLU_OBJECT_PATH_LENGTH:
        // A cell's diagonal may be as long as two sides. SGI's GLU is finer still, and programs
        // count on that for their highlights.
        steps = longest * (nurbs->shape.is_surface ? 3 : 1) / nurbs->sampling_tolerance;
        // Steps that are short enough may still cut the corners off a tight bend.
        steps = fmax(steps, sqrt(sharpest / 8 / (nurbs->sampling_tolerance * GREATEST_BULGE)));
        break;
    // A chord is off by an eighth of the second difference. Each axis gets half the tolerance.
    default: steps = sqrt((sharpest + bend) / 4 / nurbs->parametric_tolerance);
    }
    return (int)fmin(fmax(ceil(steps * PROBE_STEPS), 1), MAX_SPAN_STEPS);
}

static double probe_parameter(const KnotSpan *span, int step) {
    return span_parameter(&(KnotSpan){span->start, span->end, PROBE_STEPS}, step);
}

// However small a curved span is, it gets enough steps to show a bend, or a cubic's two. Only a
// surface's GLU_U_STEP and GLU_V_STEP can ask for less, as in SGI's GLU.
static int least_steps(const GLUnurbs *nurbs, Axis axis) {
    int degree = nurbs->shape.maps[MAP_VERTEX].axes[axis].order - 1;
    if (nurbs->sampling_method == GLU_DOMAIN_DISTANCE)
        return nurbs->shape.is_surface ? 1 : min_int(degree, 2);
    return min_int(degree, 3);
}

static void probe_patch(const GLUnurbs *nurbs, KnotSpan *u, KnotSpan *v) {
    Vec3 rows[PROBE_STEPS + 1][PROBE_STEPS + 1], columns[PROBE_STEPS + 1][PROBE_STEPS + 1];
    Parameters inside = {{span_middle(u), span_middle(v)}};
    int last_row = nurbs->shape.is_surface ? PROBE_STEPS : 0;
    double twist = 0; // triangles miss a twisted patch even where its rows and columns are straight
    for (int j = 0; j <= last_row; j++)
        for (int i = 0; i <= PROBE_STEPS; i++) {
            rows[j][i] = columns[i][j] =
                probe(nurbs, (Parameters){{probe_parameter(u, i), probe_parameter(v, j)}}, inside);
            if (i > 0 && j > 0)
                twist = fmax(twist,
                             vec3_length(vec3_subtract(vec3_add(rows[j][i], rows[j - 1][i - 1]),
                                                       vec3_add(rows[j - 1][i], rows[j][i - 1]))));
        }
    u->steps = max_int(u->steps, least_steps(nurbs, U));
    v->steps = max_int(v->steps, least_steps(nurbs, V));
    for (int i = 0; i <= last_row; i++) {
        u->steps = max_int(u->steps, steps_needed(nurbs, rows[i], twist));
        if (nurbs->shape.is_surface)
            v->steps = max_int(v->steps, steps_needed(nurbs, columns[i], twist));
    }
}

static double next_knot(const SplineAxis *axis, int *cursor, double after) {
    while (axis->knots[*cursor] <= after)
        ++*cursor;
    return axis->knots[*cursor];
}

// Cuts the domain that the splines share at the knots of them all.
static GLenum find_spans(const Spline *splines, int count, Axis axis, KnotSpanArray *spans) {
    double start = -INFINITY, end = INFINITY;
    for (int i = 0; i < count; i++)
        if (splines[i].points) {
            start = fmax(start, domain_start(&splines[i].axes[axis]));
            end = fmin(end, domain_end(&splines[i].axes[axis]));
        }
    int cursors[MAP_COUNT] = {0};
    while (start < end) {
        KnotSpan span = {start, end, 1};
        for (int i = 0; i < count; i++)
            if (splines[i].points)
                span.end = fmin(span.end, next_knot(&splines[i].axes[axis], &cursors[i], start));
        if (!ARRAY_PUSH(*spans, span))
            return GLU_OUT_OF_MEMORY;
        start = span.end;
    }
    return spans->count ? 0 : NURBS_EMPTY_DOMAIN;
}

static int64_t total_steps(const KnotSpanArray *spans, int cap) {
    int64_t total = 0;
    for (int i = 0; i < spans->count; i++)
        total += min_int(spans->items[i].steps, cap);
    return total;
}

// Takes from the greediest spans, so that one that grazes the eye does not starve the rest.
// Each keeps at least one step.
static void limit_steps(KnotSpanArray *spans, int limit) {
    int cap = limit;
    while (cap > 1 && total_steps(spans, cap) > limit)
        cap = cap * 7 / 8;
    for (int i = 0; i < spans->count; i++)
        spans->items[i].steps = min_int(spans->items[i].steps, cap);
}

GLenum nurbs_sample_shape(const GLUnurbs *nurbs, Sampling *sampling) {
    KnotSpanArray *spans = sampling->spans;
    GLenum error = find_spans(nurbs->shape.maps, MAP_COUNT, U, &spans[U]);
    error = error ? error : find_spans(nurbs->shape.maps, MAP_COUNT, V, &spans[V]);
    if (error)
        return error;
    if (spans[U].count > MAX_CELLS / spans[V].count)
        return GLU_OUT_OF_MEMORY;
    for (int i = 0; i < spans[U].count; i++)
        for (int j = 0; j < spans[V].count; j++)
            probe_patch(nurbs, &spans[U].items[i], &spans[V].items[j]);
    int limit = nurbs->step_limit * (nurbs->shape.is_surface ? 1 : CURVE_ALLOWANCE);
    for (Axis axis = U; axis < AXIS_COUNT; axis++)
        limit_steps(&spans[axis], min_int(limit, MAX_CELLS / spans[!axis].count));
    return 0;
}

Parameters trim_curve_point(const Spline *curve, const KnotSpan *span, double t) {
    SplineValue point =
        spline_evaluate(curve, (Parameters){{t}}, (Parameters){{span_middle(span)}}, NULL);
    double weight = curve->components == 3 && point.lane[2] != 0 ? point.lane[2] : 1;
    return (Parameters){{point.lane[0] / weight, point.lane[1] / weight}};
}

GLenum nurbs_sample_trim(const GLUnurbs *nurbs, const Spline *curve, KnotSpanArray *spans) {
    GLenum error = find_spans(curve, 1, U, spans);
    // A straight piece needs no steps of its own: the surface's grid cuts it.
    if (error || curve->axes[U].order <= 2)
        return error;
    for (KnotSpan *span = spans->items; span < spans->items + spans->count; span++) {
        Vec3 probes[PROBE_STEPS + 1];
        for (int i = 0; i <= PROBE_STEPS; i++) {
            Parameters at = trim_curve_point(curve, span, probe_parameter(span, i));
            probes[i] = probe(nurbs, at, at);
        }
        // However small a curved hole is, it keeps some area.
        span->steps = max_int(steps_needed(nurbs, probes, 0), curve->axes[U].order);
    }
    limit_steps(spans, TRIM_ALLOWANCE * nurbs->step_limit);
    return 0;
}
