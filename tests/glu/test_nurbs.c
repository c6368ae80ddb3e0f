// NURBS curves and surfaces, against shapes whose measures are known (GLU 1.3, ch. 7).
#include "geometry.h"

#include <string.h>

// A unit circle as four rational quadratic arcs: x * w, y * w, w.
#define W ((float)M_SQRT1_2)
static float circle[9][3] = {{1, 0, 1},   {W, W, W},  {0, 1, 1},  {-W, W, W}, {-1, 0, 1},
                             {-W, -W, W}, {0, -1, 1}, {W, -W, W}, {1, 0, 1}};
static float circle_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
static float arch_knots[] = {0, 0, 0, 1, 1, 2, 2, 2};
static float line_knots[] = {-2, -2, 2, 2};

static GLUnurbs *new_nurbs(GLenum method, GLenum property, float value) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)note_error);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
    gluNurbsProperty(nurbs, property, value);
    if (property == GLU_U_STEP)
        gluNurbsProperty(nurbs, GLU_V_STEP, value);
    return nurbs;
}

static void draw_circle(GLUnurbs *nurbs) {
    float points[9][4];
    for (int i = 0; i < 9; i++)
        memcpy(points[i], (float[]){circle[i][0], circle[i][1], 0, circle[i][2]}, sizeof points[i]);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 12, circle_knots, 4, points[0], 3, GL_MAP1_VERTEX_4);
    gluEndCurve(nurbs);
}

static void draw_sphere(GLUnurbs *nurbs) {
    float points[9][5][4];
    for (int i = 0; i < 9; i++)
        for (int j = 0; j < 5; j++) {
            const float *around = circle[i], *up = circle[j];
            memcpy(points[i][j],
                   (float[]){around[0] * up[1], around[1] * up[1], -around[2] * up[0],
                             around[2] * up[2]},
                   sizeof points[i][j]);
        }
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 12, circle_knots, 8, arch_knots, 20, 4, points[0][0], 3, 3,
                    GL_MAP2_VERTEX_4);
    gluEndSurface(nurbs);
}

// The square from -2 to 2, where x is u and y is v, and z is `twist` * x * y.
static void begin_square(GLUnurbs *nurbs, float twist) {
    float points[] = {-2, -2, 4 * twist, -2, 2, -4 * twist, 2, -2, -4 * twist, 2, 2, 4 * twist};
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 4, line_knots, 4, line_knots, 6, 3, points, 2, 2, GL_MAP2_VERTEX_3);
}

static void draw_square(GLUnurbs *nurbs, float twist) {
    begin_square(nurbs, twist);
    gluEndSurface(nurbs);
}

static void trim_to_square(GLUnurbs *nurbs, float reach) {
    float points[] = {-reach, -reach, reach, -reach, reach, reach, -reach, reach, -reach, -reach};
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 3, points, 2, GLU_MAP1_TRIM_2);
    gluPwlCurve(nurbs, 3, points + 4, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
}

// With no `reach` there is no outer loop.
static void draw_square_with_hole(GLUnurbs *nurbs, float reach) {
    float clockwise[9][3];
    for (int i = 0; i < 9; i++)
        memcpy(clockwise[i], circle[8 - i], sizeof circle[i]);
    begin_square(nurbs, 0);
    if (reach > 0)
        trim_to_square(nurbs, reach);
    gluBeginTrim(nurbs);
    gluNurbsCurve(nurbs, 12, circle_knots, 3, clockwise[0], 3, GLU_MAP1_TRIM_3);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
}

static double longest_line(void) {
    double longest = 0;
    for (int i = 0; i < drawn.line_count; i++)
        longest = fmax(longest, distance(drawn.lines[i][0].position, drawn.lines[i][1].position));
    return longest;
}

static void domain_distance_sets_the_steps(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 5);
    RECORD(draw_circle(nurbs));
    assert_int_equal(drawn.line_count, 20);
    for (int i = 0; i < drawn.line_count; i++)
        assert_close(vec3_length(drawn.lines[i][0].position), 1, 1e-5);
    gluNurbsProperty(nurbs, GLU_V_STEP, 0.5f);
    RECORD(draw_square(nurbs, 0));
    assert_int_equal(drawn.triangle_count, 2 * 20 * 2);
    gluDeleteNurbsRenderer(nurbs);
}

