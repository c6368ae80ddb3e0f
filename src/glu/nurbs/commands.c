// The commands that describe NURBS curves, surfaces and trim loops (GLU 1.3, 7.3 to 7.5).
#include "glu/nurbs/nurbs.h"

#include "base/float_mode.h"
#include "glu/nurbs/errors.h"

// The evaluator targets, from GL_MAP1_COLOR_4 or GL_MAP2_COLOR_4.
static const struct {
    MapKind kind;
    int components;
} map_types[] = {{MAP_COLOR, 4},    {MAP_INDEX, 1},    {MAP_NORMAL, 3},
                 {MAP_TEXCOORD, 1}, {MAP_TEXCOORD, 2}, {MAP_TEXCOORD, 3},
                 {MAP_TEXCOORD, 4}, {MAP_VERTEX, 3},   {MAP_VERTEX, 4}};

static void destroy_shape(NurbsShape *shape) {
    for (MapKind kind = 0; kind < MAP_COUNT; kind++)
        spline_destroy(&shape->maps[kind]);
    for (int i = 0; i < shape->trims.count; i++)
        spline_destroy(&shape->trims.items[i].spline);
    free(shape->trims.items);
    *shape = (NurbsShape){0};
}

void gluDeleteNurbsRenderer(GLUnurbs *nurbs) {
    if (nurbs)
        destroy_shape(&nurbs->shape);
    free(nurbs);
}

// Does nothing for an error of zero.
static void spoil(GLUnurbs *nurbs, GLenum error) {
    if (!error)
        return;
    nurbs->shape.spoiled = true;
    nurbs_report(nurbs, error);
}

static void begin_shape(GLUnurbs *nurbs, NurbsState state) {
    if (nurbs->state != BETWEEN_SHAPES)
        nurbs_report(nurbs, nurbs->state == IN_CURVE ? NURBS_MISSING_END_CURVE
                                                     : NURBS_MISSING_END_SURFACE);
    destroy_shape(&nurbs->shape);
    nurbs->shape.is_surface = state == IN_SURFACE;
    nurbs->state = state;
}

static GLenum draw_shape(GLUnurbs *nurbs) {
    if (!nurbs->shape.maps[MAP_VERTEX].points)
        return NURBS_NEEDS_ONE_VERTEX_MAP;
    if (nurbs->auto_load_matrix) {
        glGetFloatv(GL_MODELVIEW_MATRIX, nurbs->view.modelview);
        glGetFloatv(GL_PROJECTION_MATRIX, nurbs->view.projection);
        glGetIntegerv(GL_VIEWPORT, nurbs->view.viewport);
    }
    FloatMode program_mode = float_mode_enter();
    GLenum error = nurbs_draw(nurbs);
    float_mode_leave(program_mode);
    return error;
}

static void end_shape(GLUnurbs *nurbs) {
    // The callbacks work from a copy, so that they are free to use or delete the object.
    GLUnurbs copy = *nurbs;
    nurbs->shape = (NurbsShape){0};
    nurbs->state = BETWEEN_SHAPES;
    if (!copy.shape.spoiled)
        spoil(&copy, draw_shape(&copy));
    destroy_shape(&copy.shape);
}

void gluBeginCurve(GLUnurbs *nurbs) {
    begin_shape(nurbs, IN_CURVE);
}

void gluEndCurve(GLUnurbs *nurbs) {
    if (nurbs->state == IN_CURVE)
        end_shape(nurbs);
    else
        spoil(nurbs, NURBS_MISSING_BEGIN_CURVE);
}

void gluBeginSurface(GLUnurbs *nurbs) {
    begin_shape(nurbs, IN_SURFACE);
}

void gluEndSurface(GLUnurbs *nurbs) {
    if (nurbs->state == IN_TRIM)
        spoil(nurbs, NURBS_MISSING_END_TRIM_AT_END);
    if (nurbs->state == IN_SURFACE || nurbs->state == IN_TRIM)
        end_shape(nurbs);
    else
        spoil(nurbs, NURBS_MISSING_BEGIN_SURFACE);
}

void gluBeginTrim(GLUnurbs *nurbs) {
    if (nurbs->state == IN_SURFACE) {
        nurbs->state = IN_TRIM;
        nurbs->trim_loop_is_empty = true;
    } else {
        spoil(nurbs, nurbs->state == IN_TRIM ? NURBS_MISSING_END_TRIM : NURBS_TRIM_OUTSIDE_SURFACE);
    }
}

