// The tessellator object (GLU 1.3, ch. 5).
#pragma once

#include "glu/planar/sweep.h"

#include <GL/glu.h>

typedef struct {
    double position[3];
    void *data;
    int next; // round its contour
} TessVertex;

typedef enum { OUTSIDE_POLYGON, IN_POLYGON, IN_CONTOUR } TessState;

// Each has a twin that also takes the polygon's data, and is called in its place.
enum { TESS_CALLBACK_COUNT = GLU_TESS_BEGIN_DATA - GLU_TESS_BEGIN };

struct GLUtesselator {
    _GLUfuncptr callbacks[2 * TESS_CALLBACK_COUNT]; // from GLU_TESS_BEGIN
    GLenum winding_rule;
    bool boundary_only;
    double tolerance;
    double normal[3];

    TessState state;
    void *polygon_data;
    ARRAY(TessVertex) vertices;
    int contour_start;
    bool out_of_memory;
};

// Projects the polygon along its normal, so that anticlockwise about the normal is anticlockwise in
// the plane. Segment i starts at vertex i. False when out of memory.
bool tess_project(const GLUtesselator *tess, SegmentArray *segments);

// Tessellates the polygon and hands the result to the callbacks. Returns an error or zero.
GLenum tess_render(const GLUtesselator *tess);

static inline _GLUfuncptr tess_callback(const GLUtesselator *tess, GLenum which) {
    return tess->callbacks[which - GLU_TESS_BEGIN];
}

// Calls back with one argument of any type.
#define TESS_CALL(tess, which, Type, argument)                                                     \
    do {                                                                                           \
        if (tess_callback(tess, which##_DATA))                                                     \
            ((void (*)(Type, void *))tess_callback(tess, which##_DATA))(argument,                  \
                                                                        (tess)->polygon_data);     \
        else if (tess_callback(tess, which))                                                       \
            ((void (*)(Type))tess_callback(tess, which))(argument);                                \
    } while (0)
