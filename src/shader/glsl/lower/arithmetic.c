// What operators and constructors compute (GLSL 1.20 sections 5.4 and 5.9 to 5.11).
#include "shader/glsl/lower/lower.h"

// A vector is a row on the left, and a column on the right.
static void multiply_matrices(IrShader *ir, Type left, const IrValue *a, Type right,
                              const IrValue *b, IrValue *product) {
    int rows = is_vector(left) ? 1 : left.shape.rows, terms = right.shape.rows;
    for (int column = 0; column < right.shape.columns; column++)
        for (int row = 0; row < rows; row++)
            *product++ = sum_of_products(ir, terms, a + row, rows, b + column * terms);
}

static IrValue compare_all(IrShader *ir, bool is_equal, uint32_t size, const IrValue *a,
                           const IrValue *b) {
    IrValue result = 0;
    for (uint32_t i = 0; i < size; i++) {
        IrValue one = emit_operation(ir, is_equal ? IR_EQUAL : IR_NOT_EQUAL, a[i], b[i], 0);
        result = i ? emit_operation(ir, is_equal ? IR_MINIMUM : IR_MAXIMUM, result, one, 0) : one;
    }
    return result;
}

static IrValue apply_binary(IrShader *ir, int sign, bool is_integer, IrValue a, IrValue b) {
    switch (sign) {
    case '+': return ADD(a, b);
    case '-': return SUBTRACT(a, b);
    case '*': return MULTIPLY(a, b);
    case '/': return is_integer ? UNARY(TRUNCATE, DIVIDE(a, b)) : DIVIDE(a, b);
    case '<': return BINARY(LESS, a, b);
    case '>': return BINARY(LESS, b, a);
    case PAIR('<', '='): return BINARY(LESS_EQUAL, a, b);
    case PAIR('>', '='): return BINARY(LESS_EQUAL, b, a);
    case PAIR('&', '&'): return BINARY(MINIMUM, a, b);
    case PAIR('|', '|'): return BINARY(MAXIMUM, a, b);
    default: return BINARY(NOT_EQUAL, a, b); // ^^
    }
}

static IrValue apply_unary(IrShader *ir, int sign, bool is_integer, IrValue a) {
    if (sign == '!')
        return BINARY(EQUAL, a, NUMBER(0));
    if (sign == '+')
        return a;
    return is_integer ? SUBTRACT(NUMBER(0), a) : MULTIPLY(a, NUMBER(-1));
}

// `b` is NULL for a unary operator.
const IrValue *lower_operator(Lowering *lowering, const Node *node, const IrValue *a,
                              const IrValue *b) {
    IrShader *ir = lowering->ir;
    int sign = node->sign;
    if (sign == ',')
        return b;
    Type left = node->operands[0]->type, right = node->operands[node->operand_count - 1]->type;
    uint32_t size = type_size(node->type);
    IrValue *result = new_values(lowering, size);
    bool is_integer = node->type.shape.base == GLSL_INT;
    if (!b) {
        for (uint32_t i = 0; i < size; i++)
            result[i] = apply_unary(ir, sign, is_integer, a[i]);
    } else if (sign == PAIR('=', '=') || sign == PAIR('!', '=')) {
        *result = compare_all(ir, sign == PAIR('=', '='), type_size(left), a, b);
    } else if (sign == '*' && !is_scalar(left) && !is_scalar(right) &&
               (is_matrix(left) || is_matrix(right))) {
        multiply_matrices(ir, left, a, right, b, result);
    } else {
        for (uint32_t i = 0; i < size; i++)
            result[i] = apply_binary(ir, sign, is_integer, a[is_scalar(left) ? 0 : i],
                                     b[is_scalar(right) ? 0 : i]);
    }
    return result;
}

static IrValue convert(IrShader *ir, IrValue value, int from, int to) {
    if (to == GLSL_BOOL && from != GLSL_BOOL)
        return BINARY(NOT_EQUAL, value, NUMBER(0));
    return to == GLSL_INT && from == GLSL_FLOAT ? UNARY(TRUNCATE, value) : value;
}

// From a scalar, which goes on the diagonal; or from a matrix, which the identity pads.
static void make_matrix(IrShader *ir, GlslShape shape, GlslShape from, const IrValue *given,
                        IrValue *result) {
    for (int column = 0; column < shape.columns; column++) {
        for (int row = 0; row < shape.rows; row++) {
            if (from.rows == 1)
                *result++ = row == column ? *given : NUMBER(0);
            else if (column < from.columns && row < from.rows)
                *result++ = given[column * from.rows + row];
            else
                *result++ = NUMBER(row == column);
        }
    }
}

const IrValue *lower_constructor(Lowering *lowering, const Node *node,
                                 const IrValue *const *arguments) {
    Type type = node->type, first = node->operands[0]->type;
    uint32_t size = type_size(type), count = 0;
    IrValue *result = new_values(lowering, size);
    if (is_matrix(type) && node->operand_count == 1 && !is_vector(first)) {
        make_matrix(lowering->ir, type.shape, first.shape, arguments[0], result);
        return result;
    }
    for (uint32_t i = 0; i < node->operand_count; i++) {
        Type given = node->operands[i]->type;
        for (uint32_t j = 0; j < type_size(given) && count < size; j++)
            result[count++] =
                convert(lowering->ir, arguments[i][j], given.shape.base, type.shape.base);
    }
    while (count < size) // a lone scalar fills a vector
        result[count++] = result[0];
    return result;
}
