// FAST_PLAIN_TEXTURES for 1D textures with one image, such as colour maps and ramps for shading.
#include "render/fetch.h"
#include "render/texture/lookups.h"
#include "render/texture/texels.h"

// The texel to the right of the last has no weight, and the storage has room to load it.
ALWAYS_INLINE Colors mix_pair(const Image *image, Ints position, const Offsets *first) {
    Words texels[2][2] = {0};
    gather_pairs(image->pixels, first->lanes, texels[0]);
    return mix_four_texels(texels, position, splat_int(0));
}

ALWAYS_INLINE VectorSet filter_row_with(bool linear, const Sampler *sampler, const Lookups *lookups,
                                        VectorSet waiting, Colors *out) {
    const Image *image = sampler->images;
    Ints positions[WAVE_VECTORS];
    Offsets firsts[WAVE_VECTORS];
    VectorSet fitting = 0;
    EACH_IN_SET (waiting) {
        positions[i] =
            texel_position(lookups->coordinates[0][i], splat(position_scale(image->width)), linear);
        Mask fits = move_inside(sampler->wrap[0], image->width, linear, &positions[i]);
        firsts[i].all = positions[i] >> TEXEL_BITS;
        fitting |= (VectorSet) !(lookups->live[i] & ~mask_bits(fits)) << i;
    }
    EACH_IN_SET (fitting)
        out[i] = linear
                     ? mix_pair(image, positions[i], &firsts[i])
                     : unpack_pixels(gather_at(image->pixels, firsts[i].lanes, sizeof(uint32_t)));
    return waiting & ~fitting;
}

VectorSet filter_row(const Sampler *sampler, const Lookups *lookups, VectorSet waiting,
                     Colors *out) {
    if (sampler->border || sampler->is_depth || !has_one_filter(sampler))
        return waiting;
    return sampler->magnify == FILTER_LINEAR
               ? filter_row_with(true, sampler, lookups, waiting, out)
               : filter_row_with(false, sampler, lookups, waiting, out);
}
