// Expands bitmaps eight pixels at a time.
#include "pixel/bitmap.h"

#include <string.h>

// The eight bits from pixel 8 * `index` of a row.
static uint8_t eight_bits(const PixelView *bitmap, const uint8_t *row, size_t index) {
    unsigned bits = row[index], skipped = bitmap->first_bit;
    if (!skipped)
        return bits;
    unsigned next = index + 1 < pixel_view_row_size(bitmap) ? row[index + 1] : 0;
    return bitmap->lsb_first ? (next << 8 | bits) >> skipped : (bits << 8 | next) >> (8 - skipped);
}

Storage *pixel_expand_bitmap(const PixelView *bitmap) {
    size_t width = bitmap->width, size;
    if (__builtin_mul_overflow(width, bitmap->height, &size))
        return NULL;
    Storage *storage = storage_create_uninitialized(size);
    if (!storage)
        return NULL;

    // Eight copies of a byte, each masked to one of its bits, are eight pixels. What runs past the
    // end of a row is overwritten by the next, or falls in the storage's padding.
    uint64_t bit_of_each = bitmap->lsb_first ? 0x8040201008040201 : 0x0102040810204080;
    for (int y = 0; y < bitmap->height; y++) {
        const uint8_t *row = pixel_view_row(bitmap, y, 0);
        uint8_t *expanded = (uint8_t *)storage->bytes + y * width;
        for (size_t i = 0; 8 * i < width; i++) {
            uint64_t pixels = eight_bits(bitmap, row, i) * 0x0101010101010101u & bit_of_each;
            memcpy(expanded + 8 * i, &pixels, sizeof pixels);
        }
    }
    return storage;
}
