// Filters a batch of texture lookups. A vector whose texels are all inside one colour image, as
// most are, needs no wrapping and takes the short way; filter_any does the rest.
#include "base/settings.h"
#include "base/simd_gather.h"
#include "render/fragment/fragments.h"
#include "render/fragment/texels.h"

// Brings coordinates into the texture, or just outside it for the border; NaN too.
static void wrap_coordinates(Wrap wrap, float extent, Floats *coordinates, int count) {
#define EACH(result)                                                                               \
    for (int i = 0; i < count; i++) {                                                              \
        Floats s = coordinates[i];                                                                 \
        coordinates[i] = (result);                                                                 \
    }
    switch (wrap) {
    case WRAP_REPEAT: EACH(maximum(s - round_down(s), splat(0))) break;
    case WRAP_MIRRORED_REPEAT:
        EACH(clamp(1 - absolute(s - 2 * round_down(s * 0.5f) - 1), 0, 1)) break;
    case WRAP_CLAMP_TO_BORDER: EACH(clamp(s, -extent, 2 * extent)) break;
    default: EACH(clamp(s, 0, extent)) break;
    }
}

static void wrap_lookups(const Sampler *sampler, Lookups *lookups, int count) {
    const int sizes[] = {sampler->images[0].width, sampler->images[0].height, 1};
    int axes = sampler->shape == SHAPE_3D ? 3 : 2;
    for (int axis = 0; axis < axes; axis++)
        wrap_coordinates(sampler->wrap[axis], sampler->shape == SHAPE_RECTANGLE ? sizes[axis] : 1,
                         lookups->coordinates[axis], count);
}

typedef struct {
    const Sampler *sampler;
    const Lookups *lookups;
    bool has_short_way, normalized;
} Batch2D;

// Gives the offsets of texels, if those of all live lanes have `margin` more to the right and
// above.
ALWAYS_INLINE bool find_interior(const Image *image, Ints x, Ints y, int margin, unsigned live,
                                 Ints *offsets) {
    Ints column = x >> TEXEL_BITS, row = y >> TEXEL_BITS;
    Ints outside =
        column | row | (image->width - 1 - margin - column) | (image->height - 1 - margin - row);
    Ints offset = multiply_add_halves((Ints)((Words)column | (Words)row << 16),
                                      splat_int(1 | (int)image->stride << 16));
    *offsets = offset & ~(outside >> 31);
    return !(sign_bits(outside) & live);
}

// `live` is not zero.
ALWAYS_INLINE Colors filter_vector(const Batch2D *batch, int vector, int key, unsigned live) {
    const Image *image = &batch->sampler->images[key >> 1];
    const Floats(*coordinates)[BATCH_VECTORS] = batch->lookups->coordinates;
    Floats s = coordinates[0][vector], t = coordinates[1][vector];
    float width = batch->normalized ? (float)image->width : 1,
          height = batch->normalized ? (float)image->height : 1;
    Ints offsets;
    if (batch->has_short_way && key & 1) {
        Ints x = texel_position(s, width, true), y = texel_position(t, height, true);
        if (find_interior(image, x, y, 1, live, &offsets)) {
            THROUGH_MEMORY(at, offsets);
            Words texels[2][2];
            gather_pairs(image->pixels, at, texels[0]);
            gather_pairs(image->pixels + image->stride, at, texels[1]);
            return mix_four_texels(texels, x, y);
        }
    } else if (batch->has_short_way) {
        if (find_interior(image, texel_position(s, width, false), texel_position(t, height, false),
                          0, live, &offsets))
            return unpack_pixels(gather(image->pixels, offsets, sizeof(uint32_t)));
    }
    return filter_any(batch->sampler, image, key & 1, (Floats[]){s, t, coordinates[2][vector]});
}

// Filters each live lane in its own image, or in the one `levels_on` after it.
ALWAYS_INLINE Colors filter_lanes(const Batch2D *batch, int vector, int levels_on, unsigned live) {
    const Ints *keys = &batch->lookups->image[vector];
    Colors result = {0};
    while (live) {
        int key = ((const int32_t *)keys)[__builtin_ctz(live)];
        Mask same = equal_ints(*keys, splat_int(key));
        result = choose_colors(
            same, filter_vector(batch, vector, key + 2 * levels_on, live & mask_bits(same)),
            result);
        live &= ~mask_bits(same);
    }
    return result;
}

void filter_lookups(const Sampler *sampler, Lookups *lookups, int count, Colors *texels) {
    wrap_lookups(sampler, lookups, count);
    bool is_plain_2d = sampler->shape != SHAPE_1D && sampler->shape != SHAPE_3D &&
                       !sampler->border && !sampler->is_depth;
    const Batch2D batch = {sampler, lookups, is_plain_2d && settings()->fast_paths,
                           sampler->shape != SHAPE_RECTANGLE};
    if (has_one_filter(sampler)) {
        for (int i = 0; i < count; i++)
            if (lookups->live[i])
                texels[i] =
                    filter_vector(&batch, i, sampler->magnify == FILTER_LINEAR, lookups->live[i]);
        return;
    }
    for (int i = 0; i < count; i++)
        texels[i] = filter_lanes(&batch, i, 0, lookups->live[i]);
    for (int i = 0; sampler->mipmap == MIPMAP_LINEAR && i < count; i++) {
        Ints share = lookups->next_level[i];
        unsigned live = lookups->live[i] & sign_bits(-share);
        if (live)
            texels[i] =
                mix_colors(texels[i], filter_lanes(&batch, i, 1, live), in_all_channels(share));
    }
}
