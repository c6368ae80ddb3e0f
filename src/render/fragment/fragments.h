// The fragment stages. Blocks pass through them a *wave* at a time: up to 32 blocks that share a
// pipeline, though they may come from many primitives. Each stage is a short loop over the wave,
// and leaves its results in arrays for the next. So the code grows with the number of features and
// not with their combinations, and each choice is made once a wave instead of once a pixel.
#pragma once

#include "render/raster/tile.h"
#include "render/texture/lookups.h"

// How much of the second and of the third vertex's values a fragment gets. See Primitive.
typedef struct {
    Floats u, v;
} Weights;

struct Fragments {
    Tile *tile;
    const Pipeline *pipeline;
    const Recipe *recipe;
    Block *blocks;
    int block_count, vector_count;

    Weights weights[WAVE_VECTORS];
    Colors color[WAVE_VECTORS];
    Colors secondary[WAVE_VECTORS]; // only from per-pixel lighting

    // Unclamped colours by draw buffer, from a shader or for a wide image. `color` has the first of
    // them too.
    Vectors outputs[MAX_DRAW_BUFFERS][WAVE_VECTORS];
    unsigned float_outputs;    // a bit for each of them that a stage has filled for this wave
    Ints depths[WAVE_VECTORS]; // of a shader or a pixel rectangle that gives its own

    Lookups lookups, probes;
    Colors primary[WAVE_VECTORS], spare[MAX_COMBINE_ARGUMENTS + 1][WAVE_VECTORS];
    Colors texels[MAX_TEXTURE_UNITS][WAVE_VECTORS];
    Vectors float_texels[MAX_TEXTURE_UNITS][WAVE_VECTORS];
};

// A loop over the blocks of a wave. In its body, `first_vector` is the number of the block's first.
// Working out all of a block's vectors before storing any lets the compiler share loads among them.
#define EACH_BLOCK(fragments)                                                                      \
    for (size_t first_vector = 0, once = 1; once; once = 0)                                        \
        for (Block *block = (fragments)->blocks, *end = block + (fragments)->block_count;          \
             block < end; block++, first_vector += BLOCK_VECTORS)

// A loop over the vectors of a wave. In its body, `block` is the block, `part` says which of that
// block's vectors this is, and `i` counts the wave's vectors.
#define EACH_VECTOR(fragments)                                                                     \
    EACH_BLOCK (fragments)                                                                         \
    UNROLLED for (size_t part = 0, i = first_vector; part < BLOCK_VECTORS; part++, i++)

// The lanes of a vector where any sample is covered.
ALWAYS_INLINE unsigned live_lanes(Coverage coverage, bool multisampled, int part) {
    if (multisampled) {
        coverage |= coverage >> 2 * BLOCK_PIXELS;
        coverage |= coverage >> BLOCK_PIXELS;
    }
    return coverage >> part * LANES & ALL_LANES;
}

ALWAYS_INLINE Mask covered_lanes(Coverage coverage, int sample, int part) {
    return mask_from_part((unsigned)(coverage >> sample * BLOCK_PIXELS), part);
}

ALWAYS_INLINE void discard_unless(Block *block, int part, Mask kept) {
    block->coverage &= ~(((mask_bits(kept) ^ ALL_LANES) << part * LANES) * EVERY_SAMPLE);
}

ALWAYS_INLINE Floats interpolate(const Varying *varying, int component, Weights at) {
    return varying->base[component] +
           (at.u * varying->along_u[component] + at.v * varying->along_v[component]);
}

ALWAYS_INLINE Vectors interpolate_all(const Varying *varying, Weights at) {
    return (Vectors){interpolate(varying, 0, at), interpolate(varying, 1, at),
                     interpolate(varying, 2, at), interpolate(varying, 3, at)};
}

// Scaled to DEPTH_BITS. `x` and `y` are from the primitive's origin.
ALWAYS_INLINE Floats unrounded_depth(const Primitive *primitive, Floats x, Floats y) {
    return primitive->z + (x * primitive->z_dx + y * primitive->z_dy);
}

// stages.c
void shade_blocks(Tile *tile, const Pipeline *pipeline, Block *blocks, int count)
    PER_ISA(shade_blocks);

#define DECLARE_STAGE(name, function, traits, condition)                                           \
    void function(Fragments *fragments) PER_ISA(function);
FRAGMENT_STAGES(DECLARE_STAGE)

// depth_stencil.c

// Runs the stencil and depth tests in order, and removes what fails from each block's coverage.
// `depths`, a vector at a time, replaces the primitives' own depths unless it is NULL.
void test_depth_stencil(Tile *tile, const Recipe *recipe, Block *blocks, int count,
                        const Ints *depths) PER_ISA(test_depth_stencil);

// Spares the shading of fragments whose late depth test is bound to fail. Writes no buffer.
void drop_surely_hidden(Tile *tile, const Recipe *recipe, Block *blocks, int count)
    PER_ISA(drop_surely_hidden);

// dots.c
void draw_dots(Tile *tile, const Primitive *list) PER_ISA(draw_dots);

// blend_wide.c

// Writes colours to one sample of the wide image that is the target's `index`th.
void write_wide(Fragments *fragments, const Vectors *colors, int index, int sample)
    PER_ISA(write_wide);

ALWAYS_INLINE Words apply_logic_op(unsigned truth_table, Words source, Words target) {
#define WHERE(bit, pixels) ((pixels) & -(truth_table >> (bit)&1))
    return WHERE(0, source & target) | WHERE(1, source & ~target) | WHERE(2, ~source & target) |
           WHERE(3, ~source & ~target);
}

// float_color.c
void apply_textures_in_floats(Fragments *fragments) PER_ISA(apply_textures_in_floats);

// texture.c
void sample_texture_to_floats(Fragments *fragments, int unit, Vectors *texels)
    PER_ISA(sample_texture_to_floats);
void sample_texture(Fragments *fragments, int unit, Colors *texels) PER_ISA(sample_texture);
