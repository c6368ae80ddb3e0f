// Reads and writes pixels of any format as floats. A pixel's elements are the first lanes of a
// vector, so each pixel takes one conversion.
#include "render/elements.h"

ALWAYS_INLINE Vec4 read_pixel(Precision precision, const ChannelLayout *layout, int count,
                              const void *pixel) {
    Words elements = {0};
    UNROLLED for (int i = 0; i < count; i++) elements[i] = precision == PRECISION_FLOAT32
                                                               ? ((const uint32_t *)pixel)[i]
                                                               : ((const uint16_t *)pixel)[i];
    Floats values = decode_elements(precision, elements);
    return pick_four((Vec4){values[0], values[1], values[2], values[3]}, layout->to_color);
}

ALWAYS_INLINE void write_pixel(Precision precision, const ChannelLayout *layout, int count,
                               Vec4 color, void *pixel) {
    Vec4 values = pick_four(color, layout->from_color);
    Words elements = encode_elements(precision, in_every_quad(&values));
    UNROLLED for (int i = 0; i < count; i++) {
        if (precision == PRECISION_FLOAT32)
            ((uint32_t *)pixel)[i] = elements[i];
        else
            ((uint16_t *)pixel)[i] = (uint16_t)elements[i];
    }
}

static Vec4 from_bytes(Channels channels, uint32_t pixel) {
    Vec4 color;
    pixel = reduce_to_channels(channels, pixel);
    UNROLLED for (int i = 0; i < 4; i++) color[i] = (float)(pixel >> CHANNEL_SHIFTS[i] & 0xff);
    return color / 255;
}

static uint32_t to_bytes(Channels channels, Vec4 color) {
    Ints bytes = truncate_to_ints(clamp(in_every_quad(&color), 0, 1) * 255 + 0.5f);
    uint32_t pixel = 0;
    UNROLLED for (int i = 0; i < 4; i++) pixel |= (uint32_t)bytes[i] << CHANNEL_SHIFTS[i];
    return reduce_to_channels(channels, pixel);
}

void pixels_to_colors(ImageFormat format, const void *pixels, int count, Vec4 *colors) {
    const ChannelLayout layout = CHANNEL_LAYOUTS[format.channels];
    size_t size = format_pixel_size(format);
    for (int i = 0; i < count; i++) {
        const void *pixel = (const char *)pixels + i * size;
        colors[i] = !format_is_wide(format) ? from_bytes(format.channels, *(const uint32_t *)pixel)
                    : layout.count == 4     ? read_pixel(format.precision, &layout, 4, pixel)
                    : layout.count == 2     ? read_pixel(format.precision, &layout, 2, pixel)
                                            : read_pixel(format.precision, &layout, 1, pixel);
    }
}

void colors_to_pixels(ImageFormat format, const Vec4 *colors, int count, void *pixels) {
    const ChannelLayout layout = CHANNEL_LAYOUTS[format.channels];
    size_t size = format_pixel_size(format);
    for (int i = 0; i < count; i++) {
        void *pixel = (char *)pixels + i * size;
        if (!format_is_wide(format))
            *(uint32_t *)pixel = to_bytes(format.channels, colors[i]);
        else if (layout.count == 4)
            write_pixel(format.precision, &layout, 4, colors[i], pixel);
        else if (layout.count == 2)
            write_pixel(format.precision, &layout, 2, colors[i], pixel);
        else
            write_pixel(format.precision, &layout, 1, colors[i], pixel);
    }
}
