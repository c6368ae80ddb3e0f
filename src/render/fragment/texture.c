// Finds where fragments sample a texture: the coordinates, the cube face and the mipmaps
// (OpenGL 1.5, 3.8.6 to 3.8.9, and EXT_texture_filter_anisotropic).
#include "render/fragment/fragments.h"

// Levels of detail are in 256ths of a level.
enum { LOD_BITS = 8, LOD_ONE = 1 << LOD_BITS };

static int coordinate_count(const Sampler *sampler) {
    return sampler->shape == SHAPE_3D || sampler->shape == SHAPE_CUBE || sampler->shadow ? 3 : 2;
}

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

// In each quad, the change to the next pixel in x and in y, twice over.
ALWAYS_INLINE Floats differences(Floats value) {
    return SHUFFLE_QUADS(value, value, 1, 2, 1, 2) - SHUFFLE_QUADS(value, value, 0, 0, 0, 0);
}

ALWAYS_INLINE Floats other_direction(Floats differences) {
    return SHUFFLE_QUADS(differences, differences, 1, 0, 3, 2);
}

// The rules for choosing mipmaps, ready for a wave.
typedef struct {
    float size[3]; // of the base level; 0 for an axis that the texture lacks
    int bias, least, most, last_level;
    int magnify_up_to;
    int rounding, fraction_mask;
    int magnify_linear, minify_linear;
} LodRules;

static int fixed_lod(float lod) {
    return round_to_ints(clamp(splat(lod), -256, 256) * (float)LOD_ONE)[0];
}

static LodRules lod_rules(const Sampler *sampler, float bias) {
    const Image *base = &sampler->images[0];
    int border = 2 * sampler->border;
    bool unscaled = sampler->shape == SHAPE_RECTANGLE;
    bool late_switch = sampler->magnify == FILTER_LINEAR && sampler->minify == FILTER_NEAREST &&
                       sampler->mipmap != MIPMAP_NONE;
    return (LodRules){
        .size = {unscaled ? 1 : base->width - border,
                 unscaled                     ? 1
                 : sampler->shape == SHAPE_1D ? 0
                                              : base->height - border,
                 sampler->shape == SHAPE_3D ? base->layers - border : 0},
        .bias = fixed_lod(bias),
        .least = fixed_lod(sampler->min_lod),
        .most = fixed_lod(sampler->max_lod),
        .last_level = sampler->mipmap == MIPMAP_NONE ? 0 : sampler->level_count - 1,
        .magnify_up_to = late_switch ? LOD_ONE / 2 : 0,
        .rounding = sampler->mipmap == MIPMAP_NEAREST ? LOD_ONE / 2 - 1 : 0,
        .fraction_mask = sampler->mipmap == MIPMAP_LINEAR ? LOD_ONE - 1 : 0,
        .magnify_linear = sampler->magnify == FILTER_LINEAR,
        .minify_linear = sampler->minify == FILTER_LINEAR,
    };
}

// `squared_scale` is in texels a pixel. A float's bits are its logarithm, linear between powers of
// two.
ALWAYS_INLINE void choose_levels(const LodRules *rules, Floats squared_scale, Ints first_image,
                                 Lookups *lookups, int vector) {
    const int one = 127 << 23, shift = 24 - LOD_BITS;
    Ints lod = (((Ints)maximum(squared_scale, splat(0)) - (one - (1 << (shift - 1)))) >> shift) +
               rules->bias;
    lod = clamp_ints(lod, rules->least, rules->most);
    Mask minified = less_ints(splat_int(rules->magnify_up_to), lod);
    lod = choose_ints(minified, minimum_ints(lod, splat_int(rules->last_level * LOD_ONE)),
                      splat_int(0));
    Ints linear =
        choose_ints(minified, splat_int(rules->minify_linear), splat_int(rules->magnify_linear));
    lookups->image[vector] = (first_image + ((lod + rules->rounding) >> LOD_BITS)) * 2 + linear;
    lookups->next_level[vector] = (lod & rules->fraction_mask) << (16 - LOD_BITS);
}

