// Fog (OpenGL 1.5, 3.10).
#include "base/simd_math.h"
#include "render/fragment/fragments.h"

// How much of the fog's colour a fragment gets: one minus the specification's f.
ALWAYS_INLINE Floats fog_amount(FogMode mode, float start, float scale, Floats distance) {
    const float log2_e = 1.442695f;
    Floats depth = (distance - start) * scale;
    if (mode == FOG_LINEAR)
        return depth;
    return 1 - exp_base_2((mode == FOG_EXP ? depth : depth * depth) * -log2_e);
}

void apply_fog(Fragments *fragments) {
    const FogState fog = fragments->recipe->fragment->fog;
    bool indexed = fragments->recipe->raster->state.color_index;
    int slot = fragments->recipe->varying_of[SLOT_SECONDARY];
    float start = fog.mode == FOG_LINEAR ? fog.start : 0;
    float scale = fog.mode != FOG_LINEAR ? fog.density
                  : fog.end != fog.start ? 1 / (fog.end - fog.start)
                                         : 1;
    Colors fog_color = constant_colors(fog.color);
    int sign_kept = fog_needs_absolute(fragments->recipe) ? INT32_MAX : -1;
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
