// GLUT's shapes, against the measures of the solids that they stand for.
#include "../glu/geometry.h"

#include <GL/freeglut.h>
#include <fenv.h>
#include <float.h>

static void assert_solid(double volume) {
    assert_close(drawn_volume(), volume, 1e-3);
    assert_int_equal(drawn_normals_side(), 1);
    FOR_EACH_CORNER(corner) {
        assert_close(vec3_length(corner->normal), 1, 1e-5);
    }
}

static void polyhedra(void **state) {
    (void)state;
    const double dodecahedron_edge = sqrt(5) - 1, icosahedron_edge = 1 / sin(2 * M_PI / 5);
    const struct {
        void (*solid)(void), (*wire)(void);
        double volume, edge;
        int edges;
    } shapes[] = {
        {glutSolidTetrahedron, glutWireTetrahedron, 8 / (9 * sqrt(3)), sqrt(8 / 3.0), 6},
        {glutSolidOctahedron, glutWireOctahedron, 4 / 3.0, M_SQRT2, 12},
        {glutSolidDodecahedron, glutWireDodecahedron, 10 + 2 * sqrt(5), dodecahedron_edge, 30},
        {glutSolidIcosahedron, glutWireIcosahedron,
         5 * (3 + sqrt(5)) / 12 * pow(icosahedron_edge, 3), icosahedron_edge, 30},
        {glutSolidRhombicDodecahedron, glutWireRhombicDodecahedron, 2, sqrt(3) / 2, 24},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        RECORD(shapes[i].solid());
        assert_solid(shapes[i].volume);
        RECORD(shapes[i].wire());
        assert_close(drawn_length(), 2 * shapes[i].edges * shapes[i].edge,
                     1e-3); // each face's outline
    }
    RECORD(glutSolidCube(3));
    assert_solid(27);
    RECORD(glutSolidSierpinskiSponge(2, (double[]){1, 0, 0}, 2));
    assert_solid(shapes[0].volume * 8 / 4);
}

// With four slices, a circle of radius r is a square of area 2 r^2.
static void round_shapes(void **state) {
    (void)state;
    RECORD(glutSolidSphere(3, 4, 2));
    assert_solid(36);
    RECORD(glutSolidCone(3, 4, 4, 3));
    assert_solid(18 * 4 / 3.0);
    RECORD(glutSolidCylinder(3, 4, 4, 3));
    assert_solid(18 * 4);
    RECORD(glutSolidTorus(1, 3, 4, 4));
    assert_solid(2 * 4 * 3);

    RECORD(glutWireSphere(1, 4, 2));
    assert_close(drawn_length(), 12 * M_SQRT2, 1e-3);
    RECORD(glutWireCone(3, 4, 4, 3));
    assert_close(drawn_length(), 4 * 5 + 4 * (3 + 2 + 1) * M_SQRT2, 1e-3);
    RECORD(glutWireCylinder(1, 2, 4, 2));
    assert_close(drawn_length(), 4 * 2 + 12 * M_SQRT2, 1e-3);
    RECORD(glutWireTorus(1, 3, 4, 4));
    assert_close(drawn_length(), (16 + 4 * 12) * M_SQRT2, 1e-3);
}

static void the_teapot_stands_on_y_and_winds_clockwise(void **state) {
    (void)state;
    RECORD(glutSolidTeapot(2));
    assert_int_equal(drawn.triangle_count, 32 * 7 * 7 * 2);
    assert_true(drawn_volume() < 0);
    double top = 0, back = 0, s = 0, t = 0;
    FOR_EACH_CORNER(corner) {
        top = fmax(top, corner->position.y);
        back = fmin(back, corner->position.x);
        s += corner->texcoord[0] / (3 * drawn.triangle_count);
        t += corner->texcoord[1] / (3 * drawn.triangle_count);
        assert_close(vec3_length(corner->normal), 1, 1e-5);
        if (fabs(corner->position.y) > 1.5749)
            assert_close(corner->normal.y, copysign(1, corner->position.y), 1e-3);
    }
    assert_close(top, 1.575, 1e-4);
    assert_close(back, -3, 1e-4);
    assert_close(s, 0.5, 1e-4);
    assert_close(t, 0.5, 1e-4);
}

