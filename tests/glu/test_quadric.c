// Quadrics: their shapes, normals, texture coordinates and styles (GLU 1.3, ch. 6).
#include "geometry.h"

static GLUquadric *textured_quadric(void) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)note_error);
    return quadric;
}

// s is 0 at +y, 0.25 at -x, and so on round. The seam and the axis have no one value.
static void assert_s_goes_round(const Corner *corner) {
    Vec3 at = corner->position;
    if (hypot(at.x, at.y) > 0.01)
        assert_close(remainder(corner->texcoord[0] - atan2(-at.x, at.y) / (2 * M_PI), 1), 0, 1e-4);
}

static void sphere(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    RECORD(gluSphere(quadric, 3, 4, 2));
    assert_close(drawn_volume(), 36, 1e-3); // an octahedron
    RECORD(gluSphere(quadric, 2, 12, 7));
    FOR_EACH_CORNER(corner) {
        assert_close(distance(corner->position, vec3_scale(corner->normal, 2)), 0, 1e-4);
        assert_close(corner->position.z, -2 * cos(M_PI * corner->texcoord[1]), 1e-4);
        assert_s_goes_round(corner);
    }
    gluQuadricOrientation(quadric, GLU_INSIDE);
    RECORD(gluSphere(quadric, 3, 4, 2));
    assert_close(drawn_volume(), -36, 1e-3);
    assert_int_equal(drawn_normals_side(), 1);
    gluDeleteQuadric(quadric);
}

static void cone(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    RECORD(gluCylinder(quadric, 3, 0, 4, 4, 3));
    assert_close(drawn_volume(), 18 * 4 / 3.0, 1e-3); // a pyramid
    FOR_EACH_CORNER(corner) {
        assert_close(corner->normal.z, 0.6, 1e-5);
        assert_close(corner->texcoord[1], corner->position.z / 4, 1e-5);
        assert_s_goes_round(corner);
    }
    gluDeleteQuadric(quadric);
}

static void partial_disk_sweeps_clockwise_from_y(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    RECORD(gluPartialDisk(quadric, 1, 2, 2, 3, 180, -180));
    assert_close(drawn_area(), 3, 1e-4);
    assert_int_equal(drawn_normals_side(), 1);
    FOR_EACH_CORNER(corner) {
        assert_true(corner->position.x > -1e-4);
        assert_close(corner->normal.z, 1, 0);
        assert_close(corner->texcoord[0], 0.5 + corner->position.x / 4, 1e-5);
        assert_close(corner->texcoord[1], 0.5 + corner->position.y / 4, 1e-5);
    }
    gluDeleteQuadric(quadric);
}

static void flat_and_no_normals(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    gluQuadricNormals(quadric, GLU_FLAT);
    RECORD(gluCylinder(quadric, 1, 1, 1, 4, 1));
    FOR_EACH_CORNER(corner) {
        assert_close(fabs(corner->normal.x), M_SQRT1_2, 1e-5);
    }
    gluQuadricNormals(quadric, GLU_NONE);
    glNormal3f(1, 0, 0);
    RECORD(gluSphere(quadric, 1, 4, 4));
    FOR_EACH_CORNER(corner) {
        assert_close(corner->normal.x, 1, 0);
    }
    gluDeleteQuadric(quadric);
}

static void draw_styles(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    gluQuadricDrawStyle(quadric, GLU_POINT);
    RECORD(gluCylinder(quadric, 1, 1, 2, 4, 2));
    assert_int_equal(drawn.point_count, 12);
    gluQuadricDrawStyle(quadric, GLU_LINE);
    RECORD(gluCylinder(quadric, 1, 1, 2, 4, 2));
    assert_close(drawn_length(), 3 * 4 * M_SQRT2 + 4 * 2, 1e-4);
    gluQuadricDrawStyle(quadric, GLU_SILHOUETTE);
    RECORD(gluCylinder(quadric, 1, 1, 2, 4, 2));
    assert_close(drawn_length(), 2 * 4 * M_SQRT2 + 4 * 2, 1e-4);
    RECORD(gluDisk(quadric, 1, 2, 4, 5));
    assert_close(drawn_length(), 4 * 3 * M_SQRT2, 1e-4);
    RECORD(gluPartialDisk(quadric, 1, 2, 2, 5, 0, 180));
    assert_close(drawn_length(), 2 * 3 * M_SQRT2 + 2, 1e-4);
    gluDeleteQuadric(quadric);
}

