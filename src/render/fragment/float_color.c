// Fixed function's colour and texture environments in floating point, for wide targets and
// float textures. As in Mesa,
// a function that only picks, multiplies or mixes its arguments is not clamped, so the values of a
// float texture reach a float buffer.
#include "render/fragment/fragments.h"

enum { ALPHA = 3 };

// Fixed function has one output, so the next is free to keep the primary colour.
enum { PRIMARY_OUTPUT = 1 };

ALWAYS_INLINE Floats *channel_of(Vectors *color, int channel) {
    return (Floats *)color + channel;
}

// The colour is always the first varying.
void interpolate_float_color(Fragments *fragments) {
#define UNSCALED(channel) clamp(scaled.channel *(1 / COLOR_SCALE), 0, 1)
    EACH_VECTOR (fragments) {
        Vectors scaled = interpolate_all(block->primitive->varyings, fragments->weights[i]);
        fragments->outputs[0][i] = (Vectors){UNSCALED(x), UNSCALED(y), UNSCALED(z), UNSCALED(w)};
    }
    fragments->float_outputs = 1;
}

static void load_argument(Fragments *fragments, const TextureUnitState *unit,
                          CombineArgument argument, int channel, Floats *values) {
    int count = fragments->vector_count;
    channel = argument.use_alpha ? ALPHA : channel;
    if (argument.source == SOURCE_CONSTANT || argument.source == SOURCE_ZERO) {
        for (int i = 0; i < count; i++)
            values[i] = splat(argument.source == SOURCE_ZERO ? 0 : unit->constant[channel]);
    } else {
        Vectors *colors = argument.source == SOURCE_PREVIOUS ? fragments->outputs[0]
                          : argument.source == SOURCE_PRIMARY
                              ? fragments->outputs[PRIMARY_OUTPUT]
                              : fragments->float_texels[argument.source - SOURCE_TEXTURE];
        for (int i = 0; i < count; i++)
            values[i] = *channel_of(&colors[i], channel);
    }
    for (int i = 0; argument.invert && i < count; i++)
        values[i] = 1 - values[i];
}

// One channel of the function. For a dot product, that is one of its three terms.
static void evaluate(Fragments *fragments, const TextureUnitState *unit, const Combiner *combiner,
                     int channel, Floats *out) {
    Floats a[WAVE_VECTORS], b[WAVE_VECTORS], c[WAVE_VECTORS], d[WAVE_VECTORS];
    Floats *arguments[] = {a, b, c, d};
    for (int i = 0; i < combine_argument_count(combiner->function); i++)
        load_argument(fragments, unit, combiner->arguments[i], channel, arguments[i]);
    int count = fragments->vector_count;
#define EACH(result)                                                                               \
    for (int i = 0; i < count; i++)                                                                \
    out[i] = (result)
    switch ((CombineFunction)combiner->function) {
    case COMBINE_REPLACE: EACH(a[i]); break;
    case COMBINE_MODULATE: EACH(a[i] * b[i]); break;
    case COMBINE_ADD: EACH(a[i] + b[i]); break;
    case COMBINE_ADD_SIGNED: EACH(a[i] + b[i] - 0.5f); break;
    case COMBINE_INTERPOLATE: EACH(a[i] * c[i] + b[i] * (1 - c[i])); break;
    case COMBINE_SUBTRACT: EACH(a[i] - b[i]); break;
    case COMBINE_MODULATE_ADD: EACH(a[i] * c[i] + b[i]); break;
    case COMBINE_MODULATE_ADD_SIGNED: EACH(a[i] * c[i] + b[i] - 0.5f); break;
    case COMBINE_MODULATE_SUBTRACT: EACH(a[i] * c[i] - b[i]); break;
    case COMBINE_ADD_PRODUCTS: EACH(a[i] * b[i] + c[i] * d[i]); break;
    case COMBINE_ADD_PRODUCTS_SIGNED: EACH(a[i] * b[i] + c[i] * d[i] - 0.5f); break;
    default: EACH(4 * (a[i] - 0.5f) * (b[i] - 0.5f)); break;
    }
}

static void store_channel(Fragments *fragments, const Combiner *combiner, int channel,
                          const Floats *values) {
    bool clamps = combiner->scale_shift || (combiner->function > COMBINE_MODULATE &&
                                            combiner->function != COMBINE_INTERPOLATE);
    float scale = (float)(1 << combiner->scale_shift);
    for (int i = 0, count = fragments->vector_count; i < count; i++)
        *channel_of(&fragments->outputs[0][i], channel) =
            clamps ? clamp(values[i] * scale, 0, 1) : values[i];
}

static void apply_environment(Fragments *fragments, const TextureUnitState *unit) {
    Floats results[4][WAVE_VECTORS];
    for (int channel = 0; channel < 4; channel++)
        evaluate(fragments, unit, channel == ALPHA ? &unit->alpha : &unit->color, channel,
                 results[channel]);
    bool dots_alpha = unit->color.function == COMBINE_DOT3_RGBA;
    bool dots = unit->color.function == COMBINE_DOT3 || dots_alpha;
    for (int i = 0; dots && i < fragments->vector_count; i++)
        results[0][i] += results[1][i] + results[2][i];
    for (int channel = 0; channel < 4; channel++) {
        if (channel == ALPHA && !dots_alpha)
            store_channel(fragments, &unit->alpha, ALPHA, results[ALPHA]);
        else
            store_channel(fragments, &unit->color, channel, results[dots ? 0 : channel]);
    }
}

void apply_textures_in_floats(Fragments *fragments) {
    const TexturingState *texturing = fragments->recipe->texturing;
    Vectors *colors = fragments->outputs[0];
    for (int i = 0; i < fragments->vector_count; i++) {
        if (!fragments->float_outputs)
            colors[i] = colors_to_floats(fragments->color[i]);
        fragments->outputs[PRIMARY_OUTPUT][i] = colors[i];
    }
    for (unsigned units = texturing->enabled; units;) {
        int unit = take_lowest_bit(&units);
        sample_texture_to_floats(fragments, unit, fragments->float_texels[unit]);
    }
    for (unsigned units = texturing->enabled; units;)
        apply_environment(fragments, &texturing->units[take_lowest_bit(&units)]);
    for (int i = 0; i < fragments->vector_count; i++)
        fragments->color[i] = colors_from_floats(colors[i]);
}