static void the_rest_of_the_tea_set(void **state) {
    (void)state;
    RECORD(glutSolidTeacup(2));
    assert_int_equal(drawn.triangle_count, 26 * 7 * 7 * 2);
    RECORD(glutWireTeaspoon(2));
    assert_int_equal(drawn.line_count, 16 * 2 * 10 * 9);
}

static void the_programs_arrays_and_normal_are_kept(void **state) {
    (void)state;
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glEnableClientState(GL_COLOR_ARRAY);
    glNormal3f(0, 7, 0);
    RECORD(glutSolidCube(1));
    assert_solid(1);
    GLint bound;
    float normal[3];
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &bound);
    glGetFloatv(GL_CURRENT_NORMAL, normal);
    assert_int_equal(bound, buffer);
    assert_close(normal[1], 7, 0);
    assert_true(glIsEnabled(GL_COLOR_ARRAY) && !glIsEnabled(GL_VERTEX_ARRAY));
}

static void impossible_sizes_draw_nothing(void **state) {
    (void)state;
    RECORD(glutSolidSphere(1, -3, 4); glutSolidCone(1, 1, 4, 0);
           glutSolidTorus(1, 2, INT32_MAX, INT32_MAX);
           glutSolidSierpinskiSponge(INT32_MAX, (double[3]){0}, 1));
    assert_int_equal(drawn.triangle_count, 0);
}

static void draw_every_kind(double size, int count) {
    glutSolidCube(size);
    glutWireSphere(size, count, 3);
    glutSolidCone(size, size, 3, count);
    glutSolidTorus(size, size, count, count);
    glutSolidSierpinskiSponge(count, (double[]){size, size, size}, size);
    glutSolidTeaspoon(size);
}

static void wild_sizes_spring_no_trap(void **state) {
    (void)state;
    const double sizes[] = {NAN, INFINITY, -DBL_MAX, 1e-320, 0};
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        draw_every_kind(sizes[i], 3);
    draw_every_kind(1, INT32_MAX);
    draw_every_kind(1, INT32_MIN);
    fedisableexcept(FE_ALL_EXCEPT);
    RECORD(glutSolidCube(1));
    assert_solid(1);
}

static void draw_rounded(int rounding) {
    fesetround(rounding);
    glutSolidTorus(0.3, 0.7, 5, 7);
    glutSolidTeaspoon(0.7);
    fesetround(FE_TONEAREST);
}

static void the_rounding_mode_changes_nothing(void **state) {
    (void)state;
    RECORD(draw_rounded(FE_TONEAREST));
    double volume = drawn_volume();
    RECORD(draw_rounded(FE_UPWARD));
    assert_close(drawn_volume(), volume, 0);
}

static int client_stack_depth(void) {
    GLint depth = -1;
    glGetIntegerv(GL_CLIENT_ATTRIB_STACK_DEPTH, &depth);
    return depth;
}

static void no_array_is_left_on_when_the_attribute_stack_is_full(void **state) {
    (void)state;
    while (glGetError() == GL_NO_ERROR)
        glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    int depth = client_stack_depth();
    RECORD(glutSolidCube(1));
    assert_gl_error(GL_STACK_OVERFLOW);
    assert_solid(1);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY) || glIsEnabled(GL_NORMAL_ARRAY));
    assert_int_equal(client_stack_depth(), depth);
}

static void a_shape_inside_begin_changes_nothing(void **state) {
    (void)state;
    glBegin(GL_POINTS);
    glutSolidCube(1);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY));
    assert_int_equal(client_stack_depth(), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(polyhedra),
        GL_TEST(round_shapes),
        GL_TEST(the_teapot_stands_on_y_and_winds_clockwise),
        GL_TEST(the_rest_of_the_tea_set),
        GL_TEST(the_programs_arrays_and_normal_are_kept),
        GL_TEST(impossible_sizes_draw_nothing),
        GL_TEST(wild_sizes_spring_no_trap),
        GL_TEST(the_rounding_mode_changes_nothing),
        GL_TEST(no_array_is_left_on_when_the_attribute_stack_is_full),
        GL_TEST(a_shape_inside_begin_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
