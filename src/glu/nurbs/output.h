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

// `inside` is a point of the patch, as for spline_evaluate.
NurbsVertex output_evaluate(const NurbsOutput *output, Parameters at, Parameters inside);

void output_begin(const NurbsOutput *output, GLenum mode);
void output_vertex(const NurbsOutput *output, NurbsVertex vertex);
void output_end(const NurbsOutput *output);
