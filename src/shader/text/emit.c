#include "shader/text/emit.h"

#include <math.h>

IrValue emit_operation(IrShader *ir, IrOp op, IrValue a, IrValue b, IrValue c) {
    return ir_add(ir, (IrInstruction){op, .operands = {a, b, c}});
}

IrValue emit_indexed(IrShader *ir, IrOp op, uint32_t index, IrValue a) {
    return ir_add(ir, (IrInstruction){op, .index = index, .operands = {a}});
}

IrValue sum_of_products(IrShader *ir, int count, const IrValue *a, int a_step, const IrValue *b) {
    IrValue sum = MULTIPLY(a[0], b[0]);
    for (int i = 1; i < count; i++)
        sum = ADD(sum, MULTIPLY(a[i * a_step], b[i]));
    return sum;
}

// With NaN, the IR gives its second operand. So that one is rid of NaN first, which costs nothing
// if it is a constant.
IrValue extreme_value(IrShader *ir, IrOp op, IrValue a, IrValue b) {
    float number;
    bool swaps = ir_is_constant(ir, a, &number);
    IrValue never_chosen = NUMBER(op == IR_MINIMUM ? INFINITY : -INFINITY);
    return emit_operation(ir, op, swaps ? b : a,
                          emit_operation(ir, op, swaps ? a : b, never_chosen, 0), 0);
}

IrValue clamp_between(IrShader *ir, IrValue x, IrValue low, IrValue high) {
    return BINARY(MINIMUM, BINARY(MAXIMUM, x, low), high);
}

IrValue saturate_value(IrShader *ir, IrValue x) {
    return clamp_between(ir, x, NUMBER(0), NUMBER(1));
}

IrValue blend_values(IrShader *ir, IrValue x, IrValue y, IrValue t) {
    return ADD(MULTIPLY(x, SUBTRACT(NUMBER(1), t)), MULTIPLY(y, t));
}

void cross_values(IrShader *ir, const IrValue a[3], const IrValue b[3], IrValue result[3]) {
    for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++)
        result[i] = SUBTRACT(MULTIPLY(a[j], b[k]), MULTIPLY(b[j], a[k]));
}

void emit_channels(IrShader *ir, IrInstruction lookup, IrValue channels[4]) {
    IrValue texel = ir_add(ir, lookup);
    for (int i = 0; i < 4; i++)
        channels[i] = emit_indexed(ir, IR_CHANNEL, i, texel);
}
