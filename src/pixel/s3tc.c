// Decodes S3TC blocks, and walks over whole images in both directions.
#include "base/macros.h"
#include "base/rows.h"
#include "pixel/s3tc_block.h"

#include <endian.h>
#include <string.h>

static uint32_t expand_565(unsigned color) {
    unsigned red = color >> 11, green = color >> 5 & 63, blue = color & 31;
    return ALPHA_BITS | (red << 3 | red >> 2) << RED_SHIFT |
           (green << 2 | green >> 4) << GREEN_SHIFT | (blue << 3 | blue >> 2) << BLUE_SHIFT;
}

// One part of `minor` to `parts` - 1 of `major`.
ALWAYS_INLINE uint32_t mix_colors(uint32_t major, uint32_t minor, unsigned parts) {
    uint32_t mixed = ALPHA_BITS;
    UNROLLED
    for (int shift = 0; shift < ALPHA_SHIFT; shift += 8)
        mixed |= ((major >> shift & 255) * (parts - 1) + (minor >> shift & 255)) / parts << shift;
    return mixed;
}

void s3tc_color_palette(S3tcFormat format, unsigned first, unsigned second, uint32_t palette[4]) {
    palette[0] = expand_565(first);
    palette[1] = expand_565(second);
    if (first > second || format >= S3TC_DXT3) {
        palette[2] = mix_colors(palette[0], palette[1], 3);
        palette[3] = mix_colors(palette[1], palette[0], 3);
    } else {
        palette[2] = mix_colors(palette[0], palette[1], 2);
        palette[3] = format == S3TC_DXT1_RGBA ? 0 : ALPHA_BITS;
    }
}

ALWAYS_INLINE void interpolate_alphas(unsigned steps, uint8_t palette[8]) {
    unsigned first = palette[0], second = palette[1];
    UNROLLED
    for (unsigned step = 1; step < steps; step++)
        palette[step + 1] = ((steps - step) * first + step * second) / steps;
}

void s3tc_alpha_palette(unsigned first, unsigned second, uint8_t palette[8]) {
    palette[0] = first;
    palette[1] = second;
    palette[6] = 0;
    palette[7] = 255;
    if (first > second)
        interpolate_alphas(7, palette);
    else
        interpolate_alphas(5, palette);
}

static uint64_t load_half(const uint8_t *bytes) {
    uint64_t half;
    memcpy(&half, bytes, sizeof half);
    return le64toh(half);
}

static void decode_block(S3tcFormat format, const uint8_t *block, uint32_t *texels) {
    uint64_t color = load_half(block + s3tc_block_size(format) - S3TC_HALF_SIZE);
    uint32_t colors[4];
    s3tc_color_palette(format, color & 0xffff, color >> 16 & 0xffff, colors);
    UNROLLED
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++)
        texels[i] = colors[color >> (32 + 2 * i) & 3];
    if (format < S3TC_DXT3)
        return;

    uint64_t alpha = load_half(block);
    uint8_t alphas[8];
    s3tc_alpha_palette(block[0], block[1], alphas);
    UNROLLED
    for (int i = 0; i < S3TC_BLOCK_TEXELS; i++) {
        uint32_t value =
            format == S3TC_DXT3 ? (alpha >> 4 * i & 15) * 17 : alphas[alpha >> (16 + 3 * i) & 7];
        texels[i] = (texels[i] & ~ALPHA_BITS) | value << ALPHA_SHIFT;
    }
}

typedef struct {
    S3tcFormat format;
    const Image *image;
    uint8_t *blocks;
    size_t stride;
} Job;

static void decode_row(void *argument, int block_row) {
    const Job *job = argument;
    const uint8_t *block = job->blocks + block_row * job->stride;
    int y = block_row * S3TC_BLOCK_SIDE, rows = min_int(S3TC_BLOCK_SIDE, job->image->height - y);
    for (int x = 0; x < job->image->width; x += S3TC_BLOCK_SIDE) {
        uint32_t texels[S3TC_BLOCK_SIDE][S3TC_BLOCK_SIDE];
        decode_block(job->format, block, (uint32_t *)texels);
        block += s3tc_block_size(job->format);
        int columns = job->image->width - x;
        for (int row = 0; row < rows; row++) {
            uint32_t *out = image_row(job->image, y + row, 0) + x;
            if (columns >= S3TC_BLOCK_SIDE)
                memcpy(out, texels[row], sizeof texels[row]);
            else
                memcpy(out, texels[row], columns * sizeof *out);
        }
    }
}

// A block that overhangs the image repeats the edge, which adds no colour of its own.
static void encode_row(void *argument, int block_row) {
    const Job *job = argument;
    uint8_t *block = job->blocks + block_row * job->stride;
    for (int x = 0; x < job->image->width; x += S3TC_BLOCK_SIDE) {
        uint32_t texels[S3TC_BLOCK_TEXELS];
        for (int y = 0; y < S3TC_BLOCK_SIDE; y++) {
            int row = min_int(block_row * S3TC_BLOCK_SIDE + y, job->image->height - 1);
            UNROLLED
            for (int i = 0; i < S3TC_BLOCK_SIDE; i++)
                texels[y * S3TC_BLOCK_SIDE + i] =
                    image_row(job->image, row, 0)[min_int(x + i, job->image->width - 1)];
        }
        s3tc_encode_block(job->format, texels, block);
        block += s3tc_block_size(job->format);
    }
}

// The work in a texel, against copying it.
enum { DECODE_COST = 8, ENCODE_COST = 64 };

void s3tc_decode(S3tcFormat format, const uint8_t *blocks, size_t stride, const Image *image) {
    Job job = {format, image, (uint8_t *)blocks, stride};
    for_each_row(s3tc_blocks(image->height), image->width * S3TC_BLOCK_SIDE * DECODE_COST,
                 decode_row, &job);
}

void s3tc_encode(S3tcFormat format, const Image *image, uint8_t *blocks, size_t stride) {
    Job job = {format, image, blocks, stride};
    for_each_row(s3tc_blocks(image->height), image->width * S3TC_BLOCK_SIDE * ENCODE_COST,
                 encode_row, &job);
}
