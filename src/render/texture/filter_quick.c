// FAST_PLAIN_TEXTURES: filters the vectors whose live lanes all use the same plain 2D image. Their
// texels can be fetched in several ways, and choosing for each vector as it comes would be a branch
// that the processor often guesses wrong. So a first loop only sorts the vectors, and then each way
// has a loop of its own. That also gives the cache time to bring the texels in.
#include "base/simd_gather.h"
#include "render/texture/lookups.h"
#include "render/texture/texel_window.h"
#include "render/texture/texels.h"

// What the loop needs to know of an image. It is worked out again only when the image changes,
// which is seldom from one vector to the next.
typedef struct {
    const Image *image;
    Floats scale[2]; // from a coordinate to a position
    Ints last;       // the last column, and in the high half the last row
    Ints steps;      // 1, and in the high half the stride
} Level;

ALWAYS_INLINE Level describe_level(const Sampler *sampler, const Image *image) {
    bool normalized = sampler->shape != SHAPE_RECTANGLE;
    return (Level){image,
                   {splat(position_scale(normalized ? image->width : 1)),
                    splat(position_scale(normalized ? image->height : 1))},
                   splat_int((image->width - 1) | (image->height - 1) << 16),
                   splat_int(1 | (int)image->stride << 16)};
}

ALWAYS_INLINE bool has_only_image(const Lookups *lookups, size_t vector, int key) {
    return !(lookups->live[vector] &
             ~mask_bits(equal_ints(lookups->image[vector], splat_int(key))));
}

// Tries the fastest way that the instruction set has, and returns whether that will do.
ALWAYS_INLINE bool plan_vector(Fetch *plan, size_t i, const Level *level, bool linear,
                               const Lookups *lookups) {
    Ints x = texel_position(lookups->coordinates[0][i], level->scale[0], linear);
    Ints y = texel_position(lookups->coordinates[1][i], level->scale[1], linear);
    plan[i].image = level->image;
    plan[i].x = x;
    plan[i].y = y;
#if HAS_TEXEL_WINDOWS
    Places corner;
    bool fits = find_window((Places)level->last, (Places)texel_places(x, y), linear,
                            lookups->live[i], &corner, &plan[i].offsets);
    plan[i].corner = multiply_add_halves((Ints)corner, level->steps)[0];
    return fits;
#else
    return find_offsets(level->last, level->steps, texel_places(x, y), linear, lookups->live[i],
                        &plan[i].offsets);
#endif
}

// Returns the vectors that have this filter and one image. Sets `fastest` to those of them that
// plan_vector accepted.
ALWAYS_INLINE VectorSet plan_vectors(Fetch *plan, bool linear, const Sampler *sampler,
                                     const Lookups *lookups, VectorSet waiting, int levels_on,
                                     VectorSet *fastest) {
    Level level = describe_level(sampler, sampler->images);
    VectorSet accepted = 0, usable = waiting;
    if (has_one_filter(sampler)) {
        EACH_IN_SET (waiting)
            accepted |= (VectorSet)plan_vector(plan, i, &level, linear, lookups) << i;
    } else {
        int key = -1; // as in Lookups
        EACH_IN_SET (waiting) {
            if (UNLIKELY(!has_only_image(lookups, i, key))) {
                int first = first_live_image(lookups, i, lookups->live[i]);
                if ((first & 1) != linear || !has_only_image(lookups, i, first)) {
                    usable ^= (VectorSet)1 << i;
                    continue;
                }
                key = first;
                level = describe_level(sampler, &sampler->images[key / 2 + levels_on]);
            }
            accepted |= (VectorSet)plan_vector(plan, i, &level, linear, lookups) << i;
        }
    }
    *fastest = accepted;
    return usable;
}

#if HAS_TEXEL_WINDOWS
ALWAYS_INLINE Colors filter_window(const Fetch *plan, size_t i, Window window, bool linear) {
#define TEXELS(right, up) window_texels(&window, plan[i].offsets, right, up)
    if (!linear)
        return unpack_pixels(TEXELS(0, 0));
    Words texels[2][2] = {{TEXELS(0, 0), TEXELS(1, 0)}, {TEXELS(0, 1), TEXELS(1, 1)}};
    return mix_four_texels(texels, plan[i].x, plan[i].y);
}

