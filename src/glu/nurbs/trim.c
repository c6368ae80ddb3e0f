// The polygon tessellator does the trimming, in parameter space. It is given the trim loops and the
// lines of the sampling grid. Those have no winding, so they only keep each triangle in one cell.
#include "glu/nurbs/trim.h"

#include "glu/nurbs/errors.h"
#include "glu/planar/sweep.h"

// The domain's border has this winding, more than the loops can, so nothing outside it is kept.
enum { DOMAIN_WINDING = 2 * MAX_ARRAY_LENGTH };

// How far apart the ends of two trim curves may be, as a share of the domain.
static const double JOIN_TOLERANCE = 1e-3;

// Parameters are rounded to this many grid units, which is still finer than the program's floats.
// Then loops that are meant to touch do so, in spite of the rounding errors in evaluating them.
static const double PARAMETER_STEP = 1 << (GRID_BITS - 29);

typedef struct {
    const NurbsOutput *output;
    const Sampling *sampling;
    double low[AXIS_COUNT], high[AXIS_COUNT]; // the domain
    GridAxis axes[AXIS_COUNT];
    SegmentArray segments;
    PlanarGraph graph;
    TriangleArray triangles;
} Trimmer;

// A trim loop on its way to being segments.
typedef struct {
    bool started;
    Parameters first, last;
} Loop;

// The grid reaches past the domain by its size on each side. What strays further is pulled in.
static double place(const Trimmer *trimmer, Axis axis, double value) {
    double low = trimmer->low[axis], high = trimmer->high[axis];
    double near = fmin(fmax(value, low - (high - low)), high + (high - low));
    return round(to_grid(trimmer->axes[axis], near) / PARAMETER_STEP) * PARAMETER_STEP;
}

static Point grid_point(const Trimmer *trimmer, Parameters at) {
    return (Point){place(trimmer, U, at.along[U]), place(trimmer, V, at.along[V])};
}

static Parameters parameters_of(const Trimmer *trimmer, int vertex) {
    Point at = vertex_point(&trimmer->graph, vertex);
    return (Parameters){{from_grid(trimmer->axes[U], at.x), from_grid(trimmer->axes[V], at.y)}};
}

static bool add_segment(Trimmer *trimmer, Parameters from, Parameters to, int winding) {
    return ARRAY_PUSH(trimmer->segments,
                      (Segment){grid_point(trimmer, from), grid_point(trimmer, to), winding});
}

// A line across the domain, and a segment of no length that makes its far end a vertex.
static bool add_grid_line(Trimmer *trimmer, Axis axis, double t, int winding) {
    Parameters from, to;
    from.along[axis] = to.along[axis] = t;
    from.along[!axis] = trimmer->low[!axis];
    to.along[!axis] = trimmer->high[!axis];
    return add_segment(trimmer, from, to, winding) && add_segment(trimmer, to, to, 0);
}

static bool add_grid(Trimmer *trimmer, Axis axis) {
    // With no loops, the border is one.
    int border = DOMAIN_WINDING + (trimmer->output->nurbs->shape.trims.count == 0);
    int winding = axis == U ? -border : border;
    const KnotSpanArray *spans = &trimmer->sampling->spans[axis];
    for (int i = 0; i < spans->count; i++)
        for (int step = 0; step < spans->items[i].steps; step++)
            if (!add_grid_line(trimmer, axis, span_parameter(&spans->items[i], step),
                               i + step ? 0 : winding))
                return false;
    return add_grid_line(trimmer, axis, trimmer->high[axis], -winding);
}

// Curves that nearly meet are made to: the loop goes on from where it was.
static GLenum check_join(const Trimmer *trimmer, Parameters end, Parameters start) {
    for (Axis axis = U; axis < AXIS_COUNT; axis++)
        if (!(fabs(end.along[axis] - start.along[axis]) <=
              JOIN_TOLERANCE * (trimmer->high[axis] - trimmer->low[axis])))
            return NURBS_OPEN_TRIM_LOOP;
    return 0;
}

static GLenum add_span(Trimmer *trimmer, Loop *loop, const Spline *curve, const KnotSpan *span) {
    Parameters start = trim_curve_point(curve, span, span->start);
    if (!loop->started)
        *loop = (Loop){true, start, start};
    GLenum error = check_join(trimmer, loop->last, start);
    for (int step = 1; !error && step <= span->steps; step++) {
        Parameters next = trim_curve_point(curve, span, span_parameter(span, step));
        error = add_segment(trimmer, loop->last, next, 1) ? 0 : GLU_OUT_OF_MEMORY;
        loop->last = next;
    }
    return error;
}

static GLenum close_loop(Trimmer *trimmer, Loop *loop) {
    loop->started = false;
    if (!add_segment(trimmer, loop->last, loop->first, 1))
        return GLU_OUT_OF_MEMORY;
    return check_join(trimmer, loop->last, loop->first);
}

