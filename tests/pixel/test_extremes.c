// Numbers and sizes far outside the useful range, and pixel buffers that are too small.
#include "helpers.h"

#include <float.h>
#include <limits.h>
#include <math.h>

#define RED 0xff0000ffu
#define PACKED_RGBA GL_RGBA, GL_UNSIGNED_INT_8_8_8_8

static const float EXTREMES[] = {NAN,  INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                 3e9f, 1e-42f,   -1e-42f,   1};
static const GLuint REDS[] = {RED, RED, RED, RED};
enum { SIZE = 8 };

// Where the rectangle lands is not defined, but it has only its own pixels to show.
static void any_zoom_and_position_show_only_the_image(void **state) {
    Fixture small = fixture_open(SIZE, SIZE, FIXTURE_CONFIG, NULL);
    glColor3f(1, 0, 0);
    for (size_t zoom = 0; zoom < COUNT_OF(EXTREMES); zoom++) {
        for (size_t i = 0; i < 2 * COUNT_OF(EXTREMES); i++) {
            float position = EXTREMES[i / 2];
            glPixelZoom(EXTREMES[zoom], i % 2 ? EXTREMES[zoom] : 1);
            glWindowPos2i(3, 3);
            glBitmap(8, 1, position, i % 2 ? position : 0, position, 0, BYTES(0xff));
            glDrawPixels(2, 2, PACKED_RGBA, REDS);
            glWindowPos2f(2, position);
            glDrawPixels(2, 2, PACKED_RGBA, REDS);
            glCopyPixels(-1, -1, INT_MAX, INT_MAX, GL_COLOR);
            assert_int_equal(count_pixels(0, 0, SIZE, SIZE, RED) +
                                 count_pixels(0, 0, SIZE, SIZE, 0),
                             SIZE * SIZE);
        }
    }
    assert_gl_error(GL_NO_ERROR);
    fixture_close(&small);
    fixture_make_current(*state);
}

static void any_scale_and_bias_are_clamped(void **state) {
    (void)state;
    static const GLuint AS_SCALE[COUNT_OF(EXTREMES)] = {0, 255, 0, 255, 0, 255, 0, 0, 255};
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (size_t i = 0; i < COUNT_OF(EXTREMES); i++) {
        glPixelTransferf(GL_RED_SCALE, EXTREMES[i]);
        glPixelTransferf(GL_GREEN_BIAS, EXTREMES[i]);
        glPixelTransferf(GL_DEPTH_SCALE, EXTREMES[i]);
        assert_int_equal(draw_and_read(PACKED_RGBA, REDS), AS_SCALE[i] * 0x01010000 | 0xff);
        GLubyte depth;
        draw_at_origin(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(1));
        read_untransferred(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, &depth);
        assert_int_equal(depth, AS_SCALE[i]);
    }
}

static void a_load_mends_any_accumulation(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(EXTREMES); i++) {
        for (GLenum operation = GL_ACCUM; operation <= GL_ADD; operation++)
            glAccum(operation, EXTREMES[i]);
        clear_color_buffer(RED);
        glAccum(GL_LOAD, 1);
        clear_color_buffer(0);
        glAccum(GL_RETURN, 1);
        assert_pixel(0, 0, RED);
    }
}

// With a row length of 1, each of these images lies inside the array.
static void vast_images_are_refused(void **state) {
    (void)state;
    enum { SIDE = 1 << 16 };
    static const GLubyte BYTES_OF_IMAGE[2 * SIDE];
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1);
    glDrawPixels(SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, BYTES_OF_IMAGE);
    assert_gl_error(GL_INVALID_VALUE);
    glBitmap(SIDE, SIDE, 0, SIDE - 1, 0, 0, BYTES_OF_IMAGE);
    assert_gl_error(GL_INVALID_VALUE);

    glNewList(1, GL_COMPILE);
    glDrawPixels(SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, BYTES_OF_IMAGE);
    glEndList();
    assert_gl_error(GL_NO_ERROR);
    glCallList(1);
    assert_gl_error(GL_INVALID_VALUE);
}

