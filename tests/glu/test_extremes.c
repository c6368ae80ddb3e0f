// What careless programs give GLU: wild numbers, no context, traps, and far too much of everything.
#include "geometry.h"

#include <fenv.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

static const double WILD[] = {NAN, INFINITY, -INFINITY, DBL_MAX, 1e-320, 0, -1, 0.1};
static const float WILD_FLOATS[] = {NAN, INFINITY, -INFINITY, FLT_MAX, 1e-42f, 0, -1, 0.1f};
static const int WILD_COUNTS[] = {INT32_MIN, -1, 0, 1, 2, INT32_MAX, 3, 5};
static float line_knots[] = {0, 0, 1, 1};
static int vertex_count;

static void count_vertex(void) {
    vertex_count++;
}

static void give_to_quadrics(double value, int count) {
    GLUquadric *quadric = gluNewQuadric();
    gluSphere(quadric, value, count, 2);
    gluCylinder(quadric, value, 1, value, 3, count);
    gluPartialDisk(quadric, 0, 1, count, 1, value, value);
    gluDisk(quadric, value, value, 3, count);
    gluDeleteQuadric(quadric);
}

static void give_to_matrices(double value, int count) {
    GLint viewport[] = {count, count, count, count};
    glPushMatrix();
    gluPerspective(value, value, value, 1);
    gluLookAt(value, 0, 0, 0, value, 0, 0, 0, value);
    gluPickMatrix(value, value, value, 1, viewport);
    gluOrtho2D(value, 1, value, 1);
    glPopMatrix();
    double matrix[16] = {value, [5] = 1, [10] = value, [15] = 1}, x, y, z, w;
    gluProject(value, 1, 1, matrix, matrix, viewport, &x, &y, &z);
    gluUnProject(value, 1, 1, matrix, matrix, viewport, &x, &y, &z);
    gluUnProject4(1, 1, 1, value, matrix, matrix, viewport, value, 1, &x, &y, &z, &w);
}

static void give_to_tessellator(double value) {
    GLUtesselator *tess = gluNewTess();
    gluTessProperty(tess, GLU_TESS_TOLERANCE, value);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, value);
    gluTessNormal(tess, value, 0, value);
    gluBeginPolygon(tess);
    for (int i = 0; i < 3; i++)
        gluTessVertex(tess, (double[5]){[2] = value} + i, tess);
    gluEndPolygon(tess);
    gluDeleteTess(tess);
}

static void give_to_nurbs(float value, int count) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    float points[] = {0, 0, 0, value, 1, value};
    gluNurbsCurve(nurbs, 4, (float[]){0, 0, value, value}, 3, points, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, line_knots, 3, points, count, GL_MAP1_VERTEX_3);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, value);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, value);
    gluNurbsCurve(nurbs, 4, line_knots, 3, points, 2, GL_MAP1_VERTEX_3);
    gluBeginSurface(nurbs);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, count, points, 0, GLU_MAP1_TRIM_2);
    gluDeleteNurbsRenderer(nurbs);
}

static void give_to_images(float value) {
    float pixels[3] = {value, 1, value};
    GLubyte scaled[4];
    gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 3, GL_RED, GL_FLOAT, pixels);
    assert_int_equal(gluScaleImage(GL_RED, 3, 1, GL_FLOAT, pixels, 2, 1, GL_UNSIGNED_BYTE, scaled),
                     0);
    assert_int_equal(
        gluScaleImage(GL_COLOR_INDEX, 3, 1, GL_FLOAT, pixels, 2, 1, GL_UNSIGNED_BYTE, scaled), 0);
}

static void give_wild_numbers_with_traps_on(void) {
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    int traps = fegetexcept();
    for (size_t i = 0; i < COUNT_OF(WILD); i++) {
        for (size_t j = 0; j < COUNT_OF(WILD_COUNTS); j++) {
            give_to_quadrics(WILD[i], WILD_COUNTS[j]);
            give_to_matrices(WILD[i], WILD_COUNTS[j]);
        }
        give_to_tessellator(WILD[i]);
        give_to_nurbs(WILD_FLOATS[i], WILD_COUNTS[i]);
        give_to_images(WILD_FLOATS[i]);
    }
    assert_int_equal(fedisableexcept(FE_ALL_EXCEPT), traps);
}

