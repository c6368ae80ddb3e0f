// Shorthand for emitting IR, which takes fewer bytes of code than ir_add does at each use.
#pragma once

#include "shader/ir/ir.h"

IrValue emit_operation(IrShader *ir, IrOp op, IrValue a, IrValue b, IrValue c);
IrValue emit_indexed(IrShader *ir, IrOp op, uint32_t index, IrValue a);

// These expect `ir` to be in scope.
#define UNARY(op, a) emit_operation(ir, IR_##op, a, 0, 0)
#define BINARY(op, a, b) emit_operation(ir, IR_##op, a, b, 0)

// C does not say in which order a call's arguments are evaluated, so the order of independent
// instructions may differ between compilers. No result depends on it.
#define NUMBER(number) ir_constant(ir, number)
#define ADD(a, b) BINARY(ADD, a, b)
#define SUBTRACT(a, b) BINARY(SUBTRACT, a, b)
#define MULTIPLY(a, b) BINARY(MULTIPLY, a, b)
#define DIVIDE(a, b) BINARY(DIVIDE, a, b)
#define SELECT(condition, a, b) emit_operation(ir, IR_SELECT, condition, a, b)

// a[0] * b[0] + a[a_step] * b[1] + ..., from left to right as fixed function sums them.
IrValue sum_of_products(IrShader *ir, int count, const IrValue *a, int a_step, const IrValue *b);

// IR_MINIMUM or IR_MAXIMUM; but where one operand is NaN it gives the other, as programs expect.
IrValue extreme_value(IrShader *ir, IrOp op, IrValue a, IrValue b);

// NaN gives `low`.
IrValue clamp_between(IrShader *ir, IrValue x, IrValue low, IrValue high);
IrValue saturate_value(IrShader *ir, IrValue x);

// Gives x at t = 0, and y at t = 1.
IrValue blend_values(IrShader *ir, IrValue x, IrValue y, IrValue t);

void cross_values(IrShader *ir, const IrValue a[3], const IrValue b[3], IrValue result[3]);

// Adds the lookup, and gives its four channels.
void emit_channels(IrShader *ir, IrInstruction lookup, IrValue channels[4]);
