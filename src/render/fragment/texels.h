// Texel arithmetic that the general filter and its fast paths share, so that they agree to the bit.
#pragma once

#include "render/fragment/colors.h"

// Positions in an image are in 256ths of a texel.
enum { TEXEL_BITS = 8, TEXEL_ONE = 1 << TEXEL_BITS };

ALWAYS_INLINE float position_scale(int texels_per_unit) {
    return (float)(texels_per_unit * TEXEL_ONE);
}

// For linear filtering, the position is measured from the centre of the first texel.
ALWAYS_INLINE Ints texel_position(Floats coordinate, Floats scale, bool linear) {
    Floats scaled = coordinate * scale;
    return linear ? round_to_ints(scaled) - TEXEL_ONE / 2 : truncate_to_ints(round_down(scaled));
}

// `texels` is by row, then column. Across, bytes times weights fit 16 bits exactly.
ALWAYS_INLINE Colors mix_four_texels(Words texels[2][2], Ints x, Ints y) {
    Halves right = in_both_halves(x) & (TEXEL_ONE - 1), left = TEXEL_ONE - right;
    Halves up = in_both_halves(y) << (16 - TEXEL_BITS);
    Colors rows[2];
    UNROLLED for (int row = 0; row < 2; row++) {
        Halves a = (Halves)texels[row][0], b = (Halves)texels[row][1];
        rows[row] =
            (Colors){(a & 0xff) * left + (b & 0xff) * right, (a >> 8) * left + (b >> 8) * right};
    }
    Colors mixed = mix_colors(rows[0], rows[1], (Colors){up, up});
    return (Colors){mixed.blue_red + (mixed.blue_red >> 8),
                    mixed.green_alpha + (mixed.green_alpha >> 8)};
}

// Filters one image of any sampler, with any wrap mode. `coordinates` are s, t and r.
Colors filter_any(const Sampler *sampler, const Image *image, bool linear,
                  const Floats coordinates[3]) PER_ISA(filter_any);

// The same, faster, for a 2D colour image with no border texels.
Colors filter_plain(const Sampler *sampler, const Image *image, bool linear,
                    const Floats coordinates[3]) PER_ISA(filter_plain);
