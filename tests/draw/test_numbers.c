// NaN, infinite, huge and denormal numbers. Where the specification leaves their result undefined
// (2.1.1), it must stay inside the scissor box and spoil nothing else.
#include "draw/probe.h"

#include <float.h>
#include <math.h>

enum { SIZE = FIXTURE_SIZE, HALF = SIZE / 2 };
static const uint32_t WHITE = 0xffffffff;
static const float ODD[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e20f, 1e-42f, 0};

static void draw_triangle(float a, float b) {
    glBegin(GL_TRIANGLES);
    glVertex2f(a, a);
    glVertex2f(b, a);
    glVertex2f(a, b);
    glEnd();
}

static void odd_positions_spoil_no_other_primitive(void **state) {
    (void)state;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, HALF, SIZE);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glColor3f(1, 0, 0);
        glBegin(mode);
        for (size_t i = 0; i < 4 * COUNT_OF(ODD); i++) {
            float position[4] = {i % 3 - 1.0f, i % 2, 0, 1};
            position[i % 4] = ODD[i / 4];
            glVertex4fv(position);
        }
        glEnd();
        glColor3f(1, 1, 1);
        draw_triangle(-1, 3);
        assert_rect(0, 0, HALF, SIZE, WHITE);
        assert_rect(HALF, 0, HALF, SIZE, 0);
    }
}

static void an_odd_matrix_lasts_only_until_it_is_popped(void **state) {
    (void)state;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, HALF, SIZE);
    for (size_t i = 0; i < 16 * COUNT_OF(ODD); i++) {
        float matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
        matrix[i % 16] = ODD[i / 16];
        glPushMatrix();
        glLoadMatrixf(matrix);
        glColor3f(1, 0, 0);
        draw_triangle(-1, 3);
        glPopMatrix();
        glColor3f(1, 1, 1);
        draw_triangle(-1, 3);
        assert_rect(0, 0, HALF, SIZE, WHITE);
        assert_rect(HALF, 0, HALF, SIZE, 0);
    }
}

static void a_w_of_zero_is_a_direction(void **state) {
    (void)state;
    glBegin(GL_TRIANGLES);
    glVertex4f(0, 0, 0, 1);
    glVertex4f(1, 0, 0, 0);
    glVertex4f(0, 1, 0, 0);
    glEnd();
    assert_rect(HALF, HALF, HALF, HALF, WHITE);
    assert_int_equal(count_pixels(0, 0, SIZE, SIZE, WHITE), HALF * HALF);
}

static void a_triangle_may_reach_from_denormal_to_huge(void **state) {
    (void)state;
    static const float FAR[] = {1e3f, 1e6f, 1e10f, 1e20f, 1e30f};
    for (size_t i = 0; i < COUNT_OF(FAR); i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        draw_triangle(1e-42f, FAR[i]);
        assert_rect(HALF, HALF, HALF, HALF, WHITE);
        assert_int_equal(count_pixels(0, 0, SIZE, SIZE, WHITE), HALF * HALF);
    }
}

static void odd_coordinates_find_a_texel(void **state) {
    (void)state;
    static const GLenum WRAPS[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE};
    uint32_t texels[5 * 3];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = 0x336699ff;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 5, 3, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glEnable(GL_TEXTURE_2D);
    for (size_t wrap = 0; wrap < COUNT_OF(WRAPS); wrap++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, WRAPS[wrap]);
        for (size_t i = 0; i < 4 * COUNT_OF(ODD); i++) {
            float coordinates[4] = {0.5f, 0.5f, 0, 1};
            coordinates[i % 4] = ODD[i / 4];
            glClear(GL_COLOR_BUFFER_BIT);
            glTexCoord4fv(coordinates);
            draw_triangle(-1, 3);
            assert_rect_near(0, 0, SIZE, SIZE, texels[0], 1);
        }
    }
}

static void widths_are_clamped(void **state) {
    (void)state;
    static const float WIDTHS[] = {INFINITY, FLT_MAX, 1e-30f};
    use_window_coordinates();
    for (size_t i = 0; i < COUNT_OF(WIDTHS); i++) {
        int across = WIDTHS[i] > 1 ? SIZE : 1;
        glPointSize(WIDTHS[i]);
        glLineWidth(WIDTHS[i]);
        for (GLenum mode = GL_POINTS; mode <= GL_LINES; mode++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glBegin(mode);
            glVertex2f(0.5f, 0.5f);
            glVertex2f(mode == GL_LINES ? HALF + 0.5f : 0.5f, 0.5f);
            glEnd();
            assert_int_equal(count_pixels(0, 0, SIZE, SIZE, WHITE),
                             across * (mode == GL_LINES ? HALF : across));
        }
    }
}

static void an_empty_viewport_shows_no_polygon(void **state) {
    (void)state;
    glViewport(5, 5, 0, SIZE);
    draw_triangle(-1, 3);
    glViewport(5, 5, 0, 0);
    draw_triangle(-1, 3);
    assert_rect(0, 0, SIZE, SIZE, 0);
}

static void zoom_may_be_anything(void **state) {
    (void)state;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, HALF, SIZE);
    for (size_t i = 0; i < COUNT_OF(ODD); i++) {
        glPixelZoom(ODD[i], ODD[i]);
        glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, "\xff");
    }
    glPixelZoom(1e20f, 1e20f);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &WHITE);
    assert_rect(0, 0, HALF, SIZE, WHITE);
    assert_rect(HALF, 0, HALF, SIZE, 0);
}

// Each is in the direction (0, 3, 4), whose cosine with the normal is 0.8.
static void a_light_may_be_at_any_distance(void **state) {
    (void)state;
    static const float POSITIONS[][4] = {{0, 3, 4, 4.6e-41f},  {0, 3, 4, 1e-25f},
                                         {0, -3, -4, -1e-30f}, {0, 3e37f, 4e37f, 1},
                                         {0, 3e37f, 4e37f, 0}, {0, 3e-30f, 4e-30f, 0}};
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    for (size_t i = 0; i < COUNT_OF(POSITIONS); i++) {
        glLightfv(GL_LIGHT0, GL_POSITION, POSITIONS[i]);
        glRasterPos2f(0, 0);
        assert_state(GL_CURRENT_RASTER_COLOR, 0.68f, 0.68f, 0.68f, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(odd_positions_spoil_no_other_primitive),
        GL_TEST(an_odd_matrix_lasts_only_until_it_is_popped),
        GL_TEST(a_w_of_zero_is_a_direction),
        GL_TEST(a_triangle_may_reach_from_denormal_to_huge),
        GL_TEST(odd_coordinates_find_a_texel),
        GL_TEST(widths_are_clamped),
        GL_TEST(an_empty_viewport_shows_no_polygon),
        GL_TEST(zoom_may_be_anything),
        GL_TEST(a_light_may_be_at_any_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
