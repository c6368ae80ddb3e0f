// The fast path between an Image's depth and the types in which programs usually have it.
// The results are the general path's, bit for bit.
#pragma once

#include "pixel/view.h"

typedef void DepthRowFunction(const void *from, void *to, int count);

// NULL if the conversion is not of this kind.
DepthRowFunction *depth_row_function(const PixelView *from, const PixelView *to);
