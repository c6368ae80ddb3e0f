// The stages where alpha decides coverage.
#include "render/compare.h"
#include "render/fragment/fragments.h"

// Alpha to coverage, alpha to one, and glSampleCoverage (OpenGL 1.5, 4.1.3).
void apply_sample_coverage(Fragments *fragments) {
    const FragmentState *state = fragments->recipe->fragment;
    int samples = fragments->tile->samples;
    int kept_samples = (int)(clamp_float(state->sample_coverage, 0, 1) * (float)samples + 0.5f);
    Coverage kept = kept_samples ? ~(Coverage)0 >> BLOCK_PIXELS * (MAX_SAMPLES - kept_samples) : 0;
    EACH_VECTOR (fragments) {
        Colors *color = &fragments->color[i];
        block->coverage &= state->sample_coverage_invert ? ~kept : kept;
        for (int sample = 0; state->alpha_to_coverage && sample < samples; sample++) {
            Coverage too_faint = mask_bits(
                less_ints(alpha_of(*color), splat_int((2 * sample + 1) * 32768 / samples)));
            block->coverage &= ~(too_faint << (sample * BLOCK_PIXELS + part * LANES));
        }
        if (!state->alpha_to_one)
            continue;
        *color = with_alpha_of(*color, invert_colors((Colors){0}));
        for (unsigned outputs = fragments->float_outputs; outputs;)
            fragments->outputs[take_lowest_bit(&outputs)][i].w = splat(1);
    }
}

// The alpha test (4.1.4). Both values are first rounded to 8 bits, as the framebuffer would hold
// them.
void test_alpha(Fragments *fragments) {
    const FragmentState *state = fragments->recipe->fragment;
    Comparison test = comparison(state->alpha_compare);
    Ints reference = round_to_ints(clamp(splat(state->alpha_reference), 0, 1) * 255);
    EACH_VECTOR (fragments) {
        Ints alpha = (Ints)((Words)round_to_bytes(fragments->color[i].green_alpha) >> 24);
        discard_unless(block, part, passes(test, alpha, reference));
    }
}
