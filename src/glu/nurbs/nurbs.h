// The NURBS object (GLU 1.3, ch. 7). Its commands collect splines, which are drawn at the end.
#pragma once

#include "glu/array.h"
#include "glu/nurbs/spline.h"

typedef enum { MAP_VERTEX, MAP_NORMAL, MAP_COLOR, MAP_TEXCOORD, MAP_INDEX, MAP_COUNT } MapKind;

// A piecewise linear curve is kept as a spline of order 2.
typedef struct {
    Spline spline;
    bool starts_loop;
} TrimCurve;

typedef enum { BETWEEN_SHAPES, IN_CURVE, IN_SURFACE, IN_TRIM } NurbsState;

typedef struct {
    bool is_surface;
    bool spoiled; // by an error, so it is not drawn
    Spline maps[MAP_COUNT];
    ARRAY(TrimCurve) trims;
} NurbsShape;

// Each but the error callback has a twin that also takes the program's data, and is called in its
// place.
enum { NURBS_CALLBACK_COUNT = GLU_NURBS_BEGIN_DATA - GLU_NURBS_BEGIN };

typedef struct {
    float modelview[16], projection[16];
    int viewport[4];
} SamplingView;

enum { DEFAULT_STEP_LIMIT = 512 };

struct GLUnurbs {
    // The properties. All are floats, as they are set and read.
    float auto_load_matrix, culling, display_mode, mode;
    float sampling_method, sampling_tolerance, parametric_tolerance, steps[AXIS_COUNT];
    SamplingView view;
    int step_limit; // along each side of a surface. Only a test changes it, to run faster.

    void (*on_error)(GLenum error);
    _GLUfuncptr callbacks[2 * NURBS_CALLBACK_COUNT]; // from GLU_NURBS_BEGIN
    void *callback_data;

    NurbsState state;
    NurbsShape shape;
    bool trim_loop_is_empty;
};

static inline void nurbs_report(const GLUnurbs *nurbs, GLenum error) {
    if (nurbs->on_error)
        nurbs->on_error(error);
}

// Draws the shape or hands it to the callbacks. Returns an error or zero.
GLenum nurbs_draw(const GLUnurbs *nurbs);
