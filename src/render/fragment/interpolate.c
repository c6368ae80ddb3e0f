// The stages that colour fragments from their vertices' values.
#include "base/simd_math.h"
#include "render/fragment/fragments.h"
#include "render/vertex/lighting.h"

// Perspective correction (OpenGL 1.5, equation 3.8), done once for all varyings.
void compute_weights(Fragments *fragments) {
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments) {
        const Primitive *p = block->primitive;
        Floats x = x_from_origin(tile, block, part), y = y_from_origin(tile, block, part);
        Floats w = 1 / (1 + (x * p->q_dx + y * p->q_dy));
        Floats u = (x * p->u_dx + y * p->u_dy) * w, v = (x * p->v_dx + y * p->v_dy) * w;
        fragments->u[i] = u;
        fragments->v[i] = v;
    }
}

void interpolate_color(Fragments *fragments) {
    int color = fragments->program->varying_of[SLOT_COLOR];
    EACH_VECTOR (fragments)
        fragments->color[i] =
            colors_from_scaled(interpolate_all(fragments, i, &block->primitive->varyings[color]));
}

// WIN_phong_shading.
void light_fragments(Fragments *fragments) {
    const Program *program = fragments->program;
    EACH_VECTOR (fragments) {
#define VARYING(slot)                                                                              \
    interpolate_all(fragments, i, primitive_varying(block->primitive, program, slot))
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
                                     fragments, i, &block->primitive->varyings[slot]));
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
        Floats distance =
            (Floats)((Ints)interpolate(fragments, i, &block->primitive->varyings[slot], 3) &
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
