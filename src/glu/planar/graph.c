// Where no segments cross, nothing is rounded: each is only cut at the vertices that lie on it.
//
// Otherwise this is snap rounding (Greene; Hobby). Rounding a crossing to the grid bends both
// segments, which could make new crossings without end. Instead, the unit square around each end
// and each crossing is called hot, and every segment is bent through the centres of all the hot
// squares that it enters. It is a theorem that the pieces then meet only at their ends, so one pass
// is enough.
#include "glu/planar/graph.h"

#include "glu/planar/box_tree.h"

// A vertex on a segment's way.
typedef struct {
    Point key; // its position, mirrored so that the segment runs up and to the right
    int vertex;
} Stop;

// An edge with what it takes to sort it.
typedef struct {
    int from, to, winding;
    Point start, end;
} Piece;

typedef struct {
    PlanarGraph *graph;
    const Segment *segments;
    bool snapping; // two segments have been found to cross
    int current;   // the segment being searched along
    ARRAY(Stop) stops;
    ARRAY(Piece) pieces;
} Builder;

static bool note_crossing(void *argument, int index) {
    Builder *builder = argument;
    const Segment *a = &builder->segments[builder->current], *b = &builder->segments[index];
    if (!segments_cross(a, b))
        return true;
    if (builder->snapping)
        return ARRAY_PUSH(builder->graph->causes,
                          (VertexCause){round_crossing(a, b), builder->current, index});
    builder->snapping = true;
    return false; // the search starts again, on the grid
}

// One of no length crosses nothing. Left in, a heap of them would be compared pair by pair.
static bool add_if_it_can_cross(BoxTree *tree, const Segment *segment, int index) {
    return compare_points(segment->from, segment->to) == 0 ||
           box_tree_add(tree, segment->from, segment->to, index);
}

static bool find_causes(Builder *builder, int count) {
    const Segment *segments = builder->segments;
    BoxTree tree = {0};
    bool ok = true;
    builder->graph->causes.count = 0;
    for (int i = 0; ok && i < count; i++)
        ok = add_if_it_can_cross(&tree, &segments[i], i) &&
             ARRAY_PUSH(builder->graph->causes, (VertexCause){segments[i].from, i, NO_SEGMENT});
    ok = ok && box_tree_build(&tree);
    for (int leaf = 0; ok && leaf < tree.leaves.count; leaf++) {
        int i = builder->current = tree.leaves.items[leaf].item;
        ok = box_tree_search(&tree, segments[i].from, segments[i].to, leaf + 1, note_crossing,
                             builder);
    }
    box_tree_destroy(&tree);
    return ok;
}

static inline int compare_causes(const void *left, const void *right) {
    const VertexCause *a = left, *b = right;
    int order = compare_points(a->at, b->at);
    if (order)
        return order;
    return a->crossed != b->crossed ? a->crossed - b->crossed : a->segment - b->segment;
}

static bool make_vertices(PlanarGraph *graph) {
    ARRAY_SORT(graph->causes, compare_causes);
    if (!ARRAY_RESERVE(graph->vertices, graph->causes.count + 1))
        return false;
    const VertexCause *causes = graph->causes.items;
    for (int i = 0; i < graph->causes.count; i++)
        if (i == 0 || compare_points(causes[i].at, causes[i - 1].at))
            graph->vertices.items[graph->vertices.count++] = (GraphVertex){causes[i].at, i, 0};
    graph->vertices.items[graph->vertices.count] =
        (GraphVertex){.first_cause = graph->causes.count};
    return true;
}

static bool note_stop(void *argument, int vertex) {
    Builder *builder = argument;
    const Segment *segment = &builder->segments[builder->current];
    Point from = segment->from, to = segment->to, at = vertex_point(builder->graph, vertex);
    if (builder->snapping ? !line_enters_square(segment, at) : turn(from, to, at) != 0)
        return true;
    Point key = {to.x < from.x ? -at.x : at.x, to.y < from.y ? -at.y : at.y};
    return ARRAY_PUSH(builder->stops, (Stop){key, vertex});
}

static int compare_stops(const void *a, const void *b) {
    return compare_points(((const Stop *)a)->key, ((const Stop *)b)->key);
}

static bool add_piece(Builder *builder, int from, int to, int winding) {
    if (from > to)
        return add_piece(builder, to, from, -winding);
    Point start = vertex_point(builder->graph, from), end = vertex_point(builder->graph, to);
    return ARRAY_PUSH(builder->pieces, (Piece){from, to, winding, start, end});
}

static bool cut_segment(Builder *builder, const BoxTree *hot_squares, int index) {
    const Segment *segment = &builder->segments[index];
    builder->current = index;
    builder->stops.count = 0;
    if (!box_tree_search(hot_squares, segment->from, segment->to, 0, note_stop, builder))
        return false;
    ARRAY_SORT(builder->stops, compare_stops);
    const Stop *stops = builder->stops.items;
    for (int i = 1; i < builder->stops.count; i++)
        if (!add_piece(builder, stops[i - 1].vertex, stops[i].vertex, segment->winding))
            return false;
    return true;
}