// Asks for the texels early. That is not worth doing for a small image, which stays in the cache.
ALWAYS_INLINE void prefetch_windows(const Fetch *plan, VectorSet windowed) {
    enum { LARGE_IMAGE_TEXELS = 128 * 128 };
    if (!windowed || plan[__builtin_ctzll(windowed)].image->layer_stride < LARGE_IMAGE_TEXELS)
        return;
    EACH_IN_SET (windowed) {
        const Image *image = plan[i].image;
        UNROLLED for (int row = 0; row < WINDOW_SIZE; row++) {
            __builtin_prefetch(image->pixels + plan[i].corner + row * image->stride +
                               WINDOW_SIZE / 2);
        }
    }
}

// For clamping to the edge, the position is kept between the centres of the first and the last
// texel. The texel beyond the last then has no weight, so the code for repeating can fetch it too.
ALWAYS_INLINE Ints confine_position(Wrap wrap, int size, Ints position) {
    return wrap == WRAP_REPEAT ? position : clamp_ints(position, 0, (size - 1) * TEXEL_ONE);
}

// Returns the vectors that it filtered.
static VectorSet filter_wrapped_windows(const Sampler *sampler, const Lookups *lookups, Fetch *plan,
                                        VectorSet at_edge, Colors *out) {
    if (shows_border(sampler->wrap[0]) || shows_border(sampler->wrap[1]))
        return 0;
    VectorSet fitting = 0;
    EACH_IN_SET (at_edge) {
        int width = plan[i].image->width, height = plan[i].image->height;
        plan[i].x = confine_position(sampler->wrap[0], width, plan[i].x);
        plan[i].y = confine_position(sampler->wrap[1], height, plan[i].y);
        Places corner, places = (Places)texel_places(plan[i].x, plan[i].y);
        bool fits = find_wrapped_window(same_place(width - 1, height - 1), places, lookups->live[i],
                                        &corner, &plan[i].offsets);
        fitting |= (VectorSet)fits << i;
        plan[i].corner = ((Words)corner)[0];
    }
    EACH_IN_SET (fitting) {
        Window window =
            load_wrapped_window(plan[i].image, plan[i].corner & 0xffff, plan[i].corner >> 16);
        out[i] = filter_window(plan, i, window, true);
    }
    return fitting;
}
#endif

ALWAYS_INLINE Colors filter_gathered(const Fetch *plan, size_t i, bool linear) {
    const Image *image = plan[i].image;
    if (!linear)
        return unpack_pixels(gather(image->pixels, plan[i].offsets, sizeof(uint32_t)));
    Words texels[2][2];
    gather_squares(image->pixels, image->stride, (const uint32_t *)&plan[i].offsets, texels);
    return mix_four_texels(texels, plan[i].x, plan[i].y);
}

// Does those that have this filter. Returns the ones that it did.
ALWAYS_INLINE VectorSet filter_with(bool linear, const Sampler *sampler, const Lookups *lookups,
                                    VectorSet waiting, int levels_on, Colors *out) {
    Fetch plan[WAVE_VECTORS];
    VectorSet done, gathered;
#if HAS_TEXEL_WINDOWS
    VectorSet windowed,
        usable = plan_vectors(plan, linear, sampler, lookups, waiting, levels_on, &windowed);
    prefetch_windows(plan, windowed);
    gathered = 0;
    EACH_IN_SET (usable & ~windowed) {
        Level level = describe_level(sampler, plan[i].image);
        gathered |=
            (VectorSet)find_offsets(level.last, level.steps, texel_places(plan[i].x, plan[i].y),
                                    linear, lookups->live[i], &plan[i].offsets)
            << i;
    }
    done = windowed | gathered;
    if (linear && done != usable)
        done |= filter_wrapped_windows(sampler, lookups, plan, usable & ~done, out);
    EACH_IN_SET (windowed)
        out[i] = filter_window(
            plan, i, load_window(plan[i].image->pixels + plan[i].corner, plan[i].image->stride),
            linear);
#else
    VectorSet usable = plan_vectors(plan, linear, sampler, lookups, waiting, levels_on, &gathered);
    done = gathered;
#endif
    if (linear && done != usable)
        done |= filter_at_edges(sampler, plan, usable & ~done, out);
    EACH_IN_SET (gathered)
        out[i] = filter_gathered(plan, i, linear);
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