// The squared length, in texels, of a step in x and of one in y, in the order of differences().
ALWAYS_INLINE Floats squared_steps(const LodRules *rules, const Lookups *lookups, int vector,
                                   int axes) {
    Floats sum = splat(0);
    UNROLLED for (int axis = 0; axis < axes; axis++) {
        Floats step = differences(lookups->coordinates[axis][vector]) * rules->size[axis];
        sum = axis ? sum + step * step : step * step;
    }
    return sum;
}

ALWAYS_INLINE void find_levels(LodRules rules, Lookups *lookups, int count, int axes) {
    for (int i = 0; i < count; i++) {
        Floats steps = squared_steps(&rules, lookups, i, axes);
        choose_levels(&rules, maximum(steps, other_direction(steps)), splat_int(0), lookups, i);
    }
}

typedef struct {
    Mask is_x, is_y, negative; // the axis that a direction points along most, and which way
} MajorAxis;

// Table 3.21: s and t, and in z the distance along the major axis.
ALWAYS_INLINE Vectors face_coordinates(MajorAxis axis, Floats x, Floats y, Floats z) {
    Floats sign = choose(axis.negative, splat(-1), splat(1));
    return (Vectors){.x = choose(axis.is_x, -z * sign, choose(axis.is_y, x, x * sign)),
                     .y = choose(axis.is_y, z * sign, -y),
                     .z = choose(axis.is_x, x, choose(axis.is_y, y, z)) * sign};
}

// Neighbours may be on other faces, so it is the steps of the direction that are projected.
static void find_cube_faces(const Sampler *sampler, LodRules rules, Lookups *lookups, int count) {
    for (int i = 0; i < count; i++) {
        Floats x = lookups->coordinates[0][i], y = lookups->coordinates[1][i],
               z = lookups->coordinates[2][i];
        MajorAxis axis = {.is_x = less_or_equal(maximum(absolute(y), absolute(z)), absolute(x))};
        axis.is_y = ~axis.is_x & less_or_equal(absolute(z), absolute(y));
        axis.negative = less(choose(axis.is_x, x, choose(axis.is_y, y, z)), splat(0));
        Vectors at = face_coordinates(axis, x, y, z);
        Floats inverse = 1 / at.z, s = at.x * inverse, t = at.y * inverse;
        lookups->coordinates[0][i] = s * 0.5f + 0.5f;
        lookups->coordinates[1][i] = t * 0.5f + 0.5f;

        Floats scale = inverse * (0.5f * rules.size[0]), squared = splat(0);
        Floats dx = differences(x), dy = differences(y), dz = differences(z);
        UNROLLED for (int direction = 0; direction < 2; direction++) {
            Vectors step = face_coordinates(axis, dx, dy, dz);
            Floats ds = (step.x - s * step.z) * scale, dt = (step.y - t * step.z) * scale;
            squared = maximum(ds * ds + dt * dt, squared);
            dx = other_direction(dx), dy = other_direction(dy), dz = other_direction(dz);
        }
        Ints face = choose_ints(axis.is_x, splat_int(0),
                                choose_ints(axis.is_y, splat_int(2), splat_int(4))) +
                    ints_where(axis.negative, 1);
        choose_levels(&rules, squared, multiply_add_halves(face, splat_int(sampler->level_count)),
                      lookups, i);
    }
}

// Several probes, spread along the longer side of a pixel's footprint, share a sharper mipmap.
typedef struct {
    Floats count, step[2];
} Probes;

