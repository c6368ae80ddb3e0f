// Evaluating Bézier curves and patches into vertices (OpenGL 1.5, 5.1).
#include "gl/evaluator/map.h"

#include "gl/commands.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/immediate.h"

#include <math.h>
#include <string.h>

// Four integers can ask for 2^64 grid points.
enum { MAX_MESH_POINTS = 1 << 27 };

// A point of a curve, and its derivative but for a positive factor.
typedef struct {
    Vec4 value, tangent;
} CurvePoint;

// De Casteljau's construction: neighbours are blended until two points are left, on the tangent.
ALWAYS_INLINE CurvePoint blend_points(const Vec4 *points, int order, float t) {
    if (order < 2)
        return (CurvePoint){points[0], {0}};
    Vec4 blended[MAX_EVAL_ORDER];
    for (; order > 2; order--, points = blended)
        for (int i = 0; i < order - 1; i++)
            blended[i] = points[i] * (1 - t) + points[i + 1] * t;
    return (CurvePoint){points[0] * (1 - t) + points[1] * t, points[1] - points[0]};
}

// Nearly all maps are cubic, and knowing the order lets the compiler unroll the loops.
static CurvePoint evaluate_curve(const Vec4 *points, int order, float t) {
    return order == 4 ? blend_points(points, 4, t) : blend_points(points, order, t);
}

static float unit_parameter(const MapAxis *axis, float value) {
    return (value - axis->from) / (axis->to - axis->from);
}

// A patch is evaluated in two steps. Fixing v leaves a curve in u, with these control points, and
// another that gives the derivative in v.
typedef struct {
    Vec4 values[MAX_EVAL_ORDER], tangents[MAX_EVAL_ORDER];
} Curves;

// The enabled maps that matter, at one v. A row of a mesh uses the same ones for all its points.
typedef struct {
    MapShape shape;
    unsigned targets; // a bit for each MapTarget
    AttribSet evaluated;
    Curves curves[MAP_TARGET_COUNT];
} Row;

static void fix_v(const EvaluatorMap *map, MapTarget target, float v, Curves *curves) {
    const Vec4 *points = map_points(map, target);
    int v_order = map->axes[1].order;
    v = unit_parameter(&map->axes[1], v);
    for (int i = 0; i < map->axes[0].order; i++) {
        CurvePoint point = evaluate_curve(points + i * v_order, v_order, v);
        curves->values[i] = point.value;
        curves->tangents[i] = point.tangent;
    }
}

static Vec4 surface_normal(CurvePoint point, Vec4 along_v) {
    // The derivatives of x/w, y/w and z/w, times w squared.
    Vec4 a = point.tangent * point.value[3] - point.value * point.tangent[3];
    Vec4 b = along_v * point.value[3] - point.value * along_v[3];
    Vec4 normal = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    float length = sqrtf(vec4_dot(normal, normal));
    return normal / (length > 0 ? length : 1);
}

static bool has_vertex_map(const Context *ctx, MapShape shape) {
    const bool *enabled = ctx->evaluator.enabled[shape];
    return enabled[MAP_VERTEX_3] || enabled[MAP_VERTEX_4];
}

// Of the maps for one attribute, the one with the most components wins: so it goes downwards.
static void prepare_row(const Context *ctx, MapShape shape, float v, Row *row) {
    const EvaluatorState *state = &ctx->evaluator;
    AttribSet wanted = has_vertex_map(ctx, shape) ? ctx->vertex.used : 0;
    row->shape = shape;
    row->targets = 0;
    row->evaluated = 0;
    for (int target = MAP_VERTEX_4; target >= 0; target--) {
        AttribSet attrib = bit_at(MAP_KINDS[target].attrib);
        if (!state->enabled[shape][target] || !(wanted & attrib))
            continue;
        fix_v(&state->map[shape][target], target, v, &row->curves[target]);
        row->targets |= 1u << target;
        row->evaluated |= attrib;
        if (attrib == POSITION_BIT && shape == SURFACE && state->auto_normal)
            row->evaluated |= bit_at(ATTRIB_NORMAL);
        wanted &= ~row->evaluated;
    }
}

// By Attrib.
typedef Vec4 Values[ATTRIB_TEXCOORD + 1];

