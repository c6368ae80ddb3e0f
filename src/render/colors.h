// Colours as fixed-function fragments hold them: 16 bits a channel, with 65535 for 1. A 32-bit lane
// has room for two channels, so a vector of colours is a pair of vectors. Lane n is then the same
// pixel here as in a vector of floats, and converting between the two moves nothing across lanes.
#pragma once

#include "base/simd_vector.h"
#include "render/recipe.h"

typedef struct {
    Halves blue_red, green_alpha; // the low half of each lane, then the high one
} Colors;

#define EACH_PAIR(operation, a, b)                                                                 \
    ((Colors){operation((a).blue_red, (b).blue_red), operation((a).green_alpha, (b).green_alpha)})

ALWAYS_INLINE Colors multiply_colors(Colors a, Colors b) {
    return EACH_PAIR(multiply_high, a, b);
}

ALWAYS_INLINE Colors add_colors(Colors a, Colors b) {
    return EACH_PAIR(add_saturated, a, b);
}

ALWAYS_INLINE Colors subtract_colors(Colors a, Colors b) {
    return EACH_PAIR(subtract_saturated, a, b);
}

ALWAYS_INLINE Colors invert_colors(Colors a) {
    return (Colors){~a.blue_red, ~a.green_alpha};
}

// Exactly `from` when the amount is zero or the two are equal.
ALWAYS_INLINE Halves mix_halves(Halves from, Halves to, Halves amount) {
    return from - multiply_high(from, amount) + multiply_high(to, amount);
}

ALWAYS_INLINE Colors mix_colors(Colors from, Colors to, Colors amount) {
    return (Colors){mix_halves(from.blue_red, to.blue_red, amount.blue_red),
                    mix_halves(from.green_alpha, to.green_alpha, amount.green_alpha)};
}

ALWAYS_INLINE Colors choose_colors(Mask mask, Colors if_true, Colors if_false) {
    return (Colors){choose_halves(mask, if_true.blue_red, if_false.blue_red),
                    choose_halves(mask, if_true.green_alpha, if_false.green_alpha)};
}

// Takes the low 16 bits.
ALWAYS_INLINE Halves in_both_halves(Ints value) {
    return repeat_half(value, false);
}

ALWAYS_INLINE Colors in_all_channels(Ints value) {
    return (Colors){in_both_halves(value), in_both_halves(value)};
}

ALWAYS_INLINE Ints alpha_of(Colors color) {
    return (Ints)((Words)color.green_alpha >> 16);
}

ALWAYS_INLINE Colors alpha_in_all_channels(Colors color) {
    Halves alpha = repeat_half((Ints)color.green_alpha, true);
    return (Colors){alpha, alpha};
}

ALWAYS_INLINE Colors with_alpha_of(Colors color, Colors other) {
    return (Colors){color.blue_red, (Halves)(((Words)color.green_alpha & 0xffff) |
                                             ((Words)other.green_alpha & 0xffff0000))};
}

// Clamps. The components are already multiplied by COLOR_SCALE.
ALWAYS_INLINE Colors colors_from_scaled(Vectors rgba) {
    return (Colors){pack_saturated(round_to_ints(rgba.z), round_to_ints(rgba.x)),
                    pack_saturated(round_to_ints(rgba.y), round_to_ints(rgba.w))};
}

// Clamps. The upper limit comes first, because a huge float does not convert to a huge integer.
ALWAYS_INLINE Colors colors_from_floats(Vectors rgba) {
#define SCALED(channel) (minimum(splat(1), rgba.channel) * 65535)
    return colors_from_scaled((Vectors){SCALED(x), SCALED(y), SCALED(z), SCALED(w)});
}

ALWAYS_INLINE Vectors colors_to_floats(Colors color) {
#define HALF(pair, shift) (to_floats((Ints)((Words)(pair) >> (shift)&0xffff)) * (1.0f / 65535))
    return (Vectors){HALF(color.blue_red, 16), HALF(color.green_alpha, 0), HALF(color.blue_red, 0),
                     HALF(color.green_alpha, 16)};
}

ALWAYS_INLINE Ints unit_to_16_bits(Floats value) {
    return round_to_ints(clamp(value, 0, 1) * 65535);
}

// Every quad of `channels` holds red, green, blue and alpha. Clamps.
ALWAYS_INLINE Colors splat_channels(Ints channels) {
    Ints pairs = (Ints)pack_saturated(SHUFFLE_QUADS(channels, channels, 2, 1, 2, 1),
                                      SHUFFLE_QUADS(channels, channels, 0, 3, 0, 3));
    return (Colors){(Halves)SHUFFLE_QUADS(pairs, pairs, 0, 0, 0, 0),
                    (Halves)SHUFFLE_QUADS(pairs, pairs, 1, 1, 1, 1)};
}

ALWAYS_INLINE Colors splat_scaled_color(const Vec4 *rgba) {
    return splat_channels(round_to_ints(in_every_quad(rgba)));
}

ALWAYS_INLINE Colors constant_colors(Vec4 rgba) {
    return splat_channels(unit_to_16_bits(in_every_quad(&rgba)));
}

ALWAYS_INLINE Colors unpack_pixels(Words pixels) {
    return (Colors){repeat_byte((Halves)pixels, false), repeat_byte((Halves)pixels, true)};
}

// Rounds 16-bit channels to 8 bits, which it leaves in their high bytes. That is a division by 257,
// since 255 * 257 = 65535; and x / 257 is nearly (x - x / 256) / 256.
ALWAYS_INLINE Halves round_to_bytes(Halves value) {
    return value - (value >> 8) + 128;
}

ALWAYS_INLINE Words pack_pixels(Colors color) {
    return (Words)(round_to_bytes(color.blue_red) >> 8 |
                   (round_to_bytes(color.green_alpha) & 0xff00));
}
