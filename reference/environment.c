// Texture environments (3.8.13). src/gl expresses GL_MODULATE and all the others as combiners.
#include "reference/pipeline.h"

// Tables 3.25 and 3.26
static Vector operand(CombineArgument argument, const Vector *sources) {
    Vector value = sources[argument.source];
    if (argument.use_alpha)
        value = all(value.a);
    return argument.invert ? subtract(all(1), value) : value;
}

// Table 3.24, on all four channels. The caller takes those that it needs.
static Vector combine(const Combiner *combiner, const Vector *sources) {
    const CombineArgument *arguments = combiner->arguments;
    Vector a = operand(arguments[0], sources), b = operand(arguments[1], sources);
    Vector c = operand(arguments[2], sources), d = operand(arguments[3], sources), half = all(0.5);
    switch ((CombineFunction)combiner->function) {
    case COMBINE_REPLACE: break;
    case COMBINE_MODULATE: return multiply(a, b);
    case COMBINE_ADD: return add(a, b);
    case COMBINE_ADD_SIGNED: return subtract(add(a, b), half);
    case COMBINE_INTERPOLATE: return add(multiply(a, c), multiply(b, subtract(all(1), c)));
    case COMBINE_SUBTRACT: return subtract(a, b);
    case COMBINE_DOT3:
    case COMBINE_DOT3_RGBA: return all(4 * dot3(subtract(a, half), subtract(b, half)));
    case COMBINE_MODULATE_ADD: return add(multiply(a, c), b);
    case COMBINE_MODULATE_ADD_SIGNED: return subtract(add(multiply(a, c), b), half);
    case COMBINE_MODULATE_SUBTRACT: return subtract(multiply(a, c), b);
    case COMBINE_ADD_PRODUCTS: return add(multiply(a, b), multiply(c, d));
    case COMBINE_ADD_PRODUCTS_SIGNED: return subtract(add(multiply(a, b), multiply(c, d)), half);
    }
    return a;
}

// Choice: as in Mesa, a function that only picks, multiplies or mixes is not clamped, so the values
// of a float texture can reach a float buffer.
static Vector combine_and_scale(const Combiner *combiner, const Vector *sources) {
    Vector result = scale(combine(combiner, sources), 1 << combiner->scale_shift);
    bool only_mixes =
        combiner->function <= COMBINE_MODULATE || combiner->function == COMBINE_INTERPOLATE;
    return only_mixes && combiner->scale_shift == 0 ? result : clamp_color(result);
}

Vector apply_environment(const TextureUnitState *unit, Vector previous, Vector primary,
                         const Vector texture_colors[MAX_TEXTURE_UNITS]) {
    Vector sources[SOURCE_TEXTURE + MAX_TEXTURE_UNITS];
    sources[SOURCE_PREVIOUS] = previous;
    sources[SOURCE_PRIMARY] = primary;
    sources[SOURCE_CONSTANT] = widen(unit->constant);
    sources[SOURCE_ZERO] = all(0);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        sources[SOURCE_TEXTURE + i] = texture_colors[i];

    Vector result = combine_and_scale(&unit->color, sources);
    if (unit->color.function != COMBINE_DOT3_RGBA)
        result.a = combine_and_scale(&unit->alpha, sources).a;
    return result;
}
