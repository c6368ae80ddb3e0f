// Whole images from one view to another, on all cores when they are large.
#pragma once

#include "pixel/transfer.h"
#include "pixel/view.h"

// Unpacks `from`, runs the transfer operations and packs the result into `to`, whose size must be
// that after any convolution. `transfer` may be NULL, except from indices to colours. Histogram and
// minmax are updated in it. The views must not overlap. False when out of memory, which only
// convolution can be.
bool pixel_convert(const PixelView *from, const PixelView *to, PixelTransfer *transfer);

// Copies pixels, unchanged, into new memory where they lie with no gaps. NULL when out of memory.
Storage *pixel_duplicate(const PixelView *from, PixelView *copy);
