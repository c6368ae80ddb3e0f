// Primitive assembly (OpenGL 1.5, 2.6.1): fills chunks with vertices and the primitives among them.
#include "render/vertex/geometry.h"

typedef uint16_t FourVertices __attribute__((vector_size(8), aligned(2), may_alias));
typedef uint32_t FourElements __attribute__((vector_size(16), aligned(4), may_alias));

// The primitives of a portion that go into one chunk, and the places of their vertices in it.
typedef struct {
    const Portion *portion;
    uint32_t begin, count;          // primitives
    uint16_t pivot;                 // the run's first vertex, for the topologies that return to it
    uint16_t v[CHUNK_VERTICES + 4]; // read and written four at a time
} Piece;

// Returns the place in the chunk of the draw's vertex `element`, adding it if it is not there. An
// indexed mesh names most vertices several times, and this way each is transformed once a chunk.
// The cache only suggests a place, which is then checked; so it never needs to be cleared.
ALWAYS_INLINE int find_or_add(Geometry *geometry, uint32_t element, int *count) {
    uint16_t *cached = &geometry->index_cache[element % INDEX_CACHE_SIZE];
    int vertex = *cached;
    if (vertex < *count && geometry->elements[vertex] == element)
        return vertex;
    geometry->elements[*count] = element;
    return *cached = (*count)++;
}

// Adds `count` vertices of a run, from its vertex `from`, and gives their places in the chunk.
// It may write three more of both.
static void add_vertices(Geometry *geometry, const Portion *portion, uint32_t from, int count,
                         uint16_t *places) {
    int total = geometry->vertex_count;
#define ADD_INDEXED(Index)                                                                         \
    for (int i = 0; i < count; i++) {                                                              \
        typedef Index Unaligned __attribute__((aligned(1)));                                       \
        places[i] =                                                                                \
            find_or_add(geometry, ((const Unaligned *)portion->indices)[from + i], &total);        \
    }
    if (!portion->indices) {
        for (int i = 0; i < count; i += 4) {
            *(FourElements *)&geometry->elements[total + i] =
                (FourElements){0, 1, 2, 3} + (portion->run.first + from + i);
            *(FourVertices *)&places[i] = (FourVertices){0, 1, 2, 3} + (uint16_t)(total + i);
        }
        total += count;
    } else if (portion->draw->index_size == 4) {
        ADD_INDEXED(uint32_t)
    } else if (portion->draw->index_size == 2) {
        ADD_INDEXED(uint16_t)
    } else {
        ADD_INDEXED(uint8_t)
    }
    geometry->vertex_count = total;
}

static void add_piece_vertices(Geometry *geometry, Piece *piece) {
    const Portion *portion = piece->portion;
    Topology topology = portion->run.topology;
    TopologyRule rule = TOPOLOGY_RULES[topology];
    uint32_t from = piece->begin * rule.step;
    int count = (int)(piece->count - 1) * rule.step + rule.vertices;
    bool closes_loop = topology == TOPOLOGY_LINE_LOOP && from + count > portion->run.count;
    add_vertices(geometry, portion, from, count - closes_loop, piece->v);
    piece->pivot = piece->v[0];
    if (from > 0 &&
        (closes_loop || topology == TOPOLOGY_TRIANGLE_FAN || topology == TOPOLOGY_POLYGON)) {
        uint16_t places[4];
        add_vertices(geometry, portion, 0, 1, places);
        piece->pivot = places[0];
    }
    if (closes_loop)
        piece->v[count - 1] = piece->pivot;
}

// Corners.edges for the two triangles of a quad: all but the diagonal.
enum { FIRST_HALF = 5, SECOND_HALF = 3 };

// Which edges of the n-th triangle (n + 1, n + 2, 0) of a polygon are its boundary.
static unsigned polygon_edges(Run run, uint32_t n) {
    bool opens = n == 0 && !(run.flags & RUN_CONTINUES);
    bool closes = n + 3 == run.count && !(run.flags & RUN_UNFINISHED);
    return 1 | closes << 1 | opens << 2 | OBEYS_EDGE_FLAGS;
}

// `vertices` are the three corners and the provoking one.
ALWAYS_INLINE Corners *add_corners(Corners *out, FourVertices vertices, unsigned edges,
                                   uint16_t strip) {
    _Static_assert(offsetof(Corners, provoking) == 3 * sizeof(uint16_t), "written with v");
    *out = (Corners){.edges = edges, .face = FACE_FRONT, .strip = strip};
    *(FourVertices *)out = vertices;
    return out + 1;
}

