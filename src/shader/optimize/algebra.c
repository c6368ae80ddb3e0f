// Identities such as x * 1 = x. Some hold only for finite numbers, as x * 0 = 0 does, or lose the
// sign of a zero. GLSL allows that (1.20, 4.1.4), and programs expect it.
#include "shader/ir/compute.h"
#include "shader/optimize/values.h"

static bool is_number(const Values *values, IrValue value, float wanted) {
    float number;
    return ir_is_constant(&values->ir, value, &number) && number == wanted;
}

static bool fold_constants(Values *values, const IrInstruction *instruction, IrValue *result) {
    float x[3] = {0};
    for (int i = 0; i < IR_OPERAND_COUNTS[instruction->op]; i++)
        if (!ir_is_constant(&values->ir, instruction->operands[i], &x[i]))
            return false;
    *result = values_constant(values, ir_compute_one(instruction->op, x[0], x[1], x[2]));
    return true;
}

// Where the order does not matter, a fixed operand comes second, and otherwise the earlier value
// comes first. So a + b and b + a are found to be the same, and the interpreter needs fewer forms.
static void order_operands(const Values *values, IrInstruction *instruction) {
    IrOp op = instruction->op;
    IrValue a = instruction->operands[0], b = instruction->operands[1];
    if (op != IR_ADD && op != IR_MULTIPLY && op != IR_EQUAL && op != IR_NOT_EQUAL)
        return;
    if (values->fixed[a] == values->fixed[b] ? a > b : values->fixed[a]) {
        instruction->operands[0] = b;
        instruction->operands[1] = a;
    }
}

static IrValue negative(Values *values, IrValue value) {
    return VALUE(values, MULTIPLY, value, values_constant(values, -1));
}

// Whether `value` is x * -1; if so, gives x.
static bool is_negation(const Values *values, IrValue value, IrValue *x) {
    const IrInstruction *made = &values->ir.instructions[value];
    *x = made->operands[0];
    return made->op == IR_MULTIPLY && is_number(values, made->operands[1], -1);
}

#define GIVES(value) (*result = (value), true)

static bool simplify_power(Values *values, IrValue base, IrValue exponent, IrValue *result) {
    if (is_number(values, base, 2))
        return GIVES(VALUE(values, EXP2, exponent));
    return is_number(values, exponent, 0.5f) && GIVES(VALUE(values, SQUARE_ROOT, base));
}

static bool simplify_sum(Values *values, IrValue a, IrValue b, IrValue *result) {
    IrValue x;
    if (is_number(values, a, 0) || is_number(values, b, 0))
        return GIVES(is_number(values, b, 0) ? a : b);
    if (!values->fixed[b] && is_negation(values, b, &x))
        return GIVES(VALUE(values, SUBTRACT, a, x));
    return !values->fixed[a] && is_negation(values, a, &x) && GIVES(VALUE(values, SUBTRACT, b, x));
}

static bool simplify_difference(Values *values, IrValue a, IrValue b, IrValue *result) {
    IrValue x;
    if (is_number(values, a, 0))
        return GIVES(negative(values, b));
    if (values->fixed[b] && !values->fixed[a]) // a sum can be fused in more ways
        return GIVES(VALUE(values, ADD, a, negative(values, b)));
    return !values->fixed[b] && is_negation(values, b, &x) && GIVES(VALUE(values, ADD, a, x));
}

static bool simplify_product(Values *values, IrValue a, IrValue b, IrValue *result) {
    IrValue x;
    if (is_number(values, a, 0) || is_number(values, b, 0))
        return GIVES(0);
    if (is_number(values, a, 1) || is_number(values, b, 1))
        return GIVES(is_number(values, b, 1) ? a : b);
    // The sign is better put on the fixed operand, where it costs nothing.
    return !values->fixed[a] && values->fixed[b] && is_negation(values, a, &x) &&
           GIVES(VALUE(values, MULTIPLY, x, negative(values, b)));
}

// Only a power of two has an exact reciprocal, and integer division relies on exact quotients.
static bool simplify_quotient(Values *values, IrValue a, IrValue b, IrValue *result) {
    const IrInstruction *divisor = &values->ir.instructions[b];
    const uint32_t mantissa_bits = 0x7fffff;
    float size = __builtin_fabsf(divisor->number);
    return divisor->op == IR_CONSTANT && !(divisor->index & mantissa_bits) && size > 0x1p-64f &&
           size < 0x1p64f &&
           GIVES(VALUE(values, MULTIPLY, a, values_constant(values, 1 / divisor->number)));
}

static bool simplify_selection(Values *values, const IrValue *x, IrValue *result) {
    float number;
    if (ir_is_constant(&values->ir, x[0], &number))
        return GIVES(number != 0 ? x[1] : x[2]);
    if (x[1] == x[2])
        return GIVES(x[1]);
    IrInstruction test = values->ir.instructions[x[0]];
    if ((test.op != IR_EQUAL && test.op != IR_NOT_EQUAL) || !is_number(values, test.operands[1], 0))
        return false;
    bool swaps = test.op == IR_EQUAL;
    return GIVES(VALUE(values, SELECT, test.operands[0], x[1 + swaps], x[2 - swaps]));
}

static bool is_derivative(const Values *values, IrValue gradient, IrOp op, IrValue coordinate) {
    const IrInstruction *made = &values->ir.instructions[gradient];
    return (made->op == op && made->operands[0] == coordinate) ||
           (values->fixed[coordinate] && is_number(values, gradient, 0));
}

// A shader often takes its coordinates' derivatives before a branch, to look them up inside it.
// Here a plain lookup works there too, and is quicker.
static void drop_own_gradients(const Values *values, IrInstruction *lookup) {
    const IrValue *x = lookup->operands;
    for (int axis = 0; axis < 3; axis++)
        if (!is_derivative(values, x[3 + axis], IR_DERIVATIVE_X, x[axis]) ||
            !is_derivative(values, x[6 + axis], IR_DERIVATIVE_Y, x[axis]))
            return;
    *lookup = (IrInstruction){IR_SAMPLE, .index = lookup->index, .operands = {x[0], x[1], x[2]}};
}

bool apply_algebra(Values *values, IrInstruction *instruction, IrValue *result) {
    if (instruction->op == IR_SAMPLE_GRADIENT && values->ir.kind == FRAGMENT_SHADER)
        drop_own_gradients(values, instruction);
    if (!ir_is_arithmetic(instruction->op))
        return false;
    if (fold_constants(values, instruction, result))
        return true;
    order_operands(values, instruction);
    IrValue a = instruction->operands[0], b = instruction->operands[1];
    switch (instruction->op) {
    case IR_ADD: return simplify_sum(values, a, b, result);
    case IR_SUBTRACT: return simplify_difference(values, a, b, result);
    case IR_MULTIPLY: return simplify_product(values, a, b, result);
    case IR_DIVIDE: return simplify_quotient(values, a, b, result);
    case IR_POWER: return simplify_power(values, a, b, result);
    case IR_SELECT: return simplify_selection(values, instruction->operands, result);
    case IR_MINIMUM:
    case IR_MAXIMUM: return a == b && GIVES(a);
    default: return false;
    }
}
