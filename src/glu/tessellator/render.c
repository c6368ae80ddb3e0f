// From a polygon to the callbacks: project, resolve crossings, sweep, name the vertices, emit.
#include "glu/tessellator/tessellator.h"

#include "base/fast_paths.h"
#include "base/macros.h"

typedef struct {
    const GLUtesselator *tess;
    SegmentArray segments;
    PlanarGraph graph;
    TriangleArray triangles;
    ARRAY(void *) data; // the program's, for each vertex of the graph
} Tessellation;

static bool is_odd(int winding) {
    return winding % 2 != 0;
}

static bool is_nonzero(int winding) {
    return winding != 0;
}

static bool is_positive(int winding) {
    return winding > 0;
}

static bool is_negative(int winding) {
    return winding < 0;
}

static bool is_two_or_more(int winding) {
    return abs(winding) >= 2;
}

// From GLU_TESS_WINDING_ODD.
static WindingRule *const winding_rules[] = {is_odd, is_nonzero, is_positive, is_negative,
                                             is_two_or_more};

// Asks the program for a blend of four vertices. Its data is NULL if the program makes none.
static TessVertex combine(const GLUtesselator *tess, const TessVertex *sources[4],
                          const double shares[4]) {
    TessVertex blend = *sources[0];
    blend.data = NULL;
    void *data[4];
    float weights[4];
    for (int i = 0; i < 4; i++) {
        data[i] = sources[i]->data;
        weights[i] = shares[i];
        // From differences, so that a coordinate which all four share comes out exact.
        for (int axis = 0; axis < 3; axis++)
            blend.position[axis] +=
                shares[i] * (sources[i]->position[axis] - sources[0]->position[axis]);
    }
    _GLUfuncptr with_data = tess_callback(tess, GLU_TESS_COMBINE_DATA);
    _GLUfuncptr plain = tess_callback(tess, GLU_TESS_COMBINE);
    if (with_data)
        ((void (*)(double *, void **, float *, void **, void *))with_data)(
            blend.position, data, weights, &blend.data, tess->polygon_data);
    else if (plain)
        ((void (*)(double *, void **, float *, void **))plain)(blend.position, data, weights,
                                                               &blend.data);
    return blend;
}

static void *combine_crossing(const Tessellation *job, const VertexCause *cause) {
    const TessVertex *vertices = job->tess->vertices.items;
    const TessVertex *a = &vertices[cause->segment], *b = &vertices[cause->crossed];
    const Segment *segments = job->segments.items;
    double s = crossing_fraction(&segments[cause->segment], &segments[cause->crossed]);
    double t = crossing_fraction(&segments[cause->crossed], &segments[cause->segment]);
    return combine(job->tess, (const TessVertex *[]){a, &vertices[a->next], b, &vertices[b->next]},
                   (double[]){(1 - s) / 2, s / 2, (1 - t) / 2, t / 2})
        .data;
}

// Vertices in one place need no combining: the first will do. Sources of weight zero are still
// valid, as the manual promises.
static void *merge_starts(const Tessellation *job, const VertexCause *first,
                          const VertexCause *end) {
    TessVertex merged = job->tess->vertices.items[first->segment];
    for (const VertexCause *cause = first + 1; cause < end && cause->crossed == NO_SEGMENT;
         cause++) {
        const TessVertex *other = &job->tess->vertices.items[cause->segment];
        double share = 1.0 / (cause - first + 1);
        TessVertex blend =
            combine(job->tess, (const TessVertex *[]){&merged, other, &merged, other},
                    (double[]){1 - share, share, 0, 0});
        if (blend.data)
            merged = blend;
    }
    return merged.data;
}

static GLenum name_vertices(Tessellation *job) {
    const PlanarGraph *graph = &job->graph;
    if (!ARRAY_RESERVE(job->data, graph->vertices.count))
        return GLU_OUT_OF_MEMORY;
    for (int i = 0; i < graph->vertices.count; i++) {
        const VertexCause *first = &graph->causes.items[graph->vertices.items[i].first_cause];
        const VertexCause *end = &graph->causes.items[graph->vertices.items[i + 1].first_cause];
        bool crossing = first->crossed != NO_SEGMENT;
        job->data.items[i] =
            crossing ? combine_crossing(job, first) : merge_starts(job, first, end);
        if (crossing && !job->data.items[i])
            return GLU_TESS_NEED_COMBINE_CALLBACK;
    }
    return 0;
}

