// Primitive assembly (2.6.1): a list of vertices becomes points, lines and triangles.
#include "reference/pipeline.h"

#include <string.h>

// One glBegin to glEnd.
typedef struct {
    Job *job;
    const Draw *draw;
    Run run;
} Assembly;

// A shape's corners, as places in the run.
typedef struct {
    int count;
    uint32_t at[3];
    uint32_t provoking[2]; // gives the colour in flat shading; [1] if first vertices provoke
    unsigned inner_edges;  // a bit for each corner whose edge to the next lies inside a polygon
} Corners;

static uint32_t element_at(const Assembly *assembly, uint32_t place) {
    const Draw *draw = assembly->draw;
    uint32_t element = assembly->run.first + place;
    if (draw->indices) {
        const char *index = (const char *)draw->indices + (size_t)element * draw->index_size;
        element = 0;
        memcpy(&element, index, draw->index_size); // every processor of ours is little-endian
    }
    return (uint32_t)clamp(element, draw->first_vertex,
                           draw->first_vertex + draw->vertex_count - 1.0);
}

// 2.14.7
static void shade_flat(const Assembly *assembly, uint32_t provoking, Shape *shape) {
    static const Port COLORS[] = {PORT_COLOR, PORT_SECONDARY_COLOR, PORT_BACK_COLOR,
                                  PORT_BACK_SECONDARY_COLOR};
    Vertex source;
    process_vertex(assembly->job, assembly->draw, element_at(assembly, provoking), &source);
    for (int i = 0; i < shape->count; i++)
        for (int color = 0; color < 4; color++)
            shape->vertices[i].ports[COLORS[color]] = source.ports[COLORS[color]];
}

// A vertex that several shapes share is simply processed again for each.
static void emit(const Assembly *assembly, Corners corners) {
    Job *job = assembly->job;
    if (job->is_abandoned)
        return;
    Topology topology = assembly->run.topology;
    bool has_edge_flags = topology == TOPOLOGY_TRIANGLES || topology == TOPOLOGY_QUADS ||
                          topology == TOPOLOGY_POLYGON;
    Shape shape = {.count = corners.count};
    for (int i = 0; i < corners.count; i++) {
        Vertex *vertex = &shape.vertices[i];
        process_vertex(job, assembly->draw, element_at(assembly, corners.at[i]), vertex);
        vertex->edge_flag |= !has_edge_flags;
        vertex->starts_boundary = !(corners.inner_edges >> i & 1);
    }
    if (job->state->raster.flat_shading)
        shade_flat(assembly, corners.provoking[job->state->raster.first_vertex_provokes], &shape);
    OBSERVE(job, shape, AFTER_ASSEMBLY, &shape);

    bool inside = shape.count == 1   ? draw_point(job, &shape)
                  : shape.count == 2 ? draw_line(job, &shape)
                                     : draw_triangle(job, &shape);
    job->statistics.submitted++;
    job->statistics.clipped += !inside;
}

static void restart_stipple(Job *job) {
    job->stipple_counter = 0;
    job->stipple_restarted = true;
}

// For a shape that is not part of a longer line or a larger polygon.
static void emit_alone(const Assembly *assembly, Corners corners) {
    restart_stipple(assembly->job);
    emit(assembly, corners);
}

// Choice: a quad a, b, c, d is cut from a to c.
static void emit_quad(const Assembly *assembly, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    emit_alone(assembly, (Corners){3, {b, c, a}, {a + 3, a}, 2});
    emit(assembly, (Corners){3, {c, d, a}, {a + 3, a}, 4});
}

// Choice: a polygon is a fan of triangles around its first vertex.
static void emit_polygon(const Assembly *assembly) {
    Run run = assembly->run;
    for (uint32_t i = 1; i + 1 < run.count; i++) {
        bool opens = i == 1 && !(run.flags & RUN_CONTINUES);
        bool closes = i + 2 == run.count && !(run.flags & RUN_UNFINISHED);
        emit(assembly, (Corners){3, {i, i + 1, 0}, {0, 0}, !closes << 1 | !opens << 2});
    }
}

// Each loop's `i` is a shape's last vertex. The provoking vertices are those of table 2.12.
static void assemble(const Assembly *a) {
    uint32_t n = a->run.count;
    switch ((Topology)a->run.topology) {
    case TOPOLOGY_POINTS:
        for (uint32_t i = 0; i < n; i++)
            emit(a, (Corners){1, {i}, {i, i}, 0});
        break;
    case TOPOLOGY_LINES:
        for (uint32_t i = 1; i < n; i += 2)
            emit_alone(a, (Corners){2, {i - 1, i}, {i, i - 1}, 0});
        break;
    case TOPOLOGY_LINE_STRIP:
    case TOPOLOGY_LINE_LOOP:
        for (uint32_t i = 1; i < n; i++)
            emit(a, (Corners){2, {i - 1, i}, {i, i - 1}, 0});
        if (a->run.topology == TOPOLOGY_LINE_LOOP && n > 1)
            emit(a, (Corners){2, {n - 1, 0}, {0, n - 1}, 0});
        break;
    case TOPOLOGY_TRIANGLES:
        for (uint32_t i = 2; i < n; i += 3)
            emit_alone(a, (Corners){3, {i - 2, i - 1, i}, {i, i - 2}, 0});
        break;
    case TOPOLOGY_TRIANGLE_STRIP: // every other triangle is turned, so that all face one way
        for (uint32_t i = 2; i < n; i++)
            emit_alone(a, (Corners){3, {i - 2 + i % 2, i - 1 - i % 2, i}, {i, i - 2}, 0});
        break;
    case TOPOLOGY_TRIANGLE_FAN:
        for (uint32_t i = 2; i < n; i++)
            emit_alone(a, (Corners){3, {0, i - 1, i}, {i, i - 1}, 0});
        break;
    case TOPOLOGY_QUADS:
        for (uint32_t i = 3; i < n; i += 4)
            emit_quad(a, i - 3, i - 2, i - 1, i);
        break;
    case TOPOLOGY_QUAD_STRIP:
        for (uint32_t i = 3; i < n; i += 2)
            emit_quad(a, i - 3, i - 2, i, i - 1);
        break;
    case TOPOLOGY_POLYGON: emit_polygon(a); break;
    }
}

bool reference_draw(Job *job, const Draw *draw) {
    if (!start_shaders(job))
        return false;
    job->ports = interpolated_ports(job);
    for (int i = 0; i < draw->run_count && draw->vertex_count > 0; i++) {
        if (!(draw->runs[i].flags & RUN_CONTINUES))
            restart_stipple(job);
        assemble(&(Assembly){job, draw, draw->runs[i]});
    }
    stop_shaders(job);
    return true;
}

Draw reference_unpack(const Run *run, const Vec4 *vertices, AttribSet streamed,
                      const Vec4 *constants, Stream streams[ATTRIB_COUNT]) {
    uint32_t stride = __builtin_popcountll(streamed) * sizeof(Vec4);
    for (int attrib = 0; attrib < ATTRIB_COUNT; attrib++)
        if (streamed >> attrib & 1)
            streams[attrib] = (Stream){vertices++, NULL, stride, STREAM_FLOAT4};
    return (Draw){streamed,   streams,     constants,     run->first,
                  run->count, .runs = run, .run_count = 1};
}
