// Compiles vertex commands into a mesh.
#include "gl/list/mesh.h"

#include "base/macros.h"
#include "pixel/lanes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Fewer vertices than this are drawn sooner by immediate mode, which merges them with others.
enum { MIN_MESH_VERTICES = 9 };

// How many events make a mesh, and what they amount to.
typedef struct {
    size_t length, vertex_count, run_count;
} Extent;

// A mesh is whole primitives, whose first vertex has been given every attribute that any has. It
// also ends where the material changes between primitives, so that lighting stays fast.
static Extent measure(const VertexEvent *events, size_t count) {
    Extent whole = {0};
    Vec4 values[ATTRIB_COUNT];
    AttribSet given = POSITION_BIT;
    size_t vertex_count = 0;
    bool inside = false, ends_before_next_vertex = false;
    for (size_t i = 0; i < count; i++) {
        uint32_t kind = events[i].kind;
        if (kind == EVENT_BEGIN) {
            if (inside || events[i].mode > GL_POLYGON)
                break;
            inside = true;
        } else if (kind > EVENT_BEGIN || kind == ATTRIB_POSITION) {
            if (!inside || (kind == ATTRIB_POSITION && ends_before_next_vertex))
                break;
            inside = kind == ATTRIB_POSITION;
            if (inside)
                vertex_count++;
            else
                whole = (Extent){i + 1, vertex_count, whole.run_count + 1};
        } else {
            bool between_primitives = vertex_count == whole.vertex_count;
            if (vertex_count &&
                (!(given & bit_at(kind)) || (attrib_is_material(kind) && between_primitives &&
                                             !same_bits(values[kind], events[i].value))))
                ends_before_next_vertex = true;
            given |= bit_at(kind);
            values[kind] = events[i].value;
        }
    }
    return whole;
}

// A mesh in the making. Its arrays have room for the worst case, in which no vertex is repeated.
typedef struct {
    Mesh mesh;
    Vec4 *first, *last; // by Attrib: those assigned at the first vertex, and after all events
    uint32_t index_count;
    uint32_t *slots; // a hash table of vertex numbers plus one
    size_t slot_mask;
} Builder;

static void classify_attributes(Builder *builder, const VertexEvent *events, size_t length) {
    Mesh *mesh = &builder->mesh;
    AttribSet changed = 0; // since the first vertex
    for (const VertexEvent *event = events; event < events + length; event++) {
        if (event->kind == ATTRIB_POSITION) {
            if (!mesh->varying)
                mesh->constant = mesh->assigned;
            mesh->varying |= POSITION_BIT | changed;
        } else if (event->kind < ATTRIB_COUNT) {
            mesh->assigned |= bit_at(event->kind);
            builder->last[event->kind] = event->value;
            if (!mesh->varying)
                builder->first[event->kind] = event->value;
            else if (!(mesh->constant & bit_at(event->kind)) ||
                     !same_bits(event->value, builder->first[event->kind]))
                changed |= bit_at(event->kind);
        }
    }
    mesh->constant &= ~mesh->varying;
    mesh->vertex_size = count_bits(mesh->varying);
}

static Vec4 *pack(Vec4 *packed, const Vec4 *by_attrib, AttribSet mask) {
    while (mask)
        *packed++ = by_attrib[take_lowest_bit(&mask)];
    return packed;
}

static uint32_t hash_vertex(const Vec4 *vertex, size_t size) {
    uint64_t hash = 0;
    for (size_t offset = 0; offset < size; offset += sizeof hash) {
        uint64_t word;
        memcpy(&word, (const char *)vertex + offset, sizeof word);
        hash += (word ^ word >> 29) * (0x9e3779b97f4a7c15u + 0x632be59bd9b4e019u * offset);
    }
    return (hash ^ hash >> 32) * 0x9e3779b97f4a7c15u >> 32;
}

static void add_vertex(Builder *builder, const Vec4 *values) {
    Mesh *mesh = &builder->mesh;
    Vec4 *vertex = mesh->vertices + (size_t)mesh->vertex_count * mesh->vertex_size;
    size_t size = mesh->vertex_size * sizeof(Vec4);
    pack(vertex, values, mesh->varying);
    size_t place = hash_vertex(vertex, size);
    uint32_t *slot;
    do
        slot = &builder->slots[place++ & builder->slot_mask];
    while (*slot && memcmp((char *)mesh->vertices + (*slot - 1) * size, vertex, size) != 0);
    if (!*slot)
        *slot = ++mesh->vertex_count;
    mesh->indices[builder->index_count++] = *slot - 1;
    mesh->runs[mesh->run_count - 1].count++;
}

