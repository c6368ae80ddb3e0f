// Filters a batch of texture lookups. A vector whose texels are all inside one colour image, as
// most are, needs no wrapping and takes the short way; filter_any does the rest.
#include "base/settings.h"
#include "base/simd_gather.h"
#include "render/fragment/fragments.h"
#include "render/fragment/texel_window.h"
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

// One image of a sampler. Neighbouring vectors mostly use the same, so this is worked out seldom.
typedef struct {
    int key; // as in Lookups
    Image image;
    Floats scale[2]; // from a coordinate to a position
    Ints last;       // the last column, and in the high half the last row
} Level;

ALWAYS_INLINE Level find_level(const Sampler *sampler, int key) {
    const Image *image = &sampler->images[key >> 1];
    bool normalized = sampler->shape != SHAPE_RECTANGLE;
    return (Level){key,
                   *image,
                   {splat(position_scale(normalized ? image->width : 1)),
                    splat(position_scale(normalized ? image->height : 1))},
                   splat_int((image->width - 1) | (image->height - 1) << 16)};
}

// The column of the texel at a position, with its row in the high half.
ALWAYS_INLINE Halves texel_places(Ints x, Ints y) {
    return (Halves)(((Words)x >> TEXEL_BITS & 0xffff) |
                    ((Words)y << (16 - TEXEL_BITS) & 0xffff0000));
}

// Gives the offsets of texels, if those of all live lanes have `margin` more to the right and
// above.
ALWAYS_INLINE bool find_interior(const Level *level, Halves places, int margin, unsigned live,
                                 Ints *offsets) {
    Halves beyond = subtract_saturated(add_saturated(places, (Halves){0} + (uint16_t)margin),
                                       (Halves)level->last);
    Mask inside = equal_ints((Ints)beyond, splat_int(0));
    Ints steps = splat_int(1 | (int)level->image.stride << 16);
    *offsets = choose_ints(inside, multiply_add_halves((Ints)places, steps), splat_int(0));
    return !(live & ~mask_bits(inside));
}

#if HAS_TEXEL_WINDOWS
ALWAYS_INLINE Colors filter_window(const Window *window, bool linear, Ints x, Ints y) {
    if (!linear)
        return unpack_pixels(window_texels(window, 0, 0));
    Words texels[2][2] = {{window_texels(window, 0, 0), window_texels(window, 1, 0)},
                          {window_texels(window, 0, 1), window_texels(window, 1, 1)}};
    return mix_four_texels(texels, x, y);
}

// Clamping the position leaves the texel past the edge no weight, so it may as well be wrapped.
ALWAYS_INLINE bool confine_position(Wrap wrap, int size, Ints *position) {
    if (wrap == WRAP_CLAMP_TO_EDGE || wrap == WRAP_MIRRORED_REPEAT)
        *position = clamp_ints(*position, 0, (size - 1) * TEXEL_ONE);
    return wrap != WRAP_CLAMP && wrap != WRAP_CLAMP_TO_BORDER;
}

ALWAYS_INLINE bool filter_in_window(const Sampler *sampler, const Level *level, bool linear, Ints x,
                                    Ints y, Mask live, Colors *result) {
    const Image *image = &level->image;
    Window window;
    Places last_corner = (Places)level->last - (WINDOW_SIZE - 1);
    if (!open_window(&window, image, last_corner, (Places)texel_places(x, y), linear, live) &&
        !(linear && confine_position(sampler->wrap[0], image->width, &x) &&
          confine_position(sampler->wrap[1], image->height, &y) &&
          open_wrapped_window(&window, image, (Places)texel_places(x, y), linear, live)))
        return false;
    *result = filter_window(&window, linear, x, y);
    return true;
}
#endif

// For a plain 2D colour image. Returns false where there is no short way. `live` is not zero.
ALWAYS_INLINE bool filter_quickly(const Sampler *sampler, const Level *level, bool linear, Floats s,
                                  Floats t, unsigned live, Colors *result) {
    Ints x = texel_position(s, level->scale[0], linear),
         y = texel_position(t, level->scale[1], linear);
#if HAS_TEXEL_WINDOWS
    if (filter_in_window(sampler, level, linear, x, y, live, result))
        return true;
#else
    (void)sampler;
#endif
    Ints offsets;
    if (!find_interior(level, texel_places(x, y), linear, live, &offsets))
        return false;
    if (linear) {
        Words texels[2][2];
        gather_squares(level->image.pixels, level->image.stride, offsets, texels);
        *result = mix_four_texels(texels, x, y);
    } else {
        *result = unpack_pixels(gather(level->image.pixels, offsets, sizeof(uint32_t)));
    }
    return true;
}

static bool has_short_way(const Sampler *sampler) {
    return sampler->shape != SHAPE_1D && sampler->shape != SHAPE_3D && !sampler->border &&
           !sampler->is_depth && settings()->fast_paths;
}

// Filters each live lane in its own image, or in the one `levels_on` after it.
static void filter_pass(const Sampler *sampler, const Lookups *lookups, int count, int levels_on,
                        Colors *out) {
    bool quickly = has_short_way(sampler), one_filter = has_one_filter(sampler);
    Level level = find_level(sampler, sampler->magnify == FILTER_LINEAR);
    for (int i = 0; i < count; i++) {
        Floats s = lookups->coordinates[0][i], t = lookups->coordinates[1][i];
        Colors all = {0};
        for (unsigned waiting = lookups->live[i]; waiting;) {
            Mask same = mask_from_bits(ALL_LANES);
            if (!one_filter) {
                int key = ((const int32_t *)&lookups->image[i])[__builtin_ctz(waiting)];
                same = equal_ints(lookups->image[i], splat_int(key));
                if (key + 2 * levels_on != level.key)
                    level = find_level(sampler, key + 2 * levels_on);
            }
            unsigned live = waiting & mask_bits(same);
            Colors color;
            if (UNLIKELY(!quickly ||
                         !(level.key & 1
                               ? filter_quickly(sampler, &level, true, s, t, live, &color)
                               : filter_quickly(sampler, &level, false, s, t, live, &color))))
                color = filter_any(sampler, &sampler->images[level.key >> 1], level.key & 1,
                                   (Floats[]){s, t, lookups->coordinates[2][i]});
            all = choose_colors(same, color, all);
            waiting &= ~live;
        }
        out[i] = all;
    }
}

void filter_lookups(const Sampler *sampler, Lookups *lookups, int count, Colors *texels) {
    wrap_lookups(sampler, lookups, count);
    filter_pass(sampler, lookups, count, 0, texels);
    if (sampler->mipmap != MIPMAP_LINEAR || has_one_filter(sampler))
        return;
    unsigned any_live = 0;
    for (int i = 0; i < count; i++)
        any_live |= lookups->live[i] &= sign_bits(-lookups->next_level[i]);
    if (!any_live)
        return;
    Colors coarser[BATCH_VECTORS];
    filter_pass(sampler, lookups, count, 1, coarser);
    for (int i = 0; i < count; i++)
        texels[i] = mix_colors(texels[i], coarser[i], in_all_channels(lookups->next_level[i]));
}
