// Filters a batch of texture lookups. A vector whose texels are all inside one colour image, as
// most are, needs no wrapping: one loop finds where they are and others fetch and mix them, which
// gives the cache time and keeps each loop short. filter_any does the rest.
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
    Ints steps;      // 1, and in the high half the stride
} Level;

ALWAYS_INLINE Level find_level(const Sampler *sampler, int key) {
    const Image *image = &sampler->images[key >> 1];
    bool normalized = sampler->shape != SHAPE_RECTANGLE;
    return (Level){key,
                   *image,
                   {splat(position_scale(normalized ? image->width : 1)),
                    splat(position_scale(normalized ? image->height : 1))},
                   splat_int((image->width - 1) | (image->height - 1) << 16),
                   splat_int(1 | (int)image->stride << 16)};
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

    *offsets = choose_ints(inside, multiply_add_halves((Ints)places, level->steps), splat_int(0));
    return !(live & ~mask_bits(inside));
}

// A vector whose texels have been found.
typedef struct {
    Ints x, y;    // positions
    Ints offsets; // from `first`, or in the window that starts there
    const uint32_t *first;
    ptrdiff_t stride;
    Colors *result;
} Fetch;

// Windows fill the array from the start, and gathers from the end.
typedef struct {
    Fetch fetches[BATCH_VECTORS];
    int window_count, gather_count;
} Plan;

// `live` is not zero. Returns false if some texel needs wrapping.
ALWAYS_INLINE bool plan_fetch(Plan *plan, const Level *level, bool linear, Floats s, Floats t,
                              unsigned live, Colors *result) {
    Fetch fetch = {texel_position(s, level->scale[0], linear),
                   texel_position(t, level->scale[1], linear), .first = level->image.pixels,
                   .stride = level->image.stride, .result = result};
    Halves places = texel_places(fetch.x, fetch.y);
#if HAS_TEXEL_WINDOWS
    if (find_window(&level->image, (Places)level->last, (Places)places, linear, live, &fetch.first,
                    &fetch.offsets)) {
        plan->fetches[plan->window_count++] = fetch;
        return true;
    }
#endif
    if (!find_interior(level, places, linear, live, &fetch.offsets))
        return false;
    plan->fetches[BATCH_VECTORS - ++plan->gather_count] = fetch;
    return true;
}

#if HAS_TEXEL_WINDOWS
ALWAYS_INLINE Colors filter_window(const Window *window, Ints indices, bool linear, Ints x,
                                   Ints y) {
    if (!linear)
        return unpack_pixels(window_texels(window, indices, 0, 0));
    Words texels[2][2] = {
        {window_texels(window, indices, 0, 0), window_texels(window, indices, 1, 0)},
        {window_texels(window, indices, 0, 1), window_texels(window, indices, 1, 1)}};
    return mix_four_texels(texels, x, y);
}
#endif

ALWAYS_INLINE void carry_out(const Plan *plan, bool linear) {
#if HAS_TEXEL_WINDOWS
    for (const Fetch *fetch = plan->fetches; fetch < plan->fetches + plan->window_count; fetch++) {
        Window window = load_window(fetch->first, fetch->stride);
        *fetch->result = filter_window(&window, fetch->offsets, linear, fetch->x, fetch->y);
    }
#endif
    const Fetch *end = plan->fetches + BATCH_VECTORS;
    for (const Fetch *fetch = end - plan->gather_count; fetch < end; fetch++) {
        if (linear) {
            Words texels[2][2];
            gather_squares(fetch->first, fetch->stride, (const uint32_t *)&fetch->offsets, texels);
            *fetch->result = mix_four_texels(texels, fetch->x, fetch->y);
        } else {
            *fetch->result = unpack_pixels(gather(fetch->first, fetch->offsets, sizeof(uint32_t)));
        }
    }
}

static int first_live_key(const Lookups *lookups, int vector, unsigned live) {
    return ((const int32_t *)&lookups->image[vector])[__builtin_ctz(live)];
}

