// Compresses one S3TC block. The colour end points start as the two texels farthest apart along
// the block's principal axis; a least-squares fit to the codes that they give then improves them.
#include "base/macros.h"
#include "pixel/lanes.h"
#include "pixel/s3tc_block.h"

#include <endian.h>
#include <math.h>
#include <string.h>

enum { TRANSPARENT_CODE = 3, POWER_ITERATIONS = 3, REFITS = 2 };

// The texels that need a colour: all but those that DXT1 makes transparent.
typedef struct {
    S3tcFormat format;
    int count;
    Vec4 color[S3TC_BLOCK_TEXELS];
    float channel[3][S3TC_BLOCK_TEXELS]; // the same, for loops that the compiler can vectorize
} Texels;

typedef struct {
    unsigned first, second;
    uint8_t codes[S3TC_BLOCK_TEXELS]; // in the order of Texels
    int error;
} ColorFit;

static Vec4 color_of(uint32_t pixel) {
    return lanes_swap_red_blue(lanes_from_bytes(pixel & ~ALPHA_BITS));
}

static unsigned round_to_565(Vec4 color) {
    Vec4 scaled = color * (Vec4){31, 63, 31} / 255 + 0.5f;
    return (unsigned)clamp_float(scaled[0], 0, 31) << 11 |
           (unsigned)clamp_float(scaled[1], 0, 63) << 5 | (unsigned)clamp_float(scaled[2], 0, 31);
}

static Vec4 principal_axis(const Texels *texels) {
    Vec4 mean = {0}, covariance[3] = {0};
    for (int i = 0; i < texels->count; i++)
        mean += texels->color[i];
    mean /= (float)texels->count;
    for (int i = 0; i < texels->count; i++) {
        Vec4 offset = texels->color[i] - mean;
        UNROLLED
        for (int channel = 0; channel < 3; channel++)
            covariance[channel] += offset * offset[channel];
    }
    int widest = covariance[1][1] > covariance[0][0];
    if (covariance[2][2] > covariance[widest][widest])
        widest = 2;
    Vec4 axis = covariance[widest];
    float scale = 1 / (axis[widest] + 1); // keeps the powers in range
    for (int i = 0; i < POWER_ITERATIONS; i++)
        axis =
            (covariance[0] * axis[0] + covariance[1] * axis[1] + covariance[2] * axis[2]) * scale;
    return axis;
}

// The order of DXT1's end points chooses between four colours, and three with transparency.
static bool has_three_colors(const Texels *texels, unsigned first, unsigned second) {
    return texels->format < S3TC_DXT3 && first <= second;
}

// A score is a squared distance with a code in the bits below it, so the least score names the
// nearest colour. Floats hold it exactly.
static void lower_scores(const Texels *texels, Vec4 color, int code, float *restrict scores) {
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        float r = texels->channel[0][i] - color[0], g = texels->channel[1][i] - color[1],
              b = texels->channel[2][i] - color[2];
        float score = (r * r + g * g + b * b) * 4 + code;
        scores[i] = score < scores[i] ? score : scores[i];
    }
}

static ColorFit choose_codes(const Texels *texels, Vec4 one_end, Vec4 other_end) {
    int a = round_to_565(one_end), b = round_to_565(other_end);
    ColorFit fit = {.first = max_int(a, b), .second = min_int(a, b)};
    if (texels->count < S3TC_BLOCK_TEXELS)
        fit = (ColorFit){.first = fit.second, .second = fit.first};
    uint32_t palette[4];
    s3tc_color_palette(texels->format, fit.first, fit.second, palette);
    float scores[S3TC_BLOCK_TEXELS];
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        scores[i] = INFINITY;
    for (int code = 0; code < 4 - has_three_colors(texels, fit.first, fit.second); code++)
        lower_scores(texels, color_of(palette[code]), code, scores);
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        int score = (int)scores[i];
        fit.codes[i] = score & 3;
        fit.error += i < texels->count ? score >> 2 : 0;
    }
    return fit;
}

static ColorFit refit(const Texels *texels, const ColorFit *fit) {
    static const float SHARE_OF_SECOND[2][4] = {{0, 1, 1.0f / 3, 2.0f / 3}, {0, 1, 0.5f}};
    const float *shares = SHARE_OF_SECOND[has_three_colors(texels, fit->first, fit->second)];
    Vec4 products = {0}, a_color = {0}, b_color = {0};
    for (int i = 0; i < texels->count; i++) {
        Vec4 b = lanes_splat(shares[fit->codes[i]]), a = 1 - b;
        Vec4 aabb = __builtin_shufflevector(a, b, 0, 0, 4, 4);
        products += aabb * __builtin_shufflevector(aabb, aabb, 0, 2, 0, 2);
        a_color += texels->color[i] * a;
        b_color += texels->color[i] * b;
    }
    float aa = products[0], ab = products[1], bb = products[3], determinant = aa * bb - ab * ab;
    if (determinant < 0.01f) // one code for all
        return *fit;
    return choose_codes(texels, (a_color * bb - b_color * ab) / determinant,
                        (b_color * aa - a_color * ab) / determinant);
}

