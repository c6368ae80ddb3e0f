// Which of a texture's images a lookup reads: the cube face, the mipmaps, and for anisotropic
// filtering the several places (OpenGL 1.5, 3.8.6 to 3.8.9, and EXT_texture_filter_anisotropic).
#pragma once

#include "render/texture/lookups.h"

// Sets the lookups' images and next_level, from how far their coordinates move from each pixel to
// the next in its quad. A cube map's directions become coordinates on a face.
void choose_images(const Sampler *sampler, float bias, Lookups *lookups, int count)
    PER_ISA(choose_images);

// What a shader may say of the level of detail, for each lane. Those that it does not are NULL.
typedef struct {
    enum { LOD_FROM_QUADS, LOD_FROM_GRADIENTS, LOD_GIVEN } source;
    const Floats *added;           // to the level of detail, which LOD_GIVEN starts at 0
    const Floats *gradients[2][3]; // in x and then in y, of each coordinate
} LodControl;

void choose_images_as_told(const Sampler *sampler, float bias, const LodControl *control,
                           Lookups *lookups, int count) PER_ISA(choose_images_as_told);

// On a surface that is seen at a slant, a pixel covers a long, thin patch of the texture.
// Anisotropic filtering averages several *probes* along that patch, in a mipmap as sharp as the
// patch is thin.
static inline bool is_anisotropic(const Sampler *sampler) {
    return sampler->max_anisotropy >= 2 && sampler->shape == SHAPE_2D && !sampler->is_depth &&
           sampler->mipmap != MIPMAP_NONE && sampler->minify == FILTER_LINEAR;
}

typedef struct {
    Floats count, step[2];
} Probes;

// Stands in for choose_images. Fills `plans`, and sets the images of `probes`.
void plan_probes(const Sampler *sampler, float bias, const Lookups *centres, int count,
                 Probes *plans, Lookups *probes) PER_ISA(plan_probes);

// Puts `probes` at the probe of that number. False when no lane has so many.
bool place_probes(const Probes *plans, const Lookups *centres, int count, int number,
                  Lookups *probes) PER_ISA(place_probes);