static void emit_end(const GLUtesselator *tess) {
    if (tess_callback(tess, GLU_TESS_END_DATA))
        ((void (*)(void *))tess_callback(tess, GLU_TESS_END_DATA))(tess->polygon_data);
    else if (tess_callback(tess, GLU_TESS_END))
        tess_callback(tess, GLU_TESS_END)();
}

static void emit_edge_flag(const Tessellation *job, int from, int to, int *last_flag) {
    const GraphEdge *edge = planar_graph_find_edge(&job->graph, from, to);
    GLboolean flag = edge && is_boundary(edge);
    if (flag != *last_flag)
        TESS_CALL(job->tess, GLU_TESS_EDGE_FLAG, GLboolean, flag);
    *last_flag = flag;
}

static void emit_triangles(const Tessellation *job) {
    const GLUtesselator *tess = job->tess;
    bool flags =
        tess_callback(tess, GLU_TESS_EDGE_FLAG) || tess_callback(tess, GLU_TESS_EDGE_FLAG_DATA);
    int last_flag = -1;
    TESS_CALL(tess, GLU_TESS_BEGIN, GLenum, GL_TRIANGLES);
    for (int i = 0; i < job->triangles.count; i++)
        for (int corner = 0; corner < 3; corner++) {
            const int *corners = job->triangles.items[i].corners;
            if (flags)
                emit_edge_flag(job, corners[corner], corners[(corner + 1) % 3], &last_flag);
            TESS_CALL(tess, GLU_TESS_VERTEX, void *, job->data.items[corners[corner]]);
        }
    emit_end(tess);
}

// Marks the edges as done by making them no longer part of the boundary.
static void emit_contour(Tessellation *job, GraphEdge *edge) {
    TESS_CALL(job->tess, GLU_TESS_BEGIN, GLenum, GL_LINE_LOOP);
    for (; is_boundary(edge); edge = &job->graph.edges.items[edge->next_on_boundary]) {
        TESS_CALL(job->tess, GLU_TESS_VERTEX, void *,
                  job->data.items[edge->inside_above ? edge->from : edge->to]);
        edge->inside_above = edge->inside_below;
    }
    emit_end(job->tess);
}

static void emit(Tessellation *job) {
    if (job->tess->boundary_only) {
        for (int i = 0; i < job->graph.edges.count; i++)
            if (is_boundary(&job->graph.edges.items[i]))
                emit_contour(job, &job->graph.edges.items[i]);
    } else if (job->triangles.count) {
        emit_triangles(job);
    }
}

static void shrink(SegmentArray *segments, double scale) {
    for (Segment *each = segments->items; each < segments->items + segments->count; each++) {
        each->from = (Point){each->from.x * scale, each->from.y * scale};
        each->to = (Point){each->to.x * scale, each->to.y * scale};
    }
}

static bool triangulate(Tessellation *job) {
    WindingRule *rule = winding_rules[job->tess->winding_rule - GLU_TESS_WINDING_ODD];
    if (fast_path(FAST_SIMPLE_POLYGONS) && planar_graph_guess(&job->graph, &job->segments) &&
        sweep_graph(&job->graph, rule, &job->triangles))
        return true;
    planar_graph_destroy(&job->graph);
    job->graph = (PlanarGraph){0};
    job->triangles.count = 0;
    return planar_graph_build(&job->graph, &job->segments) &&
           sweep_graph(&job->graph, rule, &job->triangles);
}

// A scale below 1 makes the grid coarser.
static GLenum render_at_scale(const GLUtesselator *tess, double scale) {
    Tessellation job = {.tess = tess};
    bool ok = tess_project(tess, &job.segments);
    if (ok && job.segments.count)
        shrink(&job.segments, scale);
    GLenum error = ok && triangulate(&job) ? name_vertices(&job) : GLU_OUT_OF_MEMORY;
    if (!error)
        emit(&job);
    free(job.segments.items);
    planar_graph_destroy(&job.graph);
    free(job.triangles.items);
    free(job.data.items);
    return error;
}

// Edges that are meant to touch or coincide may cross by the program's own rounding errors. Rather
// than drop such a polygon for want of a combine callback, try coarser grids, which merge them.
GLenum tess_render(const GLUtesselator *tess) {
    static const double coarser_scales[] = {0x1p-7, 0x1p-14, 0x1p-21};
    GLenum error = render_at_scale(tess, 1);
    if (tess_callback(tess, GLU_TESS_COMBINE) || tess_callback(tess, GLU_TESS_COMBINE_DATA))
        return error;
    for (size_t i = 0; i < COUNT_OF(coarser_scales) && error == GLU_TESS_NEED_COMBINE_CALLBACK; i++)
        error = render_at_scale(tess, coarser_scales[i]);
    return error;
}
