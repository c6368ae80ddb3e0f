// The texture filter for what 16-bit arithmetic would spoil: wide images, sRGB and, for shaders,
// depth. It filters only the elements that a texel has, and spreads them over the channels last.
#include "base/simd_gather.h"
#include "render/elements.h"
#include "render/texture/lookups.h"
#include "render/texture/texels.h"

// A texel in each lane.
typedef struct {
    Floats elements[4];
} Texels;

// What follows from the sampler.
typedef struct {
    const Sampler *sampler;
    int axes, element_count;
    Vec4 border; // by element
} Reader;

ALWAYS_INLINE void load_wide(const Image *image, int count, Ints offsets, Texels *out) {
    Precision precision = image->format.precision;
    int size = format_pixel_size(image->format);
    if (size == sizeof(Vec4)) {
        Vectors texel = gather_vectors((const Vec4 *)image->pixels, offsets);
        *out = (Texels){{texel.x, texel.y, texel.z, texel.w}};
        return;
    }
    Words words[2];
    if (size == sizeof(uint64_t)) {
        THROUGH_MEMORY(at, offsets * 2);
        gather_pairs(image->pixels, at, words);
    } else {
        words[0] = words[1] = gather(image->pixels, offsets << (size / 4), sizeof(uint16_t));
    }
    for (int element = 0; element < count; element++) {
        ElementPlace place = element_place(precision, element);
        out->elements[element] = decode_elements(precision, words[place.word] >> place.shift);
    }
}

ALWAYS_INLINE void load_srgb(Words pixels, Texels *out) {
    for (int channel = 0; channel < 3; channel++)
        out->elements[channel] = decode_srgb((Ints)(pixels >> CHANNEL_SHIFTS[channel] & 0xff));
    out->elements[3] = to_floats((Ints)(pixels >> ALPHA_SHIFT)) * (1.0f / 255);
}

ALWAYS_INLINE Floats depth_value(const Sampler *sampler, Ints pixels, Floats reference) {
    Ints depth = pixels & (int)DEPTH_BITS;
    if (!sampler->shadow)
        return to_floats(depth) / DEPTH_BITS;
    return choose(is_lit(sampler, depth, reference), splat(1), splat(sampler->shadow_fail_value));
}

static void load_texels(const Reader *reader, const Image *image, Ints offsets, Mask outside,
                        Floats reference, Texels *out) {
    const Sampler *sampler = reader->sampler;
    if (format_is_wide(image->format)) {
        load_wide(image, reader->element_count, offsets, out);
    } else {
        Words pixels = gather(image->pixels, offsets, sizeof(uint32_t));
        if (sampler->is_depth) {
            Ints depths = choose_ints(outside, splat_int((int)sampler->border_pixel), (Ints)pixels);
            out->elements[0] = depth_value(sampler, depths, reference);
            return;
        }
        load_srgb(pixels, out);
    }
    for (int i = 0; mask_bits(outside) && i < reader->element_count; i++)
        out->elements[i] = choose(outside, splat(reader->border[i]), out->elements[i]);
}

// Where the share is zero or the two are equal, `from` stays exactly as it is, even if infinite.
ALWAYS_INLINE void mix_texels(Texels *from, const Texels *to, Floats share, int count) {
    Mask none = equal(share, splat(0));
    for (int i = 0; i < count; i++) {
        Floats a = from->elements[i], b = to->elements[i];
        from->elements[i] = choose(none | equal(a, b), a, a + (b - a) * share);
    }
}