// The order of SGI's GLU, which decides the picture when there is no depth test.
static void a_sphere_is_drawn_from_the_top_down(void **state) {
    (void)state;
    GLUquadric *quadric = gluNewQuadric();
    RECORD(gluSphere(quadric, 2, 5, 4)); // its two caps come first
    assert_int_equal(drawn.triangle_count, 5 + 5 + 2 * 10);
    const double tops[] = {2, -M_SQRT2, M_SQRT2, M_SQRT2, 0, 0}; // of each five triangles
    for (int i = 0; i < drawn.triangle_count; i++) {
        const Corner *corners = drawn.triangles[i];
        assert_close(
            fmax(corners[0].position.z, fmax(corners[1].position.z, corners[2].position.z)),
            tops[i / 5], 1e-5);
    }
    gluQuadricDrawStyle(quadric, GLU_LINE);
    RECORD(gluSphere(quadric, 2, 5, 4)); // three rings, and then five meridians
    assert_int_equal(drawn.line_count, 3 * 5 + 5 * 4);
    for (int i = 0; i < drawn.line_count; i++) {
        int stack = i < 15 ? 1 + i / 5 : (i - 15) % 4;
        assert_close(drawn.lines[i][0].position.z, 2 * cos(stack * M_PI / 4), 1e-5);
    }
    gluDeleteQuadric(quadric);
}

static void cylinders_and_disks_come_in_the_standard_order(void **state) {
    (void)state;
    GLUquadric *quadric = gluNewQuadric();
    RECORD(gluDisk(quadric, 0, 3, 4, 3)); // a fan in the middle, and then from the rim inwards
    assert_int_equal(drawn.triangle_count, 4 + 2 * 8);
    FOR_EACH_CORNER(corner) {
        double middle_radius = ((double[]){0.5, 2.5, 2.5, 1.5, 1.5})[index / 3 / 4];
        assert_close(vec3_length(corner->position), middle_radius, 0.5001);
    }
    gluQuadricDrawStyle(quadric, GLU_LINE);
    RECORD(gluCylinder(quadric, 1, 1, 3, 4, 3)); // inner rings, end rings, and then up each side
    assert_int_equal(drawn.line_count, 4 * 4 + 4 * 3);
    for (int i = 0; i < drawn.line_count; i++)
        assert_close(drawn.lines[i][0].position.z,
                     i < 16 ? ((int[]){1, 2, 0, 3})[i / 4] : (i - 16) % 3, 1e-5);
    gluDeleteQuadric(quadric);
}

static void bad_arguments_reach_the_error_callback(void **state) {
    (void)state;
    GLUquadric *quadric = textured_quadric();
    gluQuadricDrawStyle(quadric, GL_FILL);
    assert_int_equal(take_error(), GLU_INVALID_ENUM);
    gluSphere(quadric, -1, 4, 4);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluCylinder(quadric, 1, 1, 1, 1, 1);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    RECORD(gluDisk(quadric, 2, 1, 4, 1));
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    assert_int_equal(drawn.triangle_count, 0);
    RECORD(gluDisk(quadric, 0, 1, INT32_MAX, 1));
    assert_close(drawn_area(), M_PI, 1e-3);
    gluDeleteQuadric(quadric);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(sphere),
        GL_TEST(cone),
        GL_TEST(partial_disk_sweeps_clockwise_from_y),
        GL_TEST(flat_and_no_normals),
        GL_TEST(draw_styles),
        GL_TEST(a_sphere_is_drawn_from_the_top_down),
        GL_TEST(cylinders_and_disks_come_in_the_standard_order),
        GL_TEST(bad_arguments_reach_the_error_callback),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
