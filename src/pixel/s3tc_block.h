// One S3TC block. An alpha half, if any, comes before the colour half; each holds two end points
// and a code for each texel, which picks from a palette that lies between them.
#pragma once

#include "pixel/s3tc.h"

enum { S3TC_BLOCK_TEXELS = S3TC_BLOCK_SIDE * S3TC_BLOCK_SIDE, S3TC_HALF_SIZE = 8 };

// From end points in 5:6:5 bits.
void s3tc_color_palette(S3tcFormat format, unsigned first, unsigned second, uint32_t palette[4]);
void s3tc_alpha_palette(unsigned first, unsigned second, uint8_t palette[8]);

void s3tc_encode_block(S3tcFormat format, const uint32_t *texels, uint8_t *block);
