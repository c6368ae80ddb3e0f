// Texture environments (OpenGL 1.5, 3.8.13), each of which is a combiner.
#include "render/fragment/fragments.h"

#include <string.h>

// Returns the argument's colours: in place if possible, or else in `buffer`.
static const Colors *load_argument(Fragments *fragments, const TextureUnitState *unit,
                                   CombineArgument argument, Colors *buffer) {
    int count = fragments->vector_count;
    const Colors *source = argument.source == SOURCE_PREVIOUS  ? fragments->color
                           : argument.source == SOURCE_PRIMARY ? fragments->primary
                           : argument.source >= SOURCE_TEXTURE
                               ? fragments->texels[argument.source - SOURCE_TEXTURE]
                               : buffer;
    if (source == buffer) {
        Colors constant =
            argument.source == SOURCE_ZERO ? (Colors){0} : constant_colors(unit->constant);
        for (int i = 0; i < count; i++)
            buffer[i] = constant;
    }
    if (!argument.use_alpha && !argument.invert)
        return source;
    for (int i = 0; i < count; i++) {
        Colors color = argument.use_alpha ? alpha_in_all_channels(source[i]) : source[i];
        buffer[i] = argument.invert ? invert_colors(color) : color;
    }
    return buffer;
}

// a + b - 1/2, clamped.
ALWAYS_INLINE Halves add_signed(Halves a, Halves b) {
    Halves half = (Halves){0} + 0x8000;
    return subtract_saturated(add_saturated(a, subtract_saturated(b, half)),
                              subtract_saturated(half, b));
}

// 4 * the dot product of the two colours less 1/2. Each channel becomes the signed 16-bit number (c
// - 1/2) * 32768, which keeps the sum of products within 32 bits.
ALWAYS_INLINE Colors dot_product(Colors a, Colors b) {
#define CENTRED(pair) (Ints)(((pair) >> 1) - 0x4000)
    Ints sum = multiply_add_halves(CENTRED(a.blue_red), CENTRED(b.blue_red)) +
               multiply_add_halves(CENTRED(a.green_alpha) & 0xffff, CENTRED(b.green_alpha));
    return in_all_channels(clamp_ints(sum >> 12, 0, 0xffff));
}

// Puts a product in the place of its first factor.
static void multiply_arguments(Fragments *fragments, const Colors *arguments[], int first,
                               int second) {
    Colors *product = fragments->spare[first];
    for (int i = 0; i < fragments->vector_count; i++)
        product[i] = multiply_colors(arguments[first][i], arguments[second][i]);
    arguments[first] = product;
}

// For a function that adds or subtracts products: leaves the two terms as the first arguments, and
// returns what is still to be done with them.
static CombineFunction take_products(Fragments *fragments, CombineFunction function,
                                     const Colors *arguments[]) {
    if (function < COMBINE_ADD_PRODUCTS) {
        multiply_arguments(fragments, arguments, 0, 2);
    } else {
        multiply_arguments(fragments, arguments, 0, 1);
        multiply_arguments(fragments, arguments, 2, 3);
        arguments[1] = arguments[2];
    }
    if (function == COMBINE_MODULATE_ADD || function == COMBINE_ADD_PRODUCTS)
        return COMBINE_ADD;
    return function == COMBINE_MODULATE_SUBTRACT ? COMBINE_SUBTRACT : COMBINE_ADD_SIGNED;
}

static void combine(Fragments *fragments, const TextureUnitState *unit, const Combiner *combiner,
                    Colors *out) {
    const Colors *arguments[] = {fragments->color, fragments->color, fragments->color,
                                 fragments->color};
    for (int i = 0; i < combine_argument_count(combiner->function); i++)
        arguments[i] = load_argument(fragments, unit, combiner->arguments[i], fragments->spare[i]);
    CombineFunction function = combiner->function;
    if (function >= COMBINE_MODULATE_ADD)
        function = take_products(fragments, function, arguments);
    const Colors *a = arguments[0], *b = arguments[1], *c = arguments[2];
    int count = fragments->vector_count;
#define EACH(result)                                                                               \
    EACH_IN_FOURS (count)                                                                          \
    out[i] = (result)
    switch (function) {
    case COMBINE_REPLACE: EACH(a[i]); break;
    case COMBINE_MODULATE: EACH(multiply_colors(a[i], b[i])); break;
    case COMBINE_ADD: EACH(add_colors(a[i], b[i])); break;
    case COMBINE_ADD_SIGNED: EACH(EACH_PAIR(add_signed, a[i], b[i])); break;
    case COMBINE_INTERPOLATE: EACH(mix_colors(b[i], a[i], c[i])); break;
    case COMBINE_SUBTRACT: EACH(subtract_colors(a[i], b[i])); break;
    default: EACH(dot_product(a[i], b[i])); break;
    }
    for (int doubling = 0; doubling < combiner->scale_shift; doubling++)
        EACH(add_colors(out[i], out[i]));
}

// Whether the colour combiner, applied to all four channels, also gives the right alpha.
static bool color_serves_for_alpha(const Combiner *color, const Combiner *alpha) {
    bool same = color->function == alpha->function && color->scale_shift == alpha->scale_shift;
    for (int i = 0; same && i < combine_argument_count(color->function); i++)
        same = color->arguments[i].source == alpha->arguments[i].source &&
               color->arguments[i].invert == alpha->arguments[i].invert;
    return same || color->function == COMBINE_DOT3_RGBA;
}

static void apply_environment(Fragments *fragments, const TextureUnitState *unit) {
    if (color_serves_for_alpha(&unit->color, &unit->alpha)) {
        combine(fragments, unit, &unit->color, fragments->color);
        return;
    }
    Colors *alpha = fragments->spare[MAX_COMBINE_ARGUMENTS];
    combine(fragments, unit, &unit->alpha, alpha);
    combine(fragments, unit, &unit->color, fragments->color);
    for (int i = 0; i < fragments->vector_count; i++)
        fragments->color[i] = with_alpha_of(fragments->color[i], alpha[i]);
}

static bool reads_primary(const TextureUnitState *unit) {
    bool reads = false;
    UNROLLED for (int i = 0; i < MAX_COMBINE_ARGUMENTS; i++) {
        reads |= (unit->color.arguments[i].source == SOURCE_PRIMARY) |
                 (unit->alpha.arguments[i].source == SOURCE_PRIMARY);
    }
    return reads;
}

// A combiner may read any unit's texture, so all are sampled first.
void apply_textures(Fragments *fragments) {
    if (fragments->recipe->combines_in_floats) {
        apply_textures_in_floats(fragments);
        return;
    }
    const TexturingState *texturing = fragments->recipe->texturing;
    bool keeps_primary = false;
    for (unsigned units = texturing->enabled; units;) {
        int unit = take_lowest_bit(&units);
        sample_texture(fragments, unit, fragments->texels[unit]);
        keeps_primary |= reads_primary(&texturing->units[unit]);
    }
    if (keeps_primary)
        memcpy(fragments->primary, fragments->color, fragments->vector_count * sizeof(Colors));
    for (unsigned units = texturing->enabled; units;)
        apply_environment(fragments, &texturing->units[take_lowest_bit(&units)]);
}
