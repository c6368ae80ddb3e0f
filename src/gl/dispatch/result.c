// Conversions of the numbers that queries return (OpenGL 1.5, 6.1.2).
#include "gl/dispatch/parameter.h"

#include "gl/error.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

GLint round_to_int(double value) {
    if (value > INT_MIN && value < INT_MAX)
        return (GLint)(value + copysign(0.5, value));
    return isnan(value) ? 0 : value < 0 ? INT_MIN : INT_MAX;
}

static GLint64 round_to_int64(double value) {
    return fabs(value) < 0x1p63 ? llround(value)
           : isnan(value)       ? 0
           : value < 0          ? INT64_MIN
                                : INT64_MAX;
}

#define STORE(Type, value) (*(Type *)result.values = (value), (Type *)result.values + 1)

Result result_float(Result result, double value) {
    if (!result.values)
        return result;
    switch (result.type) {
    case GL_INT: return (Result){result.type, STORE(GLint, round_to_int(value))};
    case GL_INT64_ARB: return (Result){result.type, STORE(GLint64, round_to_int64(value))};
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
    if (result.type != GL_INT && result.type != GL_INT64_ARB)
        return result_floats(result, floats, count);
    // The inverse of table 2.9, rounded so that 0 stays 0.
    for (int i = 0; i < count; i++)
        result = result_float(result, floor(((const float *)floats)[i] * (UINT32_MAX / 2.0)));
    return result;
}

bool result_text(Context *ctx, TextResult result, const char *text, const char *ending) {
    if (result.size < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the buffer's size is negative");
        return false;
    }
    size_t length = 0;
    if (result.size && result.buffer) {
        size_t room = result.size - 1, text_length = strnlen(text, room);
        length = text_length + strnlen(ending, room - text_length);
        memcpy(mempcpy(result.buffer, text, text_length), ending, length - text_length);
        result.buffer[length] = 0;
    }
    if (result.length)
        *result.length = length;
    return true;
}
