// Texture coordinates: given or generated (OpenGL 1.5, 2.11.4), then transformed.
#include "render/vertex/geometry.h"

static Vectors reflection(const Geometry *geometry, int vector) {
    Vectors view = normalize_any_length(geometry->eye[vector]), normal = geometry->normal[vector];
    return subtract3(view, scale3(normal, 2 * dot3(normal, view)));
}

static Vectors sphere_map(Vectors reflected) {
    reflected.z += 1;
    return add3(scale3(normalize3(reflected), splat(0.5f)), splat_vec4((Vec4){0.5f, 0.5f, 0, 0}));
}

static Floats component_of(Vectors v, int component) {
    return component == 0 ? v.x : component == 1 ? v.y : v.z;
}

static Floats generate(const Geometry *geometry, const TexCoordUnit *unit, int component,
                       int vector, Floats given) {
    switch (unit->mode[component]) {
    case TEXGEN_OBJECT_LINEAR: return dot4(geometry->object[vector], unit->plane[component]);
    case TEXGEN_EYE_LINEAR: return dot4(geometry->eye[vector], unit->plane[component]);
    case TEXGEN_SPHERE_MAP:
        return component_of(sphere_map(reflection(geometry, vector)), component);
    case TEXGEN_REFLECTION_MAP: return component_of(reflection(geometry, vector), component);
    case TEXGEN_NORMAL_MAP: return component_of(geometry->normal[vector], component);
    default: return given;
    }
}

static void generate_and_transform(Geometry *geometry, const TexCoordUnit *unit, Vec4 *coords) {
    for (int i = 0; i < vector_count(geometry); i++) {
        Vectors given = load_vectors(coords + i * LANES);
        Vectors made = {
            generate(geometry, unit, 0, i, given.x), generate(geometry, unit, 1, i, given.y),
            generate(geometry, unit, 2, i, given.z), generate(geometry, unit, 3, i, given.w)};
        store_vectors(coords + i * LANES, unit->has_matrix ? transform(&unit->matrix, made) : made);
    }
}

static bool any_q_is_not_one(const Vec4 *coords, int count) {
    const unsigned q_lanes = 0x8888 & ALL_LANES;
    unsigned others = 0;
    for (int i = 0; i < count; i += QUADS)
        others |= ~mask_bits(equal_ints((Ints)load_unaligned(coords + i), (Ints)splat(1))) &
                  first_lanes(4 * (count - i));
    return others & q_lanes;
}

void compute_texcoords(Geometry *geometry, int unit) {
    const TexCoordState *state = geometry->draw->texcoord;
    Vec4 *coords = geometry->slots[SLOT_TEXCOORD + unit];
    fetch_array(geometry, ATTRIB_TEXCOORD + unit, coords);
    if (state->active >> unit & 1)
        generate_and_transform(geometry, &state->units[unit], coords);
}

unsigned find_projective_units(const Geometry *geometry) {
    unsigned found = 0;
    for (unsigned units = units_with_slots(geometry->recipe); units;) {
        int unit = take_lowest_bit(&units);
        found |= any_q_is_not_one(geometry->slots[SLOT_TEXCOORD + unit], geometry->vertex_count)
                 << unit;
    }
    return found;
}