static void sizes_whose_product_overflows_are_refused(void **state) {
    (void)state;
    GLuint pixel = 0;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1 << 22, 1 << 21, 1 << 21, 0, PACKED_RGBA, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 1 << 16, 1 << 16, 0,
                           0, &pixel);
    assert_gl_error(GL_INVALID_VALUE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, INT_MAX, INT_MAX, 1 << 16, 1 << 16, 0);
    assert_gl_error(GL_INVALID_VALUE);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, 1 << 16, 1 << 16);
    assert_gl_error(GL_INVALID_VALUE);
    glReadPixels(INT_MIN, INT_MIN, INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, &pixel);
    assert_gl_error(GL_INVALID_VALUE);

    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 1 << 30);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 4); // 2^64 bytes
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 1, 0, PACKED_RGBA, &pixel);
    assert_gl_error(GL_INVALID_VALUE);
}

// Each command moves exactly 16 bytes. Returns false past the last.
static bool use_pixel_buffer(int command, void *offset) {
    const GLenum dxt5 = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
    switch (command) {
    case 0: glDrawPixels(2, 2, PACKED_RGBA, offset); break;
    case 1: glReadPixels(-1, -1, 2, 2, PACKED_RGBA, offset); break;
    case 2: glBitmap(32, 4, 0, 0, 0, 0, offset); break;
    case 3: glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 2, 2, 0, PACKED_RGBA, offset); break;
    case 4: glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 1, 2, 2, PACKED_RGBA, offset); break;
    case 5: glGetTexImage(GL_TEXTURE_3D, 0, PACKED_RGBA, offset); break;
    case 6: glCompressedTexImage2D(GL_TEXTURE_2D, 0, dxt5, 4, 4, 0, 16, offset); break;
    case 7: glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, dxt5, 16, offset); break;
    case 8: glGetCompressedTexImage(GL_TEXTURE_2D, 0, offset); break;
    case 9: glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 4, offset); break;
    case 10: glGetPixelMapuiv(GL_PIXEL_MAP_R_TO_R, offset); break;
    case 11: glColorTable(GL_COLOR_TABLE, GL_RGBA, 4, PACKED_RGBA, offset); break;
    case 12: glGetColorTable(GL_COLOR_TABLE, PACKED_RGBA, offset); break;
    case 13: glColorTable(GL_TEXTURE_2D, GL_RGBA, 4, PACKED_RGBA, offset); break;
    case 14: glGetColorTable(GL_TEXTURE_2D, PACKED_RGBA, offset); break;
    case 15: glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, 2, 2, PACKED_RGBA, offset); break;
    case 16: glGetConvolutionFilter(GL_CONVOLUTION_2D, PACKED_RGBA, offset); break;
    case 17: glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGBA, 1, 4, PACKED_RGBA, NULL, offset); break;
    case 18: glGetSeparableFilter(GL_SEPARABLE_2D, PACKED_RGBA, NULL, offset, NULL); break;
    case 19: glGetHistogram(GL_HISTOGRAM, GL_FALSE, PACKED_RGBA, offset); break;
    case 20: glGetMinmax(GL_MINMAX, GL_FALSE, GL_RGBA, GL_SHORT, offset); break;
    default: return false;
    }
    return true;
}

static void every_command_stays_inside_its_pixel_buffer(void **state) {
    (void)state;
    glHistogram(GL_HISTOGRAM, 4, GL_RGBA, GL_FALSE);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 4 + 16 + 3, NULL, GL_STREAM_COPY);
    for (int command = 0; use_pixel_buffer(command, (void *)4); command++) {
        assert_gl_error(GL_NO_ERROR);
        use_pixel_buffer(command, (void *)8);
        assert_gl_error(GL_INVALID_OPERATION);
        use_pixel_buffer(command, (void *)-8); // NOLINT(performance-no-int-to-ptr): the end wraps
        assert_gl_error(GL_INVALID_OPERATION);
        glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
        use_pixel_buffer(command, (void *)4);
        assert_gl_error(GL_INVALID_OPERATION);
        glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(any_zoom_and_position_show_only_the_image),
        GL_TEST(any_scale_and_bias_are_clamped),
        GL_TEST(a_load_mends_any_accumulation),
        GL_TEST(vast_images_are_refused),
        GL_TEST(sizes_whose_product_overflows_are_refused),
        GL_TEST(every_command_stays_inside_its_pixel_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
