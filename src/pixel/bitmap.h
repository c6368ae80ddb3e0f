// Bitmaps in the form that the renderer draws.
#pragma once

#include "pixel/view.h"

// A bitmap as a byte for each pixel, zero or not, with no gaps. NULL when out of memory.
Storage *pixel_expand_bitmap(const PixelView *bitmap);
