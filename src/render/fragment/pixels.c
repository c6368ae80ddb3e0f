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

ALWAYS_INLINE Words load_pixels(const Fragments *fragments, const Block *block, int part) {
    return gather(block->primitive->pixels.pixels, pixel_offsets(fragments, block, part),
                  sizeof(uint32_t));
}

// A bit for each of the eight bytes that is not zero. Adding carries any low bit of a byte to its
// top bit, and multiplying gathers those in the top byte.
ALWAYS_INLINE unsigned nonzero_bytes(uint64_t bytes) {
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7f;
    uint64_t top_bits = (((bytes & low_bits) + low_bits) | bytes) & ~low_bits;
    return (unsigned)(top_bits * 0x0002040810204081 >> 56);
}

// A bitmap is never zoomed, so a row of a block is four of its bytes. What is read for pixels
// outside the bitmap does not matter.
ALWAYS_INLINE unsigned bitmap_coverage(const Tile *tile, const Block *block) {
    const PixelShape *shape = &block->primitive->pixels;
    int x = truncate_to_ints(x_from_origin(tile, block, 0) - 0.5f)[0],
        y = truncate_to_ints(y_from_origin(tile, block, 0) - 0.5f)[0];
    const char *column = (const char *)shape->pixels + clamp_int(x, 0, shape->width - 1);
    y = clamp_int(y, -BLOCK_SIZE, shape->height);
    uint64_t rows[BLOCK_SIZE];
    UNROLLED for (int i = 0; i < BLOCK_SIZE; i++) {
        size_t row = clamp_int(y + i, 0, shape->height - 1);
        rows[i] = *(const LooseWord *)(column + row * shape->stride)
                  << 8 * -clamp_int(x, 1 - BLOCK_SIZE, 0);
    }
    unsigned by_rows =
        nonzero_bytes(rows[0] | rows[1] << 32) | nonzero_bytes(rows[2] | rows[3] << 32) << 8;
    return (by_rows & 0xc3c3) | (by_rows & 0x0c0c) << 2 | (by_rows & 0x3030) >> 2; // as quads
}

void mask_with_bitmap(Fragments *fragments) {
    for (int i = 0; i < fragments->block_count; i++)
        fragments->blocks[i].coverage &=
            bitmap_coverage(fragments->tile, &fragments->blocks[i]) * EVERY_SAMPLE;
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
            fragments->depths[i] = (Ints)(load_pixels(fragments, block, part) & DEPTH_BITS);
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
        Ints value = (Ints)load_pixels(fragments, block, part);
        for (int sample = 0; sample < tile->samples; sample++) {
            Ints *old = &tile->depth.samples[sample][block->index][part];
            *old ^= (*old ^ value) &
                    ints_where(covered_lanes(block->coverage, sample, part), (int)mask);
        }
    }
}
