// What the two halves of evaluators share: defining maps, and evaluating them (OpenGL 1.5, 5.1).
#pragma once

#include "gl/evaluator/state.h"

// In the order of the enums from GL_MAP1_COLOR_4 and from GL_MAP2_COLOR_4.
typedef enum {
    MAP_COLOR_4,
    MAP_INDEX,
    MAP_NORMAL,
    MAP_TEXTURE_COORD_1,
    MAP_TEXTURE_COORD_2,
    MAP_TEXTURE_COORD_3,
    MAP_TEXTURE_COORD_4,
    MAP_VERTEX_3,
    MAP_VERTEX_4,
} MapTarget;

typedef struct {
    Attrib attrib;
    int size;
    Vec4 initial_point;
} MapKind;

extern const MapKind MAP_KINDS[MAP_TARGET_COUNT];

// v varies fastest.
static inline const Vec4 *map_points(const EvaluatorMap *map, MapTarget target) {
    return map->points ? map->points->bytes : &MAP_KINDS[target].initial_point;
}
