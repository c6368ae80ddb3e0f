// Primitive assembly (OpenGL 1.5, 2.6.1): fills chunks with vertices and the primitives among them.
#include "render/vertex/geometry.h"

typedef uint16_t FourVertices __attribute__((vector_size(8), aligned(2), may_alias));
typedef uint32_t FourElements __attribute__((vector_size(16), aligned(4), may_alias));

// The vertices of consecutive primitives of a run.
typedef struct {
    const Span *span;
    uint32_t begin, count;          // primitives
    uint16_t pivot;                 // the run's first vertex, for the topologies that return to it
    uint16_t v[CHUNK_VERTICES + 4]; // read and written four at a time
} Segment;

// Meshes name most vertices several times; this shades them once per chunk. A stale entry of the
// cache fails the comparison, so the cache is never cleared.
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
static void add_vertices(Geometry *geometry, const Span *span, uint32_t from, int count,
                         uint16_t *places) {
    int total = geometry->vertex_count;
#define ADD_INDEXED(Index)                                                                         \
    for (int i = 0; i < count; i++) {                                                              \
        typedef Index Unaligned __attribute__((aligned(1)));                                       \
        places[i] = find_or_add(geometry, ((const Unaligned *)span->indices)[from + i], &total);   \
    }
    if (!span->indices) {
        for (int i = 0; i < count; i += 4) {
            *(FourElements *)&geometry->elements[total + i] =
                (FourElements){0, 1, 2, 3} + (span->run.first + from + i);
            *(FourVertices *)&places[i] = (FourVertices){0, 1, 2, 3} + (uint16_t)(total + i);
        }
        total += count;
    } else if (span->mesh->index_size == 4) {
        ADD_INDEXED(uint32_t)
    } else if (span->mesh->index_size == 2) {
        ADD_INDEXED(uint16_t)
    } else {
        ADD_INDEXED(uint8_t)
    }
    geometry->vertex_count = total;
}

static void add_segment_vertices(Geometry *geometry, Segment *segment) {
    const Span *span = segment->span;
    Topology topology = span->run.topology;
    TopologyRule rule = TOPOLOGY_RULES[topology];
    uint32_t from = segment->begin * rule.step;
    int count = (int)(segment->count - 1) * rule.step + rule.vertices;
    bool closes_loop = topology == TOPOLOGY_LINE_LOOP && from + count > span->run.count;
    add_vertices(geometry, span, from, count - closes_loop, segment->v);
    segment->pivot = segment->v[0];
    if (from > 0 &&
        (closes_loop || topology == TOPOLOGY_TRIANGLE_FAN || topology == TOPOLOGY_POLYGON)) {
        uint16_t places[4];
        add_vertices(geometry, span, 0, 1, places);
        segment->pivot = places[0];
    }
    if (closes_loop)
        segment->v[count - 1] = segment->pivot;
}

// The boundary edges of the two triangles of a quad.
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
ALWAYS_INLINE Corners *add_primitive(Corners *out, Topology topology, const Segment *segment,
                                     uint32_t n, const uint16_t *v, uint16_t *strip) {
    if (topology != TOPOLOGY_LINE_LOOP && topology != TOPOLOGY_LINE_STRIP &&
        topology != TOPOLOGY_POLYGON)
        ++*strip;
    FourVertices next = *(const FourVertices *)v;
    if (topology == TOPOLOGY_TRIANGLE_FAN || topology == TOPOLOGY_POLYGON)
        next[0] = segment->pivot;
#define ADD(a, b, c, provoking, edges)                                                             \
    (out = add_corners(out, __builtin_shufflevector(next, next, a, b, c, provoking), edges, *strip))
    switch (topology) {
    case TOPOLOGY_POINTS: return ADD(0, 0, 0, 0, 0);
    case TOPOLOGY_TRIANGLES: return ADD(0, 1, 2, 2, ALL_EDGES | OBEYS_EDGE_FLAGS);
    case TOPOLOGY_TRIANGLE_STRIP:
        return n & 1 ? ADD(1, 0, 2, 2, ALL_EDGES) : ADD(0, 1, 2, 2, ALL_EDGES);
    case TOPOLOGY_TRIANGLE_FAN: return ADD(0, 1, 2, 2, ALL_EDGES);
    case TOPOLOGY_POLYGON: return ADD(1, 2, 0, 0, polygon_edges(segment->span->run, n));
    case TOPOLOGY_QUADS:
        ADD(1, 2, 0, 3, FIRST_HALF | OBEYS_EDGE_FLAGS);
        return ADD(2, 3, 0, 3, SECOND_HALF | OBEYS_EDGE_FLAGS);
    case TOPOLOGY_QUAD_STRIP: ADD(1, 3, 0, 3, FIRST_HALF); return ADD(3, 2, 0, 3, SECOND_HALF);
    default: return ADD(0, 1, 1, 1, 0);
    }
}

ALWAYS_INLINE void add_primitives_of(Geometry *geometry, Topology topology,
                                     const Segment *segment) {
    Corners *out = geometry->assembled.corners + geometry->assembled.count;
    const uint16_t *v = segment->v;
    uint16_t strip = geometry->strip;
    int step = TOPOLOGY_RULES[topology].step;
    for (uint32_t n = segment->begin, end = n + segment->count; n < end; n++, v += step)
        out = add_primitive(out, topology, segment, n, v, &strip);
    geometry->assembled.count = (int)(out - geometry->assembled.corners);
    geometry->strip = strip;
}

