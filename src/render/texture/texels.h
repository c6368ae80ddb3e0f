// Texel arithmetic that the general filter and its fast paths share, so that they agree to the bit.
#pragma once

#include "render/colors.h"
#include "render/compare.h"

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

// Whether a linear filter takes in the border colour at the edges.
static inline bool shows_border(Wrap wrap) {
    return wrap == WRAP_CLAMP || wrap == WRAP_CLAMP_TO_BORDER || wrap == WRAP_MIRROR_CLAMP;
}

// Moves a position to between the first texel and the last, which needs no wrapping. Returns the
// lanes whose result that leaves as it was.
ALWAYS_INLINE Mask move_inside(Wrap wrap, int size, bool linear, Ints *position) {
    bool ends_at_edge =
        linear ? wrap != WRAP_REPEAT && !shows_border(wrap) : wrap != WRAP_CLAMP_TO_BORDER;
    Ints given = *position;
    *position = clamp_ints(given, 0, linear ? (size - 1) * TEXEL_ONE : size * TEXEL_ONE - 1);
    return equal_ints(*position, ends_at_edge ? *position : given);
}

// The texel before a position along one axis and, for a linear filter, the one after it.
typedef struct {
    Ints index[2];   // always within the image
    Mask outside[2]; // the border colour stands in for it
} Neighbours;

// `size` and `first` do not count border texels.
ALWAYS_INLINE Neighbours wrap_neighbours(const Sampler *sampler, int axis, int size, Ints first,
                                         bool linear) {
    int border = sampler->border;
    Wrap wrap = sampler->wrap[axis];
    bool reaches_border = linear ? shows_border(wrap) : wrap == WRAP_CLAMP_TO_BORDER;
    Neighbours found = {0};
    UNROLLED for (int i = 0; i <= linear; i++) {
        Ints index = first + i;
        Mask before = less_ints(index, splat_int(0)), after = less_ints(splat_int(size - 1), index);
        // A nearest texel is past the end only when a coordinate just below 0 wrapped to exactly 1.
        if (wrap == WRAP_REPEAT && linear)
            index += ints_where(before, size) - ints_where(after, size);
        if (reaches_border && !border)
            found.outside[i] = before | after;
        int reach = reaches_border ? border : 0;
        found.index[i] = clamp_ints(index, -reach, size - 1 + reach) + border;
    }
    return found;
}

// The comparison of a shadow texture (OpenGL 1.5, 3.8.14).
ALWAYS_INLINE Mask is_lit(const Sampler *sampler, Ints depth, Floats reference) {
    return passes(comparison(sampler->shadow_compare),
                  round_to_ints(clamp(reference, 0, 1) * DEPTH_BITS), depth);
}

// The low halves of the first, and the high halves of the second.
ALWAYS_INLINE Halves column_and_row(Halves column, Halves row) {
#if LANES == 4
    return (Halves)((Words)row ^ (((Words)row ^ (Words)column) & 0xffff)); // SSE2 cannot blend
#else
#define LOW_AND_HIGH(lane) 2 * (lane), 2 * (lane) + 1 + 2 * LANES
#define LOWS_AND_HIGHS(first, ...)                                                                 \
    LOW_AND_HIGH(first), LOW_AND_HIGH((first) + 1), LOW_AND_HIGH((first) + 2),                     \
        LOW_AND_HIGH((first) + 3)
    return __builtin_shufflevector(column, row, EACH_QUAD(LOWS_AND_HIGHS, 0));
#endif
}

// The column of the texel at a position, with its row in the high half.
ALWAYS_INLINE Halves texel_places(Ints x, Ints y) {
    return column_and_row((Halves)((Words)x >> TEXEL_BITS),
                          (Halves)((Words)y << (16 - TEXEL_BITS)));
}

// Gives the offsets in an image of the texels at `places`. `last` is the place of its last texel,
// and `steps` has 1 in the low half and its stride in the high one. A lane that would need wrapping
// gets offset 0; it returns whether no such lane is live.
ALWAYS_INLINE bool find_offsets(Ints last, Ints steps, Halves places, bool linear, unsigned live,
                                Ints *offsets) {
    Halves beyond =
        subtract_saturated(add_saturated(places, (Halves){0} + (uint16_t)linear), (Halves)last);
    Mask inside = equal_ints((Ints)beyond, splat_int(0));
    *offsets = choose_ints(inside, multiply_add_halves((Ints)places, steps), splat_int(0));
    return !(live & ~mask_bits(inside));
}

// Bilinear filtering of texels[row][column], at the fractions of the positions x and y. Mixing
// across multiplies bytes by 8-bit weights, which fits 16 bits with no rounding. That leaves 255 *
// 256 for white, so the last step stretches the result to 65535.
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
