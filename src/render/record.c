// Records draws of vertices: whatever the caller may change afterwards is copied.
#include "render/renderer.h"

#include <string.h>

enum { PACKED_BUFFER_SIZE = 60 << 10 };

static size_t recorded_size(AttribSet streamed) {
    return sizeof(RecordedDraw) + count_bits(streamed) * sizeof(RecordedStream);
}

// How many of the first attributes may be read. Only so many of their constant values are copied.
static int attributes_in_use(const RecipeParts *parts) {
    if (parts->vertex_shader)
        return parts->vertex_shader->inputs >> (PORT_GENERIC + 1) ? ATTRIB_COUNT : ATTRIB_MATERIAL;
    return parts->lighting->enabled ? ATTRIB_GENERIC : ATTRIB_MATERIAL;
}

static RecordedDraw *start_draw(Renderer *renderer, AttribSet streamed, const Vec4 *constants) {
    const Snapshot *snapshot = &renderer->snapshot;
    size_t constant_size = attributes_in_use(&snapshot->parts) * sizeof(Vec4);
    char *memory = arena_allocate(&renderer->arena, constant_size + recorded_size(streamed));
    if (!memory)
        return NULL;
    RecordedDraw *recorded = (RecordedDraw *)(memory + constant_size);
    *recorded = (RecordedDraw){.recipe = snapshot->recipe,
                               .transform = snapshot->transform,
                               .texcoord = snapshot->texcoord,
                               .vertex_shader = snapshot->vertex_shader,
                               .constants = memcpy(memory, constants, constant_size),
                               .streamed = streamed};
    return recorded;
}

typedef struct {
    const char *begin, *end;
} Bytes;

static Bytes source_bytes(const RecordedStream *source, uint32_t vertex_count) {
    size_t size = source->format == STREAM_UNORM8X4 ? 4 : source->format * sizeof(float);
    return (Bytes){source->data, source->data + (size_t)(vertex_count - 1) * source->stride + size};
}

// `borrowed` has a bit for each stream that is still in the caller's memory. This copies the first,
// together with any whose bytes are interleaved with it, and clears their bits.
static bool copy_interleaved(Renderer *renderer, RecordedDraw *recorded, uint64_t *borrowed) {
    uint64_t group = *borrowed & -*borrowed;
    Bytes all = source_bytes(&recorded->sources[take_lowest_bit(borrowed)], recorded->vertex_count);
    for (uint64_t others = *borrowed; others;) {
        int i = take_lowest_bit(&others);
        Bytes bytes = source_bytes(&recorded->sources[i], recorded->vertex_count);
        if (bytes.begin <= all.end && all.begin <= bytes.end) {
            all = (Bytes){bytes.begin < all.begin ? bytes.begin : all.begin,
                          bytes.end > all.end ? bytes.end : all.end};
            group |= bit_at(i);
        }
    }
    // A worker reads 16 bytes of each vertex, whatever its size. The padding keeps that from
    // reaching into memory where this thread is recording the next draw.
    char *copy = arena_allocate(&renderer->arena, all.end - all.begin + sizeof(Vec4));
    if (!copy)
        return false;
    memcpy(copy, all.begin, all.end - all.begin);
    *borrowed &= ~group;
    while (group) {
        RecordedStream *source = &recorded->sources[take_lowest_bit(&group)];
        source->data = copy + (source->data - all.begin);
    }
    return true;
}

static bool keep_vertices(Renderer *renderer, RecordedDraw *recorded, const Draw *draw) {
    uint64_t borrowed = 0;
    for (AttribSet attribs = draw->streamed, i = 0; attribs; i++) {
        Storage *owner = draw->streams[take_lowest_bit(&attribs)].owner;
        borrowed |= (uint64_t)!owner << i;
        if (!hold(renderer, &renderer->read, owner))
            return false;
    }
    while (borrowed)
        if (!copy_interleaved(renderer, recorded, &borrowed))
            return false;
    return hold(renderer, &renderer->read, draw->indices ? draw->index_owner : NULL);
}

static bool record_run(Renderer *renderer, const RecordedDraw *recorded, const Draw *draw,
                       Run run) {
    const void *indices = run_indices(draw, run);
    if (indices && !draw->index_owner) {
        size_t size = (size_t)run.count * draw->index_size;
        void *copy = arena_allocate(&renderer->arena, size);
        if (!copy)
            return false;
        indices = memcpy(copy, indices, size);
    }
    return queue_run(renderer, recorded, indices, run);
}

bool render_draw(Renderer *renderer, const Draw *draw) {
    if (draw->vertex_count == 0)
        return true;
    if (!update_snapshot(renderer))
        return false;
    RecordedDraw *recorded = start_draw(renderer, draw->streamed, draw->constants);
    if (!recorded)
        return false;
    renderer->packed.draw = NULL;
    describe_vertices(recorded, draw);
    bool queued = keep_vertices(renderer, recorded, draw);
    for (int i = 0; queued && i < draw->run_count; i++)
        queued = record_run(renderer, recorded, draw, draw->runs[i]);
    return limit_queue(renderer) && queued;
}

