// The stages that take a fragment's values from a pixel rectangle (OpenGL 1.5, 3.6.4 and 3.7).
#include "render/fetch.h"
#include "render/fragment/fragments.h"

ALWAYS_INLINE Ints source_coordinate(Floats from_origin, float zoom, int size) {
    return truncate_to_ints(
        clamp(zoom == 1 ? from_origin : from_origin / zoom, 0, (float)(size - 1)));
}

ALWAYS_INLINE Ints pixel_offsets(const Fragments *fragments, const Block *block, int part) {
    const PixelShape *shape = &block->primitive->pixels;
    Ints x =
        source_coordinate(x_from_origin(fragments->tile, block, part), shape->zoom_x, shape->width);
    Ints y = source_coordinate(y_from_origin(fragments->tile, block, part), shape->zoom_y,
                               shape->height);
    return y * shape->stride + x;
}

ALWAYS_INLINE Words load_pixels(const Fragments *fragments, const Block *block, int part,
                                size_t pixel_size) {
    return gather(block->primitive->pixels.pixels, pixel_offsets(fragments, block, part),
                  pixel_size);
}

void mask_with_bitmap(Fragments *fragments) {
    EACH_VECTOR (fragments)
        discard_unless(
            block, part,
            less_ints(splat_int(0), (Ints)load_pixels(fragments, block, part, 1) & 0xff));
}

static void load_float_pixels(Fragments *fragments) {
    EACH_VECTOR (fragments) {
        fragments->outputs[0][i] =
            gather_vectors(block->primitive->pixels.pixels, pixel_offsets(fragments, block, part));
        fragments->color[i] = colors_from_floats(fragments->outputs[0][i]);
    }
    fragments->float_outputs = fragments->recipe->keeps_float_colors;
}

void load_pixel_color(Fragments *fragments) {
    if (target_is_wide(fragments->tile->target)) {
        load_float_pixels(fragments);
        return;
    }
    Offsets offsets[WAVE_VECTORS];
    EACH_VECTOR (fragments)
        offsets[i].all = pixel_offsets(fragments, block, part);
    EACH_VECTOR (fragments)
        fragments->color[i] =
            unpack_pixels(fetch_pixels(block->primitive->pixels.pixels, &offsets[i]));
}

void test_pixel_depth(Fragments *fragments) {
    if (!fragments->recipe->shader_writes_depth)
        EACH_VECTOR (fragments)
            fragments->depths[i] =
                (Ints)(load_pixels(fragments, block, part, sizeof(uint32_t)) & DEPTH_BITS);
    test_depth_stencil(fragments->tile, fragments->recipe, fragments->blocks,
                       fragments->block_count, fragments->depths);
}

// Writes stencil values, and any depths beside them, with no test (4.3.1 and
// EXT_packed_depth_stencil).
void write_pixel_depth_stencil(Fragments *fragments) {
    Tile *tile = fragments->tile;
    const FragmentState *state = fragments->recipe->fragment;
    uint32_t mask = tile->target->stencil.storage
                        ? (uint32_t)state->stencil[FACE_FRONT].write_mask << STENCIL_SHIFT
                        : 0;
    if (fragments->blocks->primitive->pixels.kind == PIXELS_DEPTH_STENCIL &&
        tile->target->depth.storage && state->depth_write)
        mask |= DEPTH_BITS;
    EACH_VECTOR (fragments) {
        Ints value = (Ints)load_pixels(fragments, block, part, sizeof(uint32_t));
        for (int sample = 0; sample < tile->samples; sample++) {
            Ints *old = &tile->depth.samples[sample][block->index][part];
            *old ^= (*old ^ value) &
                    ints_where(covered_lanes(block->coverage, sample, part), (int)mask);
        }
    }
}
