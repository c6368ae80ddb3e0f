// Colour tables, the colour matrix, histogram and minmax (OpenGL 1.5, 3.6.3 and 3.6.5).
#include "helpers.h"

static GLint table_parameter(GLenum target, GLenum pname) {
    GLint value = -1;
    glGetColorTableParameteriv(target, pname, &value);
    return value;
}

static GLint histogram_parameter(GLenum target, GLenum pname) {
    GLint value = -1;
    glGetHistogramParameteriv(target, pname, &value);
    return value;
}

static void tables_replace_their_own_components(void **state) {
    (void)state;
    static const struct {
        GLenum format;
        uint32_t looked_up;
        GLubyte last_entry[4];
    } CASES[] = {
        {GL_ALPHA8, 0x10f020d2, {0, 0, 0, 0xd2}},
        {GL_LUMINANCE, 0xa1a2a1e0, {0xa2, 0, 0, 0xff}},
        {GL_LUMINANCE4_ALPHA4, 0xa1a2a1d2, {0xa2, 0, 0, 0xd2}},
        {GL_INTENSITY, 0xa1a2a1a2, {0xa2, 0, 0, 0xff}},
        {GL_R3_G3_B2, 0xa1b2c1e0, {0xa2, 0xb2, 0xc2, 0xff}},
        {GL_RGBA, 0xa1b2c1d2, {0xa2, 0xb2, 0xc2, 0xd2}},
    };
    glEnable(GL_COLOR_TABLE);
    assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4)), 0x01020304);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glColorTable(GL_COLOR_TABLE, CASES[i].format, 2, GL_RGBA, GL_UNSIGNED_BYTE,
                     BYTES(0xa1, 0xb1, 0xc1, 0xd1, 0xa2, 0xb2, 0xc2, 0xd2));
        assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0x10, 0xf0, 0x20, 0xe0)),
                         CASES[i].looked_up);
        GLubyte entries[2][4];
        glGetColorTable(GL_COLOR_TABLE, GL_RGBA, GL_UNSIGNED_BYTE, entries);
        assert_memory_equal(entries[1], CASES[i].last_entry, 4);
        assert_int_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_FORMAT), CASES[i].format);
    }
}

static void tables_are_scaled_replaced_and_copied(void **state) {
    (void)state;
    const GLenum target = GL_POST_CONVOLUTION_COLOR_TABLE;
    GLfloat read[4];
    draw_at_origin(2, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(51, 0));
    glPixelTransferf(GL_RED_BIAS, 1); // not for tables
    glColorTableParameterfv(target, GL_COLOR_TABLE_SCALE, FLOATS(2, 1, 1, 1));
    glColorTableParameterfv(target, GL_COLOR_TABLE_BIAS, FLOATS(0.1f, 0, 0, 0));
    glColorTable(target, GL_LUMINANCE, 4, GL_RED, GL_FLOAT, FLOATS(-1, 0.1f, 0.2f, 0.9f));
    glGetColorTable(target, GL_LUMINANCE, GL_FLOAT, read);
    assert_floats(read, 0, 0.3f, 0.5f, 1);

    glColorSubTable(target, 3, 1, GL_RED, GL_FLOAT, FLOATS(0.3f));
    glCopyColorSubTable(target, 0, 0, 0, 2);
    glGetColorTable(target, GL_LUMINANCE, GL_FLOAT, read);
    assert_floats(read, 0.5f, 0.1f, 0.5f, 0.7f);

    glCopyColorTable(target, GL_RGB, 0, 0, 1);
    glGetColorTable(target, GL_RGBA, GL_FLOAT, read);
    assert_floats(read, 0.5f, 0, 0, 1);
    glGetColorTableParameterfv(target, GL_COLOR_TABLE_SCALE, read);
    assert_floats(read, 2, 1, 1, 1);
    glGetColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, read);
    assert_floats(read, 1, 1, 1, 1);
}

static void tables_refuse_wrong_arguments(void **state) {
    (void)state;
    glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 32, GL_RGB, GL_FLOAT, NULL);
    assert_int_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 32);
    assert_true(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_BLUE_SIZE) >= 8);
    assert_int_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_ALPHA_SIZE), 0);
    assert_int_equal(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 0);
    glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 1 << 30, GL_RGB, GL_FLOAT, NULL);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 0);
    assert_int_equal(table_parameter(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_FORMAT), 0);

    glColorTable(GL_COLOR_TABLE, GL_RGB, 1 << 30, GL_RGB, GL_FLOAT, NULL);
    assert_gl_error(GL_TABLE_TOO_LARGE);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 3, GL_RGB, GL_FLOAT, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glColorTable(GL_COLOR_TABLE, GL_DEPTH_COMPONENT, 2, GL_RGB, GL_FLOAT, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 2, GL_COLOR_INDEX, GL_FLOAT, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glColorSubTable(GL_COLOR_TABLE, 0, 1, GL_RED, GL_FLOAT, FLOATS(0));
    assert_gl_error(GL_INVALID_VALUE);
}

static void color_matrix_mixes_components(void **state) {
    (void)state;
    glMatrixMode(GL_COLOR);
    // By columns: red goes to green, green to red and blue, and alpha adds to blue.
    glLoadMatrixf(FLOATS(0, 1, 0, 0, 1, 0, 0.5f, 0, 0, 0, 0, 0, 0, 0, 1, 1));
    assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0x10, 0x20, 0x77, 0x03)),
                     0x20101303);
    glLoadIdentity();
    glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_SCALE, 3);
    glPixelTransferf(GL_POST_COLOR_MATRIX_ALPHA_BIAS, -0.2f);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_BYTE, BYTES(1, 2, 3)), 0x010603cc);
}

