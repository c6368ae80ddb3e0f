// Scales an image of any format and type, in up to three dimensions.
#pragma once

#include "pixel/view.h"

// Each new pixel is the average of a box of old ones. When enlarging, that box is either the new
// pixel's own area or a whole old pixel, which amounts to linear interpolation.
typedef enum { ENLARGE_BY_AREA, ENLARGE_LINEARLY } Enlargement;

// The views have the same format and are not empty. False when out of memory.
bool resample(const PixelView *from, const PixelView *to, Enlargement enlargement);
