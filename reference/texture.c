// Which images of a texture a lookup reads: the cube face (3.8.6) and the mipmaps (3.8.8).
#include "reference/pipeline.h"

// Table 3.19: for each face, the directions of its s, its t and its major axis.
static const Vector CUBE_AXES[CUBE_FACES][3] = {
    {{{0, 0, -1}}, {{0, -1, 0}}, {{1, 0, 0}}}, {{{0, 0, 1}}, {{0, -1, 0}}, {{-1, 0, 0}}},
    {{{1, 0, 0}}, {{0, 0, 1}}, {{0, 1, 0}}},   {{{1, 0, 0}}, {{0, 0, -1}}, {{0, -1, 0}}},
    {{{1, 0, 0}}, {{0, -1, 0}}, {{0, 0, 1}}},  {{{-1, 0, 0}}, {{0, -1, 0}}, {{0, 0, -1}}},
};

// Turns a direction and its derivatives into s and t on the face that it points at.
static int project_on_cube(Lookup *lookup) {
    int face = 0;
    for (int i = 1; i < CUBE_FACES; i++)
        if (dot3(CUBE_AXES[i][2], lookup->at) > dot3(CUBE_AXES[face][2], lookup->at))
            face = i;
    const Vector *axes = CUBE_AXES[face];
    Lookup given = *lookup;
    double major = dot3(axes[2], given.at);
    for (int i = 0; i < 2; i++) {
        double ratio = dot3(axes[i], given.at) / major;
        lookup->at.at[i] = (ratio + 1) / 2;
        // The derivative of a quotient.
        lookup->dx.at[i] = (dot3(axes[i], given.dx) - ratio * dot3(axes[2], given.dx)) / major / 2;
        lookup->dy.at[i] = (dot3(axes[i], given.dy) - ratio * dot3(axes[2], given.dy)) / major / 2;
    }
    return face;
}

// How many texels of the base level a step in s, t and r passes over.
static double texels_spanned(const Sampler *sampler, Vector step) {
    const Image *base = &sampler->images[0];
    Vector size =
        subtract(vector(base->width, base->height, base->layers, 0), all(2 * sampler->border));
    if (sampler->shape == SHAPE_RECTANGLE)
        size = all(1);
    return length(vector(step.x * size.x, sampler->shape == SHAPE_1D ? 0 : step.y * size.y,
                         sampler->shape == SHAPE_3D ? step.z * size.z : 0, 0));
}

static Vector read_level(Job *job, Lookup *lookup, int face, int level, Filter filter) {
    const Sampler *sampler = lookup->sampler;
    return filter_image(job, lookup, &sampler->images[face * sampler->level_count + level], filter);
}

// 3.8.8 and 3.8.9. lambda is the mipmap level at which a texel is as large as a pixel.
static Vector read_mipmaps(Job *job, Lookup *lookup, int face) {
    const Sampler *sampler = lookup->sampler;
    double lambda = fmin(fmax(lookup->lambda, sampler->min_lod), sampler->max_lod);
    // Magnifying goes on a little longer where the change of filter would otherwise show.
    bool late = sampler->magnify == FILTER_LINEAR && sampler->minify == FILTER_NEAREST &&
                sampler->mipmap != MIPMAP_NONE;
    if (lambda <= (late ? 0.5 : 0))
        return read_level(job, lookup, face, 0, sampler->magnify);
    lambda = sampler->mipmap == MIPMAP_NONE ? 0 : fmin(lambda, sampler->level_count - 1);
    lookup->level =
        (int)(sampler->mipmap == MIPMAP_LINEAR ? floor(lambda) : ceil(lambda + 0.5) - 1);
    Vector finer = read_level(job, lookup, face, lookup->level, sampler->minify);
    if (sampler->mipmap != MIPMAP_LINEAR || lambda == lookup->level)
        return finer;
    Vector coarser = read_level(job, lookup, face, lookup->level + 1, sampler->minify);
    return mix(finer, coarser, lambda - lookup->level);
}

// EXT_texture_filter_anisotropic: a pixel that is long and thin on the texture takes several probes
// along its length, from a sharper mipmap. Choice: as many as its length is times its width, less
// 0.01 and rounded up, where the width counts as at least one texel.
static int probe_count(const Sampler *sampler, double longer, double shorter) {
    bool applies = sampler->shape == SHAPE_2D && !sampler->is_depth &&
                   sampler->mipmap != MIPMAP_NONE && sampler->minify == FILTER_LINEAR;
    return applies ? (int)clamp(ceil(longer / fmax(shorter, 1) - 0.01), 1, sampler->max_anisotropy)
                   : 1;
}

// ARB_texture_swizzle
static Vector swizzle(const Sampler *sampler, Vector color) {
    const double choices[PICK_KINDS] = {color.r, color.g, color.b, color.a, 0, 1};
    for (int i = 0; sampler->has_swizzle && i < 4; i++)
        color.at[i] = choices[sampler->swizzle[i]];
    return color;
}

Vector sample_texture(Job *job, Lookup lookup) {
    const Sampler *sampler = lookup.sampler;
    OBSERVE(job, lookup, BEFORE_LOOKUP, &lookup);
    int face = sampler->shape == SHAPE_CUBE ? project_on_cube(&lookup) : 0;
    double across = texels_spanned(sampler, lookup.dx), up = texels_spanned(sampler, lookup.dy);
    double rho = fmax(across, up); // equation 3.21
    int probes = lookup.is_isotropic ? 1 : probe_count(sampler, rho, fmin(across, up));
    lookup.lambda = (lookup.has_lambda ? lookup.lambda : log2(rho / probes)) + lookup.bias;
    OBSERVE(job, lookup, AFTER_LEVEL_OF_DETAIL, &lookup);

    Vector centre = lookup.at, longer = across > up ? lookup.dx : lookup.dy;
    for (int i = 0; i < probes; i++) {
        if (probes > 1)
            lookup.at = add(centre, scale(longer, (i + 0.5) / probes - 0.5));
        lookup.color = add(lookup.color, scale(read_mipmaps(job, &lookup, face), 1.0 / probes));
    }
    OBSERVE(job, lookup, AFTER_FILTERING, &lookup);
    return swizzle(sampler, lookup.color);
}
