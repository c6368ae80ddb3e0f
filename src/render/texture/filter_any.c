// The general texture filter: every shape, wrap mode and border (OpenGL 1.5, 3.8.7 and 3.8.8),
// and depth textures (3.8.14).
#include "base/simd_gather.h"
#include "render/texture/texels.h"

// Also gives the position, whose low bits are the second texel's share.
ALWAYS_INLINE Neighbours find_neighbours(const Sampler *sampler, int axis, int stored_size,
                                         Floats coordinate, bool linear, Ints *position) {
    int size = stored_size - 2 * sampler->border;
    *position = texel_position(
        coordinate, splat(position_scale(sampler->shape == SHAPE_RECTANGLE ? 1 : size)), linear);
    return wrap_neighbours(sampler, axis, size, *position >> TEXEL_BITS, linear);
}

ALWAYS_INLINE Words depth_to_color(const Sampler *sampler, Words texels, Floats reference) {
    Ints depth = (Ints)(texels & DEPTH_BITS), value = (depth - (depth >> 8) + 0x8000) >> 16;
    if (sampler->shadow)
        value = choose_ints(is_lit(sampler, depth, reference), splat_int(255),
                            round_to_ints(clamp(splat(sampler->shadow_fail_value), 0, 1) * 255));
    const ChannelRule *rule = &CHANNEL_RULES[sampler->depth_channels];
    return ((Words)(in_both_halves(value) * 257) & (rule->keep | rule->spread_red * 0xff)) |
           rule->set;
}

// The texels on either side of a position in a row. One load gets both, unless the row wraps there.
ALWAYS_INLINE void load_neighbours(const Image *image, Ints row_start, const Neighbours *across,
                                   Words texels[2]) {
    Ints step = across->index[1] - across->index[0];
    if (UNLIKELY(sign_bits(step))) {
        for (int column = 0; column < 2; column++)
            texels[column] =
                gather(image->pixels, row_start + across->index[column], sizeof(uint32_t));
        return;
    }
    THROUGH_MEMORY(at, row_start + across->index[0]);
    gather_pairs(image->pixels, at, texels);
    texels[1] =
        (Words)choose_ints(equal_ints(step, splat_int(0)), (Ints)texels[0], (Ints)texels[1]);
}

ALWAYS_INLINE Colors filter_slice(const Sampler *sampler, const Image *image, bool linear,
                                  const Neighbours at[3], const Ints positions[3], int slice,
                                  Floats reference) {
    Ints slice_start =
        sampler->shape == SHAPE_3D ? at[2].index[slice] * (int)image->layer_stride : splat_int(0);
    Words texels[2][2] = {0};
    UNROLLED for (int row = 0; row <= linear; row++) {
        if (row > 0 && sampler->shape == SHAPE_1D) // it has no weight
            break;
        Ints row_start =
            slice_start + multiply_add_halves(at[1].index[row], splat_int((int)image->stride));
        if (linear)
            load_neighbours(image, row_start, &at[0], texels[row]);
        else
            texels[0][0] = gather(image->pixels, row_start + at[0].index[0], sizeof(uint32_t));
        UNROLLED for (int column = 0; column <= linear; column++) {
            Mask outside = at[0].outside[column] | at[1].outside[row] | at[2].outside[slice];
            Words texel = (Words)choose_ints(outside, splat_int((int)sampler->border_pixel),
                                             (Ints)texels[row][column]);
            texels[row][column] =
                sampler->is_depth ? depth_to_color(sampler, texel, reference) : texel;
        }
    }
    return linear ? mix_four_texels(texels, positions[0], positions[1])
                  : unpack_pixels(texels[0][0]);
}

ALWAYS_INLINE Colors filter_image(const Sampler *sampler, const Image *image, bool linear,
                                  const Floats coordinates[3]) {
    Ints positions[3] = {0};
    Neighbours at[3]; // GCC would clear all three with a slow instruction
    at[0] = find_neighbours(sampler, 0, image->width, coordinates[0], linear, &positions[0]);
    at[1] = at[2] = (Neighbours){0};
    if (sampler->shape != SHAPE_1D)
        at[1] = find_neighbours(sampler, 1, image->height, coordinates[1], linear, &positions[1]);
    if (sampler->shape == SHAPE_3D)
        at[2] = find_neighbours(sampler, 2, image->layers, coordinates[2], linear, &positions[2]);
    Colors color = filter_slice(sampler, image, linear, at, positions, 0, coordinates[2]);
    if (sampler->shape != SHAPE_3D || !linear)
        return color;
    Ints share = (positions[2] & (TEXEL_ONE - 1)) << (16 - TEXEL_BITS);
    return mix_colors(color, filter_slice(sampler, image, true, at, positions, 1, coordinates[2]),
                      in_all_channels(share));
}

Colors filter_any(const Sampler *sampler, const Image *image, bool linear,
                  const Floats coordinates[3]) {
    return linear ? filter_image(sampler, image, true, coordinates)
                  : filter_image(sampler, image, false, coordinates);
}

// The same source as filter_any. Telling the compiler which cases cannot happen makes it leave out
// the code for them.
Colors filter_plain(const Sampler *sampler, const Image *image, bool linear,
                    const Floats coordinates[3]) {
    if (sampler->shape == SHAPE_1D || sampler->shape == SHAPE_3D || sampler->border ||
        sampler->is_depth)
        __builtin_unreachable();
    return linear ? filter_image(sampler, image, true, coordinates)
                  : filter_image(sampler, image, false, coordinates);
}
