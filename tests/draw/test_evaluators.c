// Evaluators, against Bernstein polynomials worked out by hand (OpenGL 1.5, 5.1).
#include "draw/probe.h"

#include <math.h>

static const float CUBIC[4][3] = {{0, 0, 0}, {0, 64, 0}, {64, 64, 0}, {64, 0, 1}};

// The square from (0, 0) to (32, 32), with u along x. Its z is 0.
static const float SQUARE[2][2][3] = {{{0, 0}, {0, 32}}, {{32, 0}, {32, 32}}};

static const FedVertex *evaluate(int dimensions, float u, float v) {
    feedback_start();
    glBegin(GL_POINTS);
    if (dimensions == 1)
        glEvalCoord1f(u);
    else
        glEvalCoord2f(u, v);
    glEnd();
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->vertex_count, 1);
    return fed->vertices;
}

static void use_cubic(float u1, float u2) {
    use_window_coordinates();
    glMap1f(GL_MAP1_VERTEX_3, u1, u2, 3, 4, CUBIC[0]);
    glEnable(GL_MAP1_VERTEX_3);
}

static void use_square(void) {
    use_window_coordinates();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, SQUARE[0][0]);
    glEnable(GL_MAP2_VERTEX_3);
}

// At 1/4 the weights are 27, 27, 9 and 1 sixty-fourths.
static void a_cubic_follows_its_weights(void **state) {
    (void)state;
    use_cubic(10, 2);
    assert_roughly(evaluate(1, 8, 0)->position, 10, 36, 1 / 64.0f, 1);
    assert_roughly(evaluate(1, 6, 0)->position, 32, 48, 0.125f, 1);
    assert_roughly(evaluate(1, 2, 0)->position, 64, 0, 1, 1);
}

// Evenly spaced control points give a straight line at uniform speed, whatever the order.
static void the_highest_order_works(void **state) {
    (void)state;
    int order = *get_floats(GL_MAX_EVAL_ORDER);
    double points[64][4] = {{0}};
    assert_in_range(order, 8, 64);
    for (int i = 0; i < order; i++)
        points[i][0] = 60.0 * i / (order - 1);
    use_cubic(0, 1);
    glMap1d(GL_MAP1_VERTEX_3, 0, 1, 4, order, points[0]);
    assert_roughly(evaluate(1, 0.3f, 0)->position, 18, 0, 0, 1);
    glMap1d(GL_MAP1_VERTEX_3, 0, 1, 4, order + 1, points[0]);
    assert_gl_error(GL_INVALID_VALUE);
}

static void a_rational_curve_is_a_circle(void **state) {
    (void)state;
    const float w = sqrtf(0.5f), arc[] = {50, 0, 0, 1, 50 * w, 50 * w, 0, w, 0, 50, 0, 1};
    use_cubic(0, 1); // loses to the map of four components
    glMap1f(GL_MAP1_VERTEX_4, 0, 1, 4, 3, arc);
    glEnable(GL_MAP1_VERTEX_4);
    for (int i = 0; i <= 10; i++) {
        const float *position = evaluate(1, i / 10.0f, 0)->position;
        assert_float_equal(hypotf(position[0], position[1]), 50, 1e-3);
    }
}

static void attributes_are_evaluated_but_do_not_become_current(void **state) {
    (void)state;
    use_cubic(0, 1);
    glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 2, (const float[]){1, 0, 0, 1, 0, 0, 1, 0});
    glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 1, (const float[]){9});
    glMap1f(GL_MAP1_TEXTURE_COORD_2, 0, 2, 2, 2, (const float[]){0, 8, 8, 0});
    glEnable(GL_MAP1_COLOR_4);
    glEnable(GL_MAP1_TEXTURE_COORD_1);
    glTexCoord4f(5, 5, 5, 5);
    assert_roughly(evaluate(1, 0.25f, 0)->color, 0.75f, 0, 0.25f, 0.75f);
    assert_roughly(evaluate(1, 0.25f, 0)->texcoord, 9, 0, 0, 1);
    glEnable(GL_MAP1_TEXTURE_COORD_2);
    assert_roughly(evaluate(1, 0.25f, 0)->texcoord, 1, 7, 0, 1);
    assert_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    assert_state(GL_CURRENT_TEXTURE_COORDS, 5, 5, 5, 5);
}

// Makes the texture coordinates show the normal.
static void show_normals(void) {
    for (int i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

// The surface (u, v, u * u + v / 2) has the normal (-2u, -1/2, 1).
static void automatic_normals_are_the_cross_product(void **state) {
    (void)state;
    const float patch[3][2][3] = {
        {{0, 0, 0}, {0, 1, 0.5f}}, {{0.5f, 0, 0}, {0.5f, 1, 0.5f}}, {{1, 0, 1}, {1, 1, 1.5f}}};
    show_normals();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 3, 0, 4, 3, 2, patch[0][0]);
    glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1, (const float[]){0, 1, 0});
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_NORMAL);
    assert_roughly(evaluate(2, 0.5f, 2)->position, 48, 48, 0.75f, 1);
    assert_roughly(evaluate(2, 0.5f, 2)->texcoord, 0, 1, 0);
    glEnable(GL_AUTO_NORMAL);
    assert_roughly(evaluate(2, 0.5f, 2)->texcoord, -2 / 3.0f, -1 / 3.0f, 2 / 3.0f);
    assert_state(GL_CURRENT_NORMAL, 0, 0, 1);
}

