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

static Words apply_logic_op(unsigned truth_table, Words source, Words target) {
#define WHERE(bit, pixels) ((pixels) & -(truth_table >> (bit)&1))
    return WHERE(0, source & target) | WHERE(1, source & ~target) | WHERE(2, ~source & target) |
           WHERE(3, ~source & ~target);
}

static bool same_function(BlendFunction a, BlendFunction b) {
    return a.equation == b.equation && a.source == b.source && a.target == b.target;
}

static void write_any(Fragments *fragments, BlockValues *buffer, int sample) {
    const FragmentState state = *fragments->recipe->fragment;
    const ChannelRule channels = CHANNEL_RULES[fragments->tile->target->channels];
    uint32_t mask = fragments->recipe->color_mask;
    bool separate_alpha = !same_function(state.blend_color, state.blend_alpha);
    Colors constant = constant_colors(state.blend_constant);
    EACH_VECTOR (fragments) {
        Words old = (Words)buffer[block->index][part] | channels.set;
        BlendInputs in = {fragments->color[i], unpack_pixels(old), constant};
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
        pixels = ((pixels | channels.set) & mask) | (old & ~mask);
        buffer[block->index][part] =
            choose_ints(covered_lanes(block->coverage, sample, part), (Ints)pixels, (Ints)old);
    }
}

// The same for all channels of an RGB or RGBA buffer, with factors that the compiler knows.
ALWAYS_INLINE void write_with(Fragments *fragments, BlockValues *buffer, int sample,
                              BlendFactor source, BlendFactor target) {
    uint32_t set = CHANNEL_RULES[fragments->tile->target->channels].set;
    EACH_VECTOR (fragments) {
        Ints *pixels = &buffer[block->index][part], old = *pixels;
        BlendInputs in = {.source = fragments->color[i], .target = unpack_pixels((Words)old)};
        Colors color = target == BLEND_ZERO
                           ? weigh(in.source, source, &in)
                           : blend((BlendFunction){EQUATION_ADD, source, target}, &in);
        *pixels = choose_ints(covered_lanes(block->coverage, sample, part),
                              (Ints)(pack_pixels(color) | set), old);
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
static int simple_factors(const Fragments *fragments) {
    const Recipe *recipe = fragments->recipe;
    const FragmentState *state = recipe->fragment;
    if (!fast_path(FAST_COMMON_BLENDS) || recipe->color_mask != ~0u ||
        state->logic_op != LOGIC_COPY || fragments->tile->target->channels > CHANNELS_RGB)
        return -1;
    if (!state->blend)
        return FACTOR_PAIR(BLEND_ONE, BLEND_ZERO);
    bool adds = state->blend_color.equation == EQUATION_ADD &&
                same_function(state->blend_color, state->blend_alpha);
    return adds ? (int)FACTOR_PAIR(state->blend_color.source, state->blend_color.target) : -1;
}

void write_color(Fragments *fragments) {
    Tile *tile = fragments->tile;
    int factors = simple_factors(fragments);
    for (int target = 0; target < tile->target->color_count; target++) {
        for (int sample = 0; sample < tile->samples; sample++) {
            BlockValues *buffer = tile->color[target].samples[sample];
#define CASE(source, target)                                                                       \
    case FACTOR_PAIR(BLEND_##source, BLEND_##target):                                              \
        write_with(fragments, buffer, sample, BLEND_##source, BLEND_##target);                     \
        break;
            switch (factors) {
                COMMON_FACTORS(CASE)
            default: write_any(fragments, buffer, sample);
            }
        }
    }
}
