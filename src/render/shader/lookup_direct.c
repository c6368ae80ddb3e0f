// FAST_DIRECT_LOOKUPS: a shader's lookups in an 8-bit 2D texture that has one image and one filter.
// That is how programs blur, composite and draw sprites, often with many lookups for each fragment.
// One loop goes from the coordinates' registers to the results', where the general way takes five.
#include "base/simd_gather.h"
#include "render/shader/machine.h"
#include "render/texture/texels.h"

// Where a vector's texels are, as offsets from the image's first.
typedef struct {
    Ints offsets;
#if LANES > 4
    // A vector is two or four rows of four pixels. Unless the texture is turned or shrunk, each row
    // reads within four neighbouring texels. Then one load gets those, and one shuffle deals them
    // out.
    bool is_in_rows;
    Ints places;            // among the loaded texels
    uint32_t starts[QUADS]; // of the rows
#endif
} Fetch;

ALWAYS_INLINE Fetch plan_fetch(Ints offsets) {
    Fetch fetch = {.offsets = offsets};
#if LANES > 4
#define ROW_STARTS(first, ...) (first) & 8, (first)&8, ((first)&8) + 2, ((first)&8) + 2
    Ints along = offsets - __builtin_shufflevector(offsets, offsets, EACH_QUAD(ROW_STARTS, 0));
    fetch.is_in_rows = mask_bits(equal_ints(along & ~3, splat_int(0))) == ALL_LANES;
    fetch.places = along + 4 * y_in_block(0);
    UNROLLED for (int row = 0; row < QUADS; row++) {
        fetch.starts[row] = offsets[row % 2 * 2 + row / 2 * 8];
    }
#endif
    return fetch;
}

#if LANES > 4
ALWAYS_INLINE Words fetch_rows(const uint32_t *pixels, const Fetch *fetch) {
#define ROW(first, ...) *(const Vec4 *)(pixels + fetch->starts[(first) / 4])
    return permute_lanes((Words)join_quads((Vec4[]){EACH_QUAD(ROW, 0)}), fetch->places);
}
#endif

ALWAYS_INLINE Words fetch_texels(const uint32_t *pixels, const Fetch *fetch) {
#if LANES > 4
    if (fetch->is_in_rows)
        return fetch_rows(pixels, fetch);
#endif
    return gather(pixels, fetch->offsets, sizeof *pixels);
}

ALWAYS_INLINE void fetch_squares(const Image *image, const Fetch *fetch, Words texels[2][2]) {
#if LANES > 4
    if (fetch->is_in_rows) {
        UNROLLED for (int i = 0; i < 4; i++) {
            texels[i / 2][i % 2] = fetch_rows(image->pixels + i / 2 * image->stride + i % 2, fetch);
        }
        return;
    }
#endif
    THROUGH_MEMORY(at, fetch->offsets);
    gather_squares(image->pixels, image->stride, at, texels);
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
    for (int i = 0; i < count; i++) {
        Ints row_start = multiply_add_halves(nearest_texel(up, t[i]), splat_int((int)image.stride));
        Fetch fetch = plan_fetch(row_start + nearest_texel(across, s[i]));
        write_port(results, i, colors_to_floats(unpack_pixels(fetch_texels(image.pixels, &fetch))));
    }
}

ALWAYS_INLINE Floats wrapped(Axis axis, Floats coordinate) {
    return axis.repeats ? maximum(coordinate - round_down(coordinate), splat(0))
                        : clamp(coordinate, 0, axis.extent);
}

static void look_up_linear(const Sampler *sampler, const Floats *s, const Floats *t,
                           const Machine *machine, PortVectors results) {
    const Image image = sampler->images[0];
    Axis across = describe_axis(sampler, 0, image.width),
         up = describe_axis(sampler, 1, image.height);
    Ints last = splat_int((image.width - 1) | (image.height - 1) << 16);
    Ints steps = splat_int(1 | (int)image.stride << 16);
    for (int i = 0, count = machine->vector_count; i < count; i++) {
        Floats at_s = wrapped(across, s[i]), at_t = wrapped(up, t[i]);
        Ints x = texel_position(at_s, splat(across.scale * TEXEL_ONE), true);
        Ints y = texel_position(at_t, splat(up.scale * TEXEL_ONE), true);
        unsigned live = machine->lookups.live[i];
        if (!live)
            continue;
        Ints offsets;
        Colors color;
        if (UNLIKELY(!find_offsets(last, steps, texel_places(x, y), true, live, &offsets))) {
            color = filter_plain(sampler, sampler->images, true, (Floats[3]){at_s, at_t});
        } else if (mask_bits(equal_ints((x | y) & (TEXEL_ONE - 1), splat_int(0))) == ALL_LANES) {
            // At the centres of texels, as when an image is drawn at its own size, nothing is
            // mixed.
            Fetch fetch = plan_fetch(offsets);
            color = unpack_pixels(fetch_texels(image.pixels, &fetch));
        } else {
            Fetch fetch = plan_fetch(offsets);
            Words texels[2][2];
            fetch_squares(&image, &fetch, texels);
            color = mix_four_texels(texels, x, y);
        }
        write_port(results, i, colors_to_floats(color));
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