static void assert_a_disk_is_drawn(void) {
    GLUquadric *quadric = gluNewQuadric();
    RECORD(gluDisk(quadric, 0, 1, 4, 1));
    assert_close(drawn_area(), 2, 1e-4);
    gluDeleteQuadric(quadric);
}

static void wild_numbers_spring_no_trap(void **state) {
    (void)state;
    give_wild_numbers_with_traps_on();
    assert_gl_error(GL_NO_ERROR);
    assert_a_disk_is_drawn();
}

static void no_context_is_needed(void **state) {
    (void)state;
    assert_null(glGetString(GL_VERSION));
    give_wild_numbers_with_traps_on();
}

static void calls_inside_begin_leave_the_context_working(void **state) {
    (void)state;
    glBegin(GL_POINTS);
    give_to_matrices(1, 1);
    give_to_images(1);
    give_to_nurbs(1, 2); // its glEnd ends ours
    assert_gl_error(GL_INVALID_OPERATION);
    assert_a_disk_is_drawn();
}

// Every digit of the matrices, and of where a sphere's vertices go through them.
static void record_rounded(int rounding, float record[1024]) {
    GLUquadric *quadric = gluNewQuadric();
    memset(record, 0, 1024 * sizeof *record);
    glFeedbackBuffer(1000, GL_3D, record);
    glRenderMode(GL_FEEDBACK);
    glLoadIdentity();
    fesetround(rounding);
    gluPerspective(47, 1.3, 0.1, 70);
    gluLookAt(3, 1, 7, 0, 0.1, 0, 0, 1, 0);
    gluSphere(quadric, 0.7, 7, 5);
    gluProject(0.1, 0.2, 0.3, (double[16]){0.7, [15] = 3}, (double[16]){0.3, [15] = 7},
               (GLint[]){0, 0, 9, 9}, (double *)&record[1000], &(double){0}, &(double){0});
    fesetround(FE_TONEAREST);
    assert_true(glRenderMode(GL_RENDER) > 0);
    gluDeleteQuadric(quadric);
}

static void the_rounding_mode_changes_nothing(void **state) {
    (void)state;
    static _Alignas(double) float nearest[1024], other[1024];
    record_rounded(FE_TONEAREST, nearest);
    record_rounded(FE_UPWARD, other);
    assert_memory_equal(nearest, other, sizeof nearest);
    record_rounded(FE_DOWNWARD, other);
    assert_memory_equal(nearest, other, sizeof nearest);
}

static void a_quadric_of_no_number_is_an_invalid_value(void **state) {
    (void)state;
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)note_error);
    gluSphere(quadric, NAN, 4, 4);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluCylinder(quadric, 1, 1, NAN, 4, 4);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluDisk(quadric, NAN, 1, 4, 4);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluDeleteQuadric(quadric);
}

// Compared pair by pair, these would outlast the test's time limit.
static void half_a_million_vertices_may_coincide(void **state) {
    (void)state;
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_VERTEX, count_vertex);
    gluBeginPolygon(tess);
    gluTessVertex(tess, (double[]){1, 0, 0}, tess);
    gluTessVertex(tess, (double[]){0, 1, 0}, tess);
    for (int i = 0; i < 500000; i++)
        gluTessVertex(tess, (double[3]){0}, tess);
    vertex_count = 0;
    gluEndPolygon(tess);
    assert_int_equal(vertex_count, 3);
    gluDeleteTess(tess);
}

static GLUnurbs *new_insatiable_nurbs(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 1e30f);
    gluNurbsProperty(nurbs, GLU_V_STEP, 1e30f);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, count_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)note_error);
    vertex_count = 0;
    return nurbs;
}

