// Fixed function's colour and texture environments in floating point, for wide targets and
// float textures. As in Mesa,
// a function that only picks, multiplies or mixes its arguments is not clamped, so the values of a
// float texture reach a float buffer.
#include "render/fragment/fragments.h"

enum { ALPHA = 3 };

typedef struct {
    Floats channels[4];
} Color;

ALWAYS_INLINE Color to_color(Vectors rgba) {
    return (Color){{rgba.x, rgba.y, rgba.z, rgba.w}};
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

// What one unit's combiners can read, for one vector.
typedef struct {
    const Fragments *fragments;
    size_t vector;
    Color sources[SOURCE_TEXTURE]; // by CombineSource
} Inputs;

static Floats load_argument(const Inputs *in, CombineArgument argument, int channel) {
    const Floats *channels = argument.source < SOURCE_TEXTURE
                                 ? in->sources[argument.source].channels
                                 : (const Floats *)&in->fragments
                                       ->float_texels[argument.source - SOURCE_TEXTURE][in->vector];
    Floats value = channels[argument.use_alpha ? ALPHA : channel];
    return argument.invert ? 1 - value : value;
}

#define ARGUMENT(number) load_argument(in, combiner->arguments[number], channel)

static Floats dot_product(const Inputs *in, const Combiner *combiner) {
    Floats sum = splat(0);
    for (int channel = 0; channel < 3; channel++)
        sum += (ARGUMENT(0) - 0.5f) * (ARGUMENT(1) - 0.5f);
    return 4 * sum;
}

static Floats evaluate(const Inputs *in, const Combiner *combiner, int channel) {
    Floats values[MAX_COMBINE_ARGUMENTS] = {0};
    for (int i = 0; i < combine_argument_count(combiner->function); i++)
        values[i] = ARGUMENT(i);
    Floats a = values[0], b = values[1], c = values[2], d = values[3];
    switch ((CombineFunction)combiner->function) {
    case COMBINE_REPLACE: return a;
    case COMBINE_MODULATE: return a * b;
    case COMBINE_ADD: return a + b;
    case COMBINE_ADD_SIGNED: return a + b - 0.5f;
    case COMBINE_INTERPOLATE: return a * c + b * (1 - c);
    case COMBINE_SUBTRACT: return a - b;
    case COMBINE_MODULATE_ADD: return a * c + b;
    case COMBINE_MODULATE_ADD_SIGNED: return a * c + b - 0.5f;
    case COMBINE_MODULATE_SUBTRACT: return a * c - b;
    case COMBINE_ADD_PRODUCTS: return a * b + c * d;
    case COMBINE_ADD_PRODUCTS_SIGNED: return a * b + c * d - 0.5f;
    default: return dot_product(in, combiner);
    }
}

static Floats combine(const Inputs *in, const Combiner *combiner, int channel) {
    Floats result = evaluate(in, combiner, channel);
    bool stays_in_range =
        combiner->function <= COMBINE_MODULATE || combiner->function == COMBINE_INTERPOLATE;
    if (stays_in_range && !combiner->scale_shift)
        return result;
    return clamp(result * (float)(1 << combiner->scale_shift), 0, 1);
}

void apply_textures_in_floats(Fragments *fragments) {
    const TexturingState *texturing = fragments->recipe->texturing;
    for (unsigned units = texturing->enabled; units;) {
        int unit = take_lowest_bit(&units);
        sample_texture_to_floats(fragments, unit, fragments->float_texels[unit]);
    }
    Inputs in = {.fragments = fragments};
    for (; in.vector < (size_t)fragments->vector_count; in.vector++) {
        Vectors *color = &fragments->outputs[0][in.vector];
        if (!fragments->float_outputs)
            *color = colors_to_floats(fragments->color[in.vector]);
        in.sources[SOURCE_PRIMARY] = to_color(*color);
        for (unsigned units = texturing->enabled; units;) {
            const TextureUnitState *unit = &texturing->units[take_lowest_bit(&units)];
            const Combiner *alpha =
                unit->color.function == COMBINE_DOT3_RGBA ? &unit->color : &unit->alpha;
            in.sources[SOURCE_PREVIOUS] = to_color(*color);
            in.sources[SOURCE_CONSTANT] = to_color(splat_vec4(unit->constant));
            *color = (Vectors){combine(&in, &unit->color, 0), combine(&in, &unit->color, 1),
                               combine(&in, &unit->color, 2), combine(&in, alpha, ALPHA)};
        }
        fragments->color[in.vector] = colors_from_floats(*color);
    }
}
