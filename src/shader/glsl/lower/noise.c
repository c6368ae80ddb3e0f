// The noise functions (GLSL 1.20 section 8.9). Each corner of the unit grid has a pseudo-random
// value, and the values are blended smoothly between the corners.
#include "shader/glsl/lower/lower.h"

// Hashes are whole numbers below this, so that their arithmetic is exact in floats.
enum { HASH_MODULUS = 289 };

static IrValue wrap_hash(IrShader *ir, IrValue x) {
    IrValue modulus = NUMBER(HASH_MODULUS);
    return SUBTRACT(x, MULTIPLY(modulus, UNARY(FLOOR, DIVIDE(x, modulus))));
}

// (34x + 10)x permutes the whole numbers modulo 17 * 17.
static IrValue permute(IrShader *ir, IrValue x) {
    return wrap_hash(ir, MULTIPLY(ADD(MULTIPLY(x, NUMBER(34)), NUMBER(10)), x));
}

// Blends along the first axis. `hash` stands for the corner chosen along the axes before it.
static IrValue blend_corners(IrShader *ir, int dimensions, const IrValue *point, IrValue hash) {
    if (dimensions == 0)
        return permute(ir, hash);
    IrValue cell = UNARY(FLOOR, *point), t = SUBTRACT(*point, cell);
    IrValue corner = ADD(hash, wrap_hash(ir, cell));
    IrValue low = blend_corners(ir, dimensions - 1, point + 1, permute(ir, corner));
    IrValue high =
        blend_corners(ir, dimensions - 1, point + 1, permute(ir, ADD(corner, NUMBER(1))));
    return ADD(low, MULTIPLY(SUBTRACT(high, low), smooth_curve(ir, t)));
}

IrValue lower_noise(IrShader *ir, int dimensions, const IrValue *point, int channel) {
    IrValue value = blend_corners(ir, dimensions, point, NUMBER(71 * channel));
    return SUBTRACT(DIVIDE(value, NUMBER((HASH_MODULUS - 1) / 2.f)), NUMBER(1));
}
