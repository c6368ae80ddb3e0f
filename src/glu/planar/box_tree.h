// Finds, among many boxes, those that lie on or beside a line segment.
#pragma once

#include "glu/planar/grid.h"

#include <stdint.h>

typedef struct {
    Point low, high;
} Box;

typedef struct {
    uint64_t order; // along a Z-shaped curve, which keeps neighbours together
    Box box;
    int item;
} BoxLeaf;

typedef struct {
    ARRAY(BoxLeaf) leaves;
    Box *nodes; // a binary heap of bounds
} BoxTree;

// Add to a zeroed tree, then build it. The box is the one that a and b span. False when out of
// memory.
bool box_tree_add(BoxTree *tree, Point a, Point b, int item);
bool box_tree_build(BoxTree *tree);
void box_tree_destroy(BoxTree *tree);

// Returns false to stop the search.
typedef bool BoxVisitor(void *argument, int item);

// Visits the leaves from `first_leaf` on whose boxes overlap the segment's own and come within half
// a unit of its line, and perhaps some a little further off. False if the visitor stopped it.
bool box_tree_search(const BoxTree *tree, Point a, Point b, int first_leaf, BoxVisitor *visit,
                     void *argument);
