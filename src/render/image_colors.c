// Reads and writes pixels of any format as floats. A pixel's elements are the first lanes of a
// vector, so each pixel takes one conversion.
#include "render/elements.h"

typedef uint16_t FourShorts __attribute__((vector_size(8), aligned(2), may_alias));
typedef int32_t FourInts __attribute__((vector_size(16)));

ALWAYS_INLINE Vec4 first_quad(Floats values) {
    return __builtin_shufflevector(values, values, 0, 1, 2, 3);
}

// These two take four elements, whatever the channels.
ALWAYS_INLINE Vec4 read_elements(Precision precision, const void *elements) {
    if (precision == PRECISION_FLOAT32)
        return *(const Vec4 *)elements;
    Vec4 bits = (Vec4) __builtin_convertvector(*(const FourShorts *)elements, FourInts);
    return first_quad(decode_elements(precision, (Words)in_every_quad(&bits)));
}

ALWAYS_INLINE void write_elements(Precision precision, Vec4 values, void *elements) {
    Vec4 bits = first_quad((Floats)encode_elements(precision, in_every_quad(&values)));
    if (precision == PRECISION_FLOAT32)
        *(Vec4 *)elements = bits;
    else
        *(FourShorts *)elements = __builtin_convertvector((FourInts)bits, FourShorts);
}

// A pixel of one or two elements goes through room for four.
ALWAYS_INLINE void copy_small_pixel(void *to, const void *from, size_t size) {
    UNROLLED for (size_t known = 2; known <= 8; known *= 2) {
        if (size == known)
            __builtin_memcpy(to, from, known);
    }
}

static Vec4 from_bytes(Channels channels, uint32_t pixel) {
    Vec4 color;
    pixel = reduce_to_channels(channels, pixel);
    UNROLLED for (int i = 0; i < 4; i++) {
        color[i] = (float)(pixel >> CHANNEL_SHIFTS[i] & 0xff);
    }
    return color / 255;
}

static uint32_t to_bytes(Channels channels, Vec4 color) {
    Ints bytes = truncate_to_ints(clamp(in_every_quad(&color), 0, 1) * 255 + 0.5f);
    uint32_t pixel = 0;
    UNROLLED for (int i = 0; i < 4; i++) {
        pixel |= (uint32_t)bytes[i] << CHANNEL_SHIFTS[i];
    }
    return reduce_to_channels(channels, pixel);
}

void pixels_to_colors(ImageFormat format, const void *pixels, int count, Vec4 *colors) {
    const ChannelLayout *layout = &CHANNEL_LAYOUTS[format.channels];
    size_t size = format_pixel_size(format);
    const char *pixel = pixels;
    if (!format_is_wide(format)) {
        for (int i = 0; i < count; i++)
            colors[i] = from_bytes(format.channels, ((const uint32_t *)pixels)[i]);
    } else if (layout->count == 4) {
        for (int i = 0; i < count; i++, pixel += size)
            colors[i] = read_elements(format.precision, pixel);
        for (int i = 0; format.channels == CHANNELS_RGB && i < count; i++)
            colors[i][3] = 1;
    } else {
        for (int i = 0; i < count; i++, pixel += size) {
            Vec4 room = {0};
            copy_small_pixel(&room, pixel, size);
            colors[i] = pick_four(read_elements(format.precision, &room), layout->to_color);
        }
    }
}

void colors_to_pixels(ImageFormat format, const Vec4 *colors, int count, void *pixels) {
    const ChannelLayout *layout = &CHANNEL_LAYOUTS[format.channels];
    size_t size = format_pixel_size(format);
    char *pixel = pixels;
    if (!format_is_wide(format)) {
        for (int i = 0; i < count; i++)
            ((uint32_t *)pixels)[i] = to_bytes(format.channels, colors[i]);
    } else if (layout->count == 4) { // nothing reads the fourth element of RGB
        for (int i = 0; i < count; i++, pixel += size)
            write_elements(format.precision, colors[i], pixel);
    } else {
        for (int i = 0; i < count; i++, pixel += size) {
            Vec4 room;
            write_elements(format.precision, pick_four(colors[i], layout->from_color), &room);
            copy_small_pixel(pixel, &room, size);
        }
    }
}
