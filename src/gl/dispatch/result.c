// Conversions of the numbers that queries return (OpenGL 1.5, 6.1.2).
#include "gl/dispatch/parameter.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>

GLint round_to_int(double value) {
    if (value > INT_MIN && value < INT_MAX)
        return (GLint)(value + copysign(0.5, value));
    return isnan(value) ? 0 : value < 0 ? INT_MIN : INT_MAX;
}

#define STORE(Type, value) (*(Type *)result.values = (value), (Type *)result.values + 1)

Result result_float(Result result, double value) {
    if (!result.values)
        return result;
    switch (result.type) {
    case GL_INT: return (Result){result.type, STORE(GLint, round_to_int(value))};
    case GL_FLOAT: return (Result){result.type, STORE(GLfloat, value)};
    case GL_DOUBLE: return (Result){result.type, STORE(GLdouble, value)};
    default: return (Result){result.type, STORE(GLboolean, value != 0)};
    }
}

Result result_int(Result result, GLint value) {
    return result_float(result, value);
}

Result result_floats(Result result, const void *floats, int count) {
    for (int i = 0; i < count; i++)
        result = result_float(result, ((const float *)floats)[i]);
    return result;
}

Result result_normalized(Result result, const void *floats, int count) {
    if (result.type != GL_INT)
        return result_floats(result, floats, count);
    // The inverse of table 2.9, rounded so that 0 stays 0.
    for (int i = 0; i < count; i++)
        result = result_float(result, floor(((const float *)floats)[i] * (UINT32_MAX / 2.0)));
    return result;
}