static void path_length_bounds_the_steps(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_OBJECT_PATH_LENGTH, GLU_SAMPLING_TOLERANCE, 0.1f);
    RECORD(draw_circle(nurbs));
    assert_close(longest_line(), 0.09, 0.01);
    assert_close(drawn_length(), 2 * M_PI, 0.01);

    // At 100 pixels a unit.
    const float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluLoadSamplingMatrices(nurbs, identity, identity, (GLint[]){0, 0, 200, 200});
    RECORD(draw_circle(nurbs));
    assert_close(longest_line(), 0.045, 0.005);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 50);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_POLYGON);
    RECORD(draw_square(nurbs, 0));
    assert_close(longest_line(), 0.35, 0.15);
    gluDeleteNurbsRenderer(nurbs);
}

// Recordings are at one pixel a unit, so the two methods agree in the plane.
static void parametric_error_bounds_the_distance(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.01f);
    RECORD(draw_circle(nurbs));
    assert_close(1 - sqrt(1 - pow(longest_line() / 2, 2)), 0.006, 0.004);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_OBJECT_PARAMETRIC_ERROR);
    RECORD(draw_square(nurbs, 0));
    assert_int_equal(drawn.triangle_count, 2);
    RECORD(draw_square(nurbs, 0.25f));
    for (int i = 0; i < 3 * drawn.triangle_count; i++) {
        const Corner *corners = drawn.triangles[i / 3];
        Vec3 middle =
            vec3_scale(vec3_add(corners[i % 3].position, corners[(i + 1) % 3].position), 0.5);
        assert_close(middle.z, 0.25 * middle.x * middle.y, 0.0101);
    }
    gluDeleteNurbsRenderer(nurbs);
}

static void a_sphere_has_normals_even_at_its_poles(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 16);
    glEnable(GL_AUTO_NORMAL);
    RECORD(draw_sphere(nurbs));
    assert_close(drawn_volume(), 4 * M_PI / 3, 0.03);
    FOR_EACH_CORNER(corner) {
        assert_close(distance(corner->position, corner->normal), 0, 2e-3);
    }
    glDisable(GL_AUTO_NORMAL);
    RECORD(draw_sphere(nurbs));
    FOR_EACH_CORNER(corner) {
        assert_close(corner->normal.z, 1, 0);
    }
    gluDeleteNurbsRenderer(nurbs);
}

static void assert_normals(bool automatic) {
    assert_true(drawn.triangle_count > 0);
    FOR_EACH_CORNER(corner) {
        assert_close(distance(corner->normal, automatic ? corner->position : (Vec3){0, 1, 0}), 0,
                     2e-3);
    }
}

static void set_auto_normal(bool on) {
    (on ? glEnable : glDisable)(GL_AUTO_NORMAL);
}

static void compile_sphere(GLUnurbs *nurbs, GLenum mode) {
    glNewList(1, mode);
    draw_sphere(nurbs);
    glEndList();
}

static void a_list_obeys_auto_normal_when_it_is_called(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 4);
    glNormal3f(0, 1, 0);
    for (int i = 0; i < 8; i++) {
        bool when_compiled = i & 1, when_called = i & 2, executes = i & 4;
        set_auto_normal(when_compiled);
        RECORD(compile_sphere(nurbs, executes ? GL_COMPILE_AND_EXECUTE : GL_COMPILE));
        assert_int_equal(drawn.triangle_count, executes ? 2 * 16 * 8 : 0);
        if (executes)
            assert_normals(when_compiled);
        set_auto_normal(when_called);
        RECORD(glCallList(1));
        assert_int_equal(drawn.triangle_count, 2 * 16 * 8);
        assert_normals(when_called);
    }
    gluDeleteNurbsRenderer(nurbs);
}

// Path length alone would allow a square.
static void small_shapes_stay_round(void **state) {
    (void)state;
    for (int i = 0; i < 24; i++) {
        float tolerance = 0.25f * powf(1.3f, (float)i);
        GLUnurbs *nurbs = new_nurbs(GLU_OBJECT_PATH_LENGTH, GLU_SAMPLING_TOLERANCE, tolerance);
        RECORD(draw_circle(nurbs));
        double bulge = 1 - sqrt(1 - pow(longest_line() / 2, 2));
        assert_true(bulge <= fmin(tolerance / 30, 0.077)); // an octagon's is 0.076
        RECORD(draw_sphere(nurbs));
        assert_true(drawn_volume() > 3.2); // an octahedron has 1.3
        gluDeleteNurbsRenderer(nurbs);
    }
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 0.1f);
    RECORD(draw_circle(nurbs));
    assert_int_equal(drawn.line_count, 8);
    gluDeleteNurbsRenderer(nurbs);
}

