// S3TC: images compressed in blocks of 4x4 texels (EXT_texture_compression_s3tc, appendix).
#pragma once

#include "render/image.h"

enum { S3TC_BLOCK_SIDE = 4 };

typedef enum { S3TC_NONE, S3TC_DXT1_RGB, S3TC_DXT1_RGBA, S3TC_DXT3, S3TC_DXT5 } S3tcFormat;

static inline size_t s3tc_block_size(S3tcFormat format) {
    return format >= S3TC_DXT3 ? 16 : 8;
}

// The number of blocks that cover a length.
static inline size_t s3tc_blocks(int texels) {
    return ((size_t)texels + S3TC_BLOCK_SIDE - 1) / S3TC_BLOCK_SIDE;
}

static inline size_t s3tc_size(S3tcFormat format, int width, int height) {
    return s3tc_blocks(width) * s3tc_blocks(height) * s3tc_block_size(format);
}

// Both cover all of `image`. Rows of blocks are `stride` bytes apart.
void s3tc_decode(S3tcFormat format, const uint8_t *blocks, size_t stride, const Image *image);
void s3tc_encode(S3tcFormat format, const Image *image, uint8_t *blocks, size_t stride);
