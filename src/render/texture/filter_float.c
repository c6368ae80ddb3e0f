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

typedef struct Footprint Footprint;

// Reads and mixes a footprint's texels, and puts the result in the `lanes` of `out`.
typedef void Mixer(const Footprint *footprint, Mask lanes, Texels *out);

// The texels that a filter reads: one, or the corners of a line, a square or a cube. Bit n of a
// corner's number says which of the two neighbours along axis n it is.
struct Footprint {
    // From the sampler:
    const Sampler *sampler;
    Mixer *mixer;
    int dimensions;
    bool always_wraps; // even away from the edges
    Vec4 border;       // the border colour, by element

    // From the image, which neighbouring vectors mostly share:
    const Image *image;
    Floats scales[3]; // texels for each unit of a coordinate
    Ints lasts[3];    // the last texel inside any border
    Words strides[3];

    // From the coordinates:
    int axes;            // along which to mix: none for a nearest filter
    bool may_be_outside; // `outside` is filled in
    Floats reference;    // for a shadow comparison
    Floats shares[3];    // of the second neighbour along each axis
    Ints offsets[8];
    Mask outside[8]; // the border colour stands in for it
};

static void use_image(Footprint *footprint, const Image *image) {
    const int sizes[] = {image->width, image->height, image->layers};
    const int strides[] = {1, (int)image->stride, (int)image->layer_stride};
    footprint->image = image;
    for (int axis = 0; axis < 3; axis++) {
        int size = sizes[axis] - 2 * footprint->sampler->border;
        footprint->scales[axis] =
            splat(footprint->sampler->shape == SHAPE_RECTANGLE ? 1 : (float)size);
        footprint->lasts[axis] = splat_int(size - 1);
        footprint->strides[axis] = (Words)splat_int(strides[axis]);
    }
}

// The general way to find the offsets, from the first neighbour's index along each axis.
static void wrap_footprint(Footprint *footprint, bool linear, const Ints firsts[3]) {
    footprint->offsets[0] = splat_int(0);
    footprint->outside[0] = mask_from_bits(0);
    for (int axis = 0, count = 1; axis < footprint->dimensions; axis++, count <<= linear) {
        Neighbours found = wrap_neighbours(footprint->sampler, axis, footprint->lasts[axis][0] + 1,
                                           firsts[axis], linear);
        for (int side = linear; side >= 0; side--) {
            Ints step = found.index[side] * (Ints)footprint->strides[axis];
            for (int corner = 0; corner < count; corner++) {
                footprint->offsets[side * count + corner] = footprint->offsets[corner] + step;
                footprint->outside[side * count + corner] =
                    footprint->outside[corner] | found.outside[side];
            }
        }
    }
}

// Away from the image's edges, which is nearly always, nothing needs wrapping.
ALWAYS_INLINE void find_footprint(Footprint *footprint, int axes, bool linear,
                                  const Lookups *lookups, int vector) {
    Ints firsts[3], beyond = {0}; // negative where a texel is past an edge
    Words offsets[8] = {0};
    int count = 1;
    UNROLLED for (int axis = 0; axis < axes; axis++, count <<= linear) {
        Floats position =
            lookups->coordinates[axis][vector] * footprint->scales[axis] - (linear ? 0.5f : 0);
        Floats first = round_down(position);
        if (linear)
            footprint->shares[axis] = position - first;
        firsts[axis] = truncate_to_ints(first);
        beyond |= firsts[axis] | (footprint->lasts[axis] - (int)linear - firsts[axis]);
        Words stride = footprint->strides[axis], step = (Words)firsts[axis];
        step = axis ? step * stride : step;
        UNROLLED for (int corner = 0; corner < count; corner++) {
            offsets[corner] += step;
            if (linear)
                offsets[count + corner] = offsets[corner] + stride;
        }
    }
    UNROLLED for (int corner = 0; corner < count; corner++) {
        footprint->offsets[corner] = (Ints)offsets[corner];
    }
    footprint->axes = linear ? axes : 0;
    footprint->may_be_outside = sign_bits(beyond) || footprint->always_wraps;
    if (UNLIKELY(footprint->may_be_outside))
        wrap_footprint(footprint, linear, firsts);
}

