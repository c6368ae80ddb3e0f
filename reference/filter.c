// Reading one image of a texture: wrapping (3.8.7) and filtering (3.8.8).
#include "reference/pipeline.h"

static int axis_count(const Sampler *sampler) {
    return sampler->shape == SHAPE_1D ? 1 : sampler->shape == SHAPE_3D ? 3 : 2;
}

// Brings a place on an axis of `size` texels into the image, or into its border.
static double wrap_place(Wrap wrap, double u, int size) {
    switch (wrap) {
    case WRAP_REPEAT: return clamp(u - size * floor(u / size), 0, size);
    case WRAP_MIRRORED_REPEAT:
        return clamp(size - fabs(u - 2 * size * floor(u / (2 * size)) - size), 0.5, size - 0.5);
    case WRAP_CLAMP: return clamp(u, 0, size);
    case WRAP_CLAMP_TO_BORDER: return clamp(u, -0.5, size + 0.5);
    case WRAP_MIRROR_CLAMP: return clamp(fabs(u), 0, size);
    case WRAP_MIRROR_CLAMP_TO_EDGE: return clamp(fabs(u), 0.5, size - 0.5);
    default: return clamp(u, 0.5, size - 0.5);
    }
}

// 3.8.14: a depth texel is a grey, or the result of comparing it with r.
static Vector depth_as_color(const Lookup *lookup, uint32_t pixel) {
    const Sampler *sampler = lookup->sampler;
    double depth = pixel & DEPTH_BITS, value = depth / DEPTH_BITS;
    if (sampler->shadow)
        value =
            compare(sampler->shadow_compare, rint(clamp(lookup->at.z, 0, 1) * DEPTH_BITS), depth)
                ? 1
                : sampler->shadow_fail_value;
    return keep_channels(sampler->depth_channels, all(value));
}

// 3.8.15
static double decode_srgb(double c) {
    return c <= 0.04045 ? c / 12.92 : pow((c + 0.055) / 1.055, 2.4);
}

// `index` is the column, row and slice. Beyond the image lies the border colour.
static Vector read_texel(const Lookup *lookup, const Image *image, const int index[3]) {
    const Sampler *sampler = lookup->sampler;
    bool inside = rect_holds((Rect){0, 0, image->width, image->height}, index[0], index[1]) &&
                  index[2] >= 0 && index[2] < image->layers;
    if (sampler->is_depth)
        return depth_as_color(lookup, inside ? image_row(image, index[1], index[2])[index[0]]
                                             : sampler->border_pixel);
    if (!inside)
        return sampler->is_srgb || format_is_wide(image->format)
                   ? widen(sampler->border_color)
                   : unpack_color(sampler->border_pixel);
    Vector c = read_color(image, index[0], index[1], index[2]);
    return sampler->is_srgb ? vector(decode_srgb(c.r), decode_srgb(c.g), decode_srgb(c.b), c.a) : c;
}

// Along one axis: the texel to read, or two of them and the second's share.
typedef struct {
    int index[2];
    double share;
} Taps;

static Taps find_taps(const Sampler *sampler, Wrap wrap, Filter filter, double u, int size) {
    u = wrap_place(wrap, u, size);
    if (filter == FILTER_NEAREST) { // equation 3.22
        int last = wrap == WRAP_CLAMP_TO_BORDER ? size : size - 1;
        return (Taps){{(int)fmin(floor(u), last) + sampler->border}, 0};
    }
    // The texels whose centres lie on either side of u.
    int before = (int)floor(u - 0.5);
    Taps taps = {{before, before + 1}, u - 0.5 - before};
    for (int i = 0; i < 2; i++)
        taps.index[i] =
            (wrap == WRAP_REPEAT ? (taps.index[i] + size) % size : taps.index[i]) + sampler->border;
    return taps;
}

Vector filter_image(Job *job, Lookup *lookup, const Image *image, Filter filter) {
    const Sampler *sampler = lookup->sampler;
    int border = 2 * sampler->border, axes = axis_count(sampler);
    const int size[3] = {image->width - border, image->height - border, image->layers - border};
    lookup->texel = sampler->shape == SHAPE_RECTANGLE
                        ? lookup->at
                        : multiply(lookup->at, vector(size[0], size[1], size[2], 0));
    OBSERVE(job, lookup, BEFORE_FILTERING, lookup);
    Taps taps[3] = {0};
    for (int i = 0; i < axes; i++)
        taps[i] = find_taps(sampler, sampler->wrap[i], filter, lookup->texel.at[i], size[i]);

    // Equations 3.24 to 3.26: a weighted sum over the corners of a line, a square or a cube.
    Vector sum = all(0);
    for (int corner = 0; corner < 1 << axes; corner++) {
        int index[3];
        double weight = 1;
        for (int i = 0; i < 3; i++) {
            int side = corner >> i & 1;
            index[i] = taps[i].index[side];
            weight *= side ? taps[i].share : 1 - taps[i].share;
        }
        if (weight > 0)
            sum = add(sum, scale(read_texel(lookup, image, index), weight));
    }
    return sum;
}