static void operations_run_in_order(void **state) {
    (void)state;
    // Red goes 0.25, 0.5, 1/3, 0.2, 0.6, 2/3, 0.8, 0.4, 1/3, and at last 0.2.
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, FLOATS(0, 1 / 3.0f, 0));
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 4, GL_RED, GL_FLOAT, FLOATS(0, 0.2f, 0, 0));
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 1, 1, GL_RED, GL_FLOAT, FLOATS(3));
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 1 / 15.0f);
    glColorTable(GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGB, 4, GL_RED, GL_FLOAT,
                 FLOATS(0, 0, 0.8f, 0));
    glMatrixMode(GL_COLOR);
    glScalef(0.5f, 1, 1);
    glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS, -1 / 15.0f);
    glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGB, 4, GL_RED, GL_FLOAT,
                 FLOATS(0, 0.2f, 0, 0));
    const GLenum switches[] = {GL_COLOR_TABLE, GL_CONVOLUTION_2D, GL_POST_CONVOLUTION_COLOR_TABLE,
                               GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_MINMAX};
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        glEnable(switches[i]);
    assert_int_equal(draw_and_read(GL_RED, GL_FLOAT, FLOATS(0.25f)), 0x33000000);
    GLfloat extremes[2];
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes);
    assert_floats(extremes, 0.2f, 0.2f);
}

static void histogram_counts_each_component(void **state) {
    (void)state;
    glHistogram(GL_HISTOGRAM, 4, GL_LUMINANCE_ALPHA, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    // Times 3 and rounded, red falls in bins 0, 1, 1 and 3, and alpha in 3, 3, 2 and 0.
    draw_at_origin(4, 1, GL_LUMINANCE_ALPHA, GL_FLOAT,
                   FLOATS(0.16f, 1, 0.17f, 9, 0.49f, 0.7f, 2, -1));
    GLubyte counts[16];
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, counts);
    assert_bytes(counts, 1, 1, 2, 0, 0, 1, 1, 2);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_BGR, GL_UNSIGNED_BYTE, counts);
    assert_bytes(counts, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 0, 1);

    static GLubyte read[FIXTURE_SIZE * FIXTURE_SIZE];
    glReadPixels(0, 1, 30, 10, GL_RED, GL_UNSIGNED_BYTE, read);
    GLfloat floats[4];
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_FLOAT, floats);
    assert_floats(floats, 300, 0, 0, 0);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_BYTE, counts);
    assert_bytes(counts, 127, 0, 0, 0);
    glResetHistogram(GL_HISTOGRAM);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_FLOAT, floats);
    assert_floats(floats, 0, 0, 0, 0);
}

static void histogram_has_parameters_and_a_proxy(void **state) {
    (void)state;
    glHistogram(GL_PROXY_HISTOGRAM, 32, GL_RGB8, GL_TRUE);
    assert_int_equal(histogram_parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH), 32);
    assert_int_equal(histogram_parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_SINK), GL_TRUE);
    assert_int_equal(histogram_parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_LUMINANCE_SIZE), 0);
    assert_int_equal(histogram_parameter(GL_HISTOGRAM, GL_HISTOGRAM_FORMAT), GL_RGBA);
    glHistogram(GL_PROXY_HISTOGRAM, 1 << 30, GL_RGB8, GL_TRUE);
    assert_int_equal(histogram_parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH), 0);
    glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE);
    assert_gl_error(GL_TABLE_TOO_LARGE);
    glHistogram(GL_HISTOGRAM, 4, GL_INTENSITY, GL_FALSE);
    assert_gl_error(GL_INVALID_ENUM);
}

static void minmax_is_not_clamped(void **state) {
    (void)state;
    GLfloat extremes[8];
    glMinmax(GL_MINMAX, GL_RGB, GL_FALSE);
    glEnable(GL_MINMAX);
    draw_at_origin(2, 1, GL_RGB, GL_FLOAT, FLOATS(-2, 0.5f, 3, 0.25f, 0.75f, 0));
    draw_at_origin(1, 1, GL_RGB, GL_FLOAT, FLOATS(0, 0.1f, 1));
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RGB, GL_FLOAT, extremes);
    assert_floats(extremes, -2, 0.1f, 0, 0.25f, 0.75f, 3);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes);
    assert_true(extremes[0] > 1e38f && extremes[1] < -1e38f);
}

static void sinks_swallow_pixels(void **state) {
    (void)state;
    GLubyte read[4] = {9, 9, 9, 9};
    glMinmax(GL_MINMAX, GL_RGBA, GL_TRUE);
    glEnable(GL_MINMAX);
    assert_int_equal(draw_and_read(GL_RED, GL_FLOAT, FLOATS(0.4f)), 0);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 9, 9, 9, 9);

    // The histogram comes first, so minmax never sees this pixel.
    glHistogram(GL_HISTOGRAM, 2, GL_RGBA, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    assert_int_equal(draw_and_read(GL_RED, GL_FLOAT, FLOATS(1)), 0);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 0, 1);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 0, 102);

    draw_at_origin(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, BYTES(5));
    assert_int_equal(read_stencil(0, 0), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(tables_replace_their_own_components),
        GL_TEST(tables_are_scaled_replaced_and_copied),
        GL_TEST(tables_refuse_wrong_arguments),
        GL_TEST(color_matrix_mixes_components),
        GL_TEST(operations_run_in_order),
        GL_TEST(histogram_counts_each_component),
        GL_TEST(histogram_has_parameters_and_a_proxy),
        GL_TEST(minmax_is_not_clamped),
        GL_TEST(sinks_swallow_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
