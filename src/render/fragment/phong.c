// Lighting at each fragment instead of at each vertex (WIN_phong_shading).
#include "render/fragment/fragments.h"
#include "render/vertex/lighting.h"

ALWAYS_INLINE Vectors varying_at(const Fragments *fragments, int slot, int vector) {
    const Primitive *primitive = fragments->blocks[vector / BLOCK_VECTORS].primitive;
    return interpolate_all(primitive_varying(primitive, fragments->recipe, slot),
                           fragments->weights[vector]);
}

static void light_vectors(Fragments *fragments, int first, int count) {
    const LightingState *lighting = fragments->recipe->lighting;
    Vectors eye[LIT_AT_ONCE], normal[LIT_AT_ONCE];
    Floats shininess[LIT_AT_ONCE];
    for (int i = 0; i < count; i++) {
        eye[i] = varying_at(fragments, SLOT_EYE, first + i);
        normal[i] = normalize_any_length(varying_at(fragments, SLOT_NORMAL, first + i));
        shininess[i] = varying_at(fragments, SLOT_MATERIAL + MATERIAL_EMISSION, first + i).w;
    }
    Illumination light[LIT_AT_ONCE];
    illuminate(lighting, &(Surfaces){count, eye, normal, shininess}, light);
    for (int i = 0; i < count; i++) {
        Vectors material[MATERIAL_SHININESS], colors[2];
        UNROLLED for (int term = 0; term < MATERIAL_SHININESS; term++) {
            material[term] = varying_at(fragments, SLOT_MATERIAL + term, first + i);
        }
        reflect_light(lighting, &light[i], material, colors);
        fragments->color[first + i] = colors_from_scaled(scale_color(colors[0], COLOR_SCALE));
        fragments->secondary[first + i] = colors_from_scaled(scale_color(colors[1], COLOR_SCALE));
    }
}

void light_fragments(Fragments *fragments) {
    for (int first = 0; first < fragments->vector_count; first += LIT_AT_ONCE)
        light_vectors(fragments, first, min_int(fragments->vector_count - first, LIT_AT_ONCE));
}
