// GLU's matrices and projections, against the formulas of its specification.
#include "geometry.h"

static const double IDENTITY[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};

static void assert_modelview(const double expected[16]) {
    double matrix[16];
    glGetDoublev(GL_MODELVIEW_MATRIX, matrix);
    for (int i = 0; i < 16; i++)
        assert_close(matrix[i], expected[i], 1e-5);
    glLoadIdentity();
}

static void matrices_are_as_specified(void **state) {
    (void)state;
    gluPerspective(90, 2, 1, 3);
    assert_modelview((double[16]){[0] = 0.5, [5] = 1, [10] = -2, [11] = -1, [14] = -3});
    gluOrtho2D(0, 4, 0, 8);
    assert_modelview((double[16]){[0] = 0.5, [5] = 0.25, [10] = -1, [12] = -1, -1, 0, 1});
    gluLookAt(5, 0, 0, 0, 0, 0, 0, 0, 7);
    assert_modelview((double[16]){0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -5, 1});
    gluPickMatrix(85, 45, 10, 5, (GLint[]){10, 20, 100, 50});
    assert_modelview((double[16]){[0] = 10, [5] = 10, [10] = 1, [12] = -5, 0, 0, 1});
}

static void a_near_plane_at_the_eye_is_no_error(void **state) {
    (void)state;
    gluPerspective(90, 1, 0, 10);
    assert_modelview((double[16]){[0] = 1, [5] = 1, [10] = -1, [11] = -1});
}

static void empty_volumes_change_nothing(void **state) {
    (void)state;
    gluPerspective(0, 1, 1, 2);
    gluPerspective(45, 0, 1, 2);
    gluPerspective(45, 1, 2, 2);
    gluPickMatrix(1, 1, 0, 1, (GLint[]){0, 0, 8, 8});
    assert_modelview(IDENTITY);
}

static void unproject_undoes_project(void **state) {
    (void)state;
    const double modelview[16] = {0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1};
    const double projection[16] = {[0] = 1, [5] = 1, [10] = -2, [11] = -1, [14] = -3};
    const GLint viewport[4] = {10, 20, 100, 200};
    Vec3 window, object;
    assert_true(
        gluProject(1, -1, 0, modelview, projection, viewport, &window.x, &window.y, &window.z));
    assert_close(distance(window, (Vec3){85, 170, 0.75}), 0, 1e-12);
    assert_true(gluUnProject(85, 170, 0.75, modelview, projection, viewport, &object.x, &object.y,
                             &object.z));
    assert_close(distance(object, (Vec3){1, -1, 0}), 0, 1e-12);

    assert_false(
        gluProject(0, 0, 2, modelview, projection, viewport, &window.x, &window.y, &window.z));
    assert_false(gluUnProject(0, 0, 0, (double[16]){0}, projection, viewport, &object.x, &object.y,
                              &object.z));
}

static void unproject4_takes_a_depth_range_and_keeps_w(void **state) {
    (void)state;
    Vec3 object;
    double w;
    assert_true(gluUnProject4(3, 1, 5, 2, IDENTITY, IDENTITY, (GLint[]){0, 0, 4, 4}, 2, 6,
                              &object.x, &object.y, &object.z, &w));
    assert_close(distance(object, (Vec3){0.5, -0.5, 0.5}), 0, 1e-12);
    assert_close(w, 2, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(matrices_are_as_specified),
        GL_TEST(a_near_plane_at_the_eye_is_no_error),
        GL_TEST(empty_volumes_change_nothing),
        GL_TEST(unproject_undoes_project),
        GL_TEST(unproject4_takes_a_depth_range_and_keeps_w),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