// Starts a draw that spans the rest of the packed buffer, or a new buffer if `size` does not fit.
static bool start_packed_draw(Renderer *renderer, AttribSet streamed, const Vec4 *constants,
                              size_t size) {
    PackedVertices *packed = &renderer->packed;
    packed->draw = NULL;
    if (size > packed->room) {
        size_t room = size > PACKED_BUFFER_SIZE ? size : PACKED_BUFFER_SIZE;
        char *buffer = arena_allocate(&renderer->arena, room);
        if (!buffer)
            return false;
        *packed = (PackedVertices){.next = buffer, .room = room};
    }
    RecordedDraw *recorded = start_draw(renderer, streamed, constants);
    if (!recorded)
        return false;
    uint32_t count = count_bits(streamed), stride = count * sizeof(Vec4);
    for (uint32_t i = 0; i < count; i++)
        recorded->sources[i] =
            (RecordedStream){packed->next + i * sizeof(Vec4), stride, STREAM_FLOAT4};
    recorded->vertex_count = packed->room / max_int(stride, 1);
    packed->draw = recorded;
    packed->vertex_count = 0;
    return true;
}

bool queue_waiting_run(Renderer *renderer) {
    Run run = renderer->packed.waiting;
    renderer->packed.waiting.count = 0;
    return !run.count || queue_run(renderer, renderer->packed.draw, NULL, run);
}

ALWAYS_INLINE void append_packed(PackedVertices *packed, const Vec4 *vertices, uint32_t count,
                                 size_t size) {
    enum { LONGEST_LOOP = 4 * sizeof(Vec4) }; // less is copied sooner than memcpy is called
    prefetch_after_writing(packed->next, size);
    if (size > LONGEST_LOOP)
        memcpy(packed->next, vertices, size);
    else
        UNROLLED for (size_t i = 0; i < LONGEST_LOOP / sizeof(Vec4); i++) {
            if (i * sizeof(Vec4) < size)
                ((Vec4 *)packed->next)[i] = vertices[i];
        }
    packed->next += size;
    packed->room -= size;
    packed->vertex_count += count;
}

// Whether it is a whole number of primitives that share no vertices, so that more can follow it.
ALWAYS_INLINE bool may_be_joined(Run run) {
    switch (run.topology) {
    case TOPOLOGY_POINTS: return true;
    case TOPOLOGY_LINES: return run.count % 2 == 0;
    case TOPOLOGY_TRIANGLES: return run.count % 3 == 0;
    case TOPOLOGY_QUADS: return run.count % 4 == 0;
    default: return false;
    }
}

static NEVER_INLINE bool draw_packed_apart(Renderer *renderer, Run run, const Vec4 *vertices,
                                           AttribSet streamed, const Vec4 *constants,
                                           bool same_constants) {
    PackedVertices *packed = &renderer->packed;
    if (!update_snapshot(renderer))
        return false;
    bool merges = same_constants && packed->draw && packed->draw->streamed == streamed;
    size_t stride = merges ? packed->draw->sources[0].stride : count_bits(streamed) * sizeof(Vec4);
    size_t size = run.count * stride;
    if (size == 0) {
        packed->draw = merges ? packed->draw : NULL;
        return true;
    }
    if ((!merges || size > packed->room) && !start_packed_draw(renderer, streamed, constants, size))
        return false;
    packed->waiting = (Run){run.topology, run.flags, packed->vertex_count, run.count};
    append_packed(packed, vertices + run.first * (stride / sizeof(Vec4)), run.count, size);
    bool queued = may_be_joined(run) || queue_waiting_run(renderer);
    return limit_queue(renderer) && queued;
}

// Many programs give each point, triangle or quad its own glBegin and glEnd. Those become one run.
bool render_draw_packed(Renderer *renderer, Run run, const Vec4 *vertices, AttribSet streamed,
                        const Vec4 *constants, bool same_constants) {
    enum { LONGEST_WAITING_RUN = 1024 };
    PackedVertices *packed = &renderer->packed;
    Run *waiting = &packed->waiting;
    if (same_constants && waiting->count && waiting->count < LONGEST_WAITING_RUN &&
        waiting->topology == run.topology && !renderer->state->changed &&
        packed->draw->streamed == streamed && may_be_joined(run)) {
        size_t stride = packed->draw->sources[0].stride, size = run.count * stride;
        if (size <= packed->room) {
            append_packed(packed, vertices + run.first * (stride / sizeof(Vec4)), run.count, size);
            waiting->count += run.count;
            return true;
        }
    }
    return draw_packed_apart(renderer, run, vertices, streamed, constants, same_constants);
}
