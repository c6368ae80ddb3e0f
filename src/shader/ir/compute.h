// What the IR's arithmetic computes. Folding a constant and running a shader both use this, so they
// agree to the bit, on every instruction set.
#pragma once

#include "base/simd_precise.h"
#include "shader/ir/ir.h"

ALWAYS_INLINE Floats truth_value(Mask mask) {
    return (Floats)choose_ints(mask, (Ints)splat(1), splat_int(0));
}

ALWAYS_INLINE Mask is_true(Floats value) {
    return ~equal(value, splat(0));
}

// The four lanes of a quad are a 2x2 square of pixels: the bottom two, then the top two.
ALWAYS_INLINE Floats ir_compute(IrOp op, Floats a, Floats b, Floats c) {
    switch (op) {
    case IR_ADD: return a + b;
    case IR_SUBTRACT: return a - b;
    case IR_MULTIPLY: return a * b;
    case IR_DIVIDE: return a / b;
    case IR_MINIMUM: return minimum(a, b);
    case IR_MAXIMUM: return maximum(a, b);
    case IR_ABSOLUTE: return absolute(a);
    case IR_FLOOR: return round_down(a);
    case IR_TRUNCATE: return with_sign_of(round_down(absolute(a)), a);
    case IR_SQUARE_ROOT: return square_root(a);
    case IR_EXP2: return precise_exp2(a);
    case IR_LOG2: return precise_log2(a);
    case IR_SINE: return precise_sine(a);
    case IR_COSINE: return precise_cosine(a);
    case IR_POWER: return precise_power(a, b);
    case IR_LESS: return truth_value(less(a, b));
    case IR_LESS_EQUAL: return truth_value(less_or_equal(a, b));
    case IR_EQUAL: return truth_value(equal(a, b));
    case IR_NOT_EQUAL: return truth_value(~equal(a, b));
    case IR_SELECT: return choose(is_true(a), b, c);
    case IR_DERIVATIVE_X: return SHUFFLE_QUADS(a, a, 1, 1, 3, 3) - SHUFFLE_QUADS(a, a, 0, 0, 2, 2);
    case IR_DERIVATIVE_Y: return SHUFFLE_QUADS(a, a, 2, 3, 2, 3) - SHUFFLE_QUADS(a, a, 0, 1, 0, 1);
    default: return a;
    }
}

// The same for IR_FUSED too. `x` has the operands.
ALWAYS_INLINE Floats ir_compute_any(IrOp op, const Floats x[IR_MAX_OPERANDS]) {
    switch (op) {
    case IR_MULTIPLY_ADD: return x[0] * x[1] + x[2];
    case IR_SUBTRACT_PRODUCT: return x[2] - x[0] * x[1];
    case IR_MULTIPLY_TWICE: return x[0] * x[1] * x[2];
    case IR_DOT2: return x[0] * x[1] + x[2] * x[3];
    case IR_DOT3: return x[0] * x[1] + x[2] * x[3] + x[4] * x[5];
    case IR_DOT4: return x[0] * x[1] + x[2] * x[3] + x[4] * x[5] + x[6] * x[7];
    case IR_DOT3_ADD: return x[0] * x[1] + x[2] * x[3] + x[4] * x[5] + x[6];
    case IR_SQUARED_LENGTH: return x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
    case IR_INVERSE_ROOT: return 1 / square_root(x[0]);
    case IR_CLAMP: return minimum(maximum(x[0], x[1]), x[2]);
    case IR_FRACTION: return x[0] - round_down(x[0]);
    default: return ir_compute(op, x[0], x[1], x[2]);
    }
}

// ir_compute on single numbers.
float ir_compute_one(IrOp op, float a, float b, float c);

// Where an offset leads within `length` variables or uniforms. NaN leads to the first.
static inline uint32_t ir_confine(float offset, uint32_t length) {
    return (uint32_t)clamp_float(offset, 0, (float)(length - 1));
}
