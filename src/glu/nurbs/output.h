// Evaluates the vertices of a NURBS shape, and sends them to OpenGL or to the program's callbacks.
#pragma once

#include "glu/nurbs/nurbs.h"

typedef struct {
    float values[MAP_COUNT][4];
} NurbsVertex;

typedef struct {
    const GLUnurbs *nurbs;
    bool to_callbacks;
    bool automatic_normals;
} NurbsOutput;

NurbsOutput output_open(const GLUnurbs *nurbs, bool automatic_normals);
void output_close(const NurbsOutput *output);

// What the vertices of one column, or one row, of a patch have in common.
typedef struct {
    double u;
    Basis bases[MAP_COUNT];
} NurbsColumn;

typedef struct {
    double v;
    Parameters inside;
    SplineRow curves[MAP_COUNT];
} NurbsRow;

// `inside` is a point of the patch, as for spline_evaluate.
void output_prepare_column(const NurbsOutput *output, double u, double inside, NurbsColumn *column);
void output_prepare_row(const NurbsOutput *output, double v, Parameters inside, NurbsRow *row);
void output_evaluate_at(const NurbsOutput *output, const NurbsColumn *column, const NurbsRow *row,
                        NurbsVertex *vertex);

// All three.
NurbsVertex output_evaluate(const NurbsOutput *output, Parameters at, Parameters inside);

void output_begin(const NurbsOutput *output, GLenum mode);
void output_vertex(const NurbsOutput *output, NurbsVertex vertex);
void output_end(const NurbsOutput *output);
