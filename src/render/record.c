// Records draws of vertices: whatever the caller may change afterwards is copied.
#include "base/float_mode.h"
#include "render/renderer.h"

#include <string.h>

enum { PACKED_BUFFER_SIZE = 60 << 10 };

static size_t mesh_size(AttribSet streamed) {
    return sizeof(Mesh) + count_bits(streamed) * sizeof(Source);
}

static Mesh *start_mesh(Renderer *renderer, AttribSet streamed, const Vec4 *constants) {
    const Snapshot *snapshot = &renderer->snapshot;
    size_t constant_size =
        (snapshot->lighting->enabled ? ATTRIB_GENERIC : ATTRIB_MATERIAL) * sizeof(Vec4);
    char *memory = arena_allocate(&renderer->arena, constant_size + mesh_size(streamed));
    if (!memory)
        return NULL;
    Mesh *mesh = (Mesh *)(memory + constant_size);
    *mesh = (Mesh){.program = snapshot->program,
                   .transform = snapshot->transform,
                   .texcoord = snapshot->texcoord,
                   .constants = memcpy(memory, constants, constant_size),
                   .streamed = streamed};
    return mesh;
}

// Points the mesh at the draw's own memory.
static void describe_vertices(Mesh *mesh, const Draw *draw) {
    mesh->first_vertex = draw->first_vertex;
    mesh->vertex_count = draw->vertex_count;
    mesh->index_size = draw->index_size;
    Source *source = mesh->sources;
    for (AttribSet attribs = draw->streamed; attribs; source++) {
        const Stream *stream = &draw->streams[take_lowest_bit(&attribs)];
        const char *first =
            (const char *)stream->data + (size_t)draw->first_vertex * stream->stride;
        *source = (Source){first, stream->stride, stream->format};
    }
}

typedef struct {
    const char *begin, *end;
} Bytes;

static Bytes source_bytes(const Source *source, uint32_t vertex_count) {
    size_t size = source->format == STREAM_UNORM8X4 ? 4 : source->format * sizeof(float);
    return (Bytes){source->data, source->data + (size_t)(vertex_count - 1) * source->stride + size};
}

// Copies one of the `borrowed` sources, with those that are interleaved with it.
static bool copy_interleaved(Renderer *renderer, Mesh *mesh, uint64_t *borrowed) {
    uint64_t group = *borrowed & -*borrowed;
    Bytes all = source_bytes(&mesh->sources[take_lowest_bit(borrowed)], mesh->vertex_count);
    for (uint64_t others = *borrowed; others;) {
        int i = take_lowest_bit(&others);
        Bytes bytes = source_bytes(&mesh->sources[i], mesh->vertex_count);
        if (bytes.begin <= all.end && all.begin <= bytes.end) {
            all = (Bytes){bytes.begin < all.begin ? bytes.begin : all.begin,
                          bytes.end > all.end ? bytes.end : all.end};
            group |= bit_at(i);
        }
    }
    // Workers read a whole Vec4 of the last vertex, while later draws are being recorded.
    char *copy = arena_allocate(&renderer->arena, all.end - all.begin + sizeof(Vec4));
    if (!copy)
        return false;
    memcpy(copy, all.begin, all.end - all.begin);
    *borrowed &= ~group;
    while (group) {
        Source *source = &mesh->sources[take_lowest_bit(&group)];
        source->data = copy + (source->data - all.begin);
    }
    return true;
}

static bool keep_vertices(Renderer *renderer, Mesh *mesh, const Draw *draw) {
    uint64_t borrowed = 0;
    for (AttribSet attribs = draw->streamed, i = 0; attribs; i++) {
        Storage *owner = draw->streams[take_lowest_bit(&attribs)].owner;
        borrowed |= (uint64_t)!owner << i;
        if (!hold(renderer, &renderer->read, owner))
            return false;
    }
    while (borrowed)
        if (!copy_interleaved(renderer, mesh, &borrowed))
            return false;
    return hold(renderer, &renderer->read, draw->indices ? draw->index_owner : NULL);
}

static const void *run_indices(const Draw *draw, Run run) {
    return draw->indices ? (const char *)draw->indices + (size_t)run.first * draw->index_size
                         : NULL;
}

static bool record_run(Renderer *renderer, const Mesh *mesh, const Draw *draw, Run run) {
    const void *indices = run_indices(draw, run);
    if (indices && !draw->index_owner) {
        size_t size = (size_t)run.count * draw->index_size;
        void *copy = arena_allocate(&renderer->arena, size);
        if (!copy)
            return false;
        indices = memcpy(copy, indices, size);
    }
    return queue_run(renderer, mesh, indices, run);
}

