// How a fragment's colour meets the framebuffer's: blending (4.1.8) or a logical operation
// (4.1.10).
#include "reference/pipeline.h"

typedef struct {
    Vector source, destination, constant;
} Colors;

// Table 4.2
static Vector blend_factor(BlendFactor factor, const Colors *in) {
    double room = fmin(in->source.a, 1 - in->destination.a);
    switch (factor) {
    case BLEND_ZERO: return all(0);
    case BLEND_SOURCE_COLOR: return in->source;
    case BLEND_SOURCE_ALPHA: return all(in->source.a);
    case BLEND_TARGET_COLOR: return in->destination;
    case BLEND_TARGET_ALPHA: return all(in->destination.a);
    case BLEND_CONSTANT_COLOR: return in->constant;
    case BLEND_CONSTANT_ALPHA: return all(in->constant.a);
    case BLEND_SOURCE_ALPHA_SATURATE: return vector(room, room, room, 1);
    default: return subtract(all(1), blend_factor(factor - 1, in)); // one minus the one before it
    }
}

// Table 4.1
static Vector blend(BlendFunction function, const Colors *in) {
    Vector s = in->source, d = in->destination;
    Vector source = multiply(s, blend_factor(function.source, in));
    Vector destination = multiply(d, blend_factor(function.target, in));
    switch (function.equation) {
    case EQUATION_SUBTRACT: return subtract(source, destination);
    case EQUATION_REVERSE_SUBTRACT: return subtract(destination, source);
    case EQUATION_MIN:
        return vector(fmin(s.r, d.r), fmin(s.g, d.g), fmin(s.b, d.b), fmin(s.a, d.a));
    case EQUATION_MAX:
        return vector(fmax(s.r, d.r), fmax(s.g, d.g), fmax(s.b, d.b), fmax(s.a, d.a));
    default: return add(source, destination);
    }
}

// Table 4.3, a bit at a time.
static uint32_t logical_operation(unsigned truth_table, uint32_t source, uint32_t destination) {
    uint32_t result = 0;
    for (int bit = 0; bit < 32; bit++) {
        int row = 2 * !(source >> bit & 1) + !(destination >> bit & 1);
        result |= (truth_table >> row & 1) << bit;
    }
    return result;
}

static void write_to_buffer(Job *job, Fragment *fragment, const Image *buffer, Vector color) {
    const FragmentState *state = &job->state->fragment;
    int x = fragment->x, y = fragment->y, sample = fragment->sample;
    Colors in = {color, read_color(buffer, x, y, sample), widen(state->blend_constant)};
    bool is_float = format_is_float(buffer->format);
    if (!is_float) {
        in.source = clamp_color(in.source);
        in.constant = clamp_color(in.constant);
    }
    fragment->blended = in.source;
    if (state->blend && state->logic_op == LOGIC_COPY) {
        fragment->blended = blend(state->blend_color, &in);
        fragment->blended.a = blend(state->blend_alpha, &in).a;
    }
    OBSERVE(job, fragment, AFTER_BLENDING, fragment);
    if (state->logic_op != LOGIC_COPY && !is_float)
        fragment->blended = unpack_color(logical_operation(
            state->logic_op, pack_color(fragment->blended), pack_color(in.destination)));
    write_color(buffer, x, y, sample, fragment->blended, state->color_write_mask);
}

void blend_and_write(Job *job, Fragment *fragment) {
    const TargetState *target = &job->state->target;
    for (int i = 0; i < target->color_count; i++) {
        int output = target->output[i];
        Vector color = fragment->color;
        if (fragment->outputs && output > 0) {
            color = fragment->outputs[output];
            color.a *= fragment->coverage;
        }
        // Choice: a buffer that the shader gives no colour is left as it is.
        if (!fragment->outputs ||
            shader_outputs(job, FRAGMENT_SHADER) & port_bit(PORT_FRAG_DATA + output))
            write_to_buffer(job, fragment, &target->color[i], color);
    }
}
