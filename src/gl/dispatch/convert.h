// Turns the arguments of type variants into floats (OpenGL 1.5, table 2.9). Entry points call these
// before dispatch(), so they see to the floating-point mode themselves.
#pragma once

#include "base/vector.h"

#include <GL/gl.h>
#include <stdbool.h>

// n / 255
extern const float UNIT_BYTES[256];

// Scales them as colours. Missing components are those of (0, 0, 0, 1).
Vec4 convert_integers(GLenum type, const void *values, int count);

Vec4 convert_doubles(double x, double y, double z, double w);

// `type` is GL_FLOAT or GL_DOUBLE.
Mat4 convert_matrix(GLenum type, const void *values, bool transpose);