void gluEndTrim(GLUnurbs *nurbs) {
    if (nurbs->state != IN_TRIM) {
        spoil(nurbs, NURBS_MISSING_BEGIN_TRIM);
        return;
    }
    nurbs->state = IN_SURFACE;
    if (nurbs->trim_loop_is_empty && !nurbs->shape.spoiled)
        nurbs_report(nurbs, NURBS_EMPTY_TRIM_LOOP);
}

// `index` counts from the first evaluator target.
static GLenum add_map(NurbsShape *shape, SplineAxis u, SplineAxis v, const float *points,
                      GLenum index) {
    if (index > GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4)
        return NURBS_BAD_MAP_TYPE;
    Spline *map = &shape->maps[map_types[index].kind];
    if (map->points && map_types[index].kind == MAP_VERTEX)
        return NURBS_NEEDS_ONE_VERTEX_MAP;
    spline_destroy(map);
    return spline_create(map, u, v, points, map_types[index].components);
}

// A map given outside any begin and end is a shape by itself, as in SGI's GLU.
static void give_map(GLUnurbs *nurbs, NurbsState state, SplineAxis u, SplineAxis v,
                     const float *points, GLenum index) {
    bool alone = nurbs->state == BETWEEN_SHAPES;
    if (alone)
        begin_shape(nurbs, state);
    if (nurbs->state == state)
        spoil(nurbs, add_map(&nurbs->shape, u, v, points, index));
    else if (nurbs->state == IN_TRIM)
        spoil(nurbs, NURBS_MISSING_END_TRIM);
    else
        spoil(nurbs, state == IN_CURVE ? NURBS_MISSING_BEGIN_CURVE : NURBS_MISSING_BEGIN_SURFACE);
    if (alone)
        end_shape(nurbs);
}

static bool is_trim_type(GLenum type) {
    return type == GLU_MAP1_TRIM_2 || type == GLU_MAP1_TRIM_3;
}

static GLenum add_trim(GLUnurbs *nurbs, SplineAxis axis, const float *points, GLenum type) {
    TrimCurve curve = {.starts_loop = nurbs->trim_loop_is_empty};
    if (!ARRAY_RESERVE(nurbs->shape.trims, nurbs->shape.trims.count + 1))
        return GLU_OUT_OF_MEMORY;
    GLenum error =
        spline_create(&curve.spline, axis, CONSTANT_AXIS, points, type == GLU_MAP1_TRIM_2 ? 2 : 3);
    if (error)
        return error;
    nurbs->shape.trims.items[nurbs->shape.trims.count++] = curve;
    nurbs->trim_loop_is_empty = false;
    return 0;
}

void gluNurbsCurve(GLUnurbs *nurbs, GLint knot_count, GLfloat *knots, GLint stride,
                   GLfloat *control, GLint order, GLenum type) {
    SplineAxis axis = {order, knot_count, knots, stride};
    if (nurbs->state == IN_TRIM)
        spoil(nurbs, is_trim_type(type) ? add_trim(nurbs, axis, control, type)
                                        : NURBS_BAD_TRIM_CURVE_TYPE);
    else
        give_map(nurbs, IN_CURVE, axis, CONSTANT_AXIS, control, type - GL_MAP1_COLOR_4);
}

void gluNurbsSurface(GLUnurbs *nurbs, GLint u_knot_count, GLfloat *u_knots, GLint v_knot_count,
                     GLfloat *v_knots, GLint u_stride, GLint v_stride, GLfloat *control,
                     GLint u_order, GLint v_order, GLenum type) {
    give_map(nurbs, IN_SURFACE, (SplineAxis){u_order, u_knot_count, u_knots, u_stride},
             (SplineAxis){v_order, v_knot_count, v_knots, v_stride}, control,
             type - GL_MAP2_COLOR_4);
}

static GLenum add_polyline(GLUnurbs *nurbs, int count, const float *points, int stride,
                           GLenum type) {
    if (nurbs->state != IN_TRIM)
        return NURBS_POLYLINE_OUTSIDE_TRIM;
    if (!is_trim_type(type))
        return NURBS_BAD_POLYLINE_TYPE;
    if (count < 2)
        return count < 0 ? NURBS_NEGATIVE_COUNT : 0;
    float *knots = count <= MAX_CONTROL_POINTS ? malloc((count + 2) * sizeof *knots) : NULL;
    if (!knots)
        return GLU_OUT_OF_MEMORY;
    for (int i = 0; i < count + 2; i++)
        knots[i] = i;
    GLenum error = add_trim(nurbs, (SplineAxis){2, count + 2, knots, stride}, points, type);
    free(knots);
    return error;
}

void gluPwlCurve(GLUnurbs *nurbs, GLint count, GLfloat *points, GLint stride, GLenum type) {
    spoil(nurbs, add_polyline(nurbs, count, points, stride, type));
}
