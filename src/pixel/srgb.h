// Between 32-bit pixels whose red, green and blue are in sRGB, and linear colours.
#pragma once

#include "base/vector.h"

#include <stdint.h>

void srgb_decode(const uint32_t *pixels, int count, Vec4 *colors);

// Gives the bytes that decode to the nearest colour.
void srgb_encode(const Vec4 *colors, int count, uint32_t *pixels);