static bool cut_segments(Builder *builder, int count) {
    const PlanarGraph *graph = builder->graph;
    BoxTree hot_squares = {0};
    bool ok = true;
    for (int i = 0; ok && i < graph->vertices.count; i++)
        ok = box_tree_add(&hot_squares, vertex_point(graph, i), vertex_point(graph, i), i);
    ok = ok && box_tree_build(&hot_squares);
    for (int i = 0; ok && i < count; i++)
        ok = cut_segment(builder, &hot_squares, i);
    box_tree_destroy(&hot_squares);
    return ok;
}

static int compare_pieces(const void *left, const void *right) {
    const Piece *a = left, *b = right;
    if (a->from != b->from)
        return a->from - b->from;
    double side = turn(a->start, a->end, b->end);
    return COMPARE(0, side);
}

// Pieces that coincide become one edge.
static bool make_edges(Builder *builder) {
    PlanarGraph *graph = builder->graph;
    ARRAY_SORT(builder->pieces, compare_pieces);
    const Piece *pieces = builder->pieces.items;
    for (int vertex = 0, i = 0; vertex <= graph->vertices.count; vertex++) {
        graph->vertices.items[vertex].first_edge = graph->edges.count;
        while (i < builder->pieces.count && pieces[i].from == vertex) {
            GraphEdge edge = {.from = vertex, .to = pieces[i].to};
            for (; i < builder->pieces.count && pieces[i].from == vertex && pieces[i].to == edge.to;
                 i++)
                edge.winding += pieces[i].winding;
            if (!ARRAY_PUSH(graph->edges, edge))
                return false;
        }
    }
    return true;
}

static Point round_point(Point point) {
    return (Point){round(point.x), round(point.y)};
}

bool planar_graph_build(PlanarGraph *graph, SegmentArray *segments) {
    Builder builder = {.graph = graph, .segments = segments->items};
    bool ok = find_causes(&builder, segments->count);
    if (builder.snapping) {
        for (Segment *each = segments->items; each < segments->items + segments->count; each++)
            *each = (Segment){round_point(each->from), round_point(each->to), each->winding};
        ok = find_causes(&builder, segments->count);
    }
    ok = ok && make_vertices(graph) && cut_segments(&builder, segments->count) &&
         make_edges(&builder);
    free(builder.stops.items);
    free(builder.pieces.items);
    return ok;
}

// Adds the edges of one vertex of a contour that go to the right, the lower first.
static void add_outgoing_edges(PlanarGraph *graph, int vertex, int next, int previous) {
    GraphEdge *edges = graph->edges.items + graph->edges.count;
    int count = 0;
    edges[count] = (GraphEdge){vertex, next, .winding = 1};
    count += next > vertex;
    edges[count] = (GraphEdge){vertex, previous, .winding = -1};
    count += previous > vertex;
    if (count == 2 && turn(vertex_point(graph, vertex), vertex_point(graph, next),
                           vertex_point(graph, previous)) < 0) {
        GraphEdge upper = edges[0];
        edges[0] = edges[1];
        edges[1] = upper;
    }
    graph->vertices.items[vertex].first_edge = graph->edges.count;
    graph->edges.count += count;
}

typedef struct {
    int vertex, next, previous; // where a segment starts, and that vertex's neighbours
} Start;

static void link_starts(const PlanarGraph *graph, const Segment *segments, Start *starts) {
    int count = graph->vertices.count;
    for (int vertex = 0; vertex < count; vertex++)
        starts[graph->causes.items[vertex].segment].vertex = vertex;
    for (int i = 0, first = 0; i < count; i++) {
        bool closes = compare_points(segments[i].to, segments[first].from) == 0;
        Start *next = &starts[closes ? first : i + 1];
        starts[i].next = next->vertex;
        next->previous = starts[i].vertex;
        first = closes ? i + 1 : first;
    }
}

bool planar_graph_guess(PlanarGraph *graph, const SegmentArray *segments) {
    int count = segments->count;
    if (!ARRAY_RESERVE(graph->causes, count) || !ARRAY_RESERVE(graph->edges, count + 1))
        return false;
    for (int i = 0; i < count; i++)
        graph->causes.items[graph->causes.count++] =
            (VertexCause){segments->items[i].from, i, NO_SEGMENT};
    if (count == 0 || !make_vertices(graph) || graph->vertices.count < count)
        return false;
    Start *starts = calloc(count, sizeof *starts);
    if (!starts)
        return false;
    link_starts(graph, segments->items, starts);
    for (int vertex = 0; vertex < count; vertex++) {
        const Start *start = &starts[graph->causes.items[vertex].segment];
        add_outgoing_edges(graph, vertex, start->next, start->previous);
    }
    graph->vertices.items[count].first_edge = count;
    graph->is_guessed = true;
    free(starts);
    return true;
}

void planar_graph_destroy(PlanarGraph *graph) {
    free(graph->causes.items);
    free(graph->vertices.items);
    free(graph->edges.items);
}

const GraphEdge *planar_graph_find_edge(const PlanarGraph *graph, int a, int b) {
    if (a > b)
        return planar_graph_find_edge(graph, b, a);
    const GraphVertex *from = &graph->vertices.items[a];
    for (int low = from[0].first_edge, high = from[1].first_edge; low < high;) {
        int middle = (low + high) / 2;
        const GraphEdge *edge = &graph->edges.items[middle];
        if (edge->to == b)
            return edge;
        if (turn(from->at, vertex_point(graph, edge->to), vertex_point(graph, b)) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}
