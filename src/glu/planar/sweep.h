// Decides which regions of a planar graph are inside, and cuts them into triangles.
#pragma once

#include "glu/planar/graph.h"

// Must be false for zero, the winding number of the world around the graph.
typedef bool WindingRule(int winding);

typedef struct {
    int corners[3]; // vertices, anticlockwise and never in line
} Triangle;

typedef ARRAY(Triangle) TriangleArray;

// Completes the graph's edges and appends the triangles. False when out of memory, or when the
// graph is guessed and two of its edges meet elsewhere than at their ends.
bool sweep_graph(PlanarGraph *graph, WindingRule *is_inside, TriangleArray *triangles);
