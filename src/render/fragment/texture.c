// Fixed function's texture lookups: interpolates the coordinates, and has them filtered.
#include "render/fragment/fragments.h"
#include "render/texture/level_of_detail.h"

ALWAYS_INLINE void interpolate_coordinates(Fragments *fragments, int unit, int count, bool divides,
                                           bool multisampled) {
    Lookups *lookups = &fragments->lookups;
    size_t index = fragments->recipe->varying_of[SLOT_TEXCOORD + unit];
    uint8_t projective = divides << unit;
    EACH_VECTOR (fragments) {
        const Varying *varying = &block->primitive->varyings[index];
        Weights weights = fragments->weights[i];
        Floats at[3];
        UNROLLED for (int axis = 0; axis < count; axis++) {
            at[axis] = interpolate(varying, axis, weights);
        }
        if (UNLIKELY(block->primitive->projective & projective)) {
            Floats inverse = 1 / interpolate(varying, 3, weights);
            UNROLLED for (int axis = 0; axis < count; axis++) {
                at[axis] *= inverse;
            }
        }
        lookups->live[i] = live_lanes(block->coverage, multisampled, part);
        UNROLLED for (int axis = 0; axis < count; axis++) {
            lookups->coordinates[axis][i] = at[axis];
        }
    }
}

static void sample_anisotropic(Fragments *fragments, const Sampler *sampler, float bias,
                               Colors *texels) {
    Lookups *centres = &fragments->lookups, *probes = &fragments->probes;
    Colors *probed = fragments->spare[0];
    int count = fragments->vector_count;
    Probes plans[WAVE_VECTORS];
    plan_probes(sampler, bias, centres, count, plans, probes);
    for (int probe = 0; place_probes(plans, centres, count, probe, probes); probe++) {
        filter_lookups(sampler, probes, count, probe ? probed : texels);
        // Each keeps the mean of the probes so far.
        for (int i = 0; probe && i < count; i++) {
            Ints share = ints_where(less(splat((float)probe), plans[i].count), 65536 / (probe + 1));
            texels[i] = mix_colors(texels[i], probed[i], in_all_channels(share));
        }
    }
}

ALWAYS_INLINE void find_coordinates(Fragments *fragments, int unit, const Sampler *sampler) {
    if (coordinate_count(sampler) == 3)
        interpolate_coordinates(fragments, unit, 3, sampler->shape != SHAPE_CUBE, true);
    else if (fragments->tile->samples > 1)
        interpolate_coordinates(fragments, unit, 2, true, true);
    else
        interpolate_coordinates(fragments, unit, 2, true, false);
}

void sample_texture(Fragments *fragments, int unit, Colors *texels) {
    const TextureUnitState *state = &fragments->recipe->texturing->units[unit];
    const Sampler *sampler = unit_sampler(state);
    Lookups *lookups = &fragments->lookups;
    int count = fragments->vector_count;
    find_coordinates(fragments, unit, sampler);
    if (is_anisotropic(sampler)) {
        sample_anisotropic(fragments, sampler, state->lod_bias, texels);
        return;
    }
    choose_images(sampler, state->lod_bias, lookups, count);
    filter_lookups(sampler, lookups, count, texels);
}

void sample_texture_to_floats(Fragments *fragments, int unit, Vectors *texels) {
    const TextureUnitState *state = &fragments->recipe->texturing->units[unit];
    const Sampler *sampler = unit_sampler(state);
    int count = fragments->vector_count;
    find_coordinates(fragments, unit, sampler);
    if (is_anisotropic(sampler)) {
        filter_probes_to_floats(sampler, state->lod_bias, &fragments->lookups, &fragments->probes,
                                count, texels);
        return;
    }
    choose_images(sampler, state->lod_bias, &fragments->lookups, count);
    filter_lookups_to_floats(sampler, &fragments->lookups, count, texels);
}