static void draw_painted_square(GLUnurbs *nurbs) {
    float knots[] = {-2, -2, 0.5f, 2, 2},
          texcoords[] = {0, 0, 0, 1, 0.625f, 0, 0.625f, 1, 1, 0, 1, 1};
    float colors[] = {0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1};
    begin_square(nurbs, 0);
    gluNurbsSurface(nurbs, 5, knots, 4, line_knots, 4, 2, texcoords, 2, 2, GL_MAP2_TEXTURE_COORD_2);
    gluNurbsSurface(nurbs, 4, line_knots, 4, line_knots, 8, 4, colors, 2, 2, GL_MAP2_COLOR_4);
    gluEndSurface(nurbs);
}

static void assert_painted(const Corner *corner) {
    assert_close(corner->texcoord[0], (corner->position.x + 2) / 4, 1e-5);
    assert_close(corner->color[1], (corner->position.y + 2) / 4, 0.005);
}

static void maps_have_their_own_knots_and_leave_current_values(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 1);
    RECORD(draw_painted_square(nurbs));
    assert_close(drawn_area(), 16, 1e-4);
    FOR_EACH_CORNER(corner) {
        assert_painted(corner);
    }
    float color[4];
    glGetFloatv(GL_CURRENT_COLOR, color);
    assert_close(color[2], 1, 0);
    gluDeleteNurbsRenderer(nurbs);
}

typedef struct {
    Corner corner;
    int begun, ended, vertices;
} Received;

static void on_begin(GLenum mode, Received *received) {
    assert_in_range(mode, GL_TRIANGLES, GL_QUAD_STRIP);
    received->begun++;
}

static void on_normal(const float *normal, Received *received) {
    received->corner.normal = (Vec3){normal[0], normal[1], normal[2]};
}

static void on_color(const float *color, Received *received) {
    memcpy(received->corner.color, color, 4 * sizeof *color);
}

static void on_texcoord(const float *texcoord, Received *received) {
    memcpy(received->corner.texcoord, texcoord, 2 * sizeof *texcoord);
}

static void on_vertex(const float *position, Received *received) {
    received->corner.position = (Vec3){position[0], position[1], position[2]};
    assert_painted(&received->corner);
    assert_close(received->corner.normal.z, 1, 1e-6);
    received->vertices++;
}

static void on_end(Received *received) {
    received->ended++;
}

static void the_tessellator_mode_calls_back_and_draws_nothing(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    Received received = {0};
    gluNurbsCallbackData(nurbs, &received);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN_DATA, (_GLUfuncptr)on_begin);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL_DATA, (_GLUfuncptr)on_normal);
    gluNurbsCallback(nurbs, GLU_NURBS_COLOR_DATA, (_GLUfuncptr)on_color);
    gluNurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD_DATA, (_GLUfuncptr)on_texcoord);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_END_DATA, (_GLUfuncptr)on_end);
    RECORD(draw_painted_square(nurbs));
    assert_int_equal(drawn.triangle_count, 0);
    assert_true(received.vertices >= 4 * received.begun && received.begun > 0);
    assert_int_equal(received.begun, received.ended);
    gluDeleteNurbsRenderer(nurbs);
}

static void trim_loops_keep_what_is_on_their_left(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_OBJECT_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.001f);
    const float reaches[] = {1.5f, 2, 3};
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        RECORD(draw_square_with_hole(nurbs, reaches[i]));
        assert_close(drawn_area(), pow(2 * fmin(reaches[i], 2), 2) - M_PI, 0.005);
        assert_int_equal(drawn_normals_side(), 1);
    }
    assert_int_equal(take_error(), 0);
    gluDeleteNurbsRenderer(nurbs);
}

static void display_modes_draw_outlines(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 10);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    RECORD(draw_square_with_hole(nurbs, 1.5f));
    assert_close(drawn_length(), 12 + 2 * M_PI, 0.01);
    RECORD(draw_painted_square(nurbs));
    assert_close(drawn_length(), 5 * 4, 1e-3);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_POLYGON);
    RECORD(draw_square(nurbs, 0));
    assert_int_equal(drawn.triangle_count, 0);
    assert_true(drawn_length() > 2 * 41 * 4);
    gluDeleteNurbsRenderer(nurbs);
}

