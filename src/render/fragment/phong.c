// Lighting at each fragment instead of at each vertex (WIN_phong_shading).
#include "render/fragment/fragments.h"
#include "render/vertex/lighting.h"

void light_fragments(Fragments *fragments) {
    const Recipe *recipe = fragments->recipe;
    EACH_VECTOR (fragments) {
#define VARYING(slot)                                                                              \
    interpolate_all(primitive_varying(block->primitive, recipe, slot), fragments->weights[i])
        Vectors eye = VARYING(SLOT_EYE), normal = normalize_any_length(VARYING(SLOT_NORMAL));
        Vectors material[MATERIAL_SHININESS], colors[2];
        for (int term = 0; term < MATERIAL_SHININESS; term++)
            material[term] = VARYING(SLOT_MATERIAL + term);
        Illumination light;
        illuminate(recipe->lighting, &eye, &normal, &material[MATERIAL_EMISSION].w, &light);
        reflect_light(recipe->lighting, &light, material, colors);
        fragments->color[i] = colors_from_scaled(scale_color(colors[0], COLOR_SCALE));
        fragments->secondary[i] = colors_from_scaled(scale_color(colors[1], COLOR_SCALE));
    }
}
