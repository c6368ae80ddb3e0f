// The built-in functions (GLSL 1.20 chapter 8).
#pragma once

#include "shader/glsl/glsl.h"

// X(identifier, name, signatures). A signature is a letter for the result, then one for each
// parameter:
//
//   f  float    v  vecN     g  float or vecN    2  vec2
//   n  int      i  ivecN    j  int or ivecN     3  vec3
//   t  bool     b  bvecN                        4  vec4
//
// where N is the same throughout. The first signature that fits is taken. Those with j belong to
// later versions of GLSL, but Mesa has them in all. Matrices and samplers have rules of their own.
// clang-format off
#define COMPONENTWISE_BUILTINS(X) \
    X(RADIANS, radians, "gg") X(DEGREES, degrees, "gg") \
    X(SIN, sin, "gg") X(COS, cos, "gg") X(TAN, tan, "gg") \
    X(ASIN, asin, "gg") X(ACOS, acos, "gg") X(ATAN, atan, "gg ggg") \
    X(POW, pow, "ggg") X(EXP, exp, "gg") X(LOG, log, "gg") X(EXP2, exp2, "gg") X(LOG2, log2, "gg") \
    X(SQRT, sqrt, "gg") X(INVERSE_SQRT, inversesqrt, "gg") \
    X(ABS, abs, "jj gg") X(SIGN, sign, "jj gg") X(FLOOR, floor, "gg") X(CEIL, ceil, "gg") \
    X(FRACT, fract, "gg") X(MOD, mod, "ggg ggf") X(MIN, min, "jjj jjn ggg ggf") \
    X(MAX, max, "jjj jjn ggg ggf") X(CLAMP, clamp, "jjjj jjnn gggg ggff") \
    X(MIX, mix, "gggg gggf") X(STEP, step, "ggg gfg") X(SMOOTHSTEP, smoothstep, "gggg gffg") \
    X(LESS_THAN, lessThan, "bvv bii") X(LESS_THAN_EQUAL, lessThanEqual, "bvv bii") \
    X(GREATER_THAN, greaterThan, "bvv bii") X(GREATER_THAN_EQUAL, greaterThanEqual, "bvv bii") \
    X(EQUAL, equal, "bvv bii bbb") X(NOT_EQUAL, notEqual, "bvv bii bbb") X(NOT, not, "bb") \
    X(DFDX, dFdx, "gg") X(DFDY, dFdy, "gg") X(FWIDTH, fwidth, "gg") \
    X(MATRIX_COMP_MULT, matrixCompMult, "")

#define OTHER_BUILTINS(X) \
    X(OUTER_PRODUCT, outerProduct, "") X(TRANSPOSE, transpose, "") \
    X(LENGTH, length, "fg") X(DISTANCE, distance, "fgg") X(DOT, dot, "fgg") \
    X(CROSS, cross, "333") X(NORMALIZE, normalize, "gg") X(FACEFORWARD, faceforward, "gggg") \
    X(REFLECT, reflect, "ggg") X(REFRACT, refract, "gggf") X(ANY, any, "tb") X(ALL, all, "tb") \
    X(NOISE1, noise1, "fg") X(NOISE2, noise2, "2g") X(NOISE3, noise3, "3g") X(NOISE4, noise4, "4g")
// clang-format on

#define BUILTIN_IDENTIFIER(identifier, name, signatures) BUILTIN_##identifier,
typedef enum {
    COMPONENTWISE_BUILTINS(BUILTIN_IDENTIFIER) OTHER_BUILTINS(BUILTIN_IDENTIFIER)
} Builtin;

static inline bool is_componentwise(Builtin builtin) {
    return builtin <= BUILTIN_MATRIX_COMP_MULT;
}

// A texture function. Its arguments are a sampler, the coordinates, and then what `op` needs.
typedef struct {
    IrOp op; // IR_SAMPLE, with or without a bias; IR_SAMPLE_LOD; or IR_SAMPLE_GRADIENT
    bool is_projective;
} Lookup;

static inline bool is_shadow_sampler(int base) {
    return base >= GLSL_SAMPLER_1D_SHADOW;
}

// How many coordinates choose a texel.
static inline int sampler_dimensions(int base) {
    if (base == GLSL_SAMPLER_1D || base == GLSL_SAMPLER_1D_SHADOW)
        return 1;
    return base == GLSL_SAMPLER_3D || base == GLSL_SAMPLER_CUBE ? 3 : 2;
}