ALWAYS_INLINE Texels load_wide(const uint32_t *pixels, Precision precision, int count,
                               Ints offsets) {
    size_t size = count * (precision == PRECISION_FLOAT32 ? sizeof(float) : sizeof(uint16_t));
    if (size == sizeof(Vec4)) {
        Vectors texel = gather_vectors((const Vec4 *)pixels, offsets);
        return (Texels){{texel.x, texel.y, texel.z, texel.w}};
    }
    Words words[2];
    if (size == sizeof(uint64_t)) {
        THROUGH_MEMORY(at, offsets * 2);
        gather_pairs(pixels, at, words);
    } else {
        words[0] = words[1] = gather(pixels, offsets, size);
    }
    Texels texel = {0};
    UNROLLED for (int element = 0; element < count; element++) {
        ElementPlace place = element_place(precision, element);
        texel.elements[element] = decode_elements(precision, words[place.word] >> place.shift);
    }
    return texel;
}

ALWAYS_INLINE Texels load_srgb(const uint32_t *pixels, Ints offsets) {
    Words bytes = gather(pixels, offsets, sizeof *pixels);
#define DECODED(shift) decode_srgb((Ints)(bytes >> (shift)&0xff))
    return (Texels){{DECODED(RED_SHIFT), DECODED(GREEN_SHIFT), DECODED(BLUE_SHIFT),
                     to_floats((Ints)(bytes >> ALPHA_SHIFT)) * (1.0f / 255)}};
}

ALWAYS_INLINE Texels load_depth(const Footprint *footprint, int corner) {
    const Sampler *sampler = footprint->sampler;
    Ints depth =
        (Ints)gather(footprint->image->pixels, footprint->offsets[corner], sizeof(uint32_t));
    if (footprint->may_be_outside)
        depth =
            choose_ints(footprint->outside[corner], splat_int((int)sampler->border_pixel), depth);
    depth &= (int)DEPTH_BITS;
    if (!sampler->shadow)
        return (Texels){{to_floats(depth) / DEPTH_BITS}};
    return (Texels){{choose(is_lit(sampler, depth, footprint->reference), splat(1),
                            splat(sampler->shadow_fail_value))}};
}

// Of the images that are not wide, sRGB ones have four elements and depth ones have one.
ALWAYS_INLINE Texels load_corner(const Footprint *footprint, int corner, Precision precision,
                                 int count) {
    if (precision == PRECISION_8 && count == 1)
        return load_depth(footprint, corner);
    const uint32_t *pixels = footprint->image->pixels;
    Texels texel = precision == PRECISION_8
                       ? load_srgb(pixels, footprint->offsets[corner])
                       : load_wide(pixels, precision, count, footprint->offsets[corner]);
    if (UNLIKELY(footprint->may_be_outside)) {
        UNROLLED for (int i = 0; i < count; i++) {
            texel.elements[i] =
                choose(footprint->outside[corner], splat(footprint->border[i]), texel.elements[i]);
        }
    }
    return texel;
}

// Gives exactly `from` where the share is zero or the two are equal, even if one is infinite.
ALWAYS_INLINE Floats mix(Floats from, Floats to, Floats share, bool may_be_infinite) {
    Floats mixed = from + (to - from) * share;
    return may_be_infinite ? choose(equal(share, splat(0)) | equal(from, to), from, mixed) : mixed;
}

// A corner that is first along an axis waits until its second neighbour is ready to be mixed in.
ALWAYS_INLINE void mix_corners(const Footprint *footprint, Precision precision, int count,
                               Mask lanes, Texels *out) {
    Texels waiting[3], texel;
    for (int corner = 0;; corner++) {
        texel = load_corner(footprint, corner, precision, count);
        int axis = 0;
        for (; corner >> axis & 1; axis++) {
            UNROLLED for (int i = 0; i < count; i++) {
                texel.elements[i] = mix(waiting[axis].elements[i], texel.elements[i],
                                        footprint->shares[axis], precision >= PRECISION_FLOAT16);
            }
        }
        if (axis == footprint->axes)
            break;
        UNROLLED for (int i = 0; i < count; i++) {
            waiting[axis].elements[i] = texel.elements[i];
        }
    }
    UNROLLED for (int i = 0; i < count; i++) {
        out->elements[i] = choose(lanes, texel.elements[i], out->elements[i]);
    }
}

