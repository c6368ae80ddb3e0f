#include "render/image.h"

const ChannelRule CHANNEL_RULES[] = {
    [CHANNELS_RGBA] = {0xffffffff, 0, 0},
    [CHANNELS_RGB] = {0xffffffff, 0, ALPHA_BITS},
    [CHANNELS_ALPHA] = {ALPHA_BITS, 0, 0},
    [CHANNELS_LUMINANCE] = {0, 0x00010101, ALPHA_BITS},
    [CHANNELS_LUMINANCE_ALPHA] = {ALPHA_BITS, 0x00010101, 0},
    [CHANNELS_INTENSITY] = {0, 0x01010101, 0},
    [CHANNELS_RED] = {0x00ff0000, 0, ALPHA_BITS},
    [CHANNELS_RG] = {0x00ffff00, 0, ALPHA_BITS},
};

// RGB has a fourth element, so that the size of every pixel is a power of two.
const ChannelLayout CHANNEL_LAYOUTS[] = {
    [CHANNELS_RGBA] = {4, {0, 1, 2, 3}, {0, 1, 2, 3}},
    [CHANNELS_RGB] = {4, {0, 1, 2, PICK_ONE}, {0, 1, 2, PICK_ONE}},
    [CHANNELS_ALPHA] = {1, {3}, {PICK_ZERO, PICK_ZERO, PICK_ZERO, 0}},
    [CHANNELS_LUMINANCE] = {1, {0}, {0, 0, 0, PICK_ONE}},
    [CHANNELS_LUMINANCE_ALPHA] = {2, {0, 3}, {0, 0, 0, 1}},
    [CHANNELS_INTENSITY] = {1, {0}, {0, 0, 0, 0}},
    [CHANNELS_RED] = {1, {0}, {0, PICK_ZERO, PICK_ZERO, PICK_ONE}},
    [CHANNELS_RG] = {2, {0, 1}, {0, 1, PICK_ZERO, PICK_ONE}},
};

bool image_allocate(Image *image, ImageFormat format, int width, int height, int layers,
                    bool zeroed) {
    *image = (Image){0};
    size_t pixel_size = format_pixel_size(format), layer_size, size;
    // Rows a power of two apart would all compete for a few sets of the cache.
    int stride = width >= 128 && (width & (width - 1)) == 0 ? width + 16 : width;
    if (pixel_size < sizeof *image->pixels)
        stride += stride % 2; // so that each row starts at a whole word
    if (__builtin_mul_overflow(stride, height, &layer_size) ||
        __builtin_mul_overflow(layer_size, layers * pixel_size, &size))
        return false;
    Storage *storage = zeroed ? storage_create(size) : storage_create_uninitialized(size);
    if (storage)
        *image =
            (Image){storage, storage->bytes, width, height, layers, stride, layer_size, format};
    return storage != NULL;
}

bool image_create_blank(Image *image, ImageFormat format, int width, int height, int layers) {
    uint32_t blank = format_is_wide(format) ? 0 : reduce_to_channels(format.channels, 0);
    if (!image_allocate(image, format, width, height, layers, blank == 0))
        return false;
    for (size_t i = 0, count = blank ? image->layer_stride * layers : 0; i < count; i++)
        image->pixels[i] = blank;
    return true;
}

void image_release(Image *image) {
    storage_release(image->storage);
    *image = (Image){0};
}

typedef uint32_t FourPixels __attribute__((vector_size(16), aligned(4), may_alias));

// Two channels share each sum. `layers` is 1, 2 or 4, so half of it is also its logarithm.
#define AVERAGE_SAMPLES(Type, first, image, average)                                               \
    do {                                                                                           \
        int shift = (image)->layers / 2;                                                           \
        Type even = (Type){0} + shift * 0x00010001u, odd = even;                                   \
        for (int sample = 0; sample < (image)->layers; sample++) {                                 \
            Type pixel = *(const Type *)((first) + sample * (image)->layer_stride);                \
            even += pixel & 0x00ff00ff;                                                            \
            odd += pixel >> 8 & 0x00ff00ff;                                                        \
        }                                                                                          \
        *(Type *)(average) = (even >> shift & 0x00ff00ff) | (odd >> shift & 0x00ff00ff) << 8;      \
    } while (0)

void image_resolve_span(const Image *image, int x, int y, int count, uint32_t *resolved) {
    const uint32_t *first = image_row(image, y, 0) + x;
    int i = 0;
    for (; i + 4 <= count; i += 4)
        AVERAGE_SAMPLES(FourPixels, first + i, image, resolved + i);
    for (; i < count; i++)
        AVERAGE_SAMPLES(uint32_t, first + i, image, resolved + i);
}
