// Compresses one S3TC block. The colour end points start as the two texels farthest apart along
// the block's principal axis; a least-squares fit to the codes that they give then improves them.
#include "base/macros.h"
#include "base/vector.h"
#include "pixel/s3tc_block.h"

#include <endian.h>
#include <stdlib.h>
#include <string.h>

enum { TRANSPARENT_CODE = 3, POWER_ITERATIONS = 3, REFITS = 2 };

// The texels that need a colour: all but those that DXT1 makes transparent.
typedef struct {
    S3tcFormat format;
    int count;
    Vec4 color[S3TC_BLOCK_TEXELS];
    int position[S3TC_BLOCK_TEXELS];
} Texels;

typedef struct {
    unsigned first, second;
    uint32_t codes;
    float error;
} ColorFit;

static Vec4 color_of(uint32_t pixel) {
    return (Vec4){pixel >> RED_SHIFT & 255, pixel >> GREEN_SHIFT & 255, pixel >> BLUE_SHIFT & 255};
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

static ColorFit choose_codes(const Texels *texels, Vec4 one_end, Vec4 other_end) {
    int a = round_to_565(one_end), b = round_to_565(other_end);
    ColorFit fit = {max_int(a, b), min_int(a, b), ~0u, 0};
    if (texels->count < S3TC_BLOCK_TEXELS)
        fit = (ColorFit){fit.second, fit.first, ~0u, 0};
    uint32_t pixels[4];
    s3tc_color_palette(texels->format, fit.first, fit.second, pixels);
    Vec4 channels[3]; // a lane for each code
    for (int code = 0; code < 4; code++)
        for (int channel = 0; channel < 3; channel++)
            channels[channel][code] = color_of(pixels[code])[channel];

    int choices = has_three_colors(texels, fit.first, fit.second) ? 3 : 4;
    for (int i = 0; i < texels->count; i++) {
        Vec4 color = texels->color[i];
        Vec4 r = channels[0] - color[0], g = channels[1] - color[1], b = channels[2] - color[2];
        Vec4 errors = r * r + g * g + b * b;
        unsigned best = 0;
        for (int code = 1; code < choices; code++)
            best = errors[code] < errors[best] ? (unsigned)code : best;
        fit.codes ^= (best ^ TRANSPARENT_CODE) << 2 * texels->position[i];
        fit.error += errors[best];
    }
    return fit;
}

static ColorFit refit(const Texels *texels, ColorFit fit) {
    static const float SHARE_OF_SECOND[2][4] = {{0, 1, 1.0f / 3, 2.0f / 3}, {0, 1, 0.5f}};
    const float *shares = SHARE_OF_SECOND[has_three_colors(texels, fit.first, fit.second)];
    float aa = 0, ab = 0, bb = 0;
    Vec4 a_color = {0}, b_color = {0};
    for (int i = 0; i < texels->count; i++) {
        float b = shares[fit.codes >> 2 * texels->position[i] & 3], a = 1 - b;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        a_color += texels->color[i] * a;
        b_color += texels->color[i] * b;
    }
    float determinant = aa * bb - ab * ab;
    if (determinant < 0.01f) // one code for all
        return fit;
    return choose_codes(texels, (a_color * bb - b_color * ab) / determinant,
                        (b_color * aa - a_color * ab) / determinant);
}

static ColorFit fit_colors(const Texels *texels) {
    if (texels->count == 0)
        return (ColorFit){.codes = ~0u};
    Vec4 axis = principal_axis(texels);
    int low = 0, high = 0;
    float along[S3TC_BLOCK_TEXELS];
    for (int i = 0; i < texels->count; i++) {
        along[i] = vec4_dot(texels->color[i], axis);
        low = along[i] < along[low] ? i : low;
        high = along[i] > along[high] ? i : high;
    }
    ColorFit fit = choose_codes(texels, texels->color[low], texels->color[high]);
    for (int i = 0; i < REFITS && fit.error > 0; i++) {
        ColorFit next = refit(texels, fit);
        if (next.error >= fit.error)
            break;
        fit = next;
    }
    return fit;
}

static uint64_t encode_colors(S3tcFormat format, const uint32_t *pixels) {
    Texels texels = {.format = format};
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        if (format == S3TC_DXT1_RGBA && pixels[i] >> ALPHA_SHIFT < 128)
            continue;
        texels.color[texels.count] = color_of(pixels[i]);
        texels.position[texels.count++] = i;
    }
    ColorFit fit = fit_colors(&texels);
    return fit.first | fit.second << 16 | (uint64_t)fit.codes << 32;
}

static uint64_t encode_explicit_alpha(const uint32_t *pixels) {
    uint64_t half = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        half |= (uint64_t)(((pixels[i] >> ALPHA_SHIFT) + 8) / 17) << 4 * i;
    return half;
}

// Returns the squared error.
static int choose_alpha_codes(const uint32_t *pixels, int first, int second, uint64_t *half) {
    uint8_t palette[8];
    s3tc_alpha_palette(first, second, palette);
    *half = first | second << 8;
    int error = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        int alpha = pixels[i] >> ALPHA_SHIFT, best = INT32_MAX;
        for (int code = 0; code < 8; code++)
            best = min_int(best, abs(palette[code] - alpha) << 3 | code);
        *half |= (uint64_t)(best & 7) << (16 + 3 * i);
        error += (best >> 3) * (best >> 3);
    }
    return error;
}

// Tries eight steps over the whole range, then six over what lies between the codes for 0 and 255.
static uint64_t encode_interpolated_alpha(const uint32_t *pixels) {
    int low = 255, high = 0, inner_low = 255, inner_high = 0;
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        int alpha = pixels[i] >> ALPHA_SHIFT;
        low = min_int(low, alpha);
        high = max_int(high, alpha);
        if (alpha != 0 && alpha != 255) {
            inner_low = min_int(inner_low, alpha);
            inner_high = max_int(inner_high, alpha);
        }
    }
    uint64_t whole, inner;
    int error = choose_alpha_codes(pixels, high, low, &whole);
    return error > 0 && choose_alpha_codes(pixels, inner_low, inner_high, &inner) < error ? inner
                                                                                          : whole;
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