// Each kind of texel has a loop of its own.
// clang-format off
#define TEXEL_KINDS(X) \
    X(8, 1) X(8, 4) X(16, 1) X(16, 2) X(16, 4) \
    X(FLOAT16, 1) X(FLOAT16, 2) X(FLOAT16, 4) X(FLOAT32, 1) X(FLOAT32, 2) X(FLOAT32, 4)
// clang-format on
#define DEFINE_MIXER(bits, count)                                                                  \
    static void mix_##bits##_by_##count(const Footprint *footprint, Mask lanes, Texels *out) {     \
        mix_corners(footprint, PRECISION_##bits, count, lanes, out);                               \
    }
TEXEL_KINDS(DEFINE_MIXER)

#define LIST_MIXER(bits, count) [PRECISION_##bits][(count) / 2] = mix_##bits##_by_##count,
static Mixer *const MIXERS[][3] = {TEXEL_KINDS(LIST_MIXER)};

// Filters each of the `lanes` in its own image, or in the one `levels_on` after it.
ALWAYS_INLINE void filter_lanes(Footprint *footprint, const Lookups *lookups, int vector,
                                unsigned lanes, int levels_on, Texels *out) {
    footprint->reference = lookups->coordinates[2][vector];
    for (Mask same; lanes; lanes &= ~mask_bits(same)) {
        int key = next_image(footprint->sampler, lookups, vector, lanes, &same);
        const Image *image = &footprint->sampler->images[(key >> 1) + levels_on];
        if (image != footprint->image)
            use_image(footprint, image);
        // Each case is compiled apart, with constants.
        UNROLLED for (int axes = 1; axes <= 3; axes++) {
            if (axes == footprint->dimensions && key & 1)
                find_footprint(footprint, axes, true, lookups, vector);
            else if (axes == footprint->dimensions)
                find_footprint(footprint, axes, false, lookups, vector);
        }
        footprint->mixer(footprint, same, out);
    }
}

static void mix_in_next_level(Footprint *footprint, const Lookups *lookups, int vector,
                              Texels *texels) {
    unsigned lanes = lookups->live[vector] & sign_bits(-lookups->next_level[vector]);
    if (!lanes)
        return;
    Texels coarser = *texels;
    filter_lanes(footprint, lookups, vector, lanes, 1, &coarser);
    Floats share = to_floats(lookups->next_level[vector]) * 0x1p-16f;
    for (int i = 0; i < 4; i++)
        texels->elements[i] = mix(texels->elements[i], coarser.elements[i], share, true);
}

// An sRGB image is read as four elements, since its pixels hold every channel.
static const ChannelLayout *element_layout(const Sampler *sampler) {
    if (sampler->is_depth)
        return &CHANNEL_LAYOUTS[sampler->depth_channels];
    return &CHANNEL_LAYOUTS[sampler->is_srgb ? CHANNELS_RGBA : sampler->images[0].format.channels];
}

void filter_precisely(const Sampler *sampler, const Lookups *lookups, int count, Vectors *texels) {
    const ChannelLayout *layout = element_layout(sampler);
    Footprint footprint;
    footprint.sampler = sampler;
    footprint.mixer = MIXERS[sampler->images[0].format.precision][layout->count / 2];
    footprint.dimensions = sampler->shape == SHAPE_1D ? 1 : sampler->shape == SHAPE_3D ? 3 : 2;
    footprint.always_wraps = sampler->border || !fast_path(FAST_INNER_TEXELS);
    footprint.border = pick_four(sampler->border_color, layout->from_color);
    use_image(&footprint, sampler->images);
    Texels found = {0};
    const Floats constants[] = {splat(0), splat(1)}, *channels[4];
    for (int channel = 0; channel < 4; channel++) {
        int pick = sampler->has_swizzle ? sampler->swizzle[channel] : channel;
        pick = pick < PICK_ZERO ? layout->to_color[pick] : pick;
        channels[channel] = pick < PICK_ZERO ? &found.elements[pick] : &constants[pick - PICK_ZERO];
    }
    bool mixes_levels = sampler->mipmap == MIPMAP_LINEAR && !has_one_filter(sampler);
    for (int i = 0; i < count; i++) {
        filter_lanes(&footprint, lookups, i, lookups->live[i], 0, &found);
        if (mixes_levels)
            mix_in_next_level(&footprint, lookups, i, &found);
        texels[i] = (Vectors){*channels[0], *channels[1], *channels[2], *channels[3]};
    }
}
