// The short way to filter a plain 2D image, for vectors whose live lanes all use the same one.
// A first loop sorts them, without branching, by how their texels can be fetched; then each way
// has a loop of its own. That also gives the cache time to bring the texels in.
#include "base/simd_gather.h"
#include "render/fragment/fragments.h"
#include "render/fragment/texel_window.h"
#include "render/fragment/texels.h"

// Neighbouring vectors mostly use the same image, so this is worked out seldom.
typedef struct {
    int key; // as in Lookups
    const Image *image;
    Floats scale[2]; // from a coordinate to a position
    Ints last;       // the last column, and in the high half the last row
    Ints steps;      // 1, and in the high half the stride
} Level;

ALWAYS_INLINE Level find_level(const Sampler *sampler, int key) {
    const Image *image = &sampler->images[key >> 1];
    bool normalized = sampler->shape != SHAPE_RECTANGLE;
    return (Level){key,
                   image,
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

typedef struct {
    VectorSet inside; // need no wrapping
    VectorSet at_edge;
    VectorSet windowed; // of those inside: fit a window
    const Image *images[BATCH_VECTORS];
    uint32_t corners[BATCH_VECTORS];         // the window's offset or, at an edge, its place
    Ints x[BATCH_VECTORS], y[BATCH_VECTORS]; // positions
    Ints offsets[BATCH_VECTORS];             // in the image, or else in the window
} Plan;

ALWAYS_INLINE void plan_vector(Plan *plan, int i, const Level *level, bool linear,
                               const Lookups *lookups, bool usable) {
    unsigned live = lookups->live[i];
    Ints x = texel_position(lookups->coordinates[0][i], level->scale[0], linear);
    Ints y = texel_position(lookups->coordinates[1][i], level->scale[1], linear);
    Halves places = texel_places(x, y);
    Halves beyond = subtract_saturated(add_saturated(places, (Halves){0} + (uint16_t)linear),
                                       (Halves)level->last);
    Mask inside = equal_ints((Ints)beyond, splat_int(0));
    Ints offsets =
        choose_ints(inside, multiply_add_halves((Ints)places, level->steps), splat_int(0));
    bool all_inside = !(live & ~mask_bits(inside));
    plan->inside |= (VectorSet)(usable & all_inside) << i;
    plan->at_edge |= (VectorSet)(usable & !all_inside) << i;
#if HAS_TEXEL_WINDOWS
    Places corner;
    Ints indices;
    bool fits = find_window((Places)level->last, (Places)places, linear, live, &corner, &indices);
    plan->windowed |= (VectorSet)(usable & fits) << i;
    plan->corners[i] = multiply_add_halves((Ints)corner, level->steps)[0];
    offsets = choose_ints(-fits, indices, offsets);
#endif
    plan->images[i] = level->image;
    plan->x[i] = x;
    plan->y[i] = y;
    plan->offsets[i] = offsets;
}

#if HAS_TEXEL_WINDOWS
ALWAYS_INLINE Colors filter_window(const Plan *plan, int i, Window window, bool linear) {
#define TEXELS(right, up) window_texels(&window, plan->offsets[i], right, up)
    if (!linear)
        return unpack_pixels(TEXELS(0, 0));
    Words texels[2][2] = {{TEXELS(0, 0), TEXELS(1, 0)}, {TEXELS(0, 1), TEXELS(1, 1)}};
    return mix_four_texels(texels, plan->x[i], plan->y[i]);
}

// Small images stay in the cache.
ALWAYS_INLINE void prefetch_windows(const Plan *plan) {
    enum { LARGE_IMAGE_TEXELS = 128 * 128 };
    if (!plan->windowed ||
        plan->images[__builtin_ctzll(plan->windowed)]->layer_stride < LARGE_IMAGE_TEXELS)
        return;
    EACH_IN_SET (plan->windowed) {
        const Image *image = plan->images[i];
        UNROLLED for (int row = 0; row < WINDOW_SIZE; row++) __builtin_prefetch(
            image->pixels + plan->corners[i] + row * image->stride + WINDOW_SIZE / 2);
    }
}

// Clamping a position leaves the texel past the edge no weight, so it may as well be wrapped.
ALWAYS_INLINE Ints confine_position(Wrap wrap, int size, Ints position) {
    return wrap == WRAP_REPEAT ? position : clamp_ints(position, 0, (size - 1) * TEXEL_ONE);
}

static bool shows_border(Wrap wrap) {
    return wrap == WRAP_CLAMP || wrap == WRAP_CLAMP_TO_BORDER;
}

// Returns the vectors that it filtered.
static VectorSet filter_across_edges(const Sampler *sampler, const Lookups *lookups, Plan *plan,
                                     Colors *out) {
    if (shows_border(sampler->wrap[0]) || shows_border(sampler->wrap[1]))
        return 0;
    VectorSet fitting = 0;
    EACH_IN_SET (plan->at_edge) {
        int width = plan->images[i]->width, height = plan->images[i]->height;
        plan->x[i] = confine_position(sampler->wrap[0], width, plan->x[i]);
        plan->y[i] = confine_position(sampler->wrap[1], height, plan->y[i]);
        Places corner, places = (Places)texel_places(plan->x[i], plan->y[i]);
        bool fits = find_wrapped_window(same_place(width - 1, height - 1), places, lookups->live[i],
                                        &corner, &plan->offsets[i]);
        fitting |= (VectorSet)fits << i;
        plan->corners[i] = ((Words)corner)[0];
    }
    EACH_IN_SET (fitting) {
        Window window =
            load_wrapped_window(plan->images[i], plan->corners[i] & 0xffff, plan->corners[i] >> 16);
        out[i] = filter_window(plan, i, window, true);
    }
    return fitting;
}
#endif

ALWAYS_INLINE Colors filter_gathered(const Plan *plan, int i, bool linear) {
    const Image *image = plan->images[i];
    if (!linear)
        return unpack_pixels(gather(image->pixels, plan->offsets[i], sizeof(uint32_t)));
    Words texels[2][2];
    gather_squares(image->pixels, image->stride, (const uint32_t *)&plan->offsets[i], texels);
    return mix_four_texels(texels, plan->x[i], plan->y[i]);
}

// Does those that have this filter. Returns the ones that it did.
ALWAYS_INLINE VectorSet filter_with(bool linear, const Sampler *sampler, const Lookups *lookups,
                                    VectorSet waiting, int levels_on, Colors *out) {
    Level level = find_level(sampler, linear);
    Plan plan;
    plan.inside = plan.at_edge = plan.windowed = 0;
    if (has_one_filter(sampler)) {
        EACH_IN_SET (waiting)
            plan_vector(&plan, i, &level, linear, lookups, true);
    } else {
        EACH_IN_SET (waiting) {
            int key = first_live_image(lookups, i, lookups->live[i]);
            unsigned others =
                lookups->live[i] & ~mask_bits(equal_ints(lookups->image[i], splat_int(key)));
            if (UNLIKELY(key + 2 * levels_on != level.key))
                level = find_level(sampler, key + 2 * levels_on);
            plan_vector(&plan, i, &level, linear, lookups, ((key & 1) == linear) & !others);
        }
    }
    VectorSet done = plan.inside;
#if HAS_TEXEL_WINDOWS
    prefetch_windows(&plan);
    if (linear && plan.at_edge)
        done |= filter_across_edges(sampler, lookups, &plan, out);
    EACH_IN_SET (plan.windowed)
        out[i] = filter_window(
            &plan, i, load_window(plan.images[i]->pixels + plan.corners[i], plan.images[i]->stride),
            linear);
#endif
    EACH_IN_SET (plan.inside & ~plan.windowed)
        out[i] = filter_gathered(&plan, i, linear);
    return done;
}

VectorSet filter_quickly(const Sampler *sampler, const Lookups *lookups, VectorSet waiting,
                         int levels_on, Colors *out) {
    // Only minification reaches a second mipmap.
    Filter magnify = levels_on ? sampler->minify : sampler->magnify;
    if (magnify == FILTER_LINEAR || sampler->minify == FILTER_LINEAR)
        waiting &= ~filter_with(true, sampler, lookups, waiting, levels_on, out);
    if (magnify == FILTER_NEAREST || sampler->minify == FILTER_NEAREST)
        waiting &= ~filter_with(false, sampler, lookups, waiting, levels_on, out);
    return waiting;
}
