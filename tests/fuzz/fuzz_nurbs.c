// NURBS commands in any order, with any knots and points, must come to an end with no fault.
#include "input.h"

#include "glu/nurbs/nurbs.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_COMMANDS = 16, MAX_KNOTS = 16, MAX_FLOATS = 4 * MAX_KNOTS * MAX_KNOTS };

// Any huge number asks for the finest grid, which at its real size takes seconds under a sanitizer.
enum { STEP_LIMIT = 8 };

static Input input;
static int open_primitives, vertices_in_primitive;
static GLenum primitive;

static int take(int limit) {
    return (int)take_below(&input, limit);
}

// Returns their number.
static int take_knots(float knots[MAX_KNOTS]) {
    int count = take(MAX_KNOTS);
    for (int i = 0; i < count; i++)
        knots[i] = (i ? knots[i - 1] : 0) + fabsf(take_float(&input));
    return count;
}

// Ends with its first point, as a trim loop must.
static float *take_points(int count, int stride) {
    static float points[MAX_FLOATS];
    int last = (count - 1) * stride;
    for (int i = 0; i < count * stride; i++)
        points[i] = last > 0 && i >= last ? points[i - last] : take_float(&input);
    return points;
}

static void give_curve(GLUnurbs *nurbs, GLenum type) {
    float knots[MAX_KNOTS];
    int count = take_knots(knots), order = take(6);
    gluNurbsCurve(nurbs, count, knots, 4, take_points(count - order, 4), order, type);
}

static void give_surface(GLUnurbs *nurbs, GLenum type) {
    float u[MAX_KNOTS], v[MAX_KNOTS];
    int u_count = take_knots(u), v_count = take_knots(v), u_order = take(6), v_order = take(6);
    int rows = abs(u_count - u_order), columns = abs(v_count - v_order);
    gluNurbsSurface(nurbs, u_count, u, v_count, v, 4 * columns, 4, take_points(rows * columns, 4),
                    u_order, v_order, type);
}

static void give_polyline(GLUnurbs *nurbs, GLenum type) {
    int count = take(MAX_KNOTS) - 1;
    gluPwlCurve(nurbs, count, take_points(count, 3), 3, type);
}

static void set_property(GLUnurbs *nurbs) {
    static const GLenum choices[] = {GLU_OUTLINE_PATCH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
                                     GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR};
    static const GLenum properties[] = {GLU_CULLING,
                                        GLU_PARAMETRIC_TOLERANCE,
                                        GLU_SAMPLING_TOLERANCE,
                                        GLU_DISPLAY_MODE,
                                        GLU_SAMPLING_METHOD,
                                        GLU_U_STEP,
                                        GLU_V_STEP,
                                        GLU_FILL};
    GLenum property = TAKE_FROM(&input, properties);
    gluNurbsProperty(nurbs, property, take(2) ? take_float(&input) : choices[take(5)]);
}

static void run_command(GLUnurbs *nurbs) {
    static void (*const plain[])(GLUnurbs *) = {gluBeginCurve, gluEndCurve,  gluBeginSurface,
                                                gluEndSurface, gluBeginTrim, gluEndTrim,
                                                set_property};
    switch (take(5)) {
    case 0: plain[take(7)](nurbs); break;
    case 1: give_curve(nurbs, GL_MAP1_COLOR_4 + take(10)); break;
    case 2: give_curve(nurbs, GLU_MAP1_TRIM_2 + take(3)); break;
    case 3: give_surface(nurbs, GL_MAP2_COLOR_4 + take(10)); break;
    default: give_polyline(nurbs, GLU_MAP1_TRIM_2 + take(3));
    }
}

static void on_begin(GLenum mode) {
    require(mode <= GL_POLYGON && open_primitives == 0);
    open_primitives++;
    primitive = mode;
    vertices_in_primitive = 0;
}

static void on_vertex(const float *position) {
    require(position && open_primitives == 1);
    vertices_in_primitive++;
}

static void on_end(void) {
    require(open_primitives == 1);
    open_primitives--;
    if (primitive == GL_TRIANGLES)
        require(vertices_in_primitive > 0 && vertices_in_primitive % 3 == 0);
    else
        require(vertices_in_primitive >= 2 && vertices_in_primitive <= 32 * STEP_LIMIT + 1);
}

static void load_sampling_view(GLUnurbs *nurbs) {
    float matrix[16];
    for (int i = 0; i < 16; i++)
        matrix[i] = take_float(&input);
    const int sizes[] = {0, 2, 640, -1, INT32_MAX, INT32_MIN};
    gluLoadSamplingMatrices(nurbs, matrix, matrix,
                            (GLint[]){0, 0, TAKE_FROM(&input, sizes), TAKE_FROM(&input, sizes)});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    input = (Input){data, data + size};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)on_begin);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)on_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_END, on_end);
    nurbs->step_limit = STEP_LIMIT;
    if (take(4) == 3)
        load_sampling_view(nurbs);
    for (int i = take(4); i > 0; i--)
        set_property(nurbs);
    // A sound start, which chance would be slow to find, lets the rest reach the trimming.
    if (take(2)) {
        float knots[] = {0, 0, 0, 1, 1, 1};
        gluBeginSurface(nurbs);
        gluNurbsSurface(nurbs, 6, knots, 6, knots, 12, 4, take_points(9, 4), 3, 3,
                        GL_MAP2_VERTEX_4);
        gluBeginTrim(nurbs);
    }
    for (int i = 0; i < MAX_COMMANDS && input.next < input.end; i++)
        run_command(nurbs);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    return 0;
}
