// The stencil test, the depth test and occlusion queries (OpenGL 1.5, 4.1.5 to 4.1.7).
#include "render/compare.h"
#include "render/fragment/fragments.h"

// Every path takes its depths from here. So a triangle that is drawn twice, under different states,
// gets exactly the same ones, and a second pass can use GL_EQUAL.
ALWAYS_INLINE Ints depth_at(DepthLimits limits, const Primitive *primitive, Floats x, Floats y) {
    return round_depth(limits, unrounded_depth(primitive, x, y));
}

ALWAYS_INLINE Ints with_depth(Ints stored, Ints depth) {
    return (stored & (int)STENCIL_BITS) | depth;
}

// The usual case: one sample and no stencil.
ALWAYS_INLINE void test_depth_alone(Tile *tile, const Recipe *recipe, Compare compare, bool writes,
                                    Block *blocks, int count) {
    Comparison test = comparison(compare);
    DepthLimits limits = recipe->raster->depth_limits;
    for (Block *block = blocks; block < blocks + count; block++) {
        Ints *stored = tile->depth.samples[0][block->index], depths[BLOCK_VECTORS];
        EACH_BLOCK_VECTOR (part) {
            depths[part] = depth_at(limits, block->primitive, x_from_origin(tile, block, part),
                                    y_from_origin(tile, block, part));
        }
        Coverage coverage = block->coverage;
        unsigned passed = 0;
        EACH_BLOCK_VECTOR (part) {
            Ints old = stored[part], old_depth = old & DEPTH_BITS;
            Mask pass = passes(test, depths[part], old_depth) & covered_lanes(coverage, 0, part);
            if (writes)
                stored[part] = old + choose_ints(pass, depths[part] - old_depth, splat_int(0));
            passed |= mask_bits(pass) << part * LANES;
        }
        block->coverage = passed;
    }
}

ALWAYS_INLINE Ints stencil_result(StencilOp op, Ints value, int reference) {
    switch (op) {
    case STENCIL_ZERO: return splat_int(0);
    case STENCIL_REPLACE: return splat_int(reference);
    case STENCIL_INCREMENT: return minimum_ints(value + 1, splat_int(0xff));
    case STENCIL_DECREMENT: return maximum_ints(value - 1, splat_int(0));
    case STENCIL_INVERT: return ~value;
    case STENCIL_INCREMENT_WRAP: return value + 1;
    case STENCIL_DECREMENT_WRAP: return value - 1;
    default: return value;
    }
}

ALWAYS_INLINE Ints update_stencil(const StencilFace *face, StencilOp op, Mask lanes, Ints stored) {
    if (op == STENCIL_KEEP)
        return stored;
    Ints value = (Ints)((Words)stored >> STENCIL_SHIFT);
    Words changes =
        (Words)((stencil_result(op, value, face->reference) ^ value) & face->write_mask);
    return choose_ints(lanes, stored ^ (Ints)(changes << STENCIL_SHIFT), stored);
}

typedef struct {
    Comparison depth;
    bool writes_depth;
    const StencilFace *stencil; // by Face; NULL: no stencil test
} Tests;

ALWAYS_INLINE Mask test_vector(const Tests *tests, Face side, Mask covered, Ints depth,
                               Ints *buffer) {
    Ints stored = *buffer;
    Mask pass = covered & passes(tests->depth, depth, stored & DEPTH_BITS);
    if (tests->stencil) {
        const StencilFace *face = &tests->stencil[side];
        Mask stencil_pass =
            passes(comparison(face->compare), splat_int(face->reference & face->compare_mask),
                   (Ints)((Words)stored >> STENCIL_SHIFT) & face->compare_mask);
        stored = update_stencil(face, face->on_fail, covered & ~stencil_pass, stored);
        stored = update_stencil(face, face->on_depth_fail, covered & stencil_pass & ~pass, stored);
        pass &= stencil_pass;
        stored = update_stencil(face, face->on_pass, pass, stored);
    }
    *buffer = tests->writes_depth ? choose_ints(pass, with_depth(stored, depth), stored) : stored;
    return pass;
}

static void test_samples(Tile *tile, const Recipe *recipe, Tests tests, Block *blocks, int count,
                         const Ints *depths) {
    DepthLimits limits = recipe->raster->depth_limits;
    for (int sample = 0; sample < tile->samples; sample++) {
        SampleOffset offset =
            recipe->raster->multisample ? sample_offset(tile->samples, sample) : (SampleOffset){0};
        float shift_x = (float)offset.x / SUBPIXELS, shift_y = (float)offset.y / SUBPIXELS;
        for (int i = 0; i < count; i++) {
            const Block block = blocks[i];
            Coverage failed = 0;
            EACH_BLOCK_VECTOR (part) {
                Ints depth = depths ? depths[i * BLOCK_VECTORS + part]
                                    : depth_at(limits, block.primitive,
                                               x_from_origin(tile, &block, part) + shift_x,
                                               y_from_origin(tile, &block, part) + shift_y);
                Mask pass = test_vector(&tests, block.primitive->face,
                                        covered_lanes(block.coverage, sample, part), depth,
                                        &tile->depth.samples[sample][block.index][part]);
                failed |= (mask_bits(pass) ^ ALL_LANES) << part * LANES;
            }
            blocks[i].coverage = block.coverage & ~(failed << sample * BLOCK_PIXELS);
        }
    }
}

static void count_samples(Storage *counter, const Block *blocks, int count) {
    uint64_t total = 0;
    for (int i = 0; i < count; i++)
        total += __builtin_popcountll(blocks[i].coverage);
    __atomic_fetch_add((uint64_t *)counter->bytes, total, __ATOMIC_RELAXED);
}

void test_depth_stencil(Tile *tile, const Recipe *recipe, Block *blocks, int count,
                        const Ints *depths) {
    const FragmentState *state = recipe->fragment;
    Compare compare = recipe->depth_test ? state->depth_compare : COMPARE_ALWAYS;
    bool writes = recipe->depth_test && state->depth_write;
    if (recipe->stencil_test || tile->samples > 1 || depths || !fast_path(FAST_DEPTH_ALONE)) {
        Tests tests = {comparison(compare), writes, recipe->stencil_test ? state->stencil : NULL};
        test_samples(tile, recipe, tests, blocks, count, depths);
    } else if (writes) {
        test_depth_alone(tile, recipe, compare, true, blocks, count);
    } else {
        test_depth_alone(tile, recipe, compare, false, blocks, count);
    }
    if (state->sample_counter)
        count_samples(state->sample_counter, blocks, count);
}

void test_late(Fragments *fragments) {
    test_depth_stencil(fragments->tile, fragments->recipe, fragments->blocks,
                       fragments->block_count,
                       fragments->recipe->shader_writes_depth ? fragments->depths : NULL);
}

// The buffer may yet be changed by earlier blocks that wait for their late test. But those have the
// same depth function, so they can only move it in the direction that is harder to pass: a fragment
// that fails now would fail then too. "Not equal" has no such direction.
void drop_surely_hidden(Tile *tile, const Recipe *recipe, Block *blocks, int count) {
    Compare compare = recipe->fragment->depth_compare;
    if (!fast_path(FAST_EARLY_REJECTION) || !recipe->depth_test || recipe->stencil_test ||
        compare == COMPARE_NOT_EQUAL || recipe->shader_writes_depth)
        return;
    if (tile->samples == 1)
        test_depth_alone(tile, recipe, compare, false, blocks, count);
    else
        test_samples(tile, recipe, (Tests){.depth = comparison(compare)}, blocks, count, NULL);
}
