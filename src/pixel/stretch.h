// Copies a rectangle of one image to a rectangle of another, with any scaling and mirroring.
#pragma once

#include "render/image.h"

typedef struct {
    // Corner maps to corner, so x0 may exceed x1. Both may reach outside their images.
    Rect from, to;
    Rect readable; // pixels whose centres map to outside this part of the source are left alone
    Rect writable;
    bool linear;   // interpolate each channel, and not take the nearest pixel
    bool resolve;  // average the source's samples, and not take the first
    uint32_t mask; // the bits to write of a 32-bit pixel; a wide one is written whole
} Stretch;

// The images have the same number of samples, or one of them has 1. They may be the same image,
// or colour images of different formats.
// False when out of memory.
bool image_stretch(const Image *from, const Image *to, const Stretch *stretch);