bool render_draw(Renderer *renderer, const Draw *draw) {
    if (draw->vertex_count == 0)
        return true;
    if (!update_snapshot(renderer))
        return false;
    Mesh *mesh = start_mesh(renderer, draw->streamed, draw->constants);
    if (!mesh)
        return false;
    renderer->packed.mesh = NULL;
    describe_vertices(mesh, draw);
    bool recorded = keep_vertices(renderer, mesh, draw);
    for (int i = 0; recorded && i < draw->run_count; i++)
        recorded = record_run(renderer, mesh, draw, draw->runs[i]);
    return limit_queue(renderer) && recorded;
}

// Starts a mesh that spans the rest of the packed buffer, or a new buffer if `size` does not fit.
static bool start_packed_mesh(Renderer *renderer, AttribSet streamed, const Vec4 *constants,
                              size_t size) {
    PackedVertices *packed = &renderer->packed;
    packed->mesh = NULL;
    if (size > packed->room) {
        size_t room = size > PACKED_BUFFER_SIZE ? size : PACKED_BUFFER_SIZE;
        char *buffer = arena_allocate(&renderer->arena, room);
        if (!buffer)
            return false;
        *packed = (PackedVertices){.next = buffer, .room = room};
    }
    Mesh *mesh = start_mesh(renderer, streamed, constants);
    if (!mesh)
        return false;
    uint32_t count = count_bits(streamed), stride = count * sizeof(Vec4);
    for (uint32_t i = 0; i < count; i++)
        mesh->sources[i] = (Source){packed->next + i * sizeof(Vec4), stride, STREAM_FLOAT4};
    mesh->vertex_count = packed->room / max_int(stride, 1);
    packed->mesh = mesh;
    packed->vertex_count = 0;
    return true;
}

bool render_draw_packed(Renderer *renderer, Run run, const Vec4 *vertices, AttribSet streamed,
                        const Vec4 *constants, bool same_constants) {
    PackedVertices *packed = &renderer->packed;
    if ((renderer->state->changed || !packed->mesh) && !update_snapshot(renderer))
        return false;
    bool merges = same_constants && packed->mesh && packed->mesh->streamed == streamed;
    size_t stride = merges ? packed->mesh->sources[0].stride : count_bits(streamed) * sizeof(Vec4);
    size_t size = run.count * stride;
    if (size == 0) {
        packed->mesh = merges ? packed->mesh : NULL;
        return true;
    }
    if ((!merges || size > packed->room) && !start_packed_mesh(renderer, streamed, constants, size))
        return false;
    prefetch_after_writing(packed->next, size);
    memcpy(packed->next, (const char *)vertices + run.first * stride, size);
    run.first = packed->vertex_count;
    packed->next += size;
    packed->room -= size;
    packed->vertex_count += run.count;
    bool queued = queue_run(renderer, packed->mesh, NULL, run);
    return limit_queue(renderer) && queued;
}

bool render_capture(Renderer *renderer, const Draw *draw, const Capture *capture) {
    if (draw->vertex_count == 0)
        return true;
    const RenderState *state = renderer->state;
    const TargetState no_target = {0};
    FloatMode mode = float_mode_enter_flushing();
    Raster raster;
    raster_prepare(&raster, &state->raster, &no_target);
    Program program = {
        .raster = &raster, .lighting = &state->lighting, .fragment = &state->fragment};
    program_prepare_capture(&program, capture->positions_only);

    _Alignas(Mesh) char memory[sizeof(Mesh) + ATTRIB_COUNT * sizeof(Source)];
    Mesh *mesh = (Mesh *)memory;
    *mesh = (Mesh){&program, &state->transform, &state->texcoord, draw->constants,
                   .streamed = draw->streamed};
    describe_vertices(mesh, draw);

    Worker *worker = &renderer->workers[0];
    bool scene_lost_work = worker->out_of_memory;

    for (int i = 0; i < draw->run_count; i++) {
        Run run = draw->runs[i];
        Span span = {mesh, run_indices(draw, run), run, 0, run_primitive_count(run)};
        Batch batch = {.spans = &span, .span_count = 1};
        renderer->kernels->run_batch(worker, &no_target, &batch, capture);
    }
    float_mode_set(mode);
    worker->out_of_memory = scene_lost_work;
    return worker->geometry != NULL;
}
