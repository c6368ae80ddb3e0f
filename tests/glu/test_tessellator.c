// The tessellator: by property on seeded random polygons, and by example (GLU 1.3, ch. 5).
#include "geometry.h"

#include <stdlib.h>

enum { MAX_POINTS = 1 << 16, PROBES = 60 };

// Closed contours, as the edges from each point to `next`.
typedef struct {
    Vec3 points[MAX_POINTS];
    int next[MAX_POINTS], count;
} Outline;

static Outline input, output; // the output's contours are its triangles or loops
static Vec3 combined[MAX_POINTS];
static int combined_count, contour_start;
static GLenum output_mode;
static bool edge_flag, flagged[MAX_POINTS];

static void add_point(Outline *outline, Vec3 point) {
    assert_true(outline->count < MAX_POINTS);
    outline->points[outline->count] = point;
    outline->next[outline->count] = outline->count + 1;
    outline->count++;
}

static void close_contour(Outline *outline) {
    outline->next[outline->count - 1] = contour_start;
    contour_start = outline->count;
}

static void clear(Outline *outline) {
    outline->count = contour_start = 0;
}

static void add_contour(int count, const double (*points)[2]) {
    for (int i = 0; i < count; i++)
        add_point(&input, (Vec3){points[i][0], points[i][1], 0});
    close_contour(&input);
}

static void add_square(double x, double y, double side) {
    add_contour(4, (const double[][2]){{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}});
}

static void on_begin(GLenum mode) {
    output_mode = mode;
}

static void on_edge_flag(GLboolean flag) {
    edge_flag = flag;
}

static void on_vertex(const Vec3 *point) {
    add_point(&output, *point);
    flagged[output.count - 1] = edge_flag;
    if (output_mode == GL_TRIANGLES && output.count % 3 == 0)
        close_contour(&output);
}

static void on_end(void) {
    if (output_mode == GL_LINE_LOOP)
        close_contour(&output);
}

static void on_combine(const double at[3], Vec3 *sources[4], const float weights[4],
                       Vec3 **result) {
    Vec3 blend = {0}, point = {at[0], at[1], at[2]};
    double size = 0;
    for (int i = 0; i < 4; i++) {
        assert_true(weights[i] >= 0);
        blend = vec3_add(blend, vec3_scale(*sources[i], weights[i]));
        size += vec3_length(*sources[i]);
    }
    assert_close(weights[0] + weights[1] + weights[2] + weights[3], 1, 1e-6);
    assert_close(distance(blend, point), 0, 1e-6 * size);
    assert_true(combined_count < MAX_POINTS);
    combined[combined_count] = point;
    *result = &combined[combined_count++];
}

// Also starts a new input.
static GLUtesselator *new_tessellator(void) {
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)on_begin);
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_edge_flag);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, on_end);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)note_error);
    clear(&input);
    return tess;
}

static void send_point(GLUtesselator *tess, Vec3 *point) {
    gluTessVertex(tess, (double[]){point->x, point->y, point->z}, point);
}

static GLenum tessellate(GLUtesselator *tess) {
    clear(&output);
    combined_count = 0;
    gluTessBeginPolygon(tess, &output);
    for (int i = 0; i < input.count; i++) {
        if (i == 0 || input.next[i - 1] != i)
            gluTessBeginContour(tess);
        send_point(tess, &input.points[i]);
        if (input.next[i] != i + 1)
            gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
    return take_error();
}

static double area_of(const Outline *outline, int first, int end) {
    double area = 0;
    for (int i = first; i < end; i++)
        area += vec3_cross(outline->points[i], outline->points[outline->next[i]]).z / 2;
    return area;
}

static double output_area(void) {
    return area_of(&output, 0, output.count);
}

static double output_length(bool flagged_only) {
    double length = 0;
    for (int i = 0; i < output.count; i++)
        if (flagged[i] || !flagged_only)
            length += distance(output.points[i], output.points[output.next[i]]);
    return length;
}

static int winding_number(const Outline *outline, Vec3 point) {
    int winding = 0;
    for (int i = 0; i < outline->count; i++) {
        Vec3 a = vec3_subtract(outline->points[i], point);
        Vec3 b = vec3_subtract(outline->points[outline->next[i]], point);
        double side = vec3_cross(a, b).z;
        winding += (a.y <= 0 && b.y > 0 && side > 0) - (b.y <= 0 && a.y > 0 && side < 0);
    }
    return winding;
}

static bool rule_accepts(GLenum rule, int winding) {
    const bool accepts[] = {winding & 1, winding != 0, winding > 0, winding < 0, abs(winding) >= 2};
    return accepts[rule - GLU_TESS_WINDING_ODD];
}

// Each point must be covered exactly once if the rule accepts it, and else not at all.
static void assert_covers_the_inside(GLenum rule) {
    for (int i = 0; i < PROBES; i++) {
        Vec3 point = {drand48(), drand48(), 0};
        assert_int_equal(winding_number(&output, point),
                         rule_accepts(rule, winding_number(&input, point)));
    }
}

static void assert_triangles_are_anticlockwise(void) {
    for (int i = 0; i < output.count; i += 3)
        assert_true(area_of(&output, i, i + 3) > -1e-8);
}

// On a coarse lattice, points coincide, lie on edges and are in line. A little noise on that makes
// crossings that are too close to tell apart.
static void make_random_input(int lattice, double noise) {
    clear(&input);
    for (int contours = 1 + lrand48() % 4; contours > 0; contours--) {
        for (int count = 1 + lrand48() % 12; count > 0; count--) {
            double x = (double)(lrand48() % lattice) / (lattice - 1) + noise * drand48();
            double y = (double)(lrand48() % lattice) / (lattice - 1) + noise * drand48();
            add_point(&input, (Vec3){x, y, 0});
        }
        close_contour(&input);
    }
}

static void random_polygons_obey_every_winding_rule(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    gluTessNormal(tess, 0, 0, 1);
    for (int seed = 0; seed < 3000; seed++) {
        srand48(seed);
        make_random_input(((int[]){2, 3, 4, 5, 8, 1 << 30})[seed % 6],
                          ((double[]){4e-9, 4e-15, 1e-14, 1e-15, 0, 0, 0})[seed % 7]);
        GLenum rule = GLU_TESS_WINDING_ODD + seed % 5;
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_FALSE);
        assert_int_equal(tessellate(tess), 0);
        assert_triangles_are_anticlockwise();
        assert_covers_the_inside(rule);
        double area = output_area(), perimeter = output_length(true);

        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
        assert_int_equal(tessellate(tess), 0);
        assert_covers_the_inside(rule);
        assert_close(output_area(), area, 1e-9);
        assert_close(output_length(false), perimeter, 1e-9);
    }
    gluDeleteTess(tess);
}