// A linear filter reads the corners of a line, a square or a cube. Bit n of a corner's number says
// which of the two neighbours along axis n it has. `at` is s, t and r.
ALWAYS_INLINE void filter_image(const Reader *reader, const Image *image, bool linear,
                                const Floats at[3], Texels *out) {
    const Sampler *sampler = reader->sampler;
    const int sizes[] = {image->width, image->height, image->layers};
    const int strides[] = {1, (int)image->stride, (int)image->layer_stride};
    Ints offsets[8];
    Mask outside[8];
    Floats shares[3];
    int count = 1;
    offsets[0] = splat_int(0);
    outside[0] = mask_from_bits(0);
    for (int axis = 0; axis < reader->axes; axis++, count <<= linear) {
        int size = sizes[axis] - 2 * sampler->border;
        Floats position = at[axis] * (float)(sampler->shape == SHAPE_RECTANGLE ? 1 : size);
        position -= linear ? 0.5f : 0;
        Floats first = round_down(position);
        shares[axis] = position - first;
        Neighbours found = wrap_neighbours(sampler, axis, size, truncate_to_ints(first), linear);
        UNROLLED for (int side = linear; side >= 0; side--) {
            Ints step = found.index[side] * strides[axis];
            for (int corner = 0; corner < count; corner++) {
                offsets[side * count + corner] = offsets[corner] + step;
                outside[side * count + corner] = outside[corner] | found.outside[side];
            }
        }
    }
    for (int corner = 0; corner < count; corner++)
        load_texels(reader, image, offsets[corner], outside[corner], at[2], &out[corner]);
    for (int axis = reader->axes - 1; count > 1; axis--) {
        count /= 2;
        for (int corner = 0; corner < count; corner++)
            mix_texels(&out[corner], &out[count + corner], shares[axis], reader->element_count);
    }
}

// Filters each of the `waiting` lanes in its own image, or in the one `levels_on` after it.
static void filter_lanes(const Reader *reader, const Lookups *lookups, int vector, unsigned waiting,
                         int levels_on, Texels *out) {
    const Floats at[] = {lookups->coordinates[0][vector], lookups->coordinates[1][vector],
                         lookups->coordinates[2][vector]};
    *out = (Texels){0};
    while (waiting) {
        Mask same;
        int key = next_image(reader->sampler, lookups, vector, waiting, &same);
        const Image *image = &reader->sampler->images[(key >> 1) + levels_on];
        Texels corners[8];
        if (key & 1)
            filter_image(reader, image, true, at, corners);
        else
            filter_image(reader, image, false, at, corners);
        for (int i = 0; i < reader->element_count; i++)
            out->elements[i] = choose(same, corners[0].elements[i], out->elements[i]);
        waiting &= ~mask_bits(same);
    }
}

// An sRGB image is read as four elements, since its pixels hold every channel.
static const ChannelLayout *element_layout(const Sampler *sampler) {
    if (sampler->is_depth)
        return &CHANNEL_LAYOUTS[sampler->depth_channels];
    return &CHANNEL_LAYOUTS[sampler->is_srgb ? CHANNELS_RGBA : sampler->images[0].format.channels];
}

void filter_precisely(const Sampler *sampler, const Lookups *lookups, int count, Vectors *texels) {
    const ChannelLayout *layout = element_layout(sampler);
    Reader reader = {sampler,
                     sampler->shape == SHAPE_1D   ? 1
                     : sampler->shape == SHAPE_3D ? 3
                                                  : 2,
                     layout->count, pick_four(sampler->border_color, layout->from_color)};
    Texels found, coarser;
    const Floats constants[] = {splat(0), splat(1)}, *channels[4];
    for (int channel = 0; channel < 4; channel++) {
        int pick = sampler->has_swizzle ? sampler->swizzle[channel] : channel;
        pick = pick < PICK_ZERO ? layout->to_color[pick] : pick;
        channels[channel] = pick < PICK_ZERO ? &found.elements[pick] : &constants[pick - PICK_ZERO];
    }
    bool mixes_levels = sampler->mipmap == MIPMAP_LINEAR && !has_one_filter(sampler);
    for (int i = 0; i < count; i++) {
        filter_lanes(&reader, lookups, i, lookups->live[i], 0, &found);
        unsigned mixed = mixes_levels ? lookups->live[i] & sign_bits(-lookups->next_level[i]) : 0;
        if (mixed) {
            filter_lanes(&reader, lookups, i, mixed, 1, &coarser);
            mix_texels(&found, &coarser, to_floats(lookups->next_level[i]) * 0x1p-16f,
                       layout->count);
        }
        texels[i] = (Vectors){*channels[0], *channels[1], *channels[2], *channels[3]};
    }
}
