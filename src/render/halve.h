// The renderer lends its vector code to the making of mipmaps.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MIN_HALVED_TEXELS = 16 };

// Part of a row of the smaller image, and the three rows of 8-bit colours that it is made from.
typedef struct {
    const uint32_t *from[3];
    float weights[3];
    bool is_odd; // their width is 2 * `width` + 1
    float share; // 1 over that
    uint32_t *to;
    int width, start, end; // at least MIN_HALVED_TEXELS apart
} HalvedRow;

// False if the renderer has no vector code, and so has not done it.
bool render_halve_row(const HalvedRow *row);
