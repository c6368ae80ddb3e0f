// Formats, types and pixel storage modes (OpenGL 1.5, 3.6.4 and 4.3.2).
#include "helpers.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static void formats_name_their_components(void **state) {
    (void)state;
    static const struct {
        GLenum format;
        uint32_t color;
    } CASES[] = {
        {GL_RED, 0x110000ff},
        {GL_GREEN, 0x001100ff},
        {GL_BLUE, 0x000011ff},
        {GL_ALPHA, 0x00000011},
        {GL_RGB, 0x112233ff},
        {GL_BGR, 0x332211ff},
        {GL_RGBA, 0x11223344},
        {GL_BGRA, 0x33221144},
        {GL_ABGR_EXT, 0x44332211},
        {GL_LUMINANCE, 0x111111ff},
        {GL_LUMINANCE_ALPHA, 0x11111122},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_int_equal(
            draw_and_read(CASES[i].format, GL_UNSIGNED_BYTE, BYTES(0x11, 0x22, 0x33, 0x44)),
            CASES[i].color);
}

static void packed_types_have_their_fields(void **state) {
    (void)state;
    // The first component is all ones, the second is 1, the third 2 and any fourth 1.
    static const struct {
        GLenum format, type;
        uint32_t word, color;
    } CASES[] = {
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 0xe6, 0xff24aaff},
        {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 0x8f, 0xff24aaff},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0xf822, 0xff0410ff},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 0x103f, 0xff0410ff},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0xf121, 0xff112211},
        {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x121f, 0x2211ff11},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0xf845, 0xff0810ff},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x883f, 0x1008ffff},
        {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 0xff010201, 0x010201ff},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, 0x010201ff, 0xff010201},
        // Here the second is 4 and the third 8, which survive in 8 bits.
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 0xffc04021, 0xff010255},
        {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0x408013ff, 0xff010255},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(draw_and_read(CASES[i].format, CASES[i].type, &CASES[i].word),
                         CASES[i].color);
        uint32_t packed = 0;
        glReadPixels(0, 0, 1, 1, CASES[i].format, CASES[i].type, &packed);
        assert_int_equal(packed, CASES[i].word);
    }
}

static void types_scale_as_table_2_9_says(void **state) {
    (void)state;
    assert_int_equal(draw_and_read(GL_RGBA, GL_BYTE, (GLbyte[]){127, 0, -128, 63}), 0xff01007f);
    assert_int_equal(draw_and_read(GL_RGBA, GL_SHORT, (GLshort[]){32767, 0, -1, 0x2020}),
                     0xff000040);
    assert_int_equal(draw_and_read(GL_RGBA, GL_INT, (GLint[]){INT_MAX, 0, INT_MIN, 0x20202020}),
                     0xff000040);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_SHORT, (GLushort[]){65535, 128, 129}),
                     0xff0001ff);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_INT, (GLuint[]){UINT_MAX, 0xc0c0c0c0, 0}),
                     0xffc000ff);
    assert_int_equal(draw_and_read(GL_RGBA, GL_FLOAT, FLOATS(INFINITY, 0.2f, -3, NAN)), 0xff330000);
}

static void packing_scales_as_table_4_7_says(void **state) {
    (void)state;
    draw_at_origin(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(255, 0, 51, 1));
    GLbyte bytes[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_BYTE, bytes);
    assert_bytes(bytes, 127, 0, 25, 0);
    GLushort shorts[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT, shorts);
    assert_memory_equal(shorts, ((GLushort[]){0xffff, 0, 0x3333, 0x0101}), sizeof shorts);
    GLuint word;
    glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_INT, &word);
    assert_int_equal(word, UINT_MAX);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_INT, &word);
    assert_int_equal(word, INT_MAX);
    GLfloat floats[4];
    glReadPixels(0, 0, 1, 1, GL_BGRA, GL_FLOAT, floats);
    assert_floats(floats, 0.2f, 0, 1, 1 / 255.0f);
}

static void luminance_is_read_as_a_clamped_sum(void **state) {
    (void)state;
    draw_at_origin(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 4, 8, 100, 100, 100, 9));
    GLubyte bytes[4];
    glReadPixels(0, 0, 2, 1, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, bytes);
    assert_bytes(bytes, 7, 8, 255, 9);
    GLfloat floats[2];
    glReadPixels(0, 0, 2, 1, GL_LUMINANCE, GL_FLOAT, floats);
    assert_floats(floats, 7 / 255.0f, 1);
}

static void depth_and_stencil_keep_every_bit(void **state) {
    (void)state;
    const GLuint packed[] = {0xfffffe01, 0x80000180, 0x000001ff};
    GLuint words[3];
    draw_at_origin(3, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, packed);
    glReadPixels(0, 0, 3, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);
    assert_memory_equal(words, packed, sizeof words);
    glReadPixels(0, 0, 3, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, words);
    assert_memory_equal(words, ((GLuint[]){0xfffffeff, 0x80000180, 0x100}), sizeof words);

    // A signed type keeps the bits below its sign (table 4.6).
    GLbyte bytes[3];
    glReadPixels(0, 0, 3, 1, GL_STENCIL_INDEX, GL_BYTE, bytes);
    assert_bytes(bytes, 1, 0, 127);

    glReadPixels(0, 0, 3, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, bytes);
    assert_bytes(bytes, 255, 128, 0);
    glEnable(GL_DEPTH_TEST);
    draw_at_origin(1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, BYTES(51));
    assert_floats(FLOATS(read_depth(0, 0)), 0.2f);
}

