// The last stage: blending, logic ops and write masks (OpenGL 1.5, 4.1.8, 4.1.10 and 4.2.2).
#include "render/fragment/fragments.h"

typedef struct {
    Colors source, target, constant;
} BlendInputs;

ALWAYS_INLINE Colors blend_factor(BlendFactor factor, const BlendInputs *in) {
    switch (factor & ~1) {
    case BLEND_SOURCE_COLOR: return in->source;
    case BLEND_SOURCE_ALPHA: return alpha_in_all_channels(in->source);
    case BLEND_TARGET_COLOR: return in->target;
    case BLEND_TARGET_ALPHA: return alpha_in_all_channels(in->target);
    case BLEND_CONSTANT_COLOR: return in->constant;
    case BLEND_CONSTANT_ALPHA: return alpha_in_all_channels(in->constant);
    default: {
        Ints room = minimum_ints(alpha_of(in->source), 0xffff - alpha_of(in->target));
        return with_alpha_of(in_all_channels(room), invert_colors((Colors){0}));
    }
    }
}

ALWAYS_INLINE Colors weigh(Colors color, BlendFactor factor, const BlendInputs *in) {
    if (factor == BLEND_ZERO || factor == BLEND_ONE)
        return factor == BLEND_ONE ? color : (Colors){0};
    Colors weight = blend_factor(factor, in);
    return multiply_colors(color, factor & 1 ? invert_colors(weight) : weight);
}

ALWAYS_INLINE Colors blend(BlendFunction function, const BlendInputs *in) {
    Colors source = weigh(in->source, function.source, in),
           target = weigh(in->target, function.target, in);
    Colors excess = subtract_colors(in->source, in->target);
    switch (function.equation) {
    case EQUATION_SUBTRACT: return subtract_colors(source, target);
    case EQUATION_REVERSE_SUBTRACT: return subtract_colors(target, source);
    case EQUATION_MIN: return subtract_colors(in->source, excess);
    case EQUATION_MAX: return add_colors(in->target, excess);
    default: return add_colors(source, target);
    }
}

static bool same_function(BlendFunction a, BlendFunction b) {
    return a.equation == b.equation && a.source == b.source && a.target == b.target;
}

// Colours on their way to one sample of an 8-bit image.
typedef struct {
    const Colors *colors;
    BlockValues *buffer;
    int sample;
    Channels channels;
    uint32_t mask;
} Write;

static void write_any(Fragments *fragments, Write write) {
    const FragmentState state = *fragments->recipe->fragment;
    const ChannelRule channels = CHANNEL_RULES[write.channels];
    bool separate_alpha = !same_function(state.blend_color, state.blend_alpha);
    Colors constant = constant_colors(state.blend_constant);
    EACH_VECTOR (fragments) {
        Words old = (Words)write.buffer[block->index][part] | channels.set;
        BlendInputs in = {write.colors[i], unpack_pixels(old), constant};
        Colors color = in.source;
        if (state.blend && state.logic_op == LOGIC_COPY) {
            color = blend(state.blend_color, &in);
            if (separate_alpha)
                color = with_alpha_of(color, blend(state.blend_alpha, &in));
        }
        Words pixels = pack_pixels(color);
        if (state.logic_op != LOGIC_COPY)
            pixels = apply_logic_op(state.logic_op, pixels, old);
        if (channels.keep != ~0u)
            pixels = (pixels & channels.keep) | (pixels >> RED_SHIFT & 0xff) * channels.spread_red;
        pixels = ((pixels | channels.set) & write.mask) | (old & ~write.mask);
        write.buffer[block->index][part] = choose_ints(
            covered_lanes(block->coverage, write.sample, part), (Ints)pixels, (Ints)old);
    }
}

