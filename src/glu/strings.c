// Version, extension and error strings (GLU 1.3, ch. 2 and 8).
#include "base/macros.h"
#include "glu/nurbs/errors.h"

#include <string.h>

static const struct {
    GLenum error;
    const char *text;
} error_texts[] = {
    {GL_NO_ERROR, "no error"},
    {GL_INVALID_ENUM, "invalid enumerant"},
    {GL_INVALID_VALUE, "invalid value"},
    {GL_INVALID_OPERATION, "invalid operation"},
    {GL_STACK_OVERFLOW, "stack overflow"},
    {GL_STACK_UNDERFLOW, "stack underflow"},
    {GL_OUT_OF_MEMORY, "out of memory"},
    {GL_TABLE_TOO_LARGE, "table too large"},
    {GL_INVALID_FRAMEBUFFER_OPERATION, "invalid framebuffer operation"},

    {GLU_INVALID_ENUM, "invalid enumerant"},
    {GLU_INVALID_VALUE, "invalid value"},
    {GLU_OUT_OF_MEMORY, "out of memory"},
    {GLU_INCOMPATIBLE_GL_VERSION, "incompatible gl version"},
    {GLU_INVALID_OPERATION, "invalid operation"},

    {GLU_TESS_MISSING_BEGIN_POLYGON, "missing gluTessBeginPolygon"},
    {GLU_TESS_MISSING_BEGIN_CONTOUR, "missing gluTessBeginContour"},
    {GLU_TESS_MISSING_END_POLYGON, "missing gluTessEndPolygon"},
    {GLU_TESS_MISSING_END_CONTOUR, "missing gluTessEndContour"},
    {GLU_TESS_COORD_TOO_LARGE, "a coordinate is beyond GLU_TESS_MAX_COORD or is not a number"},
    {GLU_TESS_NEED_COMBINE_CALLBACK, "edges cross, and no GLU_TESS_COMBINE callback made a vertex"},

    {NURBS_BAD_ORDER, "the order of a spline is not from 1 to 24"},
    {NURBS_TOO_FEW_KNOTS, "a spline has fewer knots than twice its order"},
    {NURBS_EMPTY_DOMAIN, "the knots leave no range of parameters to draw"},
    {NURBS_DECREASING_KNOTS, "a knot is less than the one before it"},
    {NURBS_KNOT_REPEATED_TOO_OFTEN, "a knot occurs more often than the order of its spline"},
    {NURBS_MISSING_END_CURVE, "missing gluEndCurve"},
    {NURBS_MISSING_BEGIN_CURVE, "missing gluBeginCurve"},
    {NURBS_NEEDS_ONE_VERTEX_MAP, "a curve or surface needs exactly one map of vertices"},
    {NURBS_MISSING_END_TRIM_AT_END, "missing gluEndTrim before gluEndSurface"},
    {NURBS_MISSING_BEGIN_SURFACE, "missing gluBeginSurface"},
    {NURBS_BAD_TRIM_CURVE_TYPE, "a trim curve's type is not GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3"},
    {NURBS_TRIM_OUTSIDE_SURFACE, "missing gluBeginSurface before gluBeginTrim"},
    {NURBS_MISSING_END_TRIM, "missing gluEndTrim"},
    {NURBS_MISSING_BEGIN_TRIM, "missing gluBeginTrim"},
    {NURBS_EMPTY_TRIM_LOOP, "a trim loop has no curve"},
    {NURBS_POLYLINE_OUTSIDE_TRIM, "missing gluBeginTrim before gluPwlCurve"},
    {NURBS_BAD_POLYLINE_TYPE, "gluPwlCurve's type is not GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3"},
    {NURBS_MISSING_END_SURFACE, "missing gluEndSurface"},
    {NURBS_MISORIENTED_TRIM, "trim loops cross, or one runs the wrong way round"},
    {NURBS_OPEN_TRIM_LOOP, "the curves of a trim loop do not join end to start"},
    {NURBS_KNOT_NOT_FINITE, "a knot is infinite or is not a number"},
    {NURBS_NEGATIVE_COUNT, "the number of points is negative"},
    {NURBS_NEGATIVE_STRIDE, "a stride is negative"},
    {NURBS_BAD_MAP_TYPE, "the type is not that of an evaluator map of this dimension"},
    {NURBS_NULL_ARRAY, "the knots or the control points are NULL"},
};

static const char *error_text(GLenum error) {
    for (size_t i = 0; i < COUNT_OF(error_texts); i++)
        if (error_texts[i].error == error)
            return error_texts[i].text;
    // The header defines more codes than this library has use for.
    if (error >= GLU_TESS_ERROR1 && error <= GLU_TESS_ERROR8)
        return "tessellator error";
    if (error >= GLU_NURBS_ERROR1 && error <= GLU_NURBS_ERROR37)
        return "NURBS error";
    return NULL;
}

const GLubyte *gluErrorString(GLenum error) {
    return (const GLubyte *)error_text(error);
}

const GLubyte *gluGetString(GLenum name) {
    switch (name) {
    case GLU_VERSION: return (const GLubyte *)"1.3";
    case GLU_EXTENSIONS:
        return (const GLubyte *)"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess";
    default: return NULL;
    }
}

GLboolean gluCheckExtension(const GLubyte *name, const GLubyte *extensions) {
    if (!name || !*name || !extensions)
        return GL_FALSE;
    size_t name_length = strlen((const char *)name);
    for (const char *word = (const char *)extensions; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (length == name_length && memcmp(word, name, length) == 0)
            return GL_TRUE;
        word += length;
    }
    return GL_FALSE;
}