static void unpacking_skips_and_aligns(void **state) {
    (void)state;
    GLubyte ramp[32], read[8];
    for (int i = 0; i < 32; i++)
        ramp[i] = i;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 7); // not for 2D images
    draw_at_origin(4, 2, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glReadPixels(0, 0, 4, 2, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 17, 18, 19, 20, 25, 26, 27, 28);

    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 4, 1, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE, ramp);
    glGetTexImage(GL_TEXTURE_3D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 11, 12, 13, 14, 21, 22, 23, 24);
}

static void packing_leaves_the_gaps_alone(void **state) {
    (void)state;
    glClearColor(0.2f, 0.4f, 0.6f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    GLubyte read[16] = {0};
    glPixelStorei(GL_PACK_ROW_LENGTH, 2);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    glReadPixels(0, 0, 1, 2, GL_RGB, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 0, 0, 0, 51, 102, 153, 0, 0, 0, 0, 0, 51, 102, 153, 0, 0);
}

static void bytes_swap_within_elements(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4)), 0x01020304);
    assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &(GLuint){0x01020304}),
                     0x04030201);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &(GLushort){0x00f8}),
                     0xff0000ff);
    assert_int_equal(draw_and_read(GL_RED, GL_FLOAT, &(GLuint){0x0000803f}), 0xff0000ff);
    GLushort packed;
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &packed);
    assert_int_equal(packed, 0x00f8);
}

static void bitmap_type_packs_single_bits(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 6);
    draw_at_origin(4, 1, GL_STENCIL_INDEX, GL_BITMAP, BYTES(0x02, 0xc0));
    GLubyte read[4];
    glReadPixels(0, 0, 4, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 1, 0, 1, 1);

    memset(read, 0xff, sizeof read);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glReadPixels(0, 0, 6, 1, GL_STENCIL_INDEX, GL_BITMAP, read);
    assert_bytes(read, 0x6f, 0xfe, 0xff);
}

static void wrong_arguments_are_refused(void **state) {
    (void)state;
    static const GLenum CASES[][3] = {
        {GL_INTENSITY, GL_UNSIGNED_BYTE, GL_INVALID_ENUM},
        {GL_RGB, GL_DOUBLE, GL_INVALID_ENUM},
        {GL_RGB, GL_BITMAP, GL_INVALID_ENUM},
        {GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
        {GL_BGR, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
        {GL_RGB, GL_UNSIGNED_INT_8_8_8_8, GL_INVALID_OPERATION},
        {GL_RG, GL_UNSIGNED_BYTE_3_3_2, GL_INVALID_OPERATION},
        {GL_RGB, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
    };
    GLuint pixel[4] = {0};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glDrawPixels(1, 1, CASES[i][0], CASES[i][1], pixel);
        assert_gl_error(CASES[i][2]);
        glReadPixels(0, 0, 1, 1, CASES[i][0], CASES[i][1], pixel);
        assert_gl_error(CASES[i][2]);
    }
    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixel);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawPixels(-1, 1, GL_RGB, GL_FLOAT, pixel);
    assert_gl_error(GL_INVALID_VALUE);
    glDrawPixels(INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, pixel);
    assert_gl_error(GL_INVALID_VALUE);
    glPixelStorei(GL_PACK_ALIGNMENT, 3);
    assert_gl_error(GL_INVALID_VALUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, -1);
    assert_gl_error(GL_INVALID_VALUE);
    glPixelStorei(GL_RED_SCALE, 1);
    assert_gl_error(GL_INVALID_ENUM);
}

static void pixel_buffers_are_bounded(void **state) {
    (void)state;
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 7, BYTES(0, 0, 0, 0, 1, 2, 3), GL_STATIC_DRAW);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_BYTE, (void *)4), 0x010203ff);
    glDrawPixels(1, 2, GL_RGB, GL_UNSIGNED_BYTE, NULL); // the last row needs no padding
    assert_gl_error(GL_NO_ERROR);
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, (void *)5);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_SHORT, (void *)1);
    assert_gl_error(GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, INT_MAX);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, INT_MAX);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, NULL);
    assert_gl_error(GL_INVALID_OPERATION);

    GLubyte read[7];
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glReadPixels(0, 1, 1, 1, GL_BGR, GL_UNSIGNED_BYTE, (void *)1);
    glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof read, read);
    assert_bytes(read, 0, 3, 2, 1, 1, 2, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(formats_name_their_components),      GL_TEST(packed_types_have_their_fields),
        GL_TEST(types_scale_as_table_2_9_says),      GL_TEST(packing_scales_as_table_4_7_says),
        GL_TEST(luminance_is_read_as_a_clamped_sum), GL_TEST(depth_and_stencil_keep_every_bit),
        GL_TEST(unpacking_skips_and_aligns),         GL_TEST(packing_leaves_the_gaps_alone),
        GL_TEST(bytes_swap_within_elements),         GL_TEST(bitmap_type_packs_single_bits),
        GL_TEST(wrong_arguments_are_refused),        GL_TEST(pixel_buffers_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
