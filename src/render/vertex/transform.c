// The fixed-function way through a chunk's vertices (OpenGL 1.5, 2.11), a vector at a time.
#include "render/vertex/geometry.h"

static unsigned generated_units(const Geometry *geometry) {
    return units_with_slots(geometry->recipe) & geometry->draw->texcoord->active;
}

static bool attenuates_points(const Geometry *geometry) {
    const float *terms = geometry->recipe->raster->state.point_attenuation;
    return may_make_points(geometry) && (terms[0] != 1 || terms[1] != 0 || terms[2] != 0);
}

static bool is_lit(const Geometry *geometry) {
    return geometry->recipe->lighting->enabled && has_slot(geometry, SLOT_COLOR);
}

static bool needs_eye_positions(const Geometry *geometry) {
    return is_lit(geometry) || has_slot(geometry, SLOT_EYE) || has_slot(geometry, SLOT_SECONDARY) ||
           has_slot(geometry, SLOT_FOG) || generated_units(geometry) || attenuates_points(geometry);
}

static void transform_positions(Geometry *geometry) {
    const TransformState *matrices = geometry->draw->transform;
    Attribute positions = fetch_attribute(geometry, ATTRIB_POSITION, geometry->fetched[0]);
    bool wants_eye = needs_eye_positions(geometry), wants_object = generated_units(geometry);
    unsigned any_outside = 0;
    for (int i = 0; i < vector_count(geometry); i++) {
        Vectors object = attribute_vectors(positions, i);
        Vectors clip = transform(&matrices->modelview_projection, object);
        if (wants_object)
            geometry->object[i] = object;
        if (wants_eye)
            geometry->eye[i] = transform(&matrices->modelview, object);
        any_outside |= place_vertices(geometry, i, &clip);
    }
    geometry->any_outside = any_outside;
}

static void transform_normals(Geometry *geometry) {
    const TransformState *matrices = geometry->draw->transform;
    const Vec4 *m = matrices->normal_matrix;
    Attribute normals = fetch_attribute(geometry, ATTRIB_NORMAL, geometry->fetched[0]);
    for (int i = 0; i < vector_count(geometry); i++) {
        Vectors n = attribute_vectors(normals, i);
#define ROW(row) (n.x * m[0][row] + n.y * m[1][row] + n.z * m[2][row])
        Vectors normal = {ROW(0), ROW(1), ROW(2), splat(0)};
        geometry->normal[i] = matrices->normalize ? normalize_any_length(normal) : normal;
    }
}

// Points may shrink with their distance from the eye (OpenGL 1.5, 3.3). |z| stands for the
// distance, because it does in Mesa, and programs are tuned to that.
static void compute_point_sizes(Geometry *geometry) {
    const RasterState *state = &geometry->recipe->raster->state;
    const float *terms = state->point_attenuation;
    bool attenuates = attenuates_points(geometry);
    for (int i = 0; i < vector_count(geometry); i++) {
        Floats size = splat(state->point_size);
        if (attenuates) {
            Floats distance = absolute(geometry->eye[i].z);
            size /= square_root(terms[0] + terms[1] * distance + terms[2] * distance * distance);
        }
        store_unaligned(geometry->point_sizes + i * LANES,
                        clamp(size, state->point_min_size, state->point_max_size));
    }
}

// Fixed function has no such values. A fragment shader that reads them gets (0, 0, 0, 1).
static void fill_generic_slots(Geometry *geometry) {
    for (SlotSet slots = geometry->recipe->slots & (bit_at(VARYING_SLOTS) - bit_at(SLOT_GENERIC));
         slots;) {
        Vec4 *values = geometry->slots[take_lowest_bit(&slots)];
        for (int i = 0; i < geometry->vertex_count; i++)
            values[i] = (Vec4){0, 0, 0, 1};
    }
}

void run_fixed_function(Geometry *geometry) {
    transform_positions(geometry);
    if (is_lit(geometry) || generated_units(geometry))
        transform_normals(geometry);
    if (has_slot(geometry, SLOT_COLOR))
        color_vertices(geometry);
    if (has_slot(geometry, SLOT_FOG))
        store_fog_distances(geometry);
    for (unsigned units = units_with_slots(geometry->recipe); units;)
        compute_texcoords(geometry, take_lowest_bit(&units));
    fill_generic_slots(geometry);
    if (may_make_points(geometry))
        compute_point_sizes(geometry);
}
