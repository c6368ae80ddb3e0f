// Pixels as they are stored, write masks (4.2.2) and clearing (4.2.3).
#include "reference/pipeline.h"

static const int SHIFTS[4] = {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT, ALPHA_SHIFT};

Vector unpack_color(uint32_t pixel) {
    Vector color;
    for (int i = 0; i < 4; i++)
        color.at[i] = (pixel >> SHIFTS[i] & 255) * (1 / 255.0);
    return color;
}

// 2.14.9
uint32_t pack_color(Vector color) {
    uint32_t pixel = 0;
    for (int i = 0; i < 4; i++)
        pixel |= (uint32_t)(clamp(color.at[i], 0, 1) * 255 + 0.5) << SHIFTS[i];
    return pixel;
}

// Tables 3.15 and 3.20: what a colour reads as, once it is stored in an image with fewer channels.
Vector keep_channels(Channels channels, Vector c) {
    switch (channels) {
    case CHANNELS_RGB: return vector(c.r, c.g, c.b, 1);
    case CHANNELS_ALPHA: return vector(0, 0, 0, c.a);
    case CHANNELS_LUMINANCE: return vector(c.r, c.r, c.r, 1);
    case CHANNELS_LUMINANCE_ALPHA: return vector(c.r, c.r, c.r, c.a);
    case CHANNELS_INTENSITY: return all(c.r);
    case CHANNELS_RED: return vector(c.r, 0, 0, 1);
    case CHANNELS_RG: return vector(c.r, c.g, 0, 1);
    default: return c;
    }
}

Vector read_color(const Image *image, int x, int y, int layer) {
    if (format_is_wide(image->format))
        return widen(image_read_color(image, x, y, layer));
    return keep_channels(image->format.channels, unpack_color(image_row(image, y, layer)[x]));
}

void write_bits(const Image *image, int x, int y, int layer, uint32_t bits, uint32_t mask) {
    if (image->storage) {
        uint32_t *pixel = &image_row(image, y, layer)[x];
        *pixel = (bits & mask) | (*pixel & ~mask);
    }
}

void write_color(const Image *image, int x, int y, int layer, Vector color, uint32_t mask) {
    if (format_is_wide(image->format)) {
        Vector old = read_color(image, x, y, layer);
        for (int i = 0; i < 4; i++)
            color.at[i] = mask >> SHIFTS[i] & 1 ? color.at[i] : old.at[i];
        image_write_color(image, x, y, layer, narrow(color));
        return;
    }
    write_bits(image, x, y, layer, pack_color(color), mask);
    if (image->format.channels != CHANNELS_RGBA)
        write_bits(image, x, y, layer, pack_color(read_color(image, x, y, layer)), ~0u);
}

void reference_clear(Job *job, const Clear *clear) {
    const TargetState *target = &job->state->target;
    Rect area = drawable_area(job->state);
    uint32_t bits = clear->depth_stencil, mask = clear->depth_stencil_mask;
    for (int sample = 0; sample < target->samples; sample++) {
        for (int y = area.y0; y < area.y1; y++) {
            for (int x = area.x0; x < area.x1; x++) {
                for (int i = 0; i < target->color_count; i++)
                    write_color(&target->color[i], x, y, sample,
                                format_is_wide(target->color[i].format)
                                    ? widen(clear->wide_color)
                                    : unpack_color(clear->color),
                                clear->color_mask);
                write_bits(&target->depth, x, y, sample, bits, mask & DEPTH_BITS);
                write_bits(&target->stencil, x, y, sample, bits, mask & STENCIL_BITS);
            }
        }
    }
}
