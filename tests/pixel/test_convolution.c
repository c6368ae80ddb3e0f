// Convolution (OpenGL 1.5, 3.6.3 and 3.6.5).
#include "helpers.h"

#include <string.h>

static const GLubyte IMAGE[3][4] = {{1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}};

// Draws IMAGE over black, and reads back the red of the area that it would cover unfiltered.
static const GLubyte *filtered_image(void) {
    static GLubyte result[3][4];
    glClear(GL_COLOR_BUFFER_BIT);
    draw_at_origin(4, 3, GL_RED, GL_UNSIGNED_BYTE, IMAGE);
    read_untransferred(0, 0, 4, 3, GL_RED, GL_UNSIGNED_BYTE, result);
    return result[0];
}

// The result is the source's (0, 0), twice its (1, 0) and ten times its (2, 1).
static void use_lopsided_filter(GLenum border_mode) {
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 2, GL_RED, GL_FLOAT,
                          FLOATS(1, 2, 0, 0, 0, 10));
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, border_mode);
    glEnable(GL_CONVOLUTION_2D);
}

static void reduce_shrinks_the_image(void **state) {
    (void)state;
    use_lopsided_filter(GL_REDUCE);
    assert_bytes(filtered_image(), 75, 88, 0, 0, 127, 140, 0, 0, 0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(draw_and_read(GL_RED, GL_FLOAT, FLOATS(1)), 0);
}

// The centre of a 3 x 2 filter is its (1, 1).
static void constant_border_surrounds_the_image(void **state) {
    (void)state;
    use_lopsided_filter(GL_CONSTANT_BORDER);
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_COLOR,
                             FLOATS(15 / 255.0f, 0, 0, 0));
    assert_bytes(filtered_image(), 65, 75, 85, 195, 77, 75, 88, 161, 125, 127, 140, 173);
}

static void replicated_border_extends_the_edges(void **state) {
    (void)state;
    use_lopsided_filter(GL_REPLICATE_BORDER);
    assert_bytes(filtered_image(), 23, 35, 48, 51, 63, 75, 88, 91, 115, 127, 140, 143);
}

static void separable_filter_yields_to_the_general_one(void **state) {
    (void)state;
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 2, 3, GL_RED, GL_FLOAT, FLOATS(-1, 2),
                        FLOATS(1, 0, 3));
    glEnable(GL_SEPARABLE_2D);
    assert_bytes(filtered_image(), 36, 40, 44, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    GLfloat row[2], column[3];
    glGetSeparableFilter(GL_SEPARABLE_2D, GL_RED, GL_FLOAT, row, column, NULL);
    assert_floats(row, -1, 2);
    assert_floats(column, 1, 0, 3);
    use_lopsided_filter(GL_REDUCE);
    assert_bytes(filtered_image(), 75, 88, 0, 0);
}

static void components_without_a_filter_pass_through(void **state) {
    (void)state;
    static const struct {
        GLenum format;
        uint32_t color;
    } CASES[] = {
        {GL_ALPHA, 0x01010105},     {GL_LUMINANCE, 0x02020201}, {GL_LUMINANCE_ALPHA, 0x02020205},
        {GL_INTENSITY, 0x02020202}, {GL_RGB, 0x02030401},       {GL_RGBA, 0x02030405},
    };
    glEnable(GL_CONVOLUTION_2D);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glConvolutionFilter2D(GL_CONVOLUTION_2D, CASES[i].format, 1, 1, GL_RGBA, GL_FLOAT,
                              FLOATS(2, 3, 4, 5));
        assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 1, 1, 1)),
                         CASES[i].color);
    }
}

static void reads_and_copies_are_filtered(void **state) {
    (void)state;
    GLubyte read[8];
    memset(read, 0xee, sizeof read);
    draw_at_origin(4, 3, GL_RED, GL_UNSIGNED_BYTE, IMAGE);
    use_lopsided_filter(GL_REDUCE);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, 4, 3, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 75, 88, 127, 140, 0xee);
    glWindowPos2i(10, 10);
    glCopyPixels(0, 0, 4, 3, GL_COLOR);
    read_untransferred(10, 10, 3, 2, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 75, 88, 0, 127, 140, 0);
}

static void textures_take_the_filter_of_their_dimension(void **state) {
    (void)state;
    GLubyte read[12];
    GLint width;
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    use_lopsided_filter(GL_REDUCE);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 3, GL_RED, GL_FLOAT, FLOATS(1, 1, 1));
    glEnable(GL_CONVOLUTION_1D);

    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, GL_RED, GL_UNSIGNED_BYTE, IMAGE);
    glGetTexLevelParameteriv(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, &width);
    assert_int_equal(width, 2);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 6, 9);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 3, 0, GL_RED, GL_UNSIGNED_BYTE, IMAGE);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 75, 88, 127, 140);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 4, 3, 1, 0, GL_RED, GL_UNSIGNED_BYTE, IMAGE);
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_memory_equal(read, IMAGE, sizeof IMAGE);
}

static void filters_are_scaled_but_not_clamped(void **state) {
    (void)state;
    GLfloat read[4];
    draw_at_origin(2, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(0, 255));
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_FILTER_SCALE, FLOATS(4, 1, 1, 1));
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_FILTER_BIAS, FLOATS(-1, 0, 0, 0));
    glCopyConvolutionFilter2D(GL_CONVOLUTION_2D, GL_INTENSITY, 0, 0, 2, 2);
    glGetConvolutionFilter(GL_CONVOLUTION_2D, GL_LUMINANCE, GL_FLOAT, read);
    assert_floats(read, -1, 3, -1, -1);
    glCopyConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 0, 0, 2);
    glGetConvolutionFilter(GL_CONVOLUTION_1D, GL_RED, GL_FLOAT, read);
    assert_floats(read, 0, 1);
}

static void wrong_arguments_are_refused(void **state) {
    (void)state;
    GLint limit = 0;
    glGetConvolutionParameteriv(GL_CONVOLUTION_2D, GL_MAX_CONVOLUTION_WIDTH, &limit);
    assert_true(limit >= 3);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, limit + 1, 1, GL_RED, GL_FLOAT, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glConvolutionFilter1D(GL_CONVOLUTION_2D, GL_RGB, 1, GL_RED, GL_FLOAT, FLOATS(1));
    assert_gl_error(GL_INVALID_ENUM);
    glConvolutionParameteri(GL_SEPARABLE_2D, GL_CONVOLUTION_BORDER_MODE, GL_CLAMP);
    assert_gl_error(GL_INVALID_ENUM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(reduce_shrinks_the_image),
        GL_TEST(constant_border_surrounds_the_image),
        GL_TEST(replicated_border_extends_the_edges),
        GL_TEST(separable_filter_yields_to_the_general_one),
        GL_TEST(components_without_a_filter_pass_through),
        GL_TEST(reads_and_copies_are_filtered),
        GL_TEST(textures_take_the_filter_of_their_dimension),
        GL_TEST(filters_are_scaled_but_not_clamped),
        GL_TEST(wrong_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
