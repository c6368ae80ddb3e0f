// Fills chunks with the primitives of one draw at a time, and takes each through the steps.
#include "render/vertex/geometry.h"

static void apply_edge_flags(Geometry *geometry) {
    Vec4 *flags = geometry->fetched[0];
    fetch_array(geometry, ATTRIB_EDGE_FLAG, flags);
    for (int i = 0; i < geometry->assembled.count; i++) {
        Corners *triangle = &geometry->assembled.corners[i];
        for (int corner = 0; corner < 3 && triangle->edges & OBEYS_EDGE_FLAGS; corner++)
            if (flags[triangle->v[corner]][0] == 0)
                triangle->edges |= 1 << (HIDDEN_SHIFT + corner);
    }
}

// Makes the elements count from the draw's first vertex, and keeps them within it.
static void confine_elements(Geometry *geometry) {
    const RecordedDraw *draw = geometry->draw;
    int last = draw->vertex_count > INT32_MAX ? INT32_MAX : (int)draw->vertex_count - 1;
    Words *elements = (Words *)geometry->elements;
    // The last vector's spare lanes get a vertex that is in use. Any other might be one that the
    // program's thread is writing just now.
    int end = vector_count(geometry) - 1;
    Mask in_use = mask_from_bits(first_lanes(geometry->vertex_count - end * LANES));
    elements[end] =
        (Words)choose_ints(in_use, (Ints)elements[end], splat_int((int)geometry->elements[0]));
    for (int i = 0; i <= end; i++)
        elements[i] = (Words)clamp_ints((Ints)(elements[i] - draw->first_vertex), 0, last);
}

void finish_chunk(Geometry *geometry) {
    int count = geometry->assembled.count;
    if (count == 0)
        return;
    const RecordedDraw *draw = geometry->draw;
    confine_elements(geometry);
    if (!draw->vertex_shader) {
        run_fixed_function(geometry);
    } else if (!run_vertex_shader(geometry)) {
        geometry->assembled.count = geometry->vertex_count = 0;
        return;
    }
    geometry->projective = geometry->recipe->fragment_shader ? 0 : find_projective_units(geometry);
    bool has_edge_flags =
        draw->streamed >> ATTRIB_EDGE_FLAG & 1 || draw->constants[ATTRIB_EDGE_FLAG][0] == 0;
    if (geometry->recipe->unfilled && has_edge_flags)
        apply_edge_flags(geometry);
    geometry->submitted += count;
    geometry->clipped_away += clip_and_deliver(geometry, &geometry->assembled, geometry->kind);
    flush_unfilled(geometry);
    geometry->vertex_count = 0;
}

// How many more primitives surely fit in the chunk.
static int chunk_room(const Geometry *geometry, TopologyRule rule) {
    int spare_vertices = CHUNK_VERTICES - geometry->vertex_count - rule.vertices - 1;
    int spare_parts = CHUNK_PRIMITIVES - geometry->assembled.count;
    return spare_vertices < 0 ? 0
                              : min_int(spare_vertices / rule.step + 1, spare_parts / rule.parts);
}

static void use_draw(Geometry *geometry, const RecordedDraw *draw) {
    const Recipe *recipe = draw->recipe;
    geometry->draw = draw;
    geometry->recipe = recipe;
    for (int i = 0; i < recipe->varying_count; i++)
        for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
            geometry->varyings[i][face] = geometry->slots[recipe->varying_slots[face][i]];
}

void add_portion(Geometry *geometry, const Portion *portion) {
    enum { WORTHWHILE_ROOM = 8 };
    TopologyRule rule = TOPOLOGY_RULES[portion->run.topology];
    if (portion->draw != geometry->draw || rule.kind != geometry->kind) {
        finish_chunk(geometry);
        use_draw(geometry, portion->draw);
        geometry->kind = rule.kind;
    }
    geometry->strip += !portion_continues(portion);
    for (uint32_t begin = portion->begin, count; begin < portion->end; begin += count) {
        if (chunk_room(geometry, rule) < WORTHWHILE_ROOM)
            finish_chunk(geometry);
        uint32_t room = chunk_room(geometry, rule), left = portion->end - begin;
        count = left < room ? left : room;
        assemble(geometry, portion, begin, count);
    }
}

void start_chunks(Geometry *geometry, Worker *worker, const Sink *sink, void *sink_memory) {
    geometry->worker = worker;
    geometry->sink = sink;
    geometry->sink_memory = sink_memory;
    geometry->reads_callers_memory = sink == &CAPTURE_SINK;
    geometry->draw = NULL;
    geometry->submitted = geometry->clipped_away = 0;
}
