// Makes one mipmap level from the level above it.
#pragma once

#include "pixel/format.h"

// Each texel of `to` becomes the average of the area of `from` that it covers; indices and stencil
// values are picked instead, and sRGB colours are averaged as the linear ones that they stand for.
// The first `border_axes` axes have a border texel at each end. Inside any borders, each size of
// `to` is half that of `from`, rounded down, or 1.
//
// Only what depends on the area `changed` of the layers of `from` need be written. Returns the area
// that was.
Rect image_halve(const Image *from, const Image *to, PixelContent content, bool is_srgb,
                 int border_axes, Rect changed);
