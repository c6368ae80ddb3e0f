// The context's state for evaluators (OpenGL 1.5, 5.1).
#pragma once

#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;

enum { MAX_EVAL_ORDER = 30, MAP_TARGET_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1 };

typedef enum { CURVE, SURFACE } MapShape; // glMap1 and glMap2

typedef struct {
    int order;
    float from, to;
} MapAxis;

typedef struct {
    MapAxis axes[2]; // u and v; a curve's order in v is 1
    Storage *points; // Vec4s; NULL while the map has its initial point
} EvaluatorMap;

typedef struct {
    EvaluatorMap map[2][MAP_TARGET_COUNT]; // by MapShape and MapTarget, as is `enabled`
    bool enabled[2][MAP_TARGET_COUNT];
    bool auto_normal;
    GLint curve_segments, surface_segments[2];
    float curve_domain[2], surface_domain[4]; // of the grids: u1, u2, v1, v2
} EvaluatorState;

void evaluator_init(Context *ctx);
void evaluator_destroy(Context *ctx);