static GLenum add_loops(Trimmer *trimmer) {
    const GLUnurbs *nurbs = trimmer->output->nurbs;
    const TrimCurve *curves = nurbs->shape.trims.items;
    Loop loop = {0};
    GLenum error = 0;
    for (int i = 0; !error && i < nurbs->shape.trims.count; i++) {
        KnotSpanArray spans = {0};
        error = nurbs_sample_trim(nurbs, &curves[i].spline, &spans);
        for (int j = 0; !error && j < spans.count; j++)
            error = add_span(trimmer, &loop, &curves[i].spline, &spans.items[j]);
        free(spans.items);
        if (!error && (i + 1 == nurbs->shape.trims.count || curves[i + 1].starts_loop))
            error = close_loop(trimmer, &loop);
    }
    return error;
}

static bool is_kept(int winding) {
    return winding > DOMAIN_WINDING;
}

// The surface lies to the left of its loops, so a hole with nothing around it is a mistake.
static GLenum check_orientation(const PlanarGraph *graph) {
    for (int i = 0; i < graph->edges.count; i++) {
        int winding = graph->edges.items[i].winding_above;
        if (winding > DOMAIN_WINDING / 2 && winding < DOMAIN_WINDING)
            return NURBS_MISORIENTED_TRIM;
    }
    return 0;
}

// Sends a triangle or a line.
static void send_corners(const Trimmer *trimmer, const int *vertices, int count) {
    Parameters corners[3], middle = {0};
    for (int i = 0; i < count; i++) {
        corners[i] = parameters_of(trimmer, vertices[i]);
        for (Axis axis = U; axis < AXIS_COUNT; axis++)
            middle.along[axis] += corners[i].along[axis] / count;
    }
    for (int i = 0; i < count; i++)
        output_vertex(trimmer->output, output_evaluate(trimmer->output, corners[i], middle));
}

static void send_triangles(const Trimmer *trimmer) {
    if (trimmer->triangles.count == 0)
        return;
    output_begin(trimmer->output, GL_TRIANGLES);
    for (int i = 0; i < trimmer->triangles.count; i++)
        send_corners(trimmer, trimmer->triangles.items[i].corners, 3);
    output_end(trimmer->output);
}

static bool is_knot(const Trimmer *trimmer, Axis axis, double coordinate) {
    const KnotSpanArray *spans = &trimmer->sampling->spans[axis];
    for (int low = 0, high = spans->count; low < high;) {
        int middle = (low + high) / 2;
        double knot = place(trimmer, axis, spans->items[middle].start);
        if (knot == coordinate)
            return true;
        if (knot < coordinate)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

static void send_outlines(const Trimmer *trimmer) {
    const PlanarGraph *graph = &trimmer->graph;
    for (const GraphEdge *edge = graph->edges.items; edge < graph->edges.items + graph->edges.count;
         edge++) {
        Point a = vertex_point(graph, edge->from), b = vertex_point(graph, edge->to);
        bool between_patches =
            (a.x == b.x && is_knot(trimmer, U, a.x)) || (a.y == b.y && is_knot(trimmer, V, a.y));
        if (is_boundary(edge) || (edge->inside_above && between_patches)) {
            output_begin(trimmer->output, GL_LINE_STRIP);
            send_corners(trimmer, (int[]){edge->from, edge->to}, 2);
            output_end(trimmer->output);
        }
    }
}

GLenum nurbs_draw_trimmed(const NurbsOutput *output, const Sampling *sampling) {
    Trimmer trimmer = {.output = output, .sampling = sampling};
    for (Axis axis = U; axis < AXIS_COUNT; axis++) {
        const KnotSpanArray *spans = &sampling->spans[axis];
        double low = trimmer.low[axis] = spans->items[0].start;
        double high = trimmer.high[axis] = spans->items[spans->count - 1].end;
        trimmer.axes[axis] = grid_axis(low - (high - low), high + (high - low));
    }
    GLenum error = add_loops(&trimmer);
    if (!error) {
        bool ok = add_grid(&trimmer, U) && add_grid(&trimmer, V) &&
                  planar_graph_build(&trimmer.graph, &trimmer.segments) &&
                  sweep_graph(&trimmer.graph, is_kept, &trimmer.triangles);
        if (ok && output->nurbs->display_mode == GLU_OUTLINE_PATCH)
            send_outlines(&trimmer);
        else if (ok)
            send_triangles(&trimmer);
        error = ok ? check_orientation(&trimmer.graph) : GLU_OUT_OF_MEMORY;
    }
    free(trimmer.segments.items);
    planar_graph_destroy(&trimmer.graph);
    free(trimmer.triangles.items);
    return error;
}
