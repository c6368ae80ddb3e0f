// The tessellator's commands, which collect a polygon's contours.
#include "glu/tessellator/tessellator.h"

#include "base/float_mode.h"
#include "base/macros.h"

#include <string.h>

static void report(const GLUtesselator *tess, GLenum error) {
    TESS_CALL(tess, GLU_TESS_ERROR, GLenum, error);
}

GLUtesselator *gluNewTess(void) {
    GLUtesselator *tess = calloc(1, sizeof *tess);
    if (tess)
        tess->winding_rule = GLU_TESS_WINDING_ODD;
    return tess;
}

// Reports each call that the program left out, and makes it (5.4). A polygon that was never ended
// is dropped.
static void require_state(GLUtesselator *tess, TessState state) {
    if (tess->state == OUTSIDE_POLYGON && state != OUTSIDE_POLYGON) {
        report(tess, GLU_TESS_MISSING_BEGIN_POLYGON);
        gluTessBeginPolygon(tess, NULL);
    }
    if (tess->state == IN_POLYGON && state == IN_CONTOUR) {
        report(tess, GLU_TESS_MISSING_BEGIN_CONTOUR);
        gluTessBeginContour(tess);
    }
    if (tess->state == IN_CONTOUR && state != IN_CONTOUR) {
        report(tess, GLU_TESS_MISSING_END_CONTOUR);
        gluTessEndContour(tess);
    }
    if (tess->state == IN_POLYGON && state == OUTSIDE_POLYGON)
        report(tess, GLU_TESS_MISSING_END_POLYGON);
}

void gluDeleteTess(GLUtesselator *tess) {
    if (!tess)
        return;
    require_state(tess, OUTSIDE_POLYGON);
    free(tess->vertices.items);
    free(tess);
}

void gluTessCallback(GLUtesselator *tess, GLenum which, _GLUfuncptr callback) {
    if (which >= GLU_TESS_BEGIN && which <= GLU_TESS_COMBINE_DATA)
        tess->callbacks[which - GLU_TESS_BEGIN] = callback;
    else
        report(tess, GLU_INVALID_ENUM);
}

// Returns an error or zero.
static NEVER_INLINE GLenum set_property(GLUtesselator *tess, GLenum which, double value) {
    switch (which) {
    case GLU_TESS_WINDING_RULE:
        if (!(value >= GLU_TESS_WINDING_ODD && value <= GLU_TESS_WINDING_ABS_GEQ_TWO) ||
            value != floor(value))
            return GLU_INVALID_VALUE;
        tess->winding_rule = (GLenum)value;
        return 0;
    case GLU_TESS_TOLERANCE: // a hint, which need not be taken
        if (!(value >= 0 && value <= 1))
            return GLU_INVALID_VALUE;
        tess->tolerance = value;
        return 0;
    case GLU_TESS_BOUNDARY_ONLY: tess->boundary_only = value != 0; return 0;
    default: return GLU_INVALID_ENUM;
    }
}

void gluTessProperty(GLUtesselator *tess, GLenum which, GLdouble value) {
    FloatMode program_mode = float_mode_enter();
    GLenum error = set_property(tess, which, value);
    float_mode_leave(program_mode);
    if (error)
        report(tess, error);
}

void gluGetTessProperty(GLUtesselator *tess, GLenum which, GLdouble *value) {
    switch (which) {
    case GLU_TESS_WINDING_RULE: *value = tess->winding_rule; break;
    case GLU_TESS_TOLERANCE: *value = tess->tolerance; break;
    case GLU_TESS_BOUNDARY_ONLY: *value = tess->boundary_only; break;
    default: *value = 0; report(tess, GLU_INVALID_ENUM);
    }
}

void gluTessNormal(GLUtesselator *tess, GLdouble x, GLdouble y, GLdouble z) {
    memcpy(tess->normal, (double[]){x, y, z}, sizeof tess->normal);
}

void gluTessBeginPolygon(GLUtesselator *tess, GLvoid *polygon_data) {
    require_state(tess, OUTSIDE_POLYGON);
    tess->state = IN_POLYGON;
    tess->polygon_data = polygon_data;
    tess->vertices.count = 0;
    tess->out_of_memory = false;
}

void gluTessBeginContour(GLUtesselator *tess) {
    require_state(tess, IN_POLYGON);
    tess->state = IN_CONTOUR;
    tess->contour_start = tess->vertices.count;
}

// Returns whether any coordinate was too large, or NaN.
static NEVER_INLINE bool clamp_position(double to[3], const double from[3]) {
    bool clamped = false;
    for (int i = 0; i < 3; i++) {
        bool fits = fabs(from[i]) <= GLU_TESS_MAX_COORD;
        to[i] = fits ? from[i] : copysign(GLU_TESS_MAX_COORD, from[i]);
        clamped |= !fits;
    }
    return clamped;
}

void gluTessVertex(GLUtesselator *tess, GLdouble *position, GLvoid *vertex_data) {
    require_state(tess, IN_CONTOUR);
    TessVertex vertex = {.data = vertex_data, .next = tess->vertices.count + 1};
    FloatMode program_mode = float_mode_enter();
    bool clamped = clamp_position(vertex.position, position);
    float_mode_leave(program_mode);
    if (clamped)
        report(tess, GLU_TESS_COORD_TOO_LARGE);
    if (!ARRAY_PUSH(tess->vertices, vertex))
        tess->out_of_memory = true;
}

void gluTessEndContour(GLUtesselator *tess) {
    require_state(tess, IN_CONTOUR);
    tess->state = IN_POLYGON;
    if (tess->vertices.count - tess->contour_start < 3)
        tess->vertices.count = tess->contour_start; // it encloses nothing
    else
        tess->vertices.items[tess->vertices.count - 1].next = tess->contour_start;
}

void gluTessEndPolygon(GLUtesselator *tess) {
    require_state(tess, IN_POLYGON);
    tess->state = OUTSIDE_POLYGON;
    // The callbacks work from a copy, so that they are free to use or delete the tessellator.
    GLUtesselator polygon = *tess;
    memset(&tess->vertices, 0, sizeof tess->vertices);
    tess->polygon_data = NULL;
    FloatMode program_mode = float_mode_enter();
    GLenum error = polygon.out_of_memory ? GLU_OUT_OF_MEMORY : tess_render(&polygon);
    float_mode_leave(program_mode);
    free(polygon.vertices.items);
    if (error)
        report(&polygon, error);
}

void gluBeginPolygon(GLUtesselator *tess) {
    gluTessBeginPolygon(tess, NULL);
    gluTessBeginContour(tess);
}

// The winding rule finds the holes, so the contour's type is not needed.
void gluNextContour(GLUtesselator *tess, GLenum type) {
    (void)type;
    gluTessEndContour(tess);
    gluTessBeginContour(tess);
}

void gluEndPolygon(GLUtesselator *tess) {
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}
