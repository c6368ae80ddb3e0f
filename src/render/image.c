#include "render/image.h"

const ChannelRule CHANNEL_RULES[] = {
    [CHANNELS_RGBA] = {0xffffffff, 0, 0},
    [CHANNELS_RGB] = {0xffffffff, 0, ALPHA_BITS},
    [CHANNELS_ALPHA] = {ALPHA_BITS, 0, 0},
    [CHANNELS_LUMINANCE] = {0, 0x00010101, ALPHA_BITS},
    [CHANNELS_LUMINANCE_ALPHA] = {ALPHA_BITS, 0x00010101, 0},
    [CHANNELS_INTENSITY] = {0, 0x01010101, 0},
};

static bool create(Image *image, int width, int height, int layers, Storage *allocate(size_t)) {
    *image = (Image){0};
    size_t layer_size, size;
    // Rows a power of two apart would all compete for a few sets of the cache.
    int stride = width >= 128 && (width & (width - 1)) == 0 ? width + 16 : width;
    if (__builtin_mul_overflow(stride, height, &layer_size) ||
        __builtin_mul_overflow(layer_size, layers * sizeof(uint32_t), &size))
        return false;
    Storage *storage = allocate(size);
    if (storage)
        *image = (Image){storage, storage->bytes, width, height, layers, stride, layer_size};
    return storage != NULL;
}

bool image_create(Image *image, int width, int height, int layers) {
    return create(image, width, height, layers, storage_create);
}

bool image_create_uninitialized(Image *image, int width, int height, int layers) {
    return create(image, width, height, layers, storage_create_uninitialized);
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
