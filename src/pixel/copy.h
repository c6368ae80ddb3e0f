// Copies of whole images, on all cores when they are large.
#pragma once

#include "render/image.h"

// Copies as much, from the bottom left, as both have. They have the same format and number of
// layers.
void image_copy(const Image *from, const Image *to);

// Makes a bottom-up image with the same pixels. False when out of memory.
bool image_duplicate(const Image *from, Image *copy);
