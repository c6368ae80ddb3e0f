// The lighting equation (OpenGL 1.5, 2.14.1), for vectors of vertices or of fragments.
#pragma once

#include "base/simd_vector.h"
#include "render/state.h"

// The light that reaches a surface, before its material colours it.
typedef struct {
    Vectors ambient, diffuse, specular;
} Illumination;

enum { LIT_AT_ONCE = 8 };

// Up to LIT_AT_ONCE vectors of vertices or fragments.
typedef struct {
    int count;
    const Vectors *eye, *normal;
    const Floats *shininess; // NULL when the material has no specular colour to need it
} Surfaces;

void illuminate(const LightingState *lighting, const Surfaces *surfaces, Illumination *out)
    PER_ISA(illuminate);

static inline bool is_black(Vec4 color) {
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

ALWAYS_INLINE Vectors scale_color(Vectors color, float scale) {
    return (Vectors){clamp(color.x, 0, 1) * scale, clamp(color.y, 0, 1) * scale,
                     clamp(color.z, 0, 1) * scale, clamp(color.w, 0, 1) * scale};
}

// Gives the primary and the secondary colour, unclamped. `material` is by MaterialTerm.
ALWAYS_INLINE void reflect_light(const LightingState *lighting, const Illumination *light,
                                 const Vectors *material, Vectors colors[2]) {
    Vectors primary = add3(multiply3(material[MATERIAL_DIFFUSE], light->diffuse),
                           multiply3(material[MATERIAL_AMBIENT], light->ambient));
    primary = add3(primary, material[MATERIAL_EMISSION]);
    Vectors highlight = multiply3(material[MATERIAL_SPECULAR], light->specular);
    colors[0] = lighting->separate_specular ? primary : add3(primary, highlight);
    colors[1] = lighting->separate_specular ? highlight : splat_vec4((Vec4){0});
}