static void a_simple_polygon_keeps_its_area_and_vertices(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    enum { COUNT = 10000 };
    srand48(1);
    for (int i = 0; i < COUNT; i++) {
        double angle = 2 * M_PI * i / COUNT, radius = 0.5 + drand48();
        add_point(&input, (Vec3){radius * cos(angle), radius * sin(angle), 0});
    }
    close_contour(&input);
    assert_int_equal(tessellate(tess), 0);
    assert_int_equal(combined_count, 0);
    assert_int_equal(output.count, 3 * (COUNT - 2));
    assert_triangles_are_anticlockwise();
    assert_close(output_area(), area_of(&input, 0, COUNT), 1e-9);
    gluDeleteTess(tess);
}

static void overlapping_squares_have_the_area_of_each_rule(void **state) {
    (void)state;
    const double scales[] = {1, 1e-140, 1e140};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        GLUtesselator *tess = new_tessellator();
        add_square(0, 0, 2 * scales[i]);
        add_square(scales[i], scales[i], 2 * scales[i]);
        for (int rule = 0; rule < 5; rule++) {
            gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + rule);
            assert_int_equal(tessellate(tess), 0);
            assert_close(output_area() / scales[i] / scales[i], ((int[]){6, 7, 7, 0, 1})[rule],
                         1e-7);
        }
        gluDeleteTess(tess);
    }
}

static void triangles_are_anticlockwise_about_the_normal(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    add_contour(3, (const double[][2]){{0, 0}, {0, 2}, {1, 0}});
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_POSITIVE);
    tessellate(tess);
    assert_close(output_area(), -1, 0);
    gluTessNormal(tess, 0, 0, 1);
    tessellate(tess);
    assert_int_equal(output.count, 0);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NEGATIVE);
    tessellate(tess);
    assert_close(output_area(), 1, 0);
    gluDeleteTess(tess);
}

static void only_crossings_need_the_combine_callback(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
    add_square(0, 0, 2);
    add_square(2, 0, 1);
    assert_int_equal(tessellate(tess), 0);
    assert_close(output_area(), 5, 0);

    clear(&input); // a figure of eight in the plane x = 0, whose loops cancel out
    for (int i = 0; i < 4; i++)
        add_point(&input, (Vec3){0, i & 1, i >> 1});
    close_contour(&input);
    assert_int_equal(tessellate(tess), GLU_TESS_NEED_COMBINE_CALLBACK);
    assert_int_equal(output.count, 0);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    assert_int_equal(tessellate(tess), 0);
    assert_int_equal(output.count, 6);
    assert_close(distance(combined[0], (Vec3){0, 0.5, 0.5}), 0, 0);
    gluDeleteTess(tess);
}

static void a_notch_may_come_as_near_to_an_edge_as_doubles_allow(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    srand48(2);
    for (int i = 0; i < 600; i++) {
        double x = 1 + drand48(), y = 1 + drand48();
        double tip = i % 2 ? y / 2 + 1e-10 : nextafter(y / 2, 2);
        clear(&input);
        add_contour(5, (const double[][2]){{0, 0}, {x, y}, {-1, 3}, {x / 2, tip}, {-1, 1}});
        assert_int_equal(tessellate(tess), 0);
        assert_int_equal(combined_count, 0);
        assert_int_equal(output.count, 3 * 3);
        assert_close(output_area(), area_of(&input, 0, 5), 1e-12);
    }
    gluDeleteTess(tess);
}

