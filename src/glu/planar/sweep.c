// A line sweeps the vertices from left to right (Hertel and Mehlhorn's triangulation). The edges
// that it cuts divide it into gaps. Behind an inside gap, all is already triangles up to a chain of
// vertices that runs from the start of the gap's lower edge to the start of its upper one. A new
// vertex joins a chain and cuts off every triangle that it can see.
#include "glu/planar/sweep.h"

#include <string.h>

enum { NONE = -1 };
typedef enum { DOWN, UP } Direction;

typedef struct {
    int vertex;
    int neighbor[2]; // by Direction
} Link;

typedef struct {
    int end[2]; // links, by Direction; NONE when the gap is outside
    int newest; // the rightmost link, which every point of the gap can see
} Chain;

static const Chain NO_CHAIN = {{NONE, NONE}, NONE};

// The space above an edge that the line cuts.
typedef struct {
    int edge;
    Chain chain;
} Gap;

typedef struct {
    PlanarGraph *graph;
    WindingRule *is_inside;
    TriangleArray *triangles;
    ARRAY(Gap) gaps; // from the bottom up, after one that has no edge below it
    ARRAY(Link) links;
    ARRAY(int) spokes; // the boundary edges at one vertex
    bool has_failed;
} Sweep;

static Chain new_chain(Sweep *sweep, int vertex) {
    int link = sweep->links.count;
    if (ARRAY_PUSH(sweep->links, (Link){vertex, {NONE, NONE}}))
        return (Chain){{link, link}, link};
    sweep->has_failed = true;
    return NO_CHAIN;
}

// Adds a vertex at one end of a chain.
static Chain extend(Sweep *sweep, Chain chain, Direction end, int vertex) {
    int added = chain.newest == NONE ? NONE : new_chain(sweep, vertex).newest;
    if (added == NONE)
        return NO_CHAIN;
    Link *links = sweep->links.items;
    int near = chain.end[end];
    for (int far; (far = links[near].neighbor[!end]) != NONE; near = far) {
        int upper = links[end == UP ? near : far].vertex,
            lower = links[end == UP ? far : near].vertex;
        if (turn(vertex_point(sweep->graph, vertex), vertex_point(sweep->graph, upper),
                 vertex_point(sweep->graph, lower)) <= 0)
            break;
        if (!ARRAY_PUSH(*sweep->triangles, (Triangle){{vertex, upper, lower}}))
            sweep->has_failed = true;
    }
    links[near].neighbor[end] = added;
    links[added].neighbor[!end] = near;
    chain.end[end] = chain.newest = added;
    return chain;
}

// Cuts a chain in two at its newest vertex, which both parts keep. Returns the upper part.
static Chain split(Sweep *sweep, Chain *chain) {
    if (chain->newest == NONE)
        return NO_CHAIN;
    Link *cut = &sweep->links.items[chain->newest];
    int above = cut->neighbor[UP];
    cut->neighbor[UP] = NONE;
    Chain upper = new_chain(sweep, cut->vertex);
    if (above != NONE && upper.newest != NONE) {
        sweep->links.items[upper.newest].neighbor[UP] = above;
        sweep->links.items[above].neighbor[DOWN] = upper.newest;
        upper.end[UP] = chain->end[UP];
    }
    chain->end[UP] = chain->newest;
    return upper;
}

// Both chains have just been extended to the same vertex.
static Chain merge(Sweep *sweep, Chain lower, Chain upper) {
    if (lower.newest == NONE || upper.newest == NONE)
        return NO_CHAIN;
    Link *links = sweep->links.items;
    int above = links[upper.newest].neighbor[UP];
    links[lower.newest].neighbor[UP] = above;
    links[above].neighbor[DOWN] = lower.newest;
    lower.end[UP] = upper.end[UP];
    return lower;
}

static GraphEdge *edge_under(const Sweep *sweep, int gap) {
    return &sweep->graph->edges.items[sweep->gaps.items[gap].edge];
}

// Positive if the vertex is above the edge's line, and negative if it is below.
static double side_of(const Sweep *sweep, const GraphEdge *edge, int vertex) {
    const PlanarGraph *graph = sweep->graph;
    return turn(vertex_point(graph, edge->from), vertex_point(graph, edge->to),
                vertex_point(graph, vertex));
}