// Separate primitives of one kind join in one run. The first stays apart: when the list is called
// inside glBegin, it alone becomes part of the caller's primitive.
static void add_run(Builder *builder, Topology topology) {
    Mesh *mesh = &builder->mesh;
    unsigned size = separate_primitive_size(topology);
    const Run *next = &mesh->runs[mesh->run_count];
    if (mesh->run_count < 2 || next[-1].topology != topology || !size || next[-1].count % size)
        mesh->runs[mesh->run_count++] = (Run){.topology = topology, .first = builder->index_count};
}

static void add_events(Builder *builder, const VertexEvent *events, size_t length) {
    Vec4 values[ATTRIB_COUNT]; // each that varies is assigned before the first vertex
    for (const VertexEvent *event = events; event < events + length; event++) {
        if (event->kind == EVENT_BEGIN)
            add_run(builder, event->mode);
        else if (event->kind != EVENT_END)
            values[event->kind] = event->value;
        if (event->kind == ATTRIB_POSITION)
            add_vertex(builder, values);
    }
}

// The renderer does less work for an attribute whose last components are those of (0, 0, 0, 1).
static void choose_formats(Mesh *mesh) {
    const Vec4 *values = mesh->vertices;
    for (AttribSet rest = mesh->varying; rest; values++) {
        Int4 differs = {0};
        for (size_t i = 0; i < mesh->vertex_count; i++)
            differs |= values[i * mesh->vertex_size] != (Vec4){0, 0, 0, 1};
        mesh->formats[take_lowest_bit(&rest)] = differs[3]   ? STREAM_FLOAT4
                                                : differs[2] ? STREAM_FLOAT3
                                                             : STREAM_FLOAT2;
    }
}

static void find_bounds(Mesh *mesh) {
    Vec4 low = lanes_splat(INFINITY), high = -low;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        Vec4 position = mesh->vertices[i * mesh->vertex_size];
        low = lanes_select(position < low, position, low);
        high = lanes_select(position > high, position, high);
    }
    mesh->centre = (low + high) / 2;
    mesh->half_size = (high - low) / 2;
}

static void *copy_to(char **place, const void *bytes, size_t size) {
    void *start = memcpy(*place, bytes, size);
    *place += size;
    return start;
}

static Storage *store(const Builder *builder) {
    Mesh mesh = builder->mesh;
    size_t vertex_bytes = (size_t)mesh.vertex_count * mesh.vertex_size * sizeof(Vec4);
    size_t value_bytes = (count_bits(mesh.constant) + count_bits(mesh.assigned)) * sizeof(Vec4);
    size_t run_bytes = mesh.run_count * sizeof(Run);
    size_t index_bytes =
        mesh.vertex_count < builder->index_count ? builder->index_count * sizeof(uint32_t) : 0;
    size_t head_bytes = (sizeof mesh + sizeof(Vec4) - 1) / sizeof(Vec4) * sizeof(Vec4);
    Storage *storage = storage_create_uninitialized(head_bytes + value_bytes + vertex_bytes +
                                                    run_bytes + index_bytes);
    if (!storage)
        return NULL;
    mesh.constant_values = (Vec4 *)((char *)storage->bytes + head_bytes);
    mesh.final_values = pack(mesh.constant_values, builder->first, mesh.constant);
    char *place = (char *)pack(mesh.final_values, builder->last, mesh.assigned);
    mesh.vertices = copy_to(&place, mesh.vertices, vertex_bytes);
    mesh.runs = copy_to(&place, mesh.runs, run_bytes);
    mesh.indices = index_bytes ? copy_to(&place, mesh.indices, index_bytes) : NULL;
    *(Mesh *)storage->bytes = mesh;
    return storage;
}

Storage *mesh_compile(const VertexEvent *events, size_t count, size_t *length) {
    Extent extent = measure(events, count);
    *length = extent.length;
    if (extent.vertex_count < MIN_MESH_VERTICES || extent.vertex_count > INT32_MAX)
        return NULL;
    Vec4 first[ATTRIB_COUNT], last[ATTRIB_COUNT];
    Builder builder = {.first = first, .last = last, .slot_mask = 1};
    Mesh *mesh = &builder.mesh;
    classify_attributes(&builder, events, extent.length);
    while (builder.slot_mask / 2 < extent.vertex_count)
        builder.slot_mask = 2 * builder.slot_mask + 1;
    builder.slots = calloc(builder.slot_mask + 1, sizeof *builder.slots);
    mesh->vertices = reallocarray(NULL, extent.vertex_count, mesh->vertex_size * sizeof(Vec4));
    mesh->indices = reallocarray(NULL, extent.vertex_count, sizeof *mesh->indices);
    mesh->runs = calloc(extent.run_count, sizeof *mesh->runs);

    Storage *storage = NULL;
    if (builder.slots && mesh->vertices && mesh->indices && mesh->runs) {
        add_events(&builder, events, extent.length);
        choose_formats(mesh);
        find_bounds(mesh);
        storage = store(&builder);
    }
    free(builder.slots);
    free(mesh->vertices);
    free(mesh->indices);
    free(mesh->runs);
    return storage;
}
