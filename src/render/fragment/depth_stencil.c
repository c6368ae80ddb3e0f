// The stencil test, the depth test and occlusion queries (OpenGL 1.5, 4.1.5 to 4.1.7).
#include "render/compare.h"
#include "render/fragment/fragments.h"

#include <string.h>

// Every path takes its depths from here. So a triangle that is drawn twice, under different states,
// gets exactly the same ones, and a second pass can use GL_EQUAL.
ALWAYS_INLINE Ints depth_at(DepthLimits limits, const Primitive *primitive, Floats x, Floats y) {
    return round_depth(limits, unrounded_depth(primitive, x, y));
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

// Every stencil operation is these steps on the top byte of a pixel, so no loop need branch on it.
typedef struct {
    uint32_t keep, flip, add_wrapping, add_up_to_limit, subtract_down_to_zero;
} StencilSteps;

typedef enum { ON_FAIL, ON_DEPTH_FAIL, ON_PASS, OUTCOMES } Outcome;

// A StencilFace, ready for a loop.
typedef struct {
    Comparison test;
    int reference, compare_mask;
    uint32_t write_mask;
    StencilSteps steps[OUTCOMES];
} StencilRules;

typedef struct {
    Comparison depth;
    bool tests_depth, writes_depth, tests_stencil;
    bool changes[OUTCOMES];  // the stencil value, on either face
    StencilRules stencil[2]; // by Face
} Tests;

static StencilSteps stencil_steps(StencilOp op, uint32_t reference) {
    enum { ONE = 1 << STENCIL_SHIFT };
    static const StencilSteps STEPS[] = {
        [STENCIL_KEEP] = {.keep = ~0u},
        [STENCIL_INCREMENT] = {.keep = ~0u, .add_up_to_limit = ONE},
        [STENCIL_DECREMENT] = {.keep = ~0u, .subtract_down_to_zero = ONE},
        [STENCIL_INVERT] = {.keep = ~0u, .flip = ~0u},
        [STENCIL_INCREMENT_WRAP] = {.keep = ~0u, .add_wrapping = ONE},
        [STENCIL_DECREMENT_WRAP] = {.keep = ~0u, .add_wrapping = STENCIL_BITS},
    };
    return op == STENCIL_REPLACE ? (StencilSteps){.flip = reference << STENCIL_SHIFT} : STEPS[op];
}

static void prepare_stencil(Tests *tests, const StencilFace faces[2]) {
    tests->tests_stencil = true;
    for (Face side = FACE_FRONT; side <= FACE_BACK; side++) {
        const StencilFace *face = &faces[side];
        const StencilOp ops[OUTCOMES] = {face->on_fail, face->on_depth_fail, face->on_pass};
        StencilRules *rules = &tests->stencil[side];
        rules->test = comparison(face->compare);
        rules->reference = face->reference & face->compare_mask;
        rules->compare_mask = face->compare_mask;
        rules->write_mask = (uint32_t)face->write_mask << STENCIL_SHIFT;
        for (Outcome outcome = ON_FAIL; outcome < OUTCOMES; outcome++) {
            rules->steps[outcome] = stencil_steps(ops[outcome], face->reference);
            tests->changes[outcome] |= ops[outcome] != STENCIL_KEEP;
        }
    }
}

ALWAYS_INLINE Ints update_stencil(const StencilRules *rules, Outcome outcome, Mask lanes,
                                  Ints stored) {
    const StencilSteps *steps = &rules->steps[outcome];
    Halves value = (Halves)((((Words)stored & steps->keep) ^ steps->flip) + steps->add_wrapping);
    value = add_saturated(value, (Halves)splat_int((int)steps->add_up_to_limit));
    value = subtract_saturated(value, (Halves)splat_int((int)steps->subtract_down_to_zero));
    return stored ^
           choose_ints(lanes, ((Ints)value ^ stored) & (int)rules->write_mask, splat_int(0));
}

// Tests one sample of a block, and returns the pixels that pass.
ALWAYS_INLINE unsigned test_block(const Tests *tests, Face side, unsigned coverage,
                                  const BlockValues depths, Ints *buffer) {
    const StencilRules *rules = &tests->stencil[side];
    Mask outcomes[OUTCOMES][BLOCK_VECTORS];
    BlockValues stored;
    EACH_BLOCK_VECTOR (part) {
        stored[part] = buffer[part];
        Mask covered = mask_from_part(coverage, part), kept = covered;
        if (tests->tests_stencil)
            kept &= passes(rules->test, splat_int(rules->reference),
                           (Ints)((Words)stored[part] >> STENCIL_SHIFT) & rules->compare_mask);
        outcomes[ON_PASS][part] =
            kept & passes(tests->depth, depths[part], stored[part] & DEPTH_BITS);
        outcomes[ON_DEPTH_FAIL][part] = kept & ~outcomes[ON_PASS][part];
        outcomes[ON_FAIL][part] = covered & ~kept;
    }
    UNROLLED for (Outcome outcome = ON_FAIL; outcome < OUTCOMES; outcome++) {
        if (tests->changes[outcome]) {
            EACH_BLOCK_VECTOR (part) {
                stored[part] =
                    update_stencil(rules, outcome, outcomes[outcome][part], stored[part]);
            }
        }
    }
    unsigned passed = 0;
    EACH_BLOCK_VECTOR (part) {
        Mask pass = outcomes[ON_PASS][part];
        if (tests->writes_depth)
            stored[part] +=
                choose_ints(pass, depths[part] - (stored[part] & DEPTH_BITS), splat_int(0));
        buffer[part] = stored[part];
        passed |= mask_bits(pass) << part * LANES;
    }
    return passed;
}

static void test_samples(Tile *tile, const Recipe *recipe, const Tests *tests, Block *blocks,
                         int count, const Ints *given_depths) {
    DepthLimits limits = recipe->raster->depth_limits;
    for (int sample = 0; sample < tile->samples; sample++) {
        SampleOffset offset =
            recipe->raster->multisample ? sample_offset(tile->samples, sample) : (SampleOffset){0};
        float shift_x = (float)offset.x / SUBPIXELS, shift_y = (float)offset.y / SUBPIXELS;
        for (Block *block = blocks; block < blocks + count; block++) {
            BlockValues depths = {0};
            if (given_depths) {
                memcpy(depths, given_depths + (block - blocks) * BLOCK_VECTORS, sizeof depths);
            } else if (tests->tests_depth) {
                EACH_BLOCK_VECTOR (part) {
                    depths[part] = depth_at(limits, block->primitive,
                                            x_from_origin(tile, block, part) + shift_x,
                                            y_from_origin(tile, block, part) + shift_y);
                }
            }
            int shift = sample * BLOCK_PIXELS;
            unsigned passed =
                test_block(tests, block->primitive->face, (unsigned)(block->coverage >> shift),
                           depths, tile->depth.samples[sample][block->index]);
            block->coverage &= ~((Coverage)(passed ^ 0xffff) << shift);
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
        Tests tests = {.depth = comparison(compare),
                       .tests_depth = recipe->depth_test,
                       .writes_depth = writes};
        if (recipe->stencil_test)
            prepare_stencil(&tests, state->stencil);
        test_samples(tile, recipe, &tests, blocks, count, depths);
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
        test_samples(tile, recipe, &(Tests){.depth = comparison(compare), .tests_depth = true},
                     blocks, count, NULL);
}
