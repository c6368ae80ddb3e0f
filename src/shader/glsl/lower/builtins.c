// What the built-in functions compute (GLSL 1.20 sections 8.1 to 8.6, and 8.8).
#include "shader/glsl/lower/lower.h"

#include <float.h>
#include <math.h>

#define IS_NEGATIVE(a) BINARY(LESS, a, NUMBER(0))

// The coefficients start with that of the highest power.
static IrValue polynomial(IrShader *ir, IrValue x, const float *coefficients, int count) {
    IrValue sum = NUMBER(coefficients[0]);
    for (int i = 1; i < count; i++)
        sum = ADD(MULTIPLY(sum, x), NUMBER(coefficients[i]));
    return sum;
}

// `mirror` - angle where the condition holds.
static IrValue mirror_if(IrShader *ir, IrValue condition, float mirror, IrValue angle) {
    return SELECT(condition, SUBTRACT(NUMBER(mirror), angle), angle);
}

// Abramowitz and Stegun, Handbook of Mathematical Functions, formula 4.4.49
static IrValue arctangent(IrShader *ir, IrValue y, IrValue x) {
    static const float COEFFICIENTS[] = {0.0028662257f,  -0.0161657367f, 0.0429096138f,
                                         -0.0752896400f, 0.1065626393f,  -0.1420889944f,
                                         0.1999355085f,  -0.3333314528f, 1};
    IrValue height = UNARY(ABSOLUTE, y), width = UNARY(ABSOLUTE, x);
    IrValue larger = BINARY(MAXIMUM, BINARY(MAXIMUM, height, width), NUMBER(FLT_MIN));
    IrValue ratio = DIVIDE(BINARY(MINIMUM, height, width), larger);
    IrValue angle = MULTIPLY(
        ratio, polynomial(ir, MULTIPLY(ratio, ratio), COEFFICIENTS, COUNT_OF(COEFFICIENTS)));
    angle = mirror_if(ir, BINARY(LESS, width, height), M_PI_2, angle);
    angle = mirror_if(ir, IS_NEGATIVE(x), M_PI, angle);
    return mirror_if(ir, IS_NEGATIVE(y), 0, angle);
}

// The arc cosine of |x|, by formula 4.4.46
static IrValue acute_arccosine(IrShader *ir, IrValue x) {
    static const float COEFFICIENTS[] = {-0.0012624911f, 0.0066700901f,  -0.0170881256f,
                                         0.0308918810f,  -0.0501743046f, 0.0889789874f,
                                         -0.2145988016f, M_PI_2};
    x = UNARY(ABSOLUTE, x);
    return MULTIPLY(UNARY(SQUARE_ROOT, SUBTRACT(NUMBER(1), x)),
                    polynomial(ir, x, COEFFICIENTS, COUNT_OF(COEFFICIENTS)));
}

// A negative base is undefined, but programs count on pow(x, 2.0) being x * x, as it is in Mesa.
static IrValue power(IrShader *ir, IrValue x, IrValue y) {
    float exponent = 0;
    ir_is_constant(ir, y, &exponent);
    if (exponent == 1)
        return x;
    if (exponent != 2 && exponent != 3 && exponent != 4)
        return BINARY(POWER, x, y);
    IrValue square = MULTIPLY(x, x);
    return exponent == 2 ? square : MULTIPLY(square, exponent == 3 ? x : square);
}

IrValue smooth_curve(IrShader *ir, IrValue t) {
    return MULTIPLY(MULTIPLY(t, t), SUBTRACT(NUMBER(3), MULTIPLY(NUMBER(2), t)));
}

static IrValue smooth_step(IrShader *ir, IrValue low, IrValue high, IrValue x) {
    IrValue t = DIVIDE(SUBTRACT(x, low), SUBTRACT(high, low));
    return smooth_curve(ir, saturate_value(ir, t));
}

static IrValue inverse_square_root(IrShader *ir, IrValue x) {
    return DIVIDE(NUMBER(1), UNARY(SQUARE_ROOT, x));
}