// Filters the `waiting` vectors that are inside one image with this filter. Returns the others.
ALWAYS_INLINE uint64_t filter_interiors(const Sampler *sampler, const Lookups *lookups,
                                        uint64_t waiting, bool linear, int levels_on, Colors *out) {
    bool one_filter = has_one_filter(sampler);
    Level level = find_level(sampler, linear);
    Plan plan;
    plan.window_count = plan.gather_count = 0;
    uint64_t others = 0;
    for (; waiting; waiting &= waiting - 1) {
        int i = __builtin_ctzll(waiting);
        unsigned live = lookups->live[i];
        bool uniform = true;
        if (!one_filter) {
            int key = first_live_key(lookups, i, live);
            uniform = (key & 1) == linear &&
                      !(live & ~mask_bits(equal_ints(lookups->image[i], splat_int(key))));
            if (UNLIKELY(key + 2 * levels_on != level.key))
                level = find_level(sampler, key + 2 * levels_on);
        }
        if (!uniform || !plan_fetch(&plan, &level, linear, lookups->coordinates[0][i],
                                    lookups->coordinates[1][i], live, &out[i]))
            others |= waiting & -waiting;
    }
    carry_out(&plan, linear);
    return others;
}

#if HAS_TEXEL_WINDOWS
// Clamping the position leaves the texel past the edge no weight, so it may as well be wrapped.
ALWAYS_INLINE bool confine_position(Wrap wrap, int size, Ints *position) {
    if (wrap == WRAP_CLAMP_TO_EDGE || wrap == WRAP_MIRRORED_REPEAT)
        *position = clamp_ints(*position, 0, (size - 1) * TEXEL_ONE);
    return wrap != WRAP_CLAMP && wrap != WRAP_CLAMP_TO_BORDER;
}

ALWAYS_INLINE bool filter_across_edges(const Sampler *sampler, int key, const Floats at[3],
                                       Mask live, Colors *result) {
    Level level = find_level(sampler, key);
    Ints x = texel_position(at[0], level.scale[0], true),
         y = texel_position(at[1], level.scale[1], true), indices;
    Window window;
    if (!confine_position(sampler->wrap[0], level.image.width, &x) ||
        !confine_position(sampler->wrap[1], level.image.height, &y) ||
        !load_wrapped_window(&level.image, (Places)texel_places(x, y), 1, live, &window, &indices))
        return false;
    *result = filter_window(&window, indices, true, x, y);
    return true;
}
#endif

// Filters the live lanes of a vector one image at a time.
ALWAYS_INLINE Colors filter_lanes(const Sampler *sampler, const Lookups *lookups, int vector,
                                  int levels_on, bool is_plain) {
    const Floats at[] = {lookups->coordinates[0][vector], lookups->coordinates[1][vector],
                         lookups->coordinates[2][vector]};
    Colors all = {0}, color;
    for (unsigned waiting = lookups->live[vector]; waiting;) {
        int key = sampler->magnify == FILTER_LINEAR;
        Mask same = mask_from_bits(ALL_LANES);
        if (!has_one_filter(sampler)) {
            key = first_live_key(lookups, vector, waiting);
            same = equal_ints(lookups->image[vector], splat_int(key));
        }
        key += 2 * levels_on;
        bool done = false;
#if HAS_TEXEL_WINDOWS
        done = is_plain && key & 1 && filter_across_edges(sampler, key, at, waiting & same, &color);
#endif
        if (!done)
            color = (is_plain ? filter_plain : filter_any)(sampler, &sampler->images[key >> 1],
                                                           key & 1, at);
        all = choose_colors(same, color, all);
        waiting &= ~mask_bits(same);
    }
    return all;
}

// Filters each live lane in its own image, or in the one `levels_on` after it.
static void filter_pass(const Sampler *sampler, const Lookups *lookups, int count, int levels_on,
                        Colors *out) {
    _Static_assert(BATCH_VECTORS <= 64, "a bit for each");
    uint64_t waiting = 0;
    for (int i = 0; i < count; i++)
        waiting |= (uint64_t)(lookups->live[i] != 0) << i;
    bool is_plain = sampler->shape != SHAPE_1D && sampler->shape != SHAPE_3D && !sampler->border &&
                    !sampler->is_depth && settings()->fast_paths;
    if (is_plain && (sampler->magnify == FILTER_LINEAR || sampler->minify == FILTER_LINEAR))
        waiting = filter_interiors(sampler, lookups, waiting, true, levels_on, out);
    if (is_plain && (sampler->magnify == FILTER_NEAREST || sampler->minify == FILTER_NEAREST))
        waiting = filter_interiors(sampler, lookups, waiting, false, levels_on, out);
    for (; waiting; waiting &= waiting - 1) {
        int i = __builtin_ctzll(waiting);
        out[i] = filter_lanes(sampler, lookups, i, levels_on, is_plain);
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
