// Turns line segments that cross and overlap in any way into edges that meet only at their ends.
#pragma once

#include "glu/planar/grid.h"

typedef ARRAY(Segment) SegmentArray;

// Why there is a vertex: a segment starts there, or two cross.
typedef struct {
    Point at;
    int segment;
    int crossed; // the other segment, or NO_SEGMENT
} VertexCause;

enum { NO_SEGMENT = -1 };

typedef struct {
    Point at;
    int first_cause; // its causes are consecutive, with starts before crossings
    int first_edge;  // so are the edges that leave it, from the lowest to the highest
} GraphVertex;

typedef struct {
    int from, to;      // vertices, with from < to
    int winding;       // the sum over the segments that run along it
    int winding_above; // the winding number on its left. This and the rest are set by sweep_graph.
    bool inside_above, inside_below;
    int next_on_boundary; // of a boundary edge: the one that follows, with the inside on the left
} GraphEdge;

typedef struct {
    ARRAY(VertexCause) causes;
    // In the order of compare_points. One more, not counted, ends the runs.
    ARRAY(GraphVertex) vertices;
    ARRAY(GraphEdge) edges;
    bool is_guessed; // edges may yet cross or touch
} PlanarGraph;

// Each segment must end where one starts. If any two cross, all are first rounded to the grid. The
// graph must be zeroed, and be destroyed even when this returns false for lack of memory.
bool planar_graph_build(PlanarGraph *graph, SegmentArray *segments);

// FAST_SIMPLE_POLYGONS: the same graph, if no segment touches any but its two neighbours. It does
// not check that, since sweep_graph can do so for much less. Segments must have a winding of 1 and
// follow their contours. False if two start in one place, or when out of memory.
bool planar_graph_guess(PlanarGraph *graph, const SegmentArray *segments);

void planar_graph_destroy(PlanarGraph *graph);

// The edge between two vertices, or NULL.
const GraphEdge *planar_graph_find_edge(const PlanarGraph *graph, int a, int b);

static inline Point vertex_point(const PlanarGraph *graph, int vertex) {
    return graph->vertices.items[vertex].at;
}

static inline bool is_boundary(const GraphEdge *edge) {
    return edge->inside_above != edge->inside_below;
}
