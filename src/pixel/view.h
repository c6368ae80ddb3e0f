// A box of pixels somewhere in memory: the client's, a buffer object's or an Image's.
#pragma once

#include "pixel/format.h"

// The client's pixels may have any alignment.
typedef uint16_t LooseShort __attribute__((aligned(1), may_alias));
typedef uint32_t LooseWord __attribute__((aligned(1), may_alias));
typedef float LooseFloat __attribute__((aligned(1), may_alias));

// glPixelStore's state for one direction.
typedef struct {
    bool swap_bytes, lsb_first;
    int row_length, image_height;
    int skip_pixels, skip_rows, skip_images;
    int alignment;
    bool invert; // the top row comes first (MESA_pack_invert)
} PixelStore;

typedef struct {
    const PixelFormat *format;
    const PixelType *type;
    int dimensions; // 1, 2 or 3, as in the command's name; it picks the convolution filter
    int width, height, depth;
    uint8_t *data;                      // the bottom left pixel of the first layer
    int first_bit;                      // of a bitmap's rows
    ptrdiff_t row_stride, layer_stride; // in bytes
    bool swap_bytes, lsb_first;
    bool is_float_image; // colours that come from it or go to it are not clamped
} PixelView;

// Given a view's format, type and size, lays it out from address 0 as `store` says (3.6.4).
// The pixels then lie from `*start` up to `*end`. False if they do not fit in the address space.
bool pixel_view_lay_out(PixelView *view, const PixelStore *store, size_t *start, size_t *end);

// All of an image, as a view of 2 dimensions, or 3 if it has several layers.
PixelView pixel_view_of_image(const Image *image, PixelContent content);

// The part of a view from x, y, z with the given size, which must lie inside it.
PixelView pixel_view_crop(const PixelView *view, int x, int y, int z, int width, int height,
                          int depth);

// The same pixels of a view that is not empty, with the top row at the bottom.
PixelView pixel_view_flip(const PixelView *view);

// A copy of `shape`, but with no gaps or swapping, in new memory that the caller must fill.
// NULL when out of memory.
Storage *pixel_view_allocate(const PixelView *shape, PixelView *view);

// Whether the two may share memory.
bool pixel_views_overlap(const PixelView *a, const PixelView *b);

// The bytes of a row that hold pixels.
static inline size_t pixel_view_row_size(const PixelView *view) {
    return ((uint64_t)view->width * pixel_bits(view->format, view->type) + view->first_bit + 7) / 8;
}

static inline bool pixel_view_is_empty(const PixelView *view) {
    return view->width <= 0 || view->height <= 0 || view->depth <= 0;
}

static inline uint8_t *pixel_view_row(const PixelView *view, int y, int z) {
    return view->data + y * view->row_stride + z * view->layer_stride;
}