static ColorFit fit_colors(const Texels *texels) {
    if (texels->count == 0)
        return (ColorFit){0};
    Vec4 axis = principal_axis(texels);
    int low = 0, high = 0;
    float along[S3TC_BLOCK_TEXELS];
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        along[i] = texels->channel[0][i] * axis[0] + texels->channel[1][i] * axis[1] +
                   texels->channel[2][i] * axis[2];
    for (int i = 0; i < texels->count; i++) {
        low = along[i] < along[low] ? i : low;
        high = along[i] > along[high] ? i : high;
    }
    ColorFit fit = choose_codes(texels, texels->color[low], texels->color[high]);
    for (int i = 0; i < REFITS && fit.error > 0; i++) {
        ColorFit next = refit(texels, &fit);
        if (next.error >= fit.error)
            break;
        fit = next;
    }
    return fit;
}

static bool is_transparent(S3tcFormat format, uint32_t pixel) {
    return format == S3TC_DXT1_RGBA && pixel >> ALPHA_SHIFT < 128;
}

static uint64_t encode_colors(S3tcFormat format, const uint32_t *pixels) {
    uint32_t opaque[S3TC_BLOCK_TEXELS] = {0};
    Texels texels;
    texels.format = format;
    texels.count = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        if (!is_transparent(format, pixels[i]))
            opaque[texels.count++] = pixels[i];
    for (int i = 0; i < texels.count; i++)
        texels.color[i] = color_of(opaque[i]);
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        texels.channel[0][i] = (int)(opaque[i] >> RED_SHIFT & 255);
        texels.channel[1][i] = (int)(opaque[i] >> GREEN_SHIFT & 255);
        texels.channel[2][i] = (int)(opaque[i] >> BLUE_SHIFT & 255);
    }
    ColorFit fit = fit_colors(&texels);
    uint64_t half = fit.first | fit.second << 16;
    const uint8_t *code = fit.codes;
    UNROLLED
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        half |= (uint64_t)(is_transparent(format, pixels[i]) ? TRANSPARENT_CODE : *code++)
                << (32 + 2 * i);
    return half;
}

static uint64_t encode_explicit_alpha(const uint32_t *pixels) {
    uint64_t half = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        half |= (uint64_t)(((pixels[i] >> ALPHA_SHIFT) + 8) / 17) << 4 * i;
    return half;
}

typedef struct {
    uint8_t first, second;
    int16_t scores[S3TC_BLOCK_TEXELS]; // a distance, with a code in the three bits below it
    int error;
} AlphaFit;

static AlphaFit choose_alpha_codes(const uint8_t *alphas, uint8_t first, uint8_t second) {
    uint8_t palette[8];
    s3tc_alpha_palette(first, second, palette);
    AlphaFit fit = {.first = first, .second = second};
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        int16_t best = INT16_MAX;
        UNROLLED
        for (int code = 0; code < 8; code++) {
            int16_t difference = (int16_t)(palette[code] - alphas[i]), negated = -difference;
            int16_t score = (int16_t)((difference > negated ? difference : negated) << 3 | code);
            best = score < best ? score : best;
        }
        fit.scores[i] = best;
        fit.error += (best >> 3) * (best >> 3);
    }
    return fit;
}

// Tries eight steps over the whole range, then six over what lies between the codes for 0 and 255.
static uint64_t encode_interpolated_alpha(const uint32_t *pixels) {
    uint8_t alphas[S3TC_BLOCK_TEXELS], low = 255, high = 0, inner_low = 255, inner_high = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        uint8_t alpha = alphas[i] = pixels[i] >> ALPHA_SHIFT;
        uint8_t unless_0 = alpha == 0 ? 255 : alpha, unless_255 = alpha == 255 ? 0 : alpha;
        low = alpha < low ? alpha : low;
        high = alpha > high ? alpha : high;
        inner_low = unless_0 < inner_low ? unless_0 : inner_low;
        inner_high = unless_255 > inner_high ? unless_255 : inner_high;
    }
    AlphaFit fit = choose_alpha_codes(alphas, high, low);
    if (fit.error > 0) {
        AlphaFit inner = choose_alpha_codes(alphas, inner_low, inner_high);
        fit = inner.error < fit.error ? inner : fit;
    }
    uint64_t half = fit.first | fit.second << 8;
    UNROLLED
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        half |= (uint64_t)(fit.scores[i] & 7) << (16 + 3 * i);
    return half;
}

static void store_half(uint8_t *bytes, uint64_t half) {
    half = htole64(half);
    memcpy(bytes, &half, sizeof half);
}

void s3tc_encode_block(S3tcFormat format, const uint32_t *texels, uint8_t *block) {
    if (format == S3TC_DXT3)
        store_half(block, encode_explicit_alpha(texels));
    else if (format == S3TC_DXT5)
        store_half(block, encode_interpolated_alpha(texels));
    store_half(block + s3tc_block_size(format) - S3TC_HALF_SIZE, encode_colors(format, texels));
}