// The same for all channels of an RGB or RGBA buffer, with factors that the compiler knows.
ALWAYS_INLINE void write_with(Fragments *fragments, Write write, BlendFactor source,
                              BlendFactor target) {
    uint32_t set = CHANNEL_RULES[write.channels].set;
    EACH_BLOCK (fragments) {
        Ints *pixels = write.buffer[block->index];
        Coverage coverage = block->coverage;
        EACH_BLOCK_VECTOR (part) {
            BlendInputs in = {.source = write.colors[first_vector + part],
                              .target = unpack_pixels((Words)pixels[part])};
            Colors color = target == BLEND_ZERO
                               ? weigh(in.source, source, &in)
                               : blend((BlendFunction){EQUATION_ADD, source, target}, &in);
            pixels[part] = choose_ints(covered_lanes(coverage, write.sample, part),
                                       (Ints)(pack_pixels(color) | set), pixels[part]);
        }
    }
}

// clang-format off
#define COMMON_FACTORS(X) \
    X(ONE, ZERO) \
    X(SOURCE_ALPHA, ONE_MINUS_SOURCE_ALPHA) X(ONE, ONE_MINUS_SOURCE_ALPHA) \
    X(SOURCE_ALPHA, ONE) X(ONE, ONE) X(TARGET_COLOR, ONE) \
    X(TARGET_COLOR, ZERO) X(ZERO, SOURCE_COLOR) X(TARGET_COLOR, SOURCE_COLOR) \
    X(ZERO, ONE_MINUS_SOURCE_COLOR)
// clang-format on
#define FACTOR_PAIR(source, target) ((source) << 4 | (target))

// Gives the FACTOR_PAIR that write_with could be used with, or -1.
static int simple_factors(const FragmentState *state, Write write) {
    if (!fast_path(FAST_COMMON_BLENDS) || write.mask != ~0u || state->logic_op != LOGIC_COPY ||
        write.channels > CHANNELS_RGB)
        return -1;
    if (!state->blend)
        return FACTOR_PAIR(BLEND_ONE, BLEND_ZERO);
    bool adds = state->blend_color.equation == EQUATION_ADD &&
                same_function(state->blend_color, state->blend_alpha);
    return adds ? (int)FACTOR_PAIR(state->blend_color.source, state->blend_color.target) : -1;
}

static void write_bytes(Fragments *fragments, const Colors *colors, int index, int sample) {
    const Tile *tile = fragments->tile;
    Write write = {colors, tile->color[index]->samples[sample], sample,
                   tile->target->color[index].format.channels,
                   fragments->recipe->color_masks[index]};
#define CASE(source, target)                                                                       \
    case FACTOR_PAIR(BLEND_##source, BLEND_##target):                                              \
        write_with(fragments, write, BLEND_##source, BLEND_##target);                              \
        break;
    switch (simple_factors(fragments->recipe->fragment, write)) {
        COMMON_FACTORS(CASE)
    default: write_any(fragments, write);
    }
}

// This and the next give one of the fragments' colours, converting it if need be.
static const Vectors *output_as_floats(Fragments *fragments, int output) {
    for (int i = 0; !fragments->float_outputs && i < fragments->vector_count; i++)
        fragments->outputs[0][i] = colors_to_floats(fragments->color[i]);
    return fragments->outputs[output];
}

static const Colors *output_as_colors(Fragments *fragments, int output) {
    for (int i = 0; output > 0 && i < fragments->vector_count; i++)
        fragments->spare[0][i] = colors_from_floats(fragments->outputs[output][i]);
    return output > 0 ? fragments->spare[0] : fragments->color;
}

void write_color(Fragments *fragments) {
    const TargetState *target = fragments->tile->target;
    for (int index = 0; index < target->color_count; index++) {
        if (!fragments->recipe->color_masks[index])
            continue;
        int output = fragments->recipe->separate_outputs ? target->output[index] : 0;
        if (format_is_wide(target->color[index].format)) {
            const Vectors *colors = output_as_floats(fragments, output);
            for (int sample = 0; sample < target->samples; sample++)
                write_wide(fragments, colors, index, sample);
        } else {
            const Colors *colors = output_as_colors(fragments, output);
            for (int sample = 0; sample < target->samples; sample++)
                write_bytes(fragments, colors, index, sample);
        }
    }
}