static void a_tiny_island_survives_in_a_huge_map(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    add_square(1, 1, 1e7);
    add_square(2e7, 2e7, 1e-8);
    add_square(0, 0, 1e-60);
    assert_int_equal(tessellate(tess), 0);
    assert_int_equal(combined_count, 0);
    assert_int_equal(output.count, 3 * 6);

    clear(&input); // a crossing brings in the grid, which is still fine enough
    add_contour(4, (const double[][2]){{0, 0}, {1e7, 1e7}, {1e7, 0}, {0, 1e7}});
    add_square(5e6, 1e6, 1e-6);
    assert_int_equal(tessellate(tess), 0);
    assert_int_equal(combined_count, 1);
    assert_int_equal(output.count, 3 * 4);
    gluDeleteTess(tess);
}

// A circle whose last point is meant to be its first, but may overshoot.
static void rounding_errors_need_no_combine_callback(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
    for (int sides = 5; sides < 100; sides++) {
        clear(&input);
        double step = 2 * M_PI / sides, angle = 1;
        for (int i = 0; i <= sides; i++, angle += step)
            add_point(&input, (Vec3){cos(angle), sin(angle), 0});
        close_contour(&input);
        assert_int_equal(tessellate(tess), 0);
        assert_close(output_area(), sides * sin(step) / 2, 1e-9);
    }
    gluDeleteTess(tess);
}

static void on_vertex_with_data(const Vec3 *point, void *polygon_data) {
    assert_ptr_equal(polygon_data, &output);
    on_vertex(point);
}

static void data_callbacks_replace_the_plain_ones(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_VERTEX, abort);
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex_with_data);
    add_square(0, 0, 1);
    tessellate(tess);
    assert_int_equal(output.count, 6);
    gluDeleteTess(tess);
}

static void the_calls_of_glu_1_1_make_holes(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    add_square(0, 0, 3);
    add_square(1, 1, 1);
    clear(&output);
    gluBeginPolygon(tess);
    for (int i = 0; i < 8; i++) {
        if (i == 4)
            gluNextContour(tess, GLU_INTERIOR);
        send_point(tess, &input.points[i]);
    }
    gluEndPolygon(tess);
    assert_int_equal(take_error(), 0);
    assert_close(output_area(), 8, 0);
    assert_close(output_length(true), 16, 0);
    gluDeleteTess(tess);
}

static void missing_calls_are_reported_and_made(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    add_square(0, 0, 1);
    clear(&output);
    gluTessBeginContour(tess);
    assert_int_equal(take_error(), GLU_TESS_MISSING_BEGIN_POLYGON);
    gluTessEndContour(tess);
    for (int i = 0; i < 4; i++)
        send_point(tess, &input.points[i]);
    assert_int_equal(take_error(), GLU_TESS_MISSING_BEGIN_CONTOUR);
    gluTessEndPolygon(tess);
    assert_int_equal(take_error(), GLU_TESS_MISSING_END_CONTOUR);
    assert_close(output_area(), 1, 0);
    gluTessBeginPolygon(tess, NULL);
    gluDeleteTess(tess);
    assert_int_equal(take_error(), GLU_TESS_MISSING_END_POLYGON);
}

static void bad_values_are_reported(void **state) {
    (void)state;
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
    add_contour(3, (const double[][2]){{0, 0}, {INFINITY, 0}, {0, NAN}});
    assert_int_equal(tessellate(tess), GLU_TESS_COORD_TOO_LARGE);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 2);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, NAN);
    assert_int_equal(take_error(), GLU_INVALID_VALUE);
    gluTessCallback(tess, GLU_FILL, NULL);
    assert_int_equal(take_error(), GLU_INVALID_ENUM);
    double rule;
    gluGetTessProperty(tess, GLU_TESS_WINDING_RULE, &rule);
    assert_close(rule, GLU_TESS_WINDING_ODD, 0);
    gluDeleteTess(tess);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_polygons_obey_every_winding_rule),
        cmocka_unit_test(a_simple_polygon_keeps_its_area_and_vertices),
        cmocka_unit_test(overlapping_squares_have_the_area_of_each_rule),
        cmocka_unit_test(triangles_are_anticlockwise_about_the_normal),
        cmocka_unit_test(only_crossings_need_the_combine_callback),
        cmocka_unit_test(a_notch_may_come_as_near_to_an_edge_as_doubles_allow),
        cmocka_unit_test(a_tiny_island_survives_in_a_huge_map),
        cmocka_unit_test(rounding_errors_need_no_combine_callback),
        cmocka_unit_test(data_callbacks_replace_the_plain_ones),
        cmocka_unit_test(the_calls_of_glu_1_1_make_holes),
        cmocka_unit_test(missing_calls_are_reported_and_made),
        cmocka_unit_test(bad_values_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
