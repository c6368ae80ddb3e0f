// The tests that a fragment must pass to reach the framebuffer (4.1), in their order.
#include "reference/pipeline.h"

bool compare(Compare function, double a, double b) {
    return function & (a < b ? COMPARE_LESS : a == b ? COMPARE_EQUAL : COMPARE_GREATER);
}

// Makes a test, and keeps what was compared and the outcome for an observer.
static bool passes(Fragment *fragment, Fate failure, Compare function, double a, double b) {
    fragment->compared[0] = a;
    fragment->compared[1] = b;
    fragment->fate = compare(function, a, b) ? FATE_WRITTEN : failure;
    return fragment->fate == FATE_WRITTEN;
}

// A mask that keeps about `fraction` of the samples. Choice: the first ones.
static unsigned sample_mask(const RenderState *state, double fraction) {
    return (1u << (int)(clamp(fraction, 0, 1) * state->target.samples + 0.5)) - 1;
}

// 4.1.3
static void apply_multisample_operations(const RenderState *state, Fragment *fragment) {
    const FragmentState *operations = &state->fragment;
    if (operations->alpha_to_coverage)
        fragment->samples &= sample_mask(state, fragment->color.a);
    if (operations->alpha_to_one)
        fragment->color.a = 1;
    unsigned mask = sample_mask(state, operations->sample_coverage);
    fragment->samples &= operations->sample_coverage_invert ? ~mask : mask;
}

// 4.1.4: both values are compared as the framebuffer would hold them.
static bool passes_alpha_test(const RenderState *state, Fragment *fragment) {
    return state->raster.color_index ||
           passes(fragment, FATE_FAILED_ALPHA, state->fragment.alpha_compare,
                  rint(clamp(fragment->color.a, 0, 1) * 255),
                  rint(clamp(state->fragment.alpha_reference, 0, 1) * 255));
}

// 4.1.6
static bool passes_depth_test(const RenderState *state, Fragment *fragment) {
    const Image *buffer = &state->target.depth;
    if (!buffer->storage)
        return true;
    double depth = clamp(fragment->depths[fragment->sample], 0, 1);
    const RasterState *raster = &state->raster;
    if (raster->depth_clamp)
        depth = clamp(depth, fminf(raster->depth_near, raster->depth_far),
                      fmaxf(raster->depth_near, raster->depth_far));
    uint32_t incoming = (uint32_t)lrint(depth * DEPTH_BITS);
    uint32_t stored = image_row(buffer, fragment->y, fragment->sample)[fragment->x] & DEPTH_BITS;
    if (!passes(fragment, FATE_FAILED_DEPTH, state->fragment.depth_compare, incoming, stored))
        return false;
    if (state->fragment.depth_write)
        write_bits(buffer, fragment->x, fragment->y, fragment->sample, incoming, DEPTH_BITS);
    return true;
}

static unsigned stencil_result(StencilOp operation, unsigned stored, unsigned reference) {
    switch (operation) {
    case STENCIL_KEEP: break;
    case STENCIL_ZERO: return 0;
    case STENCIL_REPLACE: return reference;
    case STENCIL_INCREMENT: return stored < 255 ? stored + 1 : 255;
    case STENCIL_DECREMENT: return stored > 0 ? stored - 1 : 0;
    case STENCIL_INVERT: return 255 - stored;
    case STENCIL_INCREMENT_WRAP: return (stored + 1) % 256;
    case STENCIL_DECREMENT_WRAP: return (stored + 255) % 256;
    }
    return stored;
}

// 4.1.5: what happens to the stencil value depends on both tests.
static bool passes_stencil_and_depth_tests(const RenderState *state, Fragment *fragment) {
    const Image *buffer = &state->target.stencil;
    if (!state->fragment.stencil_test || !buffer->storage)
        return passes_depth_test(state, fragment);
    const StencilFace *face = &state->fragment.stencil[fragment->shape->face];
    unsigned stored =
        image_row(buffer, fragment->y, fragment->sample)[fragment->x] >> STENCIL_SHIFT;
    StencilOp operation = face->on_fail;
    if (passes(fragment, FATE_FAILED_STENCIL, face->compare, face->reference & face->compare_mask,
               stored & face->compare_mask))
        operation = passes_depth_test(state, fragment) ? face->on_pass : face->on_depth_fail;
    write_bits(buffer, fragment->x, fragment->y, fragment->sample,
               stencil_result(operation, stored, face->reference) << STENCIL_SHIFT,
               (uint32_t)face->write_mask << STENCIL_SHIFT);
    return fragment->fate == FATE_WRITTEN;
}

void test_and_write(Job *job, Fragment *fragment) {
    const RenderState *state = job->state;
    if (is_multisampled(state))
        apply_multisample_operations(state, fragment);
    if (!passes_alpha_test(state, fragment)) {
        OBSERVE(job, fragment, AFTER_FRAGMENT, fragment);
        return;
    }
    for (fragment->sample = 0; fragment->sample < state->target.samples; fragment->sample++) {
        if (!(fragment->samples >> fragment->sample & 1))
            continue;
        if (passes_stencil_and_depth_tests(state, fragment)) {
            if (state->fragment.sample_counter) // an occlusion query (4.1.7)
                ++*(uint64_t *)state->fragment.sample_counter->bytes;
            blend_and_write(job, fragment);
        }
        OBSERVE(job, fragment, AFTER_FRAGMENT, fragment);
    }
}