static void culling_drops_what_the_sampling_view_cannot_see(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH, GLU_CULLING, GL_TRUE);
    RECORD(draw_square(nurbs, 0));
    assert_close(drawn_area(), 16, 1e-4);
    const float aside[16] = {[0] = 1, [5] = 1, [10] = 1, [12] = 2, [15] = 1};
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluLoadSamplingMatrices(nurbs, aside, aside, (GLint[]){0, 0, 8, 8});
    RECORD(draw_square(nurbs, 0));
    assert_int_equal(drawn.triangle_count, 0);
    gluDeleteNurbsRenderer(nurbs);
}

static void properties_start_as_specified_and_refuse_bad_values(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_FILL, GLU_U_STEP, -1);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    const float initial[][2] = {{GLU_AUTO_LOAD_MATRIX, GL_TRUE},
                                {GLU_CULLING, GL_FALSE},
                                {GLU_DISPLAY_MODE, GLU_FILL},
                                {GLU_NURBS_MODE, GLU_NURBS_RENDERER},
                                {GLU_SAMPLING_METHOD, GLU_PATH_LENGTH},
                                {GLU_SAMPLING_TOLERANCE, 50},
                                {GLU_PARAMETRIC_TOLERANCE, 0.5f},
                                {GLU_U_STEP, 100},
                                {GLU_V_STEP, 100}};
    for (size_t i = 0; i < COUNT_OF(initial); i++) {
        float value;
        gluGetNurbsProperty(nurbs, (GLenum)initial[i][0], &value);
        assert_close(value, initial[i][1], 0);
    }
    gluNurbsProperty(nurbs, GLU_FILL, 1);
    assert_int_equal(take_error(), GLU_INVALID_ENUM);
    gluDeleteNurbsRenderer(nurbs);
}

static GLenum curve_error(GLUnurbs *nurbs, int order, int knot_count, float *knots) {
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, knot_count, knots, 3, circle[0], order, GL_MAP1_VERTEX_3);
    gluEndCurve(nurbs);
    return take_error();
}

static void mistakes_have_their_numbered_errors(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, GLU_U_STEP, 2);
    assert_int_equal(curve_error(nurbs, 0, 4, line_knots), GLU_NURBS_ERROR1);
    assert_int_equal(curve_error(nurbs, 3, 4, line_knots), GLU_NURBS_ERROR2);
    assert_int_equal(curve_error(nurbs, 2, 4, (float[]){0, 1, 1, 2}), GLU_NURBS_ERROR3);
    assert_int_equal(curve_error(nurbs, 2, 4, (float[]){1, 0, 2, 3}), GLU_NURBS_ERROR4);
    assert_int_equal(curve_error(nurbs, 2, 8, arch_knots), GLU_NURBS_ERROR5);
    assert_int_equal(curve_error(nurbs, 2, 4, line_knots), 0);
    gluEndCurve(nurbs);
    assert_int_equal(take_error(), GLU_NURBS_ERROR7);
    draw_square_with_hole(nurbs, 0);
    assert_int_equal(take_error(), GLU_NURBS_ERROR28);
    begin_square(nurbs, 0);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 3, (float[]){0, 0, 1, 0, 1, 1}, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
    assert_int_equal(take_error(), GLU_NURBS_ERROR31);
    gluDeleteNurbsRenderer(nurbs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(domain_distance_sets_the_steps),
        GL_TEST(path_length_bounds_the_steps),
        GL_TEST(parametric_error_bounds_the_distance),
        GL_TEST(a_sphere_has_normals_even_at_its_poles),
        GL_TEST(a_list_obeys_auto_normal_when_it_is_called),
        GL_TEST(small_shapes_stay_round),
        GL_TEST(maps_have_their_own_knots_and_leave_current_values),
        GL_TEST(the_tessellator_mode_calls_back_and_draws_nothing),
        GL_TEST(trim_loops_keep_what_is_on_their_left),
        GL_TEST(display_modes_draw_outlines),
        GL_TEST(culling_drops_what_the_sampling_view_cannot_see),
        GL_TEST(properties_start_as_specified_and_refuse_bad_values),
        GL_TEST(mistakes_have_their_numbered_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