// Each topology gets a loop of its own.
static void add_primitives(Geometry *geometry, const Segment *segment) {
#define CASE(name)                                                                                 \
    case TOPOLOGY_##name: add_primitives_of(geometry, TOPOLOGY_##name, segment); break
    switch ((Topology)segment->span->run.topology) {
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

static void apply_edge_flags(Geometry *geometry) {
    Vec4 *flags = geometry->fetched[0];
    fetch_array(geometry, ATTRIB_EDGE_FLAG, flags);
    for (int i = 0; i < geometry->assembled.count; i++) {
        Corners *triangle = &geometry->assembled.corners[i];
        for (int corner = 0; corner < 3 && triangle->edges & OBEYS_EDGE_FLAGS; corner++)
            if (flags[triangle->v[corner]][0] == 0)
                triangle->edges &= ~(1 << corner);
    }
}

// Makes the elements count from the mesh's first vertex, and keeps them within it.
static void confine_elements(Geometry *geometry) {
    const Mesh *mesh = geometry->mesh;
    int last = mesh->vertex_count > INT32_MAX ? INT32_MAX : (int)mesh->vertex_count - 1;
    Words *elements = (Words *)geometry->elements;
    // Spare lanes repeat a real vertex: any other may still be being recorded.
    int end = vector_count(geometry) - 1;
    Mask in_use = mask_from_bits(first_lanes(geometry->vertex_count - end * LANES));
    elements[end] =
        (Words)choose_ints(in_use, (Ints)elements[end], splat_int((int)geometry->elements[0]));
    for (int i = 0; i <= end; i++)
        elements[i] = (Words)clamp_ints((Ints)(elements[i] - mesh->first_vertex), 0, last);
}

static void draw_chunk(Geometry *geometry) {
    int count = geometry->assembled.count;
    if (count == 0)
        return;
    const Mesh *mesh = geometry->mesh;
    confine_elements(geometry);
    shade_vertices(geometry);
    bool has_edge_flags =
        mesh->streamed >> ATTRIB_EDGE_FLAG & 1 || mesh->constants[ATTRIB_EDGE_FLAG][0] == 0;
    if (geometry->program->unfilled && has_edge_flags)
        apply_edge_flags(geometry);
    int outside = clip_and_deliver(geometry, &geometry->assembled, geometry->kind);
    flush_unfilled(geometry);
    geometry->vertex_count = 0;
    if (!geometry->capture) {
        geometry->worker->statistics.submitted += count;
        geometry->worker->statistics.clipped += outside;
    }
}

// How many more primitives surely fit in the chunk.
static int chunk_room(const Geometry *geometry, TopologyRule rule) {
    int spare_vertices = CHUNK_VERTICES - geometry->vertex_count - rule.vertices - 1;
    int spare_parts = CHUNK_PRIMITIVES - geometry->assembled.count;
    return spare_vertices < 0 ? 0
                              : min_int(spare_vertices / rule.step + 1, spare_parts / rule.parts);
}

static void use_mesh(Geometry *geometry, const Mesh *mesh) {
    const Program *program = mesh->program;
    geometry->mesh = mesh;
    geometry->program = program;
    for (int i = 0; i < program->varying_count; i++)
        for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
            geometry->varyings[i][face] = geometry->slots[program->varying_slots[face][i]];
}

static void assemble_span(Geometry *geometry, const Span *span) {
    enum { WORTHWHILE_ROOM = 8 };
    TopologyRule rule = TOPOLOGY_RULES[span->run.topology];
    if (span->mesh != geometry->mesh || rule.kind != geometry->kind) {
        draw_chunk(geometry);
        use_mesh(geometry, span->mesh);
        geometry->kind = rule.kind;
    }
    geometry->strip += !span_continues(span);
    Segment segment;
    segment.span = span;
    segment.v[0] = 0;
    for (segment.begin = span->begin; segment.begin < span->end; segment.begin += segment.count) {
        if (chunk_room(geometry, rule) < WORTHWHILE_ROOM)
            draw_chunk(geometry);
        uint32_t room = chunk_room(geometry, rule), left = span->end - segment.begin;
        segment.count = left < room ? left : room;
        add_segment_vertices(geometry, &segment);
        add_primitives(geometry, &segment);
    }
}

void run_batch(Worker *worker, const TargetState *target, Batch *batch, const Capture *capture) {
    Geometry *geometry = worker_memory(worker, &worker->geometry, sizeof *geometry);
    if (!geometry)
        return;
    geometry->worker = worker;
    geometry->capture = capture;
    geometry->sink = capture ? &CAPTURE_SINK : &DRAWING_SINK;
    geometry->mesh = NULL;
    geometry->stipple_counter = batch->stipple_counter;
    if (!capture)
        geometry->last_strip = geometry->strip;
    binner_start(&geometry->binner, worker, target, batch);
    for (const Span *span = batch->spans; span < batch->spans + batch->span_count; span++) {
        if (span->mesh) {
            assemble_span(geometry, span);
        } else {
            draw_chunk(geometry);
            TileRange tiles = tiles_under(primitive_box(span->indices));
            binner_add(&geometry->binner, span->indices, &tiles);
        }
    }
    draw_chunk(geometry);
    binner_close_bin(&geometry->binner);
    batch->stipple_counter = geometry->stipple_counter;
}
