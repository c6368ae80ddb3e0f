// Decides at which parameters a NURBS shape is evaluated (GLU 1.3, 7.6).
#pragma once

#include "glu/nurbs/nurbs.h"

// The stretch between two knots of any of the maps, and its number of even steps.
typedef struct {
    double start, end;
    int steps;
} KnotSpan;

typedef ARRAY(KnotSpan) KnotSpanArray;

// One grid serves the whole surface, so neighbouring patches share their edges and cannot crack.
typedef struct {
    KnotSpanArray spans[AXIS_COUNT];
} Sampling;

static inline double span_parameter(const KnotSpan *span, int step) {
    return step == span->steps ? span->end
                               : span->start + (span->end - span->start) * step / span->steps;
}

static inline double span_middle(const KnotSpan *span) {
    return (span->start + span->end) / 2;
}

// Whether all control points are beyond one side of the view.
bool nurbs_is_out_of_view(const GLUnurbs *nurbs);

// These two fill zeroed arrays, which the caller frees. They return an error or zero.
GLenum nurbs_sample_shape(const GLUnurbs *nurbs, Sampling *sampling);
GLenum nurbs_sample_trim(const GLUnurbs *nurbs, const Spline *curve, KnotSpanArray *spans);

// The surface's parameters at t on a trim curve.
Parameters trim_curve_point(const Spline *curve, const KnotSpan *span, double t);