static Probes plan_probes(const Sampler *sampler, const LodRules *rules, Lookups *lookups,
                          int vector) {
    Floats steps = squared_steps(rules, lookups, vector, 2), others = other_direction(steps);
    Floats longer = maximum(steps, others), shorter = maximum(minimum(steps, others), splat(1));
    // A ratio just over a whole number, as rounding makes, is not worth another probe.
    Probes probes = {.count = clamp(-round_down(0.01f - square_root(longer / shorter)), 1,
                                    (int)sampler->max_anisotropy)};
    choose_levels(rules, longer / (probes.count * probes.count), splat_int(0), lookups, vector);
    Mask along_x =
        less(SHUFFLE_QUADS(steps, steps, 1, 1, 1, 1), SHUFFLE_QUADS(steps, steps, 0, 0, 0, 0));
    for (int axis = 0; axis < 2; axis++) {
        Floats d = differences(lookups->coordinates[axis][vector]);
        probes.step[axis] =
            choose(along_x, SHUFFLE_QUADS(d, d, 0, 0, 0, 0), SHUFFLE_QUADS(d, d, 1, 1, 1, 1)) /
            probes.count;
    }
    return probes;
}

static void sample_anisotropic(Fragments *fragments, const Sampler *sampler, LodRules rules,
                               Colors *texels) {
    Lookups *centres = &fragments->lookups, *lookups = &fragments->probes;
    Colors *probed = fragments->spare[0];
    int count = fragments->vector_count;
    Probes probes[WAVE_VECTORS];
    for (int i = 0; i < count; i++) {
        probes[i] = plan_probes(sampler, &rules, centres, i);
        lookups->image[i] = centres->image[i];
        lookups->next_level[i] = centres->next_level[i];
    }
    for (int probe = 0; probe < MAX_ANISOTROPY; probe++) {
        unsigned any_live = 0;
        for (int i = 0; i < count; i++) {
            Floats from_centre = (float)probe + 0.5f - probes[i].count * 0.5f;
            for (int axis = 0; axis < 2; axis++)
                lookups->coordinates[axis][i] =
                    centres->coordinates[axis][i] + probes[i].step[axis] * from_centre;
            any_live |= lookups->live[i] =
                centres->live[i] & mask_bits(less(splat((float)probe), probes[i].count));
        }
        if (!any_live)
            return;
        filter_lookups(sampler, lookups, count, probe ? probed : texels);
        for (int i = 0; probe && i < count; i++) {
            Ints share =
                ints_where(less(splat((float)probe), probes[i].count), 65536 / (probe + 1));
            texels[i] = mix_colors(texels[i], probed[i], in_all_channels(share));
        }
    }
}

static bool is_anisotropic(const Sampler *sampler) {
    return sampler->max_anisotropy >= 2 && sampler->shape == SHAPE_2D && !sampler->is_depth &&
           sampler->mipmap != MIPMAP_NONE && sampler->minify == FILTER_LINEAR;
}

void sample_texture(Fragments *fragments, int unit, Colors *texels) {
    const TextureUnitState *state = &fragments->recipe->texturing->units[unit];
    const Sampler *sampler = unit_sampler(state);
    Lookups *lookups = &fragments->lookups;
    int count = fragments->vector_count;
    if (coordinate_count(sampler) == 3)
        interpolate_coordinates(fragments, unit, 3, sampler->shape != SHAPE_CUBE, true);
    else if (fragments->tile->samples > 1)
        interpolate_coordinates(fragments, unit, 2, true, true);
    else
        interpolate_coordinates(fragments, unit, 2, true, false);

    if (is_anisotropic(sampler)) {
        sample_anisotropic(fragments, sampler, lod_rules(sampler, state->lod_bias), texels);
        return;
    }
    if (sampler->shape == SHAPE_CUBE)
        find_cube_faces(sampler, lod_rules(sampler, state->lod_bias), lookups, count);
    else if (sampler->shape == SHAPE_3D)
        find_levels(lod_rules(sampler, state->lod_bias), lookups, count, 3);
    else if (!has_one_filter(sampler))
        find_levels(lod_rules(sampler, state->lod_bias), lookups, count, 2);
    filter_lookups(sampler, lookups, count, texels);
}