static void evaluate(const Context *ctx, const Row *row, float u, Values values) {
    for (unsigned targets = row->targets; targets;) {
        MapTarget target = take_lowest_bit(&targets);
        const MapAxis *axis = &ctx->evaluator.map[row->shape][target].axes[0];
        Attrib attrib = MAP_KINDS[target].attrib;
        float t = unit_parameter(axis, u);
        CurvePoint point = evaluate_curve(row->curves[target].values, axis->order, t);
        if (MAP_KINDS[target].size < 4)
            point.value[3] = 1; // exactly
        values[attrib] = point.value;
        if (attrib == ATTRIB_POSITION && row->shape == SURFACE && ctx->evaluator.auto_normal) {
            Vec4 along_v = evaluate_curve(row->curves[target].tangents, axis->order, t).value;
            values[ATTRIB_NORMAL] = surface_normal(point, along_v);
        }
    }
}

static void set_values(Context *ctx, AttribSet attribs, const Values values) {
    for (attribs &= ~POSITION_BIT; attribs;) {
        Attrib attrib = take_lowest_bit(&attribs);
        gl_set_attribute(ctx, attrib, values[attrib]);
    }
}

static void send_vertex(Context *ctx, AttribSet evaluated, const Values values) {
    set_values(ctx, evaluated, values);
    if (evaluated & POSITION_BIT)
        gl_vertex(ctx, values[ATTRIB_POSITION]);
}

// Evaluation leaves the current values as they were.
static void evaluate_vertex(Context *ctx, const Row *row, float u) {
    Values before, values;
    memcpy(before, ctx->vertex.current, sizeof before);
    evaluate(ctx, row, u, values);
    send_vertex(ctx, row->evaluated, values);
    set_values(ctx, row->evaluated, before);
}

void gl_eval_coord_1(Context *ctx, GLfloat u) {
    Row row;
    prepare_row(ctx, CURVE, 0, &row);
    evaluate_vertex(ctx, &row, u);
}

void gl_eval_coord_2(Context *ctx, GLfloat u, GLfloat v) {
    Row row;
    prepare_row(ctx, SURFACE, v, &row);
    evaluate_vertex(ctx, &row, u);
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

// A strip's far side is the next one's near side, so this much of it is kept.
enum { KEPT_COLUMNS = 128 };

typedef struct {
    GLint first, last; // columns
    bool has_kept_row;
    Values kept[KEPT_COLUMNS];
} MeshRows;

// One primitive along the grid's row j, or along that and the next in turn.
static void draw_rows(Context *ctx, GLenum primitive, MeshRows *mesh, GLint j, int row_count) {
    const EvaluatorState *state = &ctx->evaluator;
    if (!immediate_try_begin(ctx, primitive))
        return;
    Row rows[2];
    for (int n = 0; n < row_count; n++)
        prepare_row(ctx, SURFACE,
                    grid_coordinate(state->surface_domain + 2, state->surface_segments[1], j + n),
                    &rows[n]);
    Values before, unkept;
    memcpy(before, ctx->vertex.current, sizeof before);
    for (int64_t i = mesh->first; i <= mesh->last; i++) {
        float u = grid_coordinate(state->surface_domain, state->surface_segments[0], i);
        Vec4 *values = i - mesh->first < KEPT_COLUMNS ? mesh->kept[i - mesh->first] : unkept;
        for (int n = 0; n < row_count; n++) {
            if (n > 0 || values == unkept || !mesh->has_kept_row)
                evaluate(ctx, &rows[n], u, values);
            send_vertex(ctx, rows->evaluated, values);
        }
    }
    mesh->has_kept_row = row_count == 2;
    set_values(ctx, rows->evaluated, before);
    gl_end(ctx);
}

static void draw_column(Context *ctx, GLint i, GLint j1, GLint j2) {
    if (!immediate_try_begin(ctx, GL_LINE_STRIP))
        return;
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
    MeshRows mesh; // not zeroed, since it is large
    mesh.first = i1;
    mesh.last = i2;
    mesh.has_kept_row = false;
    for (int64_t j = j1; j <= j2; j++) {
        if (mode != GL_FILL)
            draw_rows(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, &mesh, j, 1);
        else if (j < j2)
            draw_rows(ctx, GL_QUAD_STRIP, &mesh, j, 2);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++)
        draw_column(ctx, i, j1, j2);
}
