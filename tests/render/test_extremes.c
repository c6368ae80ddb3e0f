// Drawing at the ends of the ranges: the sides of the view, huge and tiny scales, the largest
// target and a very long draw.
#include "support/fixture.h"

#include <malloc.h>
#include <math.h>
#include <stdlib.h>

static const uint32_t WHITE = 0xffffffff;

static void draw_line(float x0, float y0, float x1, float y1) {
    glBegin(GL_LINES);
    glVertex2f(x0, y0);
    glVertex2f(x1, y1);
    glEnd();
}

// With an odd size, the middle of the view is a row, and a column, of pixel centres.
static void a_line_across_the_view_fills_it_and_stays_inside(void **state) {
    (void)state;
    enum { START = 10, SIZE = 31, MIDDLE = START + SIZE / 2 };
    static const float ENDS[] = {5, -5, 1, -1};
    glViewport(START, START, SIZE, SIZE);
    for (size_t i = 0; i < COUNT_OF(ENDS); i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        draw_line(-ENDS[i], 0, ENDS[i], 0);
        draw_line(0, -ENDS[i], 0, ENDS[i]);
        assert_rect(START, MIDDLE, SIZE, 1, WHITE);
        assert_rect(MIDDLE, START, 1, SIZE, WHITE);
        assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, WHITE), 2 * SIZE - 1);
    }
}

static void a_line_between_two_columns_fills_those_between(void **state) {
    (void)state;
    use_window_coordinates();
    draw_line(20, 20.5f, 30, 20.5f);
    draw_line(30, 21.5f, 20, 21.5f);
    assert_rect(20, 20, 10, 2, WHITE);
    assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, WHITE), 20);
}

static void use_smooth_dashes(void) {
    use_window_coordinates();
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x0f0f);
}

static void smooth_dashes_have_soft_ends(void **state) {
    (void)state;
    use_smooth_dashes();
    draw_line(2.25f, 5.5f, 40.25f, 5.5f);
    for (int dash = 2; dash < 34; dash += 8) {
        assert_pixel_near(dash, 5, 0xffffffbf, 1);
        assert_rect(dash + 1, 5, 3, 1, WHITE);
        assert_pixel_near(dash + 4, 5, 0xffffff40, 1);
        assert_rect(dash + 5, 5, 3, 1, 0);
    }
}

// The line is 50 long but spans only 40 columns. It meets a pixel centre after every 5 of its
// length.
static void smooth_dashes_are_measured_along_the_line(void **state) {
    (void)state;
    use_smooth_dashes();
    glLineWidth(3);
    draw_line(0.5f, 0.5f, 40.5f, 30.5f);
    for (int along = 5; along < 50; along += 5) {
        int alpha = (int)(read_pixel(along * 4 / 5, along * 3 / 5) & 0xff);
        int expected = along % 4 == 0 ? 128 : along % 8 < 4 ? 255 : 0;
        assert_in_range(alpha, max_int(expected - 1, 0), expected + 1);
    }
}

// The default light and material give 0.04 + 0.8.
static void assert_lit_face_on(double scale, float normal_length) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glScaled(1 / scale, 1 / scale, 1 / scale);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glScaled(scale, scale, scale);
    glNormal3f(0, 0, normal_length);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    assert_pixel_near(4, 4, 0xd6d6d6ff, 1);
}

static void normals_survive_any_scale(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    for (int exponent = -30; exponent <= 30; exponent += 5) {
        glEnable(GL_NORMALIZE);
        assert_lit_face_on(pow(10, exponent), 1);
        assert_lit_face_on(1, (float)pow(10, exponent));
        glDisable(GL_NORMALIZE);
        assert_lit_face_on(pow(10, exponent), (float)pow(10, exponent));
        glEnable(GL_RESCALE_NORMAL);
        assert_lit_face_on(pow(10, exponent), 1);
        glDisable(GL_RESCALE_NORMAL);
    }
}

// Points that face the light alternate with those that do not, so they share vectors of any width.
static void an_infinite_highlight_stays_where_it_falls(void **state) {
    (void)state;
    use_window_coordinates();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_SPECULAR, (float[]){INFINITY, INFINITY, INFINITY, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){1, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){0.16f, 0.16f, 0.16f, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){0, 0, 0, 1});
    glBegin(GL_POINTS);
    for (int x = 0; x < 32; x++) {
        glNormal3f(0, 0, x % 2 ? 1 : -1);
        glVertex2f(x + 0.5f, 0.5f);
    }
    glEnd();
    for (int x = 0; x < 32; x++)
        assert_pixel_near(x, 0, x % 2 ? 0xff3333ff : 0x333333ff, 1);
}

static void draw_to_the_far_end(int width, int height) {
    Fixture fixture = fixture_open(width, height, FIXTURE_CONFIG, NULL);
    glViewport(0, 0, width, height);
    glRectf(-3, -3, 3, 3);
    assert_rect(0, 0, 8, 8, WHITE);
    assert_rect(width - 8, height - 8, 8, 8, WHITE);
    clear_color_buffer(0);
    use_window_coordinates();
    glRecti(width - 5, height - 5, width - 1, height - 1);
    assert_rect(width - 5, height - 5, 4, 4, WHITE);
    assert_int_equal(count_pixels(width - 8, height - 8, 8, 8, WHITE), 16);
    clear_color_buffer(0);
    draw_line(-100, height - 0.5f, width + 100, height - 0.5f);
    assert_rect(0, height - 1, width, 1, WHITE);
    fixture_close(&fixture);
}

static void the_largest_target_is_drawn_to_its_far_end(void **state) {
    (void)state;
    draw_to_the_far_end(16384, 8);
    draw_to_the_far_end(8, 16384);
}

static size_t bytes_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void one_long_draw_needs_bounded_memory(void **state) {
    (void)state;
    enum { COUNT = 16 << 20, LIMIT = 24 << 20 };
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, 8, (float[]){2, 2}, GL_STATIC_DRAW); // out of view
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    void *zeros = calloc(COUNT, 1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, COUNT, zeros, GL_STATIC_DRAW);
    free(zeros);
    size_t before = bytes_in_use();
    glDrawElements(GL_POINTS, COUNT, GL_UNSIGNED_BYTE, NULL);
    assert_in_range(bytes_in_use(), 0, before + LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(a_line_across_the_view_fills_it_and_stays_inside),
        GL_TEST(a_line_between_two_columns_fills_those_between),
        GL_TEST(smooth_dashes_have_soft_ends),
        GL_TEST(smooth_dashes_are_measured_along_the_line),
        GL_TEST(normals_survive_any_scale),
        GL_TEST(an_infinite_highlight_stays_where_it_falls),
        cmocka_unit_test(the_largest_target_is_drawn_to_its_far_end),
        GL_TEST(one_long_draw_needs_bounded_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