static IrValue compute_component(IrShader *ir, const Node *node, IrValue x, IrValue y, IrValue z) {
    switch (node->builtin) {
    case BUILTIN_RADIANS: return MULTIPLY(x, NUMBER(M_PI / 180));
    case BUILTIN_DEGREES: return MULTIPLY(x, NUMBER(180 / M_PI));
    case BUILTIN_SIN: return UNARY(SINE, x);
    case BUILTIN_COS: return UNARY(COSINE, x);
    case BUILTIN_TAN: return DIVIDE(UNARY(SINE, x), UNARY(COSINE, x));
    case BUILTIN_ASIN:
        return mirror_if(ir, IS_NEGATIVE(x), 0, SUBTRACT(NUMBER(M_PI_2), acute_arccosine(ir, x)));
    case BUILTIN_ACOS: return mirror_if(ir, IS_NEGATIVE(x), M_PI, acute_arccosine(ir, x));
    case BUILTIN_ATAN: return arctangent(ir, x, node->operand_count == 2 ? y : NUMBER(1));
    case BUILTIN_POW: return power(ir, x, y);
    case BUILTIN_EXP: return UNARY(EXP2, MULTIPLY(x, NUMBER(M_LOG2E)));
    case BUILTIN_LOG: return MULTIPLY(UNARY(LOG2, x), NUMBER(M_LN2));
    case BUILTIN_EXP2: return UNARY(EXP2, x);
    case BUILTIN_LOG2: return UNARY(LOG2, x);
    case BUILTIN_SQRT: return UNARY(SQUARE_ROOT, x);
    case BUILTIN_INVERSE_SQRT: return inverse_square_root(ir, x);
    case BUILTIN_ABS: return UNARY(ABSOLUTE, x);
    case BUILTIN_SIGN: return SUBTRACT(BINARY(LESS, NUMBER(0), x), IS_NEGATIVE(x));
    case BUILTIN_FLOOR: return UNARY(FLOOR, x);
    case BUILTIN_CEIL: return SUBTRACT(NUMBER(0), UNARY(FLOOR, SUBTRACT(NUMBER(0), x)));
    case BUILTIN_FRACT: return SUBTRACT(x, UNARY(FLOOR, x));
    case BUILTIN_MOD: return SUBTRACT(x, MULTIPLY(y, UNARY(FLOOR, DIVIDE(x, y))));
    case BUILTIN_MIN: return extreme_value(ir, IR_MINIMUM, x, y);
    case BUILTIN_MAX: return extreme_value(ir, IR_MAXIMUM, x, y);
    case BUILTIN_CLAMP: return clamp_between(ir, x, y, z);
    case BUILTIN_MIX: return blend_values(ir, x, y, z);
    case BUILTIN_SMOOTHSTEP: return smooth_step(ir, x, y, z);
    case BUILTIN_LESS_THAN: return BINARY(LESS, x, y);
    case BUILTIN_STEP:
    case BUILTIN_LESS_THAN_EQUAL: return BINARY(LESS_EQUAL, x, y);
    case BUILTIN_GREATER_THAN: return BINARY(LESS, y, x);
    case BUILTIN_GREATER_THAN_EQUAL: return BINARY(LESS_EQUAL, y, x);
    case BUILTIN_EQUAL: return BINARY(EQUAL, x, y);
    case BUILTIN_NOT_EQUAL: return BINARY(NOT_EQUAL, x, y);
    case BUILTIN_NOT: return BINARY(EQUAL, x, NUMBER(0));
    case BUILTIN_DFDX: return UNARY(DERIVATIVE_X, x);
    case BUILTIN_DFDY: return UNARY(DERIVATIVE_Y, x);
    case BUILTIN_FWIDTH:
        return ADD(UNARY(ABSOLUTE, UNARY(DERIVATIVE_X, x)),
                   UNARY(ABSOLUTE, UNARY(DERIVATIVE_Y, x)));
    default: return MULTIPLY(x, y); // matrixCompMult
    }
}

static IrValue dot_product(IrShader *ir, int size, const IrValue *a, const IrValue *b) {
    return sum_of_products(ir, size, a, 1, b);
}

static IrValue vector_length(IrShader *ir, int size, const IrValue *x) {
    return size == 1 ? UNARY(ABSOLUTE, *x) : UNARY(SQUARE_ROOT, dot_product(ir, size, x, x));
}