// All its control points are one.
static void give_surface(GLUnurbs *nurbs, int u_spans, int v_spans) {
    static float knots[10000];
    for (size_t i = 0; i < COUNT_OF(knots); i++)
        knots[i] = i;
    gluNurbsSurface(nurbs, u_spans + 1, knots, v_spans + 1, knots, 0, 0, (float[3]){0}, 1, 1,
                    GL_MAP2_VERTEX_3);
}

static void nurbs_sampling_has_limits(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_insatiable_nurbs();
    gluNurbsCurve(nurbs, 4, line_knots, 0, (float[3]){0}, 2, GL_MAP1_VERTEX_3);
    assert_int_equal(vertex_count, 16384 + 1);
    vertex_count = 0;
    give_surface(nurbs, 1, 1);
    assert_int_equal(vertex_count, 512 * 2 * (512 + 1));
    vertex_count = 0;
    give_surface(nurbs, 4096, 1);
    assert_int_equal(vertex_count, 4 << 20); // a strip of four for each of 2^20 cells
    assert_int_equal(take_error(), 0);
    give_surface(nurbs, 2000, 2000);
    assert_int_equal(take_error(), GLU_OUT_OF_MEMORY);
    gluDeleteNurbsRenderer(nurbs);
}

static void delete_nurbs(GLUnurbs **nurbs) {
    gluDeleteNurbsRenderer(*nurbs);
    *nurbs = NULL;
    vertex_count++;
}

static void delete_tessellator(void *vertex, GLUtesselator **tess) {
    (void)vertex;
    gluDeleteTess(*tess);
    *tess = NULL;
    vertex_count++;
}

static void objects_may_be_deleted_while_they_give_their_results(void **state) {
    (void)state;
    GLUnurbs *nurbs = new_insatiable_nurbs();
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, NULL);
    gluNurbsCallback(nurbs, GLU_NURBS_END_DATA, (_GLUfuncptr)delete_nurbs);
    gluNurbsCallbackData(nurbs, &nurbs);
    gluNurbsCurve(nurbs, 3, (float[]){0, 1, 2}, 0, (float[3]){0}, 1, GL_MAP1_VERTEX_3);
    assert_int_equal(vertex_count, 2);

    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)delete_tessellator);
    gluTessBeginPolygon(tess, &tess);
    gluTessBeginContour(tess);
    for (int i = 0; i < 3; i++)
        gluTessVertex(tess, (double[5]){[2] = 1} + i, NULL);
    gluEndPolygon(tess);
    assert_int_equal(vertex_count, 2 + 3);
}

static void images_that_would_take_for_ever_are_refused(void **state) {
    (void)state;
    enum { SIDE = 1 << 20 };
    GLubyte *in = calloc(2, SIDE), *out = calloc(4, SIDE);
    assert_int_equal(
        gluScaleImage(GL_RED, SIDE, 1, GL_UNSIGNED_BYTE, in, 1, SIDE, GL_UNSIGNED_BYTE, out),
        GLU_INVALID_VALUE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 1);
    assert_int_equal(gluBuild2DMipmaps(GL_TEXTURE_2D, 1, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, in),
                     GLU_INVALID_VALUE);
    assert_int_equal(gluBuild3DMipmapLevels(GL_TEXTURE_3D, 1, 1, SIDE, SIDE, GL_RED,
                                            GL_UNSIGNED_BYTE, 0, 1, 1, in),
                     GLU_INVALID_VALUE);
    free(in);
    free(out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_context_is_needed),
        GL_TEST(wild_numbers_spring_no_trap),
        GL_TEST(calls_inside_begin_leave_the_context_working),
        GL_TEST(the_rounding_mode_changes_nothing),
        GL_TEST(a_quadric_of_no_number_is_an_invalid_value),
        cmocka_unit_test(half_a_million_vertices_may_coincide),
        cmocka_unit_test(nurbs_sampling_has_limits),
        cmocka_unit_test(objects_may_be_deleted_while_they_give_their_results),
        GL_TEST(images_that_would_take_for_ever_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
