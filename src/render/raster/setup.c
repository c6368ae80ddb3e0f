// Stores primitives that are set up, with the values of their vertices.
#include "render/raster/setup.h"

const Sink DRAWING_SINK = {{set_up_points, set_up_lines, set_up_triangles},
                           OUTSIDE_DEPTH_RANGE | OUTSIDE_GUARD_BAND | OUTSIDE_USER_PLANES};

// Flat shading (OpenGL 1.5, 2.14.7) gives the whole primitive the colours of its provoking vertex.
// The fog distance, which may be in the secondary colour's w, is still interpolated.
static void flatten_colors(const Geometry *geometry, const Corners *corners, Primitive *primitive) {
    const Recipe *recipe = geometry->recipe;
    for (int slot = SLOT_COLOR; slot <= SLOT_SECONDARY && has_slot(geometry, slot); slot++) {
        int index = recipe->varying_of[slot];
        Varying *varying = &primitive->varyings[index];
        FourWords smooth = {0, 0, 0, slot == SLOT_SECONDARY && !recipe->fragment_shader ? ~0u : 0};
        Vec4 color =
            geometry->slots[recipe->varying_slots[primitive->face][index]][corners->provoking];
        *varying =
            (Varying){(Vec4)(((FourWords)varying->base & smooth) | ((FourWords)color & ~smooth)),
                      (Vec4)((FourWords)varying->along_u & smooth),
                      (Vec4)((FourWords)varying->along_v & smooth)};
    }
}

ALWAYS_INLINE void copy_header(Primitive *primitive, const PrimitiveHeaders *headers, size_t lane) {
    const Vec4 *header = (const Vec4 *)headers + lane % 4 * QUADS + lane / 4;
    UNROLLED for (int i = 0; i < HEADER_QUADS; i++) {
        ((Vec4 *)primitive)[i] = header[i * LANES];
    }
}

ALWAYS_INLINE void fill_primitives(Geometry *geometry, const Pipeline *pipeline,
                                   const PrimitiveHeaders *headers, const Corners *corners,
                                   unsigned lanes, unsigned back, Primitive *primitive,
                                   int varying_count) {
    enum { WRITE_AHEAD = 4096 }; // further than arena_allocate looks: this writes faster
    Binner *binner = geometry->sink_memory;
    while (lanes) {
        size_t lane = take_lowest_bit(&lanes);
        UNROLLED for (int line = 0; line < 3; line++) {
            cpu_prefetch_for_writing((uintptr_t)primitive + WRITE_AHEAD + line * CACHE_LINE);
        }
        copy_header(primitive, headers, lane);
        primitive->pipeline = pipeline;
        size_t v0 = corners[lane].v[0], v1 = corners[lane].v[1], v2 = corners[lane].v[2];
        for (int i = 0; i < varying_count; i++) {
            const Vec4 *values = geometry->varyings[i][back >> lane & 1];
            primitive->varyings[i] =
                (Varying){values[v0], values[v1] - values[v0], values[v2] - values[v0]};
        }
        binner_add(binner, primitive, (const TileRange *)&headers->tiles + lane);
        primitive = (Primitive *)(primitive->varyings + varying_count);
    }
}

Primitive *emit_primitives(Geometry *geometry, const Pipeline *pipeline,
                           const PrimitiveHeaders *headers, const Corners *corners, unsigned lanes,
                           unsigned back) {
    const Recipe *recipe = pipeline->recipe;
    Primitive *first = arena_allocate(&geometry->worker->arena,
                                      __builtin_popcount(lanes) * primitive_size(recipe));
    if (UNLIKELY(!first)) {
        geometry->worker->out_of_memory = true;
        return NULL;
    }
    binner_end_dots(geometry->sink_memory);
#define FILL(count) fill_primitives(geometry, pipeline, headers, corners, lanes, back, first, count)
    switch (recipe->varying_count) {
    case 1: FILL(1); break;
    case 2: FILL(2); break;
    default: FILL(recipe->varying_count);
    }
    Primitive *flat = recipe->raster->state.flat_shading ? first : NULL;
    EACH_EMITTED (flat, lanes, recipe)
        flatten_colors(geometry, &corners[lane], flat);
    return first;
}
