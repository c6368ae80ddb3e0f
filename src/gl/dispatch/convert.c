// Conversions of the numbers that commands take (OpenGL 1.5, 2.3 and table 2.9).
#include "gl/dispatch/convert.h"

#include "base/float_mode.h"
#include "base/macros.h"
#include "gl/dispatch/parameter.h"

#include <stdint.h>
#include <string.h>

#define UNIT_4(n) (n) / 255.0f, ((n) + 1) / 255.0f, ((n) + 2) / 255.0f, ((n) + 3) / 255.0f
#define UNIT_16(n) UNIT_4(n), UNIT_4((n) + 4), UNIT_4((n) + 8), UNIT_4((n) + 12)
#define UNIT_64(n) UNIT_16(n), UNIT_16((n) + 16), UNIT_16((n) + 32), UNIT_16((n) + 48)
const float UNIT_BYTES[256] = {UNIT_64(0), UNIT_64(64), UNIT_64(128), UNIT_64(192)};

static double read_number(GLenum type, const void *values, int index, bool scaled) {
    switch (type) {
    case GL_FLOAT: return ((const GLfloat *)values)[index];
    case GL_DOUBLE: return ((const GLdouble *)values)[index];
    case GL_BYTE: return (2.0 * ((const GLbyte *)values)[index] + 1) / UINT8_MAX;
    case GL_SHORT: return (2.0 * ((const GLshort *)values)[index] + 1) / UINT16_MAX;
    case GL_UNSIGNED_SHORT: return (double)((const GLushort *)values)[index] / UINT16_MAX;
    case GL_UNSIGNED_INT: return (double)((const GLuint *)values)[index] / UINT32_MAX;
    default: {
        double value = ((const GLint *)values)[index];
        return scaled ? (2 * value + 1) / UINT32_MAX : value;
    }
    }
}

static NEVER_INLINE void read_floats(GLenum type, const void *values, int count, bool scaled,
                                     void *floats) {
    for (int i = 0; i < count; i++)
        ((float *)floats)[i] = (float)read_number(type, values, i, scaled);
}

Vec4 convert_integers(GLenum type, const void *values, int count) {
    Vec4 vector = {0, 0, 0, 1};
    FloatMode program_mode = float_mode_enter();
    read_floats(type, values, count, true, &vector);
    float_mode_leave(program_mode);
    return vector;
}

// Not inlined, and with an effect of its own, so that it cannot be moved out of its mode.
static NEVER_INLINE void narrow(double x, double y, double z, double w, volatile Vec4 *vector) {
    *vector = (Vec4){x, y, z, w};
}

Vec4 convert_doubles(double x, double y, double z, double w) {
    Vec4 vector;
    FloatMode program_mode = float_mode_enter();
    narrow(x, y, z, w, &vector);
    float_mode_leave(program_mode);
    return vector;
}

Mat4 convert_matrix(GLenum type, const void *values, bool transpose) {
    Mat4 given;
    if (type == GL_FLOAT)
        memcpy(&given, values, sizeof given);
    for (int i = 0; type != GL_FLOAT && i < 4; i++) {
        const GLdouble *column = (const GLdouble *)values + 4 * i;
        given.column[i] = convert_doubles(column[0], column[1], column[2], column[3]);
    }
    if (!transpose)
        return given;
    const Vec4 *rows = given.column;
    Mat4 matrix;
    for (int i = 0; i < 4; i++)
        matrix.column[i] = (Vec4){rows[0][i], rows[1][i], rows[2][i], rows[3][i]};
    return matrix;
}

static bool is_color(GLenum pname) {
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_CONVOLUTION_BORDER_COLOR: return true;
    default: return false;
    }
}

static int value_count(GLenum pname) {
    switch (pname) {
    case GL_POSITION:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE:
    case GL_TEXTURE_SWIZZLE_RGBA:
    case GL_COLOR_TABLE_SCALE:
    case GL_COLOR_TABLE_BIAS:
    case GL_CONVOLUTION_FILTER_SCALE:
    case GL_CONVOLUTION_FILTER_BIAS: return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION: return 3;
    default: return is_color(pname) ? 4 : 1;
    }
}

static NEVER_INLINE void read_parameter(GLenum pname, GLenum type, const void *values, int count,
                                        Parameter *parameter) {
    read_floats(type, values, count, is_color(pname), &parameter->floats);
    parameter->integer = round_to_int(read_number(type, values, 0, false));
}

Parameter parameter_read(GLenum pname, GLenum type, const void *values, bool is_scalar) {
    int count = value_count(pname);
    Parameter parameter = {.is_short = is_scalar && count > 1};
    FloatMode program_mode = float_mode_enter();
    if (values)
        read_parameter(pname, type, values, is_scalar ? 1 : count, &parameter);
    float_mode_leave(program_mode);
    return parameter;
}
