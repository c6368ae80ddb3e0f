// Draws a compiled mesh, unless it is out of view.
#include "gl/list/mesh.h"

#include "gl/commands.h"
#include "gl/validate.h"
#include "gl/vertex/immediate.h"

#include <math.h>

static void set_attributes(Context *ctx, AttribSet mask, const Vec4 *packed) {
    while (mask)
        gl_set_attribute(ctx, take_lowest_bit(&mask), *packed++);
}

static Vec4 absolute(Vec4 v) {
    return (Vec4){fabsf(v[0]), fabsf(v[1]), fabsf(v[2]), fabsf(v[3])};
}

// Whether the whole box is outside one of the six planes, by more than rounding could explain.
// A vertex shader may put the vertices anywhere.
static bool is_out_of_view(const Mesh *mesh, const RenderState *state) {
    if (state->shaders[VERTEX_SHADER].shader)
        return false;
    const Mat4 *to_clip = &state->transform.modelview_projection;
    const float rounding = 1e-5f;
    Vec4 reach = absolute(mesh->centre) + mesh->half_size;
    Vec4 above_low = {0}, below_high = {0}; // the most that w + x and w - x can be; also y and z
    for (int axis = 0; axis < 4; axis++) {
        Vec4 column = to_clip->column[axis];
        Vec4 low = column[3] + column, high = column[3] - column;
        Vec4 margin = (absolute(column) + fabsf(column[3])) * (reach[axis] * rounding);
        above_low += low * mesh->centre[axis] + absolute(low) * mesh->half_size[axis] + margin;
        below_high += high * mesh->centre[axis] + absolute(high) * mesh->half_size[axis] + margin;
    }
    int clipped_axes = state->raster.depth_clamp ? 2 : 3;
    for (int i = 0; i < clipped_axes; i++)
        if (above_low[i] < 0 || below_high[i] < 0)
            return true;
    return false;
}

// Some programs make a list for each object, call it once and delete it. If the renderer copies a
// small mesh the first time, its memory can be used again at once.
static Storage *lend(Storage *storage) {
    enum { LARGEST_COPIED = 4096 };
    atomic_bool *was_drawn = &((Mesh *)storage->bytes)->was_drawn;
    if (storage->size > LARGEST_COPIED || atomic_load_explicit(was_drawn, memory_order_relaxed))
        return storage;
    atomic_store_explicit(was_drawn, true, memory_order_relaxed);
    return NULL;
}

static void draw_in_place(Context *ctx, const Mesh *mesh, Storage *storage) {
    Stream streams[ATTRIB_COUNT];
    const Vec4 *value = mesh->vertices;
    for (AttribSet rest = mesh->varying; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        streams[attrib] =
            (Stream){value++, storage, mesh->vertex_size * sizeof(Vec4), mesh->formats[attrib]};
    }
    draw_submit(ctx, &(Draw){.streamed = mesh->varying & ctx->vertex.used,
                             .streams = streams,
                             .constants = ctx->vertex.current,
                             .vertex_count = mesh->vertex_count,
                             .indices = mesh->indices,
                             .index_owner = mesh->indices ? storage : NULL,
                             .index_size = sizeof *mesh->indices,
                             .runs = mesh->runs,
                             .run_count = mesh->run_count});
}

// Makes a vertex's attributes current, and returns its position.
static Vec4 load_vertex(Context *ctx, const Mesh *mesh, size_t place) {
    size_t index = mesh->indices ? mesh->indices[place] : place;
    const Vec4 *vertex = mesh->vertices + index * mesh->vertex_size;
    set_attributes(ctx, mesh->varying & ~POSITION_BIT, vertex + 1);
    return vertex[0];
}

static void replay(Context *ctx, const Mesh *mesh) {
    for (const Run *run = mesh->runs; run < mesh->runs + mesh->run_count; run++) {
        if (run->count)
            load_vertex(ctx, mesh, run->first); // shaders see the material as it is at glBegin
        gl_begin(ctx, run->topology);
        for (size_t i = run->first; i < run->first + run->count; i++)
            gl_vertex(ctx, load_vertex(ctx, mesh, i));
        gl_end(ctx);
    }
}

void mesh_run(Context *ctx, Storage *storage) {
    const Mesh *mesh = storage->bytes;
    set_attributes(ctx, mesh->constant, mesh->constant_values);
    if (ctx->vertex.inside_begin_end) {
        replay(ctx, mesh);
    } else if (gl_validate_geometry(ctx) && !is_out_of_view(mesh, &ctx->derived)) {
        if (UNLIKELY(mesh->varying & ctx->shader.material_attributes))
            replay(ctx, mesh);
        else
            draw_in_place(ctx, mesh, lend(storage));
    }
    set_attributes(ctx, mesh->assigned, mesh->final_values);
}
