// FAST_PLAIN_TEXTURES for 3D textures with one image and linear filtering, as volume viewers use. A
// volume is far larger than the cache, and a slice through it reads little of each cache line. So a
// first loop finds the texels and asks for them, and a second mixes them once they have come.
#include "render/fetch.h"
#include "render/texture/lookups.h"
#include "render/texture/texels.h"

typedef struct {
    Ints positions[3];
    Offsets rows[2][2]; // of the left texel, by layer and row
} Cube;

ALWAYS_INLINE bool plan_cube(const Sampler *sampler, const Lookups *lookups, size_t i, Cube *cube) {
    const Image *image = sampler->images;
    const int sizes[] = {image->width, image->height, image->layers};
    Ints first[3], step[3]; // the step to the second texel is 0 where that has no weight
    unsigned misfits = 0;
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        cube->positions[axis] =
            texel_position(lookups->coordinates[axis][i], splat(position_scale(sizes[axis])), true);
        misfits |=
            ~mask_bits(move_inside(sampler->wrap[axis], sizes[axis], true, &cube->positions[axis]));
        first[axis] = cube->positions[axis] >> TEXEL_BITS;
        step[axis] = ints_where(less_ints(first[axis], splat_int(sizes[axis] - 1)), 1);
    }
    Ints base = first[0] + multiply_add_halves(first[1], splat_int((int)image->stride)) +
                first[2] * (int)image->layer_stride;
    UNROLLED for (int corner = 0; corner < 4; corner++) {
        Offsets *row = &cube->rows[corner / 2][corner % 2];
        row->all = base + (corner % 2 ? -step[1] & (int)image->stride : splat_int(0)) +
                   (corner / 2 ? -step[2] & (int)image->layer_stride : splat_int(0));
        __builtin_prefetch(image->pixels + row->lanes[0]);
        __builtin_prefetch(image->pixels + row->lanes[LANES - 1]);
    }
    return !(misfits & lookups->live[i]);
}

// The texel to the right of a row's last has no weight, and the storage has room to load it.
ALWAYS_INLINE Colors mix_cube(const Image *image, const Cube *cube) {
    Colors layers[2];
    UNROLLED for (int layer = 0; layer < 2; layer++) {
        Words texels[2][2];
        gather_pairs(image->pixels, cube->rows[layer][0].lanes, texels[0]);
        gather_pairs(image->pixels, cube->rows[layer][1].lanes, texels[1]);
        layers[layer] = mix_four_texels(texels, cube->positions[0], cube->positions[1]);
    }
    Ints share = (cube->positions[2] & (TEXEL_ONE - 1)) << (16 - TEXEL_BITS);
    return mix_colors(layers[0], layers[1], in_all_channels(share));
}

VectorSet filter_volume(const Sampler *sampler, const Lookups *lookups, VectorSet waiting,
                        Colors *out) {
    if (sampler->border || sampler->magnify != FILTER_LINEAR || !has_one_filter(sampler))
        return waiting;
    Cube cubes[WAVE_VECTORS];
    VectorSet fitting = 0;
    EACH_IN_SET (waiting)
        fitting |= (VectorSet)plan_cube(sampler, lookups, i, &cubes[i]) << i;
    EACH_IN_SET (fitting)
        out[i] = mix_cube(sampler->images, &cubes[i]);
    return waiting & ~fitting;
}
