// FAST_DIRECT_LOOKUPS: a shader's lookups in an 8-bit 2D texture that has one image and one filter.
// That is how programs blur, composite and draw sprites, often with many lookups for each fragment.
// A first loop finds the texels, and a second fetches them into the results' registers; the general
// way takes five. With only one, each turn would be too long a chain for the processor to overlap.
#include "render/fetch.h"
#include "render/shader/machine.h"
#include "render/texture/texels.h"

ALWAYS_INLINE Colors fetch_texels(const Image *image, const Offsets *offsets) {
    return unpack_pixels(fetch_pixels(image->pixels, offsets));
}

ALWAYS_INLINE void fetch_squares(const Image *image, const Offsets *offsets, Words texels[2][2]) {
#if LANES > 4
    Ints along;
    if (is_in_rows(offsets, &along)) {
        UNROLLED for (int i = 0; i < 4; i++) {
            texels[i / 2][i % 2] =
                fetch_rows(image->pixels + i / 2 * image->stride + i % 2, offsets, along);
        }
        return;
    }
#endif
    gather_squares(image->pixels, image->stride, offsets->lanes, texels);
}

typedef struct {
    bool repeats;
    float extent; // of the coordinates that are within the image
    float scale;  // texels for each unit of the coordinate
    float last;   // texel
} Axis;

static Axis describe_axis(const Sampler *sampler, int axis, int size) {
    bool counts_texels = sampler->shape == SHAPE_RECTANGLE;
    return (Axis){sampler->wrap[axis] == WRAP_REPEAT, counts_texels ? size : 1,
                  counts_texels ? 1 : size, size - 1};
}

ALWAYS_INLINE Ints nearest_texel(Axis axis, Floats coordinate) {
    if (axis.repeats)
        coordinate -= round_down(coordinate);
    return truncate_to_ints(clamp(coordinate * axis.scale, 0, axis.last));
}

static void look_up_nearest(const Sampler *sampler, const Floats *s, const Floats *t, int count,
                            PortVectors results) {
    const Image image = sampler->images[0];
    Axis across = describe_axis(sampler, 0, image.width),
         up = describe_axis(sampler, 1, image.height);
    Offsets offsets[WAVE_VECTORS];
    for (int i = 0; i < count; i++)
        offsets[i].all =
            multiply_add_halves(nearest_texel(up, t[i]), splat_int((int)image.stride)) +
            nearest_texel(across, s[i]);
    for (int i = 0; i < count; i++)
        write_port(results, i, colors_to_floats(fetch_texels(&image, &offsets[i])));
}

ALWAYS_INLINE Floats wrapped(Axis axis, Floats coordinate) {
    return axis.repeats ? maximum(coordinate - round_down(coordinate), splat(0))
                        : clamp(coordinate, 0, axis.extent);
}

static void look_up_at_edges(const Sampler *sampler, const Ints *x, const Ints *y,
                             VectorSet vectors, PortVectors results) {
    Fetch fetches[WAVE_VECTORS];
    Colors colors[WAVE_VECTORS];
    EACH_IN_SET (vectors)
        fetches[i] = (Fetch){x[i], y[i], .image = sampler->images};
    EACH_IN_SET (filter_at_edges(sampler, fetches, vectors, colors))
        write_port(results, i, colors_to_floats(colors[i]));
}

static void look_up_linear(const Sampler *sampler, const Floats *s, const Floats *t,
                           const Machine *machine, PortVectors results) {
    const Image image = sampler->images[0];
    Axis across = describe_axis(sampler, 0, image.width),
         up = describe_axis(sampler, 1, image.height);
    Ints last = splat_int((image.width - 1) | (image.height - 1) << 16);
    Ints steps = splat_int(1 | (int)image.stride << 16);
    Offsets offsets[WAVE_VECTORS];
    Ints x[WAVE_VECTORS], y[WAVE_VECTORS];
    VectorSet inside = 0, at_edge = 0, mixed = 0;
    for (int i = 0, count = machine->vector_count; i < count; i++) {
        x[i] = texel_position(wrapped(across, s[i]), splat(across.scale * TEXEL_ONE), true);
        y[i] = texel_position(wrapped(up, t[i]), splat(up.scale * TEXEL_ONE), true);
        unsigned live = machine->lookups.live[i];
        bool fits =
            find_offsets(last, steps, texel_places(x[i], y[i]), true, live, &offsets[i].all);
        inside |= (VectorSet)(fits & (live != 0)) << i;
        at_edge |= (VectorSet)!fits << i;
        mixed |= (VectorSet)(sign_bits(-((x[i] | y[i]) & (TEXEL_ONE - 1))) != 0) << i;
    }
    if (at_edge)
        look_up_at_edges(sampler, x, y, at_edge, results);
    // At the centres of texels, as when an image is drawn at its own size, there is nothing to mix.
    EACH_IN_SET (inside & ~mixed)
        write_port(results, i, colors_to_floats(fetch_texels(&image, &offsets[i])));
    EACH_IN_SET (inside &mixed) {
        Words texels[2][2];
        fetch_squares(&image, &offsets[i], texels);
        write_port(results, i, colors_to_floats(mix_four_texels(texels, x[i], y[i])));
    }
}

static bool is_simple(Wrap wrap) {
    return wrap == WRAP_REPEAT || wrap == WRAP_CLAMP_TO_EDGE || wrap == WRAP_CLAMP;
}

bool look_up_directly(const Machine *machine, const Sampler *sampler, const Floats *s,
                      const Floats *t, PortVectors results) {
    if (!fast_path(FAST_DIRECT_LOOKUPS) || !s || !t || !is_plain(sampler) ||
        needs_floats(sampler) || sampler->has_swizzle || !has_one_filter(sampler) ||
        !is_simple(sampler->wrap[0]) || !is_simple(sampler->wrap[1]))
        return false;
    if (sampler->magnify == FILTER_LINEAR)
        look_up_linear(sampler, s, t, machine, results);
    else
        look_up_nearest(sampler, s, t, machine->vector_count, results);
    return true;
}
