// Values going into commands like glLightfv and out of those like glGetLightiv, whatever their
// type.
#pragma once

#include "base/macros.h"
#include "base/vector.h"

#include <GL/gl.h>
#include <stdbool.h>

typedef struct Context Context;

// The value of a `pname`, converted (OpenGL 1.5, 2.3): integer colours are already scaled.
typedef struct {
    Vec4 floats;   // as many as the pname has, then zeros
    GLint integer; // the first, rounded: for integers, enums and booleans
    bool is_short; // one number was given for a pname that has several
} Parameter;

// `type` is GL_INT, GL_FLOAT or GL_DOUBLE.
Parameter parameter_read(GLenum pname, GLenum type, const void *values, bool is_scalar);

// What a glUniform command gives for each element: a vector is one column.
typedef struct {
    GLenum type; // GL_INT or GL_FLOAT
    uint8_t columns, rows;
    bool transpose;
} UniformFormat;

// Where a query's answer goes. The functions below convert as section 6.1.2 says.
typedef struct {
    GLenum type; // GL_UNSIGNED_BYTE (booleans), GL_INT, GL_INT64_ARB, GL_FLOAT or GL_DOUBLE
    void *values;
} Result;

// Each returns the place after what it wrote, so that calls can be chained.
Result result_int(Result result, GLint value); // also enums and booleans
Result result_float(Result result, double value);
Result result_floats(Result result, const void *floats, int count);

// For colours, normals and depths: as integers, -1 to 1 spans the whole range.
Result result_normalized(Result result, const void *floats, int count);

// Where a query's text goes. Either pointer may be NULL.
typedef struct {
    GLsizei size; // of the buffer, which gets a null character too
    GLsizei *length;
    GLchar *buffer;
} TextResult;

// Writes as much of `text` and then `ending` as fits. False after an error: the size is negative.
bool result_text(Context *ctx, TextResult result, const char *text, const char *ending);

// Rounds to the nearest integer that there is. NaN gives 0.
GLint round_to_int(double value);

static inline Vec4 clamp_color(Vec4 color) {
    for (int i = 0; i < 4; i++)
        color[i] = clamp_float(color[i], 0, 1);
    return color;
}