static void a_rational_cylinder_has_radial_normals(void **state) {
    (void)state;
    const float w = sqrtf(0.5f);
    const float patch[2][3][4] = {{{1, 0, 0, 1}, {w, w, 0, w}, {0, 1, 0, 1}},
                                  {{1, 0, 1, 1}, {w, w, w, w}, {0, 1, 1, 1}}};
    show_normals();
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4, 3, 0, 1, 12, 2, patch[0][0]);
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_AUTO_NORMAL);
    const FedVertex *vertex = evaluate(2, 0.2f, 0.7f);
    assert_roughly(vertex->texcoord, vertex->position[0] / 32 - 1, vertex->position[1] / 32 - 1, 0);
}

static void curve_meshes_walk_the_grid(void **state) {
    (void)state;
    use_cubic(0, 1);
    glMapGrid1f(4, 1, 0);
    feedback_start();
    glEvalMesh1(GL_LINE, 2, 4);
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->primitive_count, 2);
    assert_roughly(fed->vertices[0].position, 32, 48);
    assert_roughly(fed->vertices[1].position, 10, 36);
    assert_roughly(fed->vertices[3].position, 0, 0);
    glEvalMesh1(GL_FILL, 0, 1);
    assert_gl_error(GL_INVALID_ENUM);
}

static void surface_meshes_walk_the_grid(void **state) {
    (void)state;
    use_square();
    glMapGrid2f(4, 0, 1, 2, 0, 0.5f);
    feedback_start();
    glEvalMesh2(GL_POINT, 1, 4, 0, 2);
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->vertex_count, 4 * 3);
    assert_roughly(fed->vertices[1].position, 16, 0);
    assert_roughly(fed->vertices[4].position, 8, 8);

    feedback_start();
    glEvalMesh2(GL_LINE, 1, 4, 0, 2);
    assert_int_equal(feedback_stop()->primitive_count, 3 * 3 + 4 * 2);

    // A strip that goes (i, j), (i, j + 1), (i + 1, j) turns clockwise here.
    glFrontFace(GL_CW);
    glEnable(GL_CULL_FACE);
    glEvalMesh2(GL_FILL, 1, 4, 0, 2);
    assert_rect(8, 0, 24, 16, 0xffffffff);
    assert_int_equal(count_pixels(0, 0, 40, 24, 0xffffffff), 24 * 16);
}

static void an_endless_mesh_is_refused(void **state) {
    (void)state;
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP2_VERTEX_3);
    feedback_start();
    glEvalMesh1(GL_POINT, INT32_MIN, INT32_MAX);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glEvalMesh2(GL_POINT, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glEvalMesh2(GL_POINT, 1, 0, INT32_MIN, INT32_MAX);
    glEvalMesh2(GL_POINT, INT32_MAX - 1, INT32_MAX, INT32_MAX - 2, INT32_MAX);
    assert_int_equal(feedback_stop()->vertex_count, 6);
}

static void nothing_comes_without_a_vertex_map(void **state) {
    (void)state;
    use_square();
    feedback_start();
    glEvalMesh1(GL_POINT, 0, INT32_MAX);
    glBegin(GL_POINTS);
    glEvalPoint1(0);
    glEnd();
    assert_int_equal(feedback_stop()->vertex_count, 0);
}

static void maps_can_be_read_back(void **state) {
    (void)state;
    float values[12];
    glGetMapfv(GL_MAP2_NORMAL, GL_COEFF, values);
    assert_roughly(values, 0, 0, 1);
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 1.25f, 2.75f, 3, 2, -3, 4, 6, 2, SQUARE[0][0]);
    glGetMapfv(GL_MAP2_TEXTURE_COORD_2, GL_COEFF, values);
    assert_roughly(values, 0, 0, 32, 0, 0, 32, 32, 32);
    GLint domain[4];
    glGetMapiv(GL_MAP2_TEXTURE_COORD_2, GL_DOMAIN, domain);
    assert_memory_equal(domain, ((GLint[]){1, 3, -3, 4}), sizeof domain);
    glGetMapfv(GL_MAP2_TEXTURE_COORD_2, GL_ORDER, values);
    assert_roughly(values, 2, 2);
}

static void bad_maps_are_refused(void **state) {
    (void)state;
    use_cubic(0, 1);
    glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, CUBIC[0]);
    assert_gl_error(GL_INVALID_ENUM);
    glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, CUBIC[0]);
    assert_gl_error(GL_INVALID_VALUE);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, CUBIC[0]);
    assert_gl_error(GL_INVALID_VALUE);
    glMapGrid2f(1, 0, 1, 0, 0, 1);
    assert_gl_error(GL_INVALID_VALUE);
    glActiveTexture(GL_TEXTURE1);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, CUBIC[0]);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_roughly(evaluate(1, 0.5f, 0)->position, 32, 48);
}

static void a_list_keeps_its_own_control_points(void **state) {
    (void)state;
    float point[] = {7, 9, 0};
    use_cubic(0, 1);
    glNewList(1, GL_COMPILE);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1, point);
    glEndList();
    point[0] = 0;
    assert_roughly(evaluate(1, 0.5f, 0)->position, 32, 48);
    glCallList(1);
    glDeleteLists(1, 1);
    assert_roughly(evaluate(1, 0.5f, 0)->position, 7, 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(a_cubic_follows_its_weights),
        GL_TEST(the_highest_order_works),
        GL_TEST(a_rational_curve_is_a_circle),
        GL_TEST(attributes_are_evaluated_but_do_not_become_current),
        GL_TEST(automatic_normals_are_the_cross_product),
        GL_TEST(a_rational_cylinder_has_radial_normals),
        GL_TEST(curve_meshes_walk_the_grid),
        GL_TEST(surface_meshes_walk_the_grid),
        GL_TEST(an_endless_mesh_is_refused),
        GL_TEST(nothing_comes_without_a_vertex_map),
        GL_TEST(maps_can_be_read_back),
        GL_TEST(bad_maps_are_refused),
        GL_TEST(a_list_keeps_its_own_control_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