// The highest gap whose edge passes below the vertex.
static int find_gap(const Sweep *sweep, int vertex) {
    int low = 0;
    for (int high = sweep->gaps.count; high - low > 1;) {
        int middle = (low + high) / 2;
        const GraphEdge *edge = edge_under(sweep, middle);
        if (edge->to != vertex && side_of(sweep, edge, vertex) > 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void classify_new_edges(Sweep *sweep, const GraphVertex *vertex, int winding) {
    for (int i = vertex[0].first_edge; i < vertex[1].first_edge; i++) {
        GraphEdge *edge = &sweep->graph->edges.items[i];
        edge->inside_below = sweep->is_inside(winding);
        winding = edge->winding_above = winding + edge->winding;
        edge->inside_above = sweep->is_inside(winding);
    }
}

static void add_spoke(Sweep *sweep, int edge) {
    if (is_boundary(&sweep->graph->edges.items[edge]) && !ARRAY_PUSH(sweep->spokes, edge))
        sweep->has_failed = true;
}

// Anticlockwise round a vertex, boundary edges leave and arrive by turns. Joining the two sides of
// each inside corner gives contours that may touch but never cross.
static void link_boundaries(Sweep *sweep, int vertex, int gap, int ending) {
    const GraphVertex *at = &sweep->graph->vertices.items[vertex];
    sweep->spokes.count = 0;
    for (int edge = at[0].first_edge; edge < at[1].first_edge; edge++)
        add_spoke(sweep, edge);
    for (int i = ending; i > 0; i--)
        add_spoke(sweep, sweep->gaps.items[gap + i].edge);
    int count = sweep->spokes.count;
    for (int i = 0; i < count; i++) {
        GraphEdge *edge = &sweep->graph->edges.items[sweep->spokes.items[(i + 1) % count]];
        if (edge->inside_above == (edge->to == vertex))
            edge->next_on_boundary = sweep->spokes.items[i];
    }
}

// Replaces the gaps over the edges that end at a vertex with gaps over those that start there.
static void replace_gaps(Sweep *sweep, int vertex, int gap, int ending, Chain top) {
    const GraphVertex *at = &sweep->graph->vertices.items[vertex];
    int starting = at[1].first_edge - at[0].first_edge;
    if (!ARRAY_RESERVE(sweep->gaps, sweep->gaps.count + starting)) {
        sweep->has_failed = true;
        return;
    }
    Gap *first = &sweep->gaps.items[gap + 1];
    if (starting != ending)
        memmove(first + starting, first + ending,
                (sweep->gaps.count - gap - 1 - ending) * sizeof(Gap));
    sweep->gaps.count += starting - ending;
    for (int i = 0; i < starting; i++) {
        int edge = at->first_edge + i;
        first[i] = (Gap){edge, top};
        if (i + 1 < starting)
            first[i].chain =
                sweep->graph->edges.items[edge].inside_above ? new_chain(sweep, vertex) : NO_CHAIN;
    }
    if (starting == 0)
        first[-1].chain = merge(sweep, first[-1].chain, top);
}

// Whether the edges on both sides of a gap stay apart until one of them ends.
static bool stays_open(const Sweep *sweep, int gap) {
    if (gap == 0 || gap + 1 == sweep->gaps.count)
        return true;
    const GraphEdge *lower = edge_under(sweep, gap), *upper = edge_under(sweep, gap + 1);
    return lower->to == upper->to || (lower->to < upper->to ? side_of(sweep, upper, lower->to) < 0
                                                            : side_of(sweep, lower, upper->to) > 0);
}

// Two edges that meet are neighbours just before the leftmost such place (Shamos and Hoey). So it
// is enough to try the gaps that a vertex has changed, and the vertex against the edge above it.
static bool guess_holds(const Sweep *sweep, int vertex, int gap, int ending) {
    const GraphVertex *at = &sweep->graph->vertices.items[vertex];
    int top = gap + at[1].first_edge - at[0].first_edge;
    bool holds = ending || top + 1 == sweep->gaps.count ||
                 side_of(sweep, edge_under(sweep, top + 1), vertex) < 0;
    for (; holds && gap <= top; gap++)
        holds = stays_open(sweep, gap);
    return holds;
}

static void visit(Sweep *sweep, int vertex) {
    int gap = find_gap(sweep, vertex), ending = 0;
    while (gap + ending + 1 < sweep->gaps.count &&
           edge_under(sweep, gap + ending + 1)->to == vertex)
        ending++;
    classify_new_edges(sweep, &sweep->graph->vertices.items[vertex],
                       gap ? edge_under(sweep, gap)->winding_above : 0);
    link_boundaries(sweep, vertex, gap, ending);

    Gap *gaps = &sweep->gaps.items[gap];
    Chain top = ending ? gaps[ending].chain : split(sweep, &gaps[0].chain);
    for (int i = 0; i == 0 || i < ending; i++)
        gaps[i].chain = extend(sweep, gaps[i].chain, UP, vertex);
    replace_gaps(sweep, vertex, gap, ending, extend(sweep, top, DOWN, vertex));
    if (sweep->graph->is_guessed && !sweep->has_failed)
        sweep->has_failed = !guess_holds(sweep, vertex, gap, ending);
}

bool sweep_graph(PlanarGraph *graph, WindingRule *is_inside, TriangleArray *triangles) {
    Sweep state = {.graph = graph, .is_inside = is_inside, .triangles = triangles};
    state.has_failed = !ARRAY_PUSH(state.gaps, (Gap){NONE, NO_CHAIN});
    for (int vertex = 0; vertex < graph->vertices.count && !state.has_failed; vertex++)
        visit(&state, vertex);
    free(state.gaps.items);
    free(state.links.items);
    free(state.spokes.items);
    return !state.has_failed;
}
