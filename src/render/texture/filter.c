// Filters a wave of texture lookups, between mipmaps and within them.
#include "render/texture/level_of_detail.h"
#include "render/texture/texels.h"

// Brings coordinates into the texture, or just outside it for the border; NaN too.
static void wrap_coordinates(Wrap wrap, float extent, Floats *coordinates, int count) {
#define EACH(result)                                                                               \
    EACH_IN_FOURS (count) {                                                                        \
        Floats s = coordinates[i];                                                                 \
        coordinates[i] = (result);                                                                 \
    }
    switch (wrap) {
    case WRAP_REPEAT: EACH(maximum(s - round_down(s), splat(0))) break;
    case WRAP_MIRRORED_REPEAT:
        EACH(clamp(1 - absolute(s - 2 * round_down(s * 0.5f) - 1), 0, 1)) break;
    case WRAP_CLAMP_TO_BORDER: EACH(clamp(s, -extent, 2 * extent)) break;
    case WRAP_MIRROR_CLAMP:
    case WRAP_MIRROR_CLAMP_TO_EDGE: EACH(clamp(absolute(s), 0, extent)) break;
    default: EACH(clamp(s, 0, extent)) break;
    }
}

static void wrap_lookups(const Sampler *sampler, Lookups *lookups, int count) {
    const int sizes[] = {sampler->images[0].width, sampler->images[0].height, 1};
    int axes = sampler->shape == SHAPE_3D ? 3 : 2;
    for (int axis = 0; axis < axes; axis++)
        wrap_coordinates(sampler->wrap[axis], sampler->shape == SHAPE_RECTANGLE ? sizes[axis] : 1,
                         lookups->coordinates[axis], count);
}

// Filters the live lanes of a vector one image at a time.
static Colors filter_lanes(const Sampler *sampler, const Lookups *lookups, int vector,
                           int levels_on, bool is_quick) {
    const Floats at[] = {lookups->coordinates[0][vector], lookups->coordinates[1][vector],
                         lookups->coordinates[2][vector]};
    Colors all = {0};
    for (unsigned waiting = lookups->live[vector]; waiting;) {
        Mask same;
        int key = next_image(sampler, lookups, vector, waiting, &same);
        const Image *image = &sampler->images[(key >> 1) + levels_on];
        all = choose_colors(
            same, (is_quick ? filter_plain : filter_any)(sampler, image, key & 1, at), all);
        waiting &= ~mask_bits(same);
    }
    return all;
}

// Filters each live lane in its own image, or in the one `levels_on` after it.
static void filter_pass(const Sampler *sampler, const Lookups *lookups, int count, int levels_on,
                        Colors *out) {
    VectorSet waiting = 0;
    for (int i = 0; i < count; i += LANES)
        waiting |= (VectorSet)sign_bits(-*(const Ints *)&lookups->live[i]) << i;
    waiting &= ~(VectorSet)0 >> (64 - count);
    bool is_quick = is_plain(sampler) && fast_path(FAST_PLAIN_TEXTURES);
    if (is_quick)
        waiting = filter_quickly(sampler, lookups, waiting, levels_on, out);
    else if (sampler->shape == SHAPE_1D && fast_path(FAST_PLAIN_TEXTURES))
        waiting = filter_row(sampler, lookups, waiting, out);
    else if (sampler->shape == SHAPE_3D && fast_path(FAST_PLAIN_TEXTURES))
        waiting = filter_volume(sampler, lookups, waiting, out);
    EACH_IN_SET (waiting)
        out[i] = filter_lanes(sampler, lookups, i, levels_on, is_quick);
}

// For wrapped lookups in 32-bit images, in 16-bit arithmetic.
static void filter_bytes(const Sampler *sampler, Lookups *lookups, int count, Colors *texels) {
    filter_pass(sampler, lookups, count, 0, texels);
    if (sampler->mipmap != MIPMAP_LINEAR || has_one_filter(sampler))
        return;
    unsigned any_live = 0;
    for (int i = 0; i < count; i++)
        any_live |= lookups->live[i] &= sign_bits(-lookups->next_level[i]);
    if (!any_live)
        return;
    Colors coarser[WAVE_VECTORS];
    filter_pass(sampler, lookups, count, 1, coarser);
    for (int i = 0; i < count; i++)
        texels[i] = mix_colors(texels[i], coarser[i], in_all_channels(lookups->next_level[i]));
}

// EXT_texture_swizzle.
static void swizzle_colors(const uint8_t swizzle[4], Colors *colors, int count) {
    for (int i = 0; i < count; i++) {
        Words blue_red = (Words)colors[i].blue_red, green_alpha = (Words)colors[i].green_alpha;
        const Words all[PICK_KINDS] = {
            blue_red >> 16, green_alpha & UINT16_MAX, blue_red & UINT16_MAX,
            green_alpha >> 16, [PICK_ONE] = (Words)splat_int(UINT16_MAX)};
        colors[i] = (Colors){(Halves)(all[swizzle[2]] | all[swizzle[0]] << 16),
                             (Halves)(all[swizzle[1]] | all[swizzle[3]] << 16)};
    }
}

// Kept apart, so that the usual case does not pay for its memory.
static NEVER_INLINE void filter_floats_to_colors(const Sampler *sampler, const Lookups *lookups,
                                                 int count, Colors *texels) {
    Vectors floats[WAVE_VECTORS];
    filter_precisely(sampler, lookups, count, floats);
    for (int i = 0; i < count; i++)
        texels[i] = colors_from_floats(floats[i]);
}

void filter_lookups(const Sampler *sampler, Lookups *lookups, int count, Colors *texels) {
    wrap_lookups(sampler, lookups, count);
    if (needs_floats(sampler)) {
        filter_floats_to_colors(sampler, lookups, count, texels);
        return;
    }
    filter_bytes(sampler, lookups, count, texels);
    if (sampler->has_swizzle)
        swizzle_colors(sampler->swizzle, texels, count);
}

void filter_lookups_to_floats(const Sampler *sampler, Lookups *lookups, int count,
                              Vectors *texels) {
    if (needs_floats(sampler) || sampler->is_depth) {
        wrap_lookups(sampler, lookups, count);
        filter_precisely(sampler, lookups, count, texels);
        return;
    }
    Colors colors[WAVE_VECTORS];
    filter_lookups(sampler, lookups, count, colors);
    for (int i = 0; i < count; i++)
        texels[i] = colors_to_floats(colors[i]);
}

void filter_probes_to_floats(const Sampler *sampler, float bias, const Lookups *centres,
                             Lookups *probes, int count, Vectors *texels) {
    Probes plans[WAVE_VECTORS];
    Vectors probed[WAVE_VECTORS];
    plan_probes(sampler, bias, centres, count, plans, probes);
    for (int probe = 0; place_probes(plans, centres, count, probe, probes); probe++) {
        filter_lookups_to_floats(sampler, probes, count, probe ? probed : texels);
        // Each keeps the mean of the probes so far.
        for (int i = 0; probe && i < count; i++) {
            Mask counts = less(splat((float)probe), plans[i].count);
            Floats *mean = (Floats *)&texels[i], *next = (Floats *)&probed[i];
            for (int channel = 0; channel < 4; channel++) {
                Floats change = (next[channel] - mean[channel]) * (1 / (float)(probe + 1));
                mean[channel] = choose(counts, mean[channel] + change, mean[channel]);
            }
        }
    }
}
