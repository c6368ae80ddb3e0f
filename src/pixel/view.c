// Finds pixels in memory.
#include "pixel/view.h"

#include <limits.h>

// Sizes saturate here, far above any real one, so that sums of a few cannot wrap.
#define TOO_LARGE (1ull << 60)

static uint64_t product(uint64_t a, uint64_t b) {
    uint64_t result;
    return __builtin_mul_overflow(a, b, &result) || result > TOO_LARGE ? TOO_LARGE : result;
}

bool pixel_view_lay_out(PixelView *view, const PixelStore *store, size_t *start, size_t *end) {
    uint64_t bits = pixel_bits(view->format, view->type);
    uint64_t row_length = store->row_length ? store->row_length : view->width;
    uint64_t row_stride = ((row_length * bits + 7) / 8 + store->alignment - 1) & -store->alignment;
    uint64_t skipped_bits = store->skip_pixels * bits;
    uint64_t first = product(store->skip_rows, row_stride) + skipped_bits / 8;
    uint64_t layer_stride = 0;
    if (view->dimensions == 3) {
        layer_stride =
            product(store->image_height ? store->image_height : view->height, row_stride);
        first += product(store->skip_images, layer_stride);
    }
    view->data = NULL;
    view->first_bit = (int)(skipped_bits % 8);
    view->row_stride = (ptrdiff_t)row_stride;
    view->layer_stride = (ptrdiff_t)layer_stride;
    view->swap_bytes = store->swap_bytes && view->type->size > 1;
    view->lsb_first = store->lsb_first;
    *start = *end = 0;
    if (pixel_view_is_empty(view))
        return true;

    uint64_t last = first + product(view->depth - 1, layer_stride) +
                    product(view->height - 1, row_stride) +
                    (view->first_bit + view->width * bits + 7) / 8;
    *start = (size_t)first;
    *end = (size_t)last;
    return last < TOO_LARGE && last < SIZE_MAX / 2 &&
           product(view->height, view->depth) < INT_MAX / 2;
}

PixelView pixel_view_of_image(const Image *image, PixelContent content) {
    ptrdiff_t pixel_size = format_pixel_size(image->format);
    return (PixelView){
        .format = pixel_format_of_image(content, image->format),
        .type = pixel_type_of_image(content, image->format),
        .dimensions = image->layers > 1 ? 3 : 2,
        .width = image->width,
        .height = image->height,
        .depth = image->layers,
        .data = (uint8_t *)image->pixels,
        .row_stride = image->stride * pixel_size,
        .layer_stride = image->layer_stride * pixel_size,
        .is_float_image = format_is_float(image->format),
    };
}

PixelView pixel_view_crop(const PixelView *view, int x, int y, int z, int width, int height,
                          int depth) {
    PixelView part = *view;
    part.width = width;
    part.height = height;
    part.depth = depth;
    uint64_t bit = view->first_bit + (uint64_t)x * pixel_bits(view->format, view->type);
    part.first_bit = (int)(bit % 8);
    part.data =
        view->data && !pixel_view_is_empty(&part) ? pixel_view_row(view, y, z) + bit / 8 : NULL;
    return part;
}

PixelView pixel_view_flip(const PixelView *view) {
    PixelView flipped = *view;
    flipped.data = pixel_view_row(view, view->height - 1, 0);
    flipped.row_stride = -view->row_stride;
    return flipped;
}

Storage *pixel_view_allocate(const PixelView *shape, PixelView *view) {
    *view = *shape;
    size_t start, end;
    if (!pixel_view_lay_out(view, &(PixelStore){.alignment = 1}, &start, &end))
        return NULL;
    // Writing bits reads the bytes that hold them.
    Storage *storage = view->type->encoding == ENCODING_BITMAP ? storage_create(end)
                                                               : storage_create_uninitialized(end);
    if (storage)
        view->data = storage->bytes;
    return storage;
}

static void find_extent(const PixelView *view, uintptr_t *low, uintptr_t *high) {
    ptrdiff_t rise = (view->height - 1) * view->row_stride;
    *low = (uintptr_t)view->data + (rise < 0 ? rise : 0);
    *high = (uintptr_t)pixel_view_row(view, rise < 0 ? 0 : view->height - 1, view->depth - 1) +
            pixel_view_row_size(view);
}

bool pixel_views_overlap(const PixelView *a, const PixelView *b) {
    uintptr_t a_low, a_high, b_low, b_high;
    find_extent(a, &a_low, &a_high);
    find_extent(b, &b_low, &b_high);
    return a_low < b_high && b_low < a_high;
}
