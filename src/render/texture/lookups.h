// Texture lookups, a wave at a time. The caller gives their coordinates, level_of_detail.c chooses
// their images, and filter.c reads and mixes the texels.
#pragma once

#include "base/fast_paths.h"
#include "render/block.h"
#include "render/colors.h"

// Where a wave samples one texture.
typedef struct {
    Floats coordinates[3][WAVE_VECTORS];
    Ints image[WAVE_VECTORS];      // 2 * its index in the sampler, + 1 to filter linearly
    Ints next_level[WAVE_VECTORS]; // how much of the next mipmap to mix in, in 16 bits
    _Alignas(Ints) uint32_t live[WAVE_VECTORS]; // a bit for each lane whose result is wanted
} Lookups;

// filter.c

// Filters within the images that `lookups` names, and between mipmaps. Changes the coordinates
// and the live lanes.
void filter_lookups(const Sampler *sampler, Lookups *lookups, int count, Colors *texels)
    PER_ISA(filter_lookups);

// The same for a shader, which wants floats.
void filter_lookups_to_floats(const Sampler *sampler, Lookups *lookups, int count, Vectors *texels)
    PER_ISA(filter_lookups_to_floats);

// The same with anisotropic filtering, for lookups that have no images yet. `probes` is room to
// work in.
void filter_probes_to_floats(const Sampler *sampler, float bias, const Lookups *centres,
                             Lookups *probes, int count, Vectors *texels)
    PER_ISA(filter_probes_to_floats);

// Whether its images are 2D, hold colours and have no border texels.
static inline bool is_plain(const Sampler *sampler) {
    return sampler->shape != SHAPE_1D && sampler->shape != SHAPE_3D && !sampler->border &&
           !sampler->is_depth;
}

// Whether 16-bit arithmetic will not do to filter it.
static inline bool needs_floats(const Sampler *sampler) {
    return format_is_wide(sampler->images[0].format) || sampler->is_srgb;
}

// How many of s, t and r a lookup uses.
static inline int coordinate_count(const Sampler *sampler) {
    return sampler->shape == SHAPE_3D || sampler->shape == SHAPE_CUBE || sampler->shadow ? 3 : 2;
}

// filter_float.c

// Filters wrapped lookups in floating point, for wide, sRGB and depth textures.
void filter_precisely(const Sampler *sampler, const Lookups *lookups, int count, Vectors *texels)
    PER_ISA(filter_precisely);

static inline bool ignores_level_of_detail(const Sampler *sampler) {
    return sampler->magnify == sampler->minify &&
           (sampler->mipmap == MIPMAP_NONE || sampler->level_count == 1);
}

// Whether every lookup uses the same image and filter. Then Lookups need name no image.
static inline bool has_one_filter(const Sampler *sampler) {
    return sampler->shape != SHAPE_CUBE && ignores_level_of_detail(sampler);
}

static inline int first_live_image(const Lookups *lookups, int vector, unsigned live) {
    return ((const int32_t *)&lookups->image[vector])[__builtin_ctz(live)];
}

// The image and filter, as in Lookups, of the first of the `waiting` lanes of a vector. `same` gets
// all the lanes that share them.
ALWAYS_INLINE int next_image(const Sampler *sampler, const Lookups *lookups, int vector,
                             unsigned waiting, Mask *same) {
    if (has_one_filter(sampler)) {
        *same = mask_from_bits(ALL_LANES);
        return sampler->magnify == FILTER_LINEAR;
    }
    int key = first_live_image(lookups, vector, waiting);
    *same = equal_ints(lookups->image[vector], splat_int(key));
    return key;
}

// A bit for each vector of a wave. EACH_IN_SET runs its body with `i` for each.
typedef uint64_t VectorSet;
_Static_assert(WAVE_VECTORS <= 64, "a VectorSet has a bit for each");
#define EACH_IN_SET(set)                                                                           \
    for (VectorSet left = (set), i; left && (i = __builtin_ctzll(left), true); left &= left - 1)

// filter_quick.c

// Filters those of the `waiting` vectors that it can, and returns the others.
VectorSet filter_quickly(const Sampler *sampler, const Lookups *lookups, VectorSet waiting,
                         int levels_on, Colors *out) PER_ISA(filter_quickly);

// filter_edges.c

// How one vector's texels will be fetched.
typedef struct {
    Ints x, y;    // positions
    Ints offsets; // in the window, or else in the image
    const Image *image;
    uint32_t corner; // the window's offset or, at an edge, its place
} Fetch;

// Filters linearly, across the edges of plain images. It reads only `x`, `y` and `image`, which
// must come from wrapped coordinates. Returns the vectors that it did.
VectorSet filter_at_edges(const Sampler *sampler, const Fetch *fetches, VectorSet vectors,
                          Colors *out) PER_ISA(filter_at_edges);

// filter_row.c and filter_volume.c

// As filter_quickly, for 1D and 3D textures.
VectorSet filter_row(const Sampler *sampler, const Lookups *lookups, VectorSet waiting, Colors *out)
    PER_ISA(filter_row);
VectorSet filter_volume(const Sampler *sampler, const Lookups *lookups, VectorSet waiting,
                        Colors *out) PER_ISA(filter_volume);