// The functions that make one number of whole vectors.
static IrValue reduce(IrShader *ir, Builtin builtin, int size, const IrValue *a, const IrValue *b) {
    IrValue difference[4] = {0}, truth = a[0];
    switch (builtin) {
    case BUILTIN_DOT: return dot_product(ir, size, a, b);
    case BUILTIN_LENGTH: return vector_length(ir, size, a);
    case BUILTIN_DISTANCE:
        for (int i = 0; i < size; i++)
            difference[i] = SUBTRACT(a[i], b[i]);
        return vector_length(ir, size, difference);
    default:
        for (int i = 1; i < size; i++)
            truth = builtin == BUILTIN_ANY ? BINARY(MAXIMUM, truth, a[i])
                                           : BINARY(MINIMUM, truth, a[i]);
        return truth;
    }
}

static void scale_vector(IrShader *ir, int size, const IrValue *x, IrValue factor,
                         IrValue *result) {
    for (int i = 0; i < size; i++)
        result[i] = MULTIPLY(x[i], factor);
}

static void reflect(IrShader *ir, int size, const IrValue *incident, const IrValue *normal,
                    IrValue *result) {
    scale_vector(ir, size, normal, MULTIPLY(NUMBER(2), dot_product(ir, size, normal, incident)),
                 result);
    for (int i = 0; i < size; i++)
        result[i] = SUBTRACT(incident[i], result[i]);
}

static void refract(IrShader *ir, int size, const IrValue *incident, const IrValue *normal,
                    IrValue eta, IrValue *result) {
    IrValue cosine = dot_product(ir, size, normal, incident), one = NUMBER(1);
    IrValue k =
        SUBTRACT(one, MULTIPLY(MULTIPLY(eta, eta), SUBTRACT(one, MULTIPLY(cosine, cosine))));
    IrValue is_reflected = IS_NEGATIVE(k);
    scale_vector(ir, size, normal, ADD(MULTIPLY(eta, cosine), UNARY(SQUARE_ROOT, k)), result);
    for (int i = 0; i < size; i++)
        result[i] =
            SELECT(is_reflected, NUMBER(0), SUBTRACT(MULTIPLY(eta, incident[i]), result[i]));
}

static void compute_whole(IrShader *ir, const Node *node, const IrValue *const *arguments,
                          IrValue *result) {
    int size = node->operands[0]->type.shape.rows, count = type_size(node->type),
        rows = node->type.shape.rows;
    const IrValue *a = arguments[0], *b = arguments[node->operand_count > 1];
    switch (node->builtin) {
    case BUILTIN_OUTER_PRODUCT:
        for (int i = 0; i < count; i++)
            result[i] = MULTIPLY(a[i % rows], b[i / rows]);
        break;
    case BUILTIN_TRANSPOSE:
        for (int i = 0; i < count; i++)
            result[i] = a[i % rows * size + i / rows];
        break;
    case BUILTIN_CROSS: cross_values(ir, a, b, result); break;
    case BUILTIN_NORMALIZE:
        scale_vector(ir, size, a, inverse_square_root(ir, dot_product(ir, size, a, a)), result);
        break;
    case BUILTIN_FACEFORWARD:
        scale_vector(
            ir, size, a,
            SELECT(IS_NEGATIVE(dot_product(ir, size, arguments[2], b)), NUMBER(1), NUMBER(-1)),
            result);
        break;
    case BUILTIN_REFLECT: reflect(ir, size, a, b, result); break;
    case BUILTIN_REFRACT: refract(ir, size, a, b, *arguments[2], result); break;
    case BUILTIN_NOISE1:
    case BUILTIN_NOISE2:
    case BUILTIN_NOISE3:
    case BUILTIN_NOISE4:
        for (int i = 0; i < count; i++)
            result[i] = lower_noise(ir, size, a, i);
        break;
    default: *result = reduce(ir, node->builtin, size, a, b);
    }
}

const IrValue *lower_builtin(Lowering *lowering, const Node *node,
                             const IrValue *const *arguments) {
    uint32_t size = type_size(node->type);
    IrValue *result = new_values(lowering, size);
    if (!is_componentwise(node->builtin)) {
        compute_whole(lowering->ir, node, arguments, result);
        return result;
    }
    for (uint32_t i = 0; i < size; i++) {
        IrValue x[3] = {0};
        for (uint32_t j = 0; j < node->operand_count; j++)
            x[j] = arguments[j][is_scalar(node->operands[j]->type) ? 0 : i];
        result[i] = compute_component(lowering->ir, node, x[0], x[1], x[2]);
    }
    return result;
}
