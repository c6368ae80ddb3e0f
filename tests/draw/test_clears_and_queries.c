// glClear and occlusion queries (OpenGL 1.5, 4.2.3 and 4.1.7).
#include "draw/probe.h"

static void clears_obey_the_scissor_and_the_masks(void **state) {
    (void)state;
    glClearColor(0.2f, 2, 0.6f, 1);
    glClearDepth(0.25);
    glClearStencil(0x1ff);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    glStencilMask(0x3c);
    glScissor(2, 2, 3, 3);
    glEnable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glDepthMask(GL_FALSE);
    glClearDepth(1);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_int_equal(count_pixels(0, 0, 8, 8, 0x33ff00ff), 9);
    assert_float_equal(read_depth(2, 2), 0.25, 1e-6);
    assert_int_equal(read_stencil(4, 4), 0x3c);
    assert_int_equal(read_stencil(5, 4), 0);
}

// One tile is drawn in, one is only cleared, and one is cut short by the edge of the window.
static void clearing_depth_keeps_the_stencil_values_of_earlier_frames(void **state) {
    (void)state;
    enum { WIDTH = 150, HEIGHT = 30 };
    Fixture fixture = fixture_open(WIDTH, HEIGHT, FIXTURE_CONFIG, NULL);
    use_window_coordinates();
    glClearStencil(0xa5);
    glClear(GL_STENCIL_BUFFER_BIT);
    glFinish();
    glClearDepth(0.75);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 10, HEIGHT);
    for (int x = 0; x < WIDTH; x += 7) {
        assert_float_equal(read_depth(x, x % HEIGHT), x < 10 ? 0 : 0.75, 1e-6);
        assert_int_equal(read_stencil(x, x % HEIGHT), 0xa5);
    }

    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0xa5, 0xff);
    glColor3f(0, 1, 0);
    glRecti(0, 0, WIDTH, HEIGHT);
    assert_rect(0, 0, WIDTH, HEIGHT, 0x00ff00ff);
    fixture_close(&fixture);
}

static void an_unknown_bit_clears_nothing(void **state) {
    (void)state;
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT);
    assert_gl_error(GL_INVALID_VALUE);
    assert_pixel(0, 0, 0);
}

static GLuint query_value(GLuint id, GLenum pname) {
    GLuint value = 12345;
    glGetQueryObjectuiv(id, pname, &value);
    return value;
}

static void count_rect(GLuint id, int width, int height) {
    glBeginQuery(GL_SAMPLES_PASSED, id);
    glRecti(0, 0, width, height);
    glEndQuery(GL_SAMPLES_PASSED);
}

static void queries_count_the_samples_that_pass(void **state) {
    (void)state;
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    count_rect(1, 2, 2);
    count_rect(2, 10, 10);
    count_rect(1, 20, 10); // starts again, while its first draw is still queued
    glRecti(0, 0, 30, 30);
    count_rect(3, 30, 30);
    assert_int_equal(query_value(1, GL_QUERY_RESULT_AVAILABLE), GL_TRUE);
    assert_int_equal(query_value(1, GL_QUERY_RESULT), 100);
    assert_int_equal(query_value(2, GL_QUERY_RESULT), 96);
    assert_int_equal(query_value(3, GL_QUERY_RESULT), 0);
}

static void one_query_is_active_at_a_time(void **state) {
    (void)state;
    GLuint id = 0;
    GLint current = 0;
    glGenQueries(1, &id);
    assert_false(glIsQuery(id));
    glBeginQuery(GL_SAMPLES_PASSED, id);
    glRectf(0, 0, 1, 1);
    glBeginQuery(GL_SAMPLES_PASSED, id + 1);
    assert_gl_error(GL_INVALID_OPERATION);
    query_value(id, GL_QUERY_RESULT);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
    assert_int_equal(current, id);
    glDeleteQueries(1, &id);
    glRectf(-1, -1, 0, 0);
    glEndQuery(GL_SAMPLES_PASSED);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_pixel(1, 1, 0xffffffff);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(clears_obey_the_scissor_and_the_masks),
        cmocka_unit_test(clearing_depth_keeps_the_stencil_values_of_earlier_frames),
        GL_TEST(an_unknown_bit_clears_nothing),
        GL_TEST(queries_count_the_samples_that_pass),
        GL_TEST(one_query_is_active_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
