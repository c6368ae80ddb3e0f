#include "render/texture/level_of_detail.h"

// Levels of detail are in 256ths of a level.
enum { LOD_BITS = 8, LOD_ONE = 1 << LOD_BITS };

// How much a value changes from a quad's first pixel to the next in x, and to the next in y. The
// quad's four lanes get the changes in x, y, x and y.
ALWAYS_INLINE Floats differences(Floats value) {
    return SHUFFLE_QUADS(value, value, 1, 2, 1, 2) - SHUFFLE_QUADS(value, value, 0, 0, 0, 0);
}

// The same in the order y, x, y, x.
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

ALWAYS_INLINE Ints fixed_lods(Floats lods) {
    return round_to_ints(clamp(lods, -256, 256) * (float)LOD_ONE);
}

static int fixed_lod(float lod) {
    return fixed_lods(splat(lod))[0];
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

// The level of detail is log2 of the texels that a pixel spans, which is half of log2 of their
// square. A float is stored as its exponent followed by its mantissa. So its bits, read as an
// integer, less those of 1.0, are its logarithm with 23 bits of fraction: exact at powers of two,
// and on a straight line between them, which is close enough (3.8.8).
ALWAYS_INLINE Ints lod_of_scale(Floats squared_scale) {
    const int one = 127 << 23, shift = 24 - LOD_BITS, half = 1 << (shift - 1);
    return ((Ints)maximum(squared_scale, splat(0)) - (one - half)) >> shift;
}

// As in Lookups.
typedef struct {
    Ints image, next_level;
} Levels;

ALWAYS_INLINE Levels levels_for(const LodRules *rules, Ints lod, Ints first_image) {
    lod += rules->bias;
    lod = clamp_ints(lod, rules->least, rules->most);
    Mask minified = less_ints(splat_int(rules->magnify_up_to), lod);
    lod = choose_ints(minified, minimum_ints(lod, splat_int(rules->last_level * LOD_ONE)),
                      splat_int(0));
    Ints linear =
        choose_ints(minified, splat_int(rules->minify_linear), splat_int(rules->magnify_linear));
    return (Levels){(first_image + ((lod + rules->rounding) >> LOD_BITS)) * 2 + linear,
                    (lod & rules->fraction_mask) << (16 - LOD_BITS)};
}

ALWAYS_INLINE void choose_levels(const LodRules *rules, Ints lod, Ints first_image,
                                 Lookups *lookups, int vector) {
    Levels levels = levels_for(rules, lod, first_image);
    lookups->image[vector] = levels.image;
    lookups->next_level[vector] = levels.next_level;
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

// A quad's lanes all get the same level. So this does four vectors at once, with a lane for each of
// their quads. False if a step is NaN, since the lanes may then differ.
ALWAYS_INLINE bool find_levels_of_quads(const LodRules *rules, Lookups *lookups, int first,
                                        int axes) {
    Floats along_x = splat(0), along_y = splat(0);
    UNROLLED for (int axis = 0; axis < axes; axis++) {
        const Floats *four = lookups->coordinates[axis] + first;
        Vectors pixels = transpose_quads((Vectors){four[0], four[1], four[2], four[3]});
        Floats dx = (pixels.y - pixels.x) * rules->size[axis],
               dy = (pixels.z - pixels.x) * rules->size[axis];
        along_x = axis ? along_x + dx * dx : dx * dx;
        along_y = axis ? along_y + dy * dy : dy * dy;
    }
    Levels levels = levels_for(rules, lod_of_scale(maximum(along_x, along_y)), splat_int(0));
#define SPREAD(i)                                                                                  \
    lookups->image[first + (i)] = SHUFFLE_QUADS(levels.image, levels.image, i, i, i, i),           \
                           lookups->next_level[first + (i)] =                                      \
                               SHUFFLE_QUADS(levels.next_level, levels.next_level, i, i, i, i)
    SPREAD(0), SPREAD(1), SPREAD(2), SPREAD(3);
    return mask_bits(less_or_equal(splat(0), along_x + along_y)) == ALL_LANES;
}

ALWAYS_INLINE void find_levels(LodRules rules, Lookups *lookups, int count, int axes) {
    int done = 0;
    while (done + 4 <= count && fast_path(FAST_QUAD_LEVELS) &&
           find_levels_of_quads(&rules, lookups, done, axes))
        done += 4;
    for (int i = done; i < count; i++) {
        Floats steps = squared_steps(&rules, lookups, i, axes);
        choose_levels(&rules, lod_of_scale(maximum(steps, other_direction(steps))), splat_int(0),
                      lookups, i);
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

// How the coordinates change from a pixel to its neighbours in two directions.
typedef struct {
    Floats along[2][3];
} Gradients;

ALWAYS_INLINE Gradients gradients_in_quads(const Lookups *lookups, int vector) {
    Gradients found;
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        found.along[0][axis] = differences(lookups->coordinates[axis][vector]);
        found.along[1][axis] = other_direction(found.along[0][axis]);
    }
    return found;
}

// Turns a vector of directions into coordinates on their faces, and returns the faces. Also gives
// the squared scale. A neighbour may be on another face, so subtracting its coordinates would not
// do: it is the gradients of the direction that are projected.
ALWAYS_INLINE Ints project_on_cube(const LodRules *rules, Lookups *lookups, int vector,
                                   const Gradients *gradients, Floats *squared_scale) {
    Floats x = lookups->coordinates[0][vector], y = lookups->coordinates[1][vector],
           z = lookups->coordinates[2][vector];
    MajorAxis axis = {.is_x = less_or_equal(maximum(absolute(y), absolute(z)), absolute(x))};
    axis.is_y = ~axis.is_x & less_or_equal(absolute(z), absolute(y));
    axis.negative = less(choose(axis.is_x, x, choose(axis.is_y, y, z)), splat(0));
    Vectors at = face_coordinates(axis, x, y, z);
    Floats inverse = 1 / at.z, s = at.x * inverse, t = at.y * inverse;
    lookups->coordinates[0][vector] = s * 0.5f + 0.5f;
    lookups->coordinates[1][vector] = t * 0.5f + 0.5f;

    Floats scale = inverse * (0.5f * rules->size[0]);
    *squared_scale = splat(0);
    UNROLLED for (int direction = 0; direction < 2; direction++) {
        const Floats *d = gradients->along[direction];
        Vectors step = face_coordinates(axis, d[0], d[1], d[2]);
        Floats ds = (step.x - s * step.z) * scale, dt = (step.y - t * step.z) * scale;
        *squared_scale = maximum(ds * ds + dt * dt, *squared_scale);
    }
    return choose_ints(axis.is_x, splat_int(0),
                       choose_ints(axis.is_y, splat_int(2), splat_int(4))) +
           ints_where(axis.negative, 1);
}

ALWAYS_INLINE Ints first_image_of(const Sampler *sampler, Ints face) {
    return multiply_add_halves(face, splat_int(sampler->level_count));
}

static void find_cube_faces(const Sampler *sampler, LodRules rules, Lookups *lookups, int count) {
    for (int i = 0; i < count; i++) {
        Gradients gradients = gradients_in_quads(lookups, i);
        Floats squared_scale;
        Ints face = project_on_cube(&rules, lookups, i, &gradients, &squared_scale);
        choose_levels(&rules, lod_of_scale(squared_scale), first_image_of(sampler, face), lookups,
                      i);
    }
}

// The scale is not used, so the compiler leaves out most of project_on_cube.
static void find_cube_faces_alone(const Sampler *sampler, Lookups *lookups, int count) {
    for (int i = 0; i < count; i++) {
        Floats squared_scale;
        Ints face = project_on_cube(&(LodRules){0}, lookups, i, &(Gradients){0}, &squared_scale);
        lookups->image[i] = first_image_of(sampler, face) * 2 + (sampler->magnify == FILTER_LINEAR);
        lookups->next_level[i] = splat_int(0);
    }
}

void choose_images(const Sampler *sampler, float bias, Lookups *lookups, int count) {
    if (has_one_filter(sampler))
        return;
    if (ignores_level_of_detail(sampler))
        find_cube_faces_alone(sampler, lookups, count);
    else if (sampler->shape == SHAPE_CUBE)
        find_cube_faces(sampler, lod_rules(sampler, bias), lookups, count);
    else if (sampler->shape == SHAPE_3D)
        find_levels(lod_rules(sampler, bias), lookups, count, 3);
    else
        find_levels(lod_rules(sampler, bias), lookups, count, 2);
}

static Gradients gradients_as_told(const LodControl *control, const Lookups *lookups, int vector) {
    if (control->source == LOD_FROM_QUADS)
        return gradients_in_quads(lookups, vector);
    Gradients given;
    for (int i = 0; i < 6; i++) {
        const Floats *gradient = control->gradients[i / 3][i % 3];
        given.along[i / 3][i % 3] = gradient ? gradient[vector] : splat(0);
    }
    return given;
}

static Floats squared_step(const LodRules *rules, const Floats gradient[3]) {
    Floats sum = splat(0);
    for (int axis = 0; axis < 3 && rules->size[axis] > 0; axis++) {
        Floats step = gradient[axis] * rules->size[axis];
        sum += step * step;
    }
    return sum;
}

void choose_images_as_told(const Sampler *sampler, float bias, const LodControl *control,
                           Lookups *lookups, int count) {
    if (has_one_filter(sampler))
        return;
    LodRules rules = lod_rules(sampler, bias);
    for (int i = 0; i < count; i++) {
        Gradients gradients = gradients_as_told(control, lookups, i);
        Ints face = splat_int(0);
        Floats squared_scale;
        if (sampler->shape == SHAPE_CUBE)
            face = project_on_cube(&rules, lookups, i, &gradients, &squared_scale);
        else
            squared_scale = maximum(squared_step(&rules, gradients.along[0]),
                                    squared_step(&rules, gradients.along[1]));
        Ints lod = control->source == LOD_GIVEN ? splat_int(0) : lod_of_scale(squared_scale);
        if (control->added)
            lod += fixed_lods(control->added[i]);
        choose_levels(&rules, lod, first_image_of(sampler, face), lookups, i);
    }
}

void plan_probes(const Sampler *sampler, float bias, const Lookups *centres, int count,
                 Probes *plans, Lookups *probes) {
    LodRules rules = lod_rules(sampler, bias);
    for (int i = 0; i < count; i++) {
        Floats steps = squared_steps(&rules, centres, i, 2), others = other_direction(steps);
        Floats longer = maximum(steps, others), shorter = maximum(minimum(steps, others), splat(1));
        // A ratio just over a whole number, as rounding makes, is not worth another probe.
        Floats wanted = clamp(-round_down(0.01f - square_root(longer / shorter)), 1,
                              (int)sampler->max_anisotropy);
        plans[i].count = wanted;
        choose_levels(&rules, lod_of_scale(longer / (wanted * wanted)), splat_int(0), probes, i);
        Mask along_x =
            less(SHUFFLE_QUADS(steps, steps, 1, 1, 1, 1), SHUFFLE_QUADS(steps, steps, 0, 0, 0, 0));
        for (int axis = 0; axis < 2; axis++) {
            Floats d = differences(centres->coordinates[axis][i]);
            plans[i].step[axis] =
                choose(along_x, SHUFFLE_QUADS(d, d, 0, 0, 0, 0), SHUFFLE_QUADS(d, d, 1, 1, 1, 1)) /
                wanted;
        }
    }
}

bool place_probes(const Probes *plans, const Lookups *centres, int count, int number,
                  Lookups *probes) {
    unsigned any_live = 0;
    for (int i = 0; i < count; i++) {
        Floats from_centre = (float)number + 0.5f - plans[i].count * 0.5f;
        for (int axis = 0; axis < 2; axis++)
            probes->coordinates[axis][i] =
                centres->coordinates[axis][i] + plans[i].step[axis] * from_centre;
        any_live |= probes->live[i] =
            centres->live[i] & mask_bits(less(splat((float)number), plans[i].count));
    }
    return any_live;
}
