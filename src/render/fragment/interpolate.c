// The stages that colour fragments from their vertices' values.
#include "base/simd_math.h"
#include "render/fragment/fragments.h"
#include "render/vertex/lighting.h"

// Perspective correction (OpenGL 1.5, equation 3.8), done once for all varyings.
ALWAYS_INLINE Weights weights_of(const Tile *tile, const Block *block, int part) {
    const Primitive *p = block->primitive;
    Floats x = x_from_origin(tile, block, part), y = y_from_origin(tile, block, part);
    Floats w = 1 / (1 + (x * p->q_dx + y * p->q_dy));
    return (Weights){(x * p->u_dx + y * p->u_dy) * w, (x * p->v_dx + y * p->v_dy) * w};
}

void compute_weights(Fragments *fragments) {
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments)
        fragments->weights[i] = weights_of(tile, block, part);
}

// As is the colour of a point, a sprite, or a flat or unlit face. It then needs no weights.
ALWAYS_INLINE bool is_constant(const Varying *varying) {
    const LoosePair *u = (const LoosePair *)&varying->along_u,
                    *v = (const LoosePair *)&varying->along_v;
    return !(u[0] | u[1] | v[0] | v[1]);
}

// The colour is always the first varying.
ALWAYS_INLINE void color_fragments(Fragments *fragments, bool keeps_weights) {
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments) {
        const Varying *color = block->primitive->varyings;
        Weights weights = {0};
        if (keeps_weights)
            fragments->weights[i] = weights = weights_of(tile, block, part);
        if (is_constant(color))
            fragments->color[i] = splat_scaled_color(&color->base);
        else
            fragments->color[i] = colors_from_scaled(
                interpolate_all(color, keeps_weights ? weights : weights_of(tile, block, part)));
    }
}

void interpolate_color(Fragments *fragments) {
    color_fragments(fragments, false);
}

void compute_weights_and_color(Fragments *fragments) {
    color_fragments(fragments, true);
}

// WIN_phong_shading.
void light_fragments(Fragments *fragments) {
    const Program *program = fragments->program;
    EACH_VECTOR (fragments) {
#define VARYING(slot)                                                                              \
    interpolate_all(primitive_varying(block->primitive, program, slot), fragments->weights[i])
        Vectors eye = VARYING(SLOT_EYE), normal = normalize3(VARYING(SLOT_NORMAL));
        Vectors material[MATERIAL_SHININESS], colors[2];
        for (int term = 0; term < MATERIAL_SHININESS; term++)
            material[term] = VARYING(SLOT_MATERIAL + term);
        Illumination light;
        illuminate(program->lighting, &eye, &normal, &material[MATERIAL_EMISSION].w, &light);
        reflect_light(program->lighting, &light, material, colors);
        fragments->color[i] = colors_from_scaled(scale_color(colors[0], COLOR_SCALE));
        fragments->secondary[i] = colors_from_scaled(scale_color(colors[1], COLOR_SCALE));
    }
}

// 3.9
void add_secondary_color(Fragments *fragments) {
    int slot = fragments->program->varying_of[SLOT_SECONDARY];
    EACH_VECTOR (fragments) {
        Colors secondary = fragments->has_secondary
                               ? fragments->secondary[i]
                               : colors_from_scaled(interpolate_all(
                                     &block->primitive->varyings[slot], fragments->weights[i]));
        fragments->color[i] =
            add_colors(fragments->color[i], with_alpha_of(secondary, (Colors){0}));
    }
}

// 3.10. One minus the specification's f.
ALWAYS_INLINE Floats fog_amount(FogMode mode, float start, float scale, Floats distance) {
    const float log2_e = 1.442695f;
    Floats depth = (distance - start) * scale;
    if (mode == FOG_LINEAR)
        return depth;
    return 1 - exp_base_2((mode == FOG_EXP ? depth : depth * depth) * -log2_e);
}

void apply_fog(Fragments *fragments) {
    const FogState fog = fragments->program->fragment->fog;
    bool indexed = fragments->program->raster->state.color_index;
    int slot = fragments->program->varying_of[SLOT_SECONDARY];
    float start = fog.mode == FOG_LINEAR ? fog.start : 0;
    float scale = fog.mode != FOG_LINEAR ? fog.density
                  : fog.end != fog.start ? 1 / (fog.end - fog.start)
                                         : 1;
    Colors fog_color = constant_colors(fog.color);
    int sign_kept = fog.use_fog_coord ? -1 : INT32_MAX;
    EACH_VECTOR (fragments) {
        Floats distance = (Floats)((Ints)interpolate(&block->primitive->varyings[slot], 3,
                                                     fragments->weights[i]) &
                                   sign_kept);
        Floats amount = fog_amount(fog.mode, start, scale, distance);
        Colors *color = &fragments->color[i];
        if (indexed) {
            Ints step = round_to_ints(clamp(amount, 0, 1) * (fog.color[0] * INDEX_SCALE));
            color->blue_red = add_saturated(color->blue_red, pack_saturated(splat_int(0), step));
        } else {
            Ints share = unit_to_16_bits(amount);
            *color = mix_colors(*color, fog_color, (Colors){in_both_halves(share), (Halves)share});
        }
    }
}