// The n-th primitive of a run, whose vertices start at `v`. Triangles keep its winding. Quads are
// split from their first corner, as most implementations do. The provoking vertices are those of
// table 2.12. Returns the end of what it wrote.
ALWAYS_INLINE Corners *add_primitive(Corners *out, Topology topology, const Piece *piece,
                                     uint32_t n, const uint16_t *v, uint16_t *strip) {
    if (topology != TOPOLOGY_LINE_LOOP && topology != TOPOLOGY_LINE_STRIP &&
        topology != TOPOLOGY_POLYGON)
        ++*strip;
    FourVertices next = *(const FourVertices *)v;
    if (topology == TOPOLOGY_TRIANGLE_FAN || topology == TOPOLOGY_POLYGON)
        next[0] = piece->pivot;
#define ADD(a, b, c, provoking, edges)                                                             \
    (out = add_corners(out, __builtin_shufflevector(next, next, a, b, c, provoking), edges, *strip))
    switch (topology) {
    case TOPOLOGY_POINTS: return ADD(0, 0, 0, 0, 0);
    case TOPOLOGY_TRIANGLES: return ADD(0, 1, 2, 2, ALL_EDGES | OBEYS_EDGE_FLAGS);
    case TOPOLOGY_TRIANGLE_STRIP:
        return n & 1 ? ADD(1, 0, 2, 2, ALL_EDGES) : ADD(0, 1, 2, 2, ALL_EDGES);
    case TOPOLOGY_TRIANGLE_FAN: return ADD(0, 1, 2, 2, ALL_EDGES);
    case TOPOLOGY_POLYGON: return ADD(1, 2, 0, 0, polygon_edges(piece->portion->run, n));
    case TOPOLOGY_QUADS:
        ADD(1, 2, 0, 3, FIRST_HALF | OBEYS_EDGE_FLAGS);
        return ADD(2, 3, 0, 3, SECOND_HALF | OBEYS_EDGE_FLAGS);
    case TOPOLOGY_QUAD_STRIP: ADD(1, 3, 0, 3, FIRST_HALF); return ADD(3, 2, 0, 3, SECOND_HALF);
    default: return ADD(0, 1, 1, 1, 0);
    }
}

ALWAYS_INLINE void add_primitives_of(Geometry *geometry, Topology topology, const Piece *piece) {
    Corners *out = geometry->assembled.corners + geometry->assembled.count;
    const uint16_t *v = piece->v;
    uint16_t strip = geometry->strip;
    int step = TOPOLOGY_RULES[topology].step;
    for (uint32_t n = piece->begin, end = n + piece->count; n < end; n++, v += step)
        out = add_primitive(out, topology, piece, n, v, &strip);
    geometry->assembled.count = (int)(out - geometry->assembled.corners);
    geometry->strip = strip;
}

// Passing the topology as a constant lets the compiler make a loop for each, with no tests in it.
static void add_primitives(Geometry *geometry, const Piece *piece) {
#define CASE(name)                                                                                 \
    case TOPOLOGY_##name: add_primitives_of(geometry, TOPOLOGY_##name, piece); break
    switch ((Topology)piece->portion->run.topology) {
        CASE(POINTS);
        CASE(LINES);
        CASE(LINE_LOOP);
        CASE(LINE_STRIP);
        CASE(TRIANGLES);
        CASE(TRIANGLE_STRIP);
        CASE(TRIANGLE_FAN);
        CASE(QUADS);
        CASE(QUAD_STRIP);
        CASE(POLYGON);
    }
}

// EXT_provoking_vertex. This is the corner at which add_primitive puts a primitive's first vertex;
// that of a fan's triangle is the first that is not the pivot.
static int first_corner(Topology topology, uint32_t n) {
    switch (topology) {
    case TOPOLOGY_TRIANGLE_STRIP: return n & 1;
    case TOPOLOGY_TRIANGLE_FAN: return 1;
    default: return topology >= TOPOLOGY_QUADS ? 2 : 0;
    }
}

static void provoke_with_first_vertices(Geometry *geometry, const Piece *piece, int first) {
    for (int i = first; i < geometry->assembled.count; i++) {
        Corners *corners = &geometry->assembled.corners[i];
        corners->provoking =
            corners->v[first_corner(piece->portion->run.topology, piece->begin + (i - first))];
    }
}

void assemble(Geometry *geometry, const Portion *portion, uint32_t begin, uint32_t count) {
    Piece piece; // not zeroed, since it is large
    piece.portion = portion;
    piece.begin = begin;
    piece.count = count;
    piece.v[0] = 0;
    add_piece_vertices(geometry, &piece);
    int first = geometry->assembled.count;
    add_primitives(geometry, &piece);
    if (geometry->recipe->raster->state.first_vertex_provokes)
        provoke_with_first_vertices(geometry, &piece, first);
}
