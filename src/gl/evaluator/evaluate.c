// Evaluating Bézier curves and patches into vertices (OpenGL 1.5, 5.1).
#include "gl/evaluator/map.h"

#include "gl/commands.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/immediate.h"

#include <math.h>

// Four integers can ask for 2^64 grid points.
enum { MAX_MESH_POINTS = 1 << 27 };

// A point of a curve, and its derivative but for a positive factor.
typedef struct {
    Vec4 value, tangent;
} CurvePoint;

typedef struct {
    Vec4 value, along_u, along_v;
} SurfacePoint;

// De Casteljau's construction: neighbours are blended until two points are left, on the tangent.
static CurvePoint evaluate_curve(const Vec4 *points, int order, float t) {
    if (order < 2)
        return (CurvePoint){points[0], {0}};
    Vec4 blended[MAX_EVAL_ORDER];
    for (; order > 2; order--, points = blended)
        for (int i = 0; i < order - 1; i++)
            blended[i] = points[i] * (1 - t) + points[i + 1] * t;
    return (CurvePoint){points[0] * (1 - t) + points[1] * t, points[1] - points[0]};
}

static float unit_parameter(const MapAxis *axis, float value) {
    return (value - axis->from) / (axis->to - axis->from);
}

static SurfacePoint evaluate_map(const EvaluatorMap *map, MapTarget target, float u, float v) {
    const Vec4 *points = map_points(map, target);
    int u_order = map->axes[0].order, v_order = map->axes[1].order;
    u = unit_parameter(&map->axes[0], u);
    v = unit_parameter(&map->axes[1], v);

    Vec4 values[MAX_EVAL_ORDER], tangents[MAX_EVAL_ORDER];
    int row = 0;
    do {
        CurvePoint point = evaluate_curve(points + row * v_order, v_order, v);
        values[row] = point.value;
        tangents[row] = point.tangent;
    } while (++row < u_order);
    CurvePoint point = evaluate_curve(values, u_order, u);
    if (MAP_KINDS[target].size < 4)
        point.value[3] = 1; // exactly
    return (SurfacePoint){point.value, point.tangent, evaluate_curve(tangents, u_order, u).value};
}

static Vec4 surface_normal(SurfacePoint point) {
    // The derivatives of x/w, y/w and z/w, times w squared.
    Vec4 a = point.along_u * point.value[3] - point.value * point.along_u[3];
    Vec4 b = point.along_v * point.value[3] - point.value * point.along_v[3];
    Vec4 normal = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    float length = sqrtf(vec4_dot(normal, normal));
    return normal / (length > 0 ? length : 1);
}

static bool has_vertex_map(const Context *ctx, MapShape shape) {
    const bool *enabled = ctx->evaluator.enabled[shape];
    return enabled[MAP_VERTEX_3] || enabled[MAP_VERTEX_4];
}

static void evaluate_vertex(Context *ctx, MapShape shape, float u, float v) {
    const EvaluatorState *state = &ctx->evaluator;
    if (!has_vertex_map(ctx, shape))
        return;

    // Of the maps for one attribute, the one with the most components wins: go downwards.
    Vec4 values[ATTRIB_TEXCOORD + 1];
    AttribSet evaluated = 0;
    for (int target = MAP_VERTEX_4; target >= 0; target--) {
        Attrib attrib = MAP_KINDS[target].attrib;
        if (!state->enabled[shape][target] || !((ctx->vertex.used & ~evaluated) >> attrib & 1))
            continue;
        SurfacePoint point = evaluate_map(&state->map[shape][target], target, u, v);
        values[attrib] = point.value;
        evaluated |= bit_at(attrib);
        if (attrib == ATTRIB_POSITION && shape == SURFACE && state->auto_normal) {
            values[ATTRIB_NORMAL] = surface_normal(point);
            evaluated |= bit_at(ATTRIB_NORMAL);
        }
    }

    // Evaluation leaves the current values as they were.
    immediate_exchange_attributes(ctx, evaluated & ~POSITION_BIT, values);
    if (evaluated & POSITION_BIT)
        gl_vertex(ctx, values[ATTRIB_POSITION]);
    immediate_exchange_attributes(ctx, evaluated & ~POSITION_BIT, values);
}

void gl_eval_coord_1(Context *ctx, GLfloat u) {
    evaluate_vertex(ctx, CURVE, u, 0);
}

void gl_eval_coord_2(Context *ctx, GLfloat u, GLfloat v) {
    evaluate_vertex(ctx, SURFACE, u, v);
}

// The last grid line must be precisely at the end of the domain.
static float grid_coordinate(const float *domain, GLint segments, GLint i) {
    return i == segments ? domain[1] : i * ((domain[1] - domain[0]) / segments) + domain[0];
}

void gl_eval_point_1(Context *ctx, GLint i) {
    const EvaluatorState *state = &ctx->evaluator;
    gl_eval_coord_1(ctx, grid_coordinate(state->curve_domain, state->curve_segments, i));
}

void gl_eval_point_2(Context *ctx, GLint i, GLint j) {
    const EvaluatorState *state = &ctx->evaluator;
    gl_eval_coord_2(ctx, grid_coordinate(state->surface_domain, state->surface_segments[0], i),
                    grid_coordinate(state->surface_domain + 2, state->surface_segments[1], j));
}

static bool mesh_has_points(Context *ctx, MapShape shape, GLint i1, GLint i2, GLint j1, GLint j2) {
    if (!has_vertex_map(ctx, shape) || i1 > i2 || j1 > j2)
        return false;
    if ((i2 + 1.0 - i1) * (j2 + 1.0 - j1) <= MAX_MESH_POINTS)
        return true;
    gl_error(ctx, GL_OUT_OF_MEMORY, "the mesh has more than %d points", MAX_MESH_POINTS);
    return false;
}

void gl_eval_mesh_1(Context *ctx, GLenum mode, GLint i1, GLint i2) {
    if (mode != GL_POINT && mode != GL_LINE) {
        gl_error_enum(ctx, "mode", mode);
        return;
    }
    if (!mesh_has_points(ctx, CURVE, i1, i2, 0, 0) ||
        !immediate_try_begin(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP))
        return;
    for (int64_t i = i1; i <= i2; i++)
        gl_eval_point_1(ctx, i);
    gl_end(ctx);
}

// One primitive of the grid points in a rectangle. j varies fastest.
static void draw_grid_points(Context *ctx, GLenum primitive, GLint i1, GLint i2, GLint j1,
                             GLint j2) {
    if (!immediate_try_begin(ctx, primitive))
        return;
    for (int64_t i = i1; i <= i2; i++)
        for (int64_t j = j1; j <= j2; j++)
            gl_eval_point_2(ctx, i, j);
    gl_end(ctx);
}

void gl_eval_mesh_2(Context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2) {
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        gl_error_enum(ctx, "mode", mode);
        return;
    }
    if (!mesh_has_points(ctx, SURFACE, i1, i2, j1, j2))
        return;
    for (int64_t j = j1; j <= j2; j++) {
        if (mode != GL_FILL)
            draw_grid_points(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, j, j);
        else if (j < j2)
            draw_grid_points(ctx, GL_QUAD_STRIP, i1, i2, j, j + 1);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++)
        draw_grid_points(ctx, GL_LINE_STRIP, i, i, j1, j2);
}
