// Takes a chunk's vertices from object space to the window (OpenGL 1.5, 2.11), a vector at a time.
#include "render/vertex/geometry.h"

static Ints snap(Floats window) {
    return round_to_ints(clamp(window, -GUARD_BAND - 1, GUARD_BAND + 1) * (float)SUBPIXELS);
}

ALWAYS_INLINE Vectors project(const Raster *raster, Vectors clip) {
    Floats q = 1 / clip.w;
    Vec4 scale = raster->scale, offset = raster->offset;
    return (Vectors){(Floats)snap(clip.x * q * scale[0] + offset[0]),
                     (Floats)snap(clip.y * q * scale[1] + offset[1]),
                     (clip.z * q * scale[2] + offset[2]) * (float)DEPTH_BITS, q};
}

void project_vertices(Geometry *geometry, int first, int count) {
    const Raster *raster = geometry->recipe->raster;
    for (int i = first / LANES; i * LANES < first + count; i++) {
        Vectors clip = load_vectors(geometry->slots[SLOT_CLIP] + i * LANES);
        Vectors eye = load_vectors(geometry->slots[SLOT_EYE] + i * LANES);
        store_slot(geometry, SLOT_WINDOW, i, project(raster, clip));
        ((Ints *)geometry->outcodes)[i] = compute_outcodes(raster, &clip, &eye);
    }
}

static unsigned generated_units(const Geometry *geometry) {
    unsigned used = geometry->recipe->slots >> SLOT_TEXCOORD & ((1 << MAX_TEXTURE_UNITS) - 1);
    return used & geometry->draw->texcoord->active;
}

static bool attenuates_points(const Geometry *geometry) {
    const float *terms = geometry->recipe->raster->state.point_attenuation;
    return (geometry->kind == POLYGON_POINTS || geometry->recipe->unfilled) &&
           (terms[0] != 1 || terms[1] != 0 || terms[2] != 0);
}

static bool is_lit(const Geometry *geometry) {
    return geometry->recipe->lighting->enabled && has_slot(geometry, SLOT_COLOR);
}

static bool needs_eye_positions(const Geometry *geometry) {
    return is_lit(geometry) || has_slot(geometry, SLOT_EYE) || has_slot(geometry, SLOT_SECONDARY) ||
           generated_units(geometry) || attenuates_points(geometry);
}

static void transform_positions(Geometry *geometry) {
    const TransformState *matrices = geometry->draw->transform;
    const Raster *raster = geometry->recipe->raster;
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
        if (has_slot(geometry, SLOT_EYE))
            store_slot(geometry, SLOT_EYE, i, geometry->eye[i]);
        store_slot(geometry, SLOT_CLIP, i, clip);
        store_slot(geometry, SLOT_WINDOW, i, project(raster, clip));
        Ints outcodes = compute_outcodes(raster, &clip, &geometry->eye[i]);
        ((Ints *)geometry->outcodes)[i] = outcodes;
        any_outside |= sign_bits(-outcodes) & first_lanes(geometry->vertex_count - i * LANES);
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
        geometry->normal[i] = matrices->normalize ? normalize3(normal) : normal;
    }
}

// OpenGL 1.5, 3.3, with |z| for the distance as in fog: Mesa does so, and programs are tuned to it.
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

void process_vertices(Geometry *geometry) {
    transform_positions(geometry);
    if (is_lit(geometry) || generated_units(geometry))
        transform_normals(geometry);
    if (has_slot(geometry, SLOT_COLOR))
        color_vertices(geometry);
    geometry->projective = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (has_slot(geometry, SLOT_TEXCOORD + unit))
            compute_texcoords(geometry, unit);
    if (geometry->kind == POLYGON_POINTS || geometry->recipe->unfilled)
        compute_point_sizes(geometry);
}
