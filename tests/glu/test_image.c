// gluScaleImage and the mipmap builders (GLU 1.3, ch. 3).
#include "geometry.h"

#include <stdlib.h>
#include <string.h>

static void assert_level_size(GLenum target, int level, int width, int height, int depth) {
    const GLenum names[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    const int expected[] = {width, height, depth};
    for (int i = 0; i < (width ? 3 : 1); i++) {
        GLint size;
        glGetTexLevelParameteriv(target, level, names[i], &size);
        assert_int_equal(size, expected[i]);
    }
}

static int first_texel(GLenum target, int level) {
    GLubyte texels[256];
    glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, texels);
    return texels[0];
}

static void shrinking_averages_and_enlarging_interpolates(void **state) {
    (void)state;
    GLubyte out[8];
    gluScaleImage(GL_LUMINANCE, 3, 1, GL_UNSIGNED_BYTE, (GLubyte[]){0, 90, 180}, 2, 1,
                  GL_UNSIGNED_BYTE, out);
    assert_memory_equal(out, ((GLubyte[]){30, 150}), 2);
    gluScaleImage(GL_LUMINANCE, 2, 1, GL_UNSIGNED_BYTE, (GLubyte[]){0, 200}, 4, 1, GL_UNSIGNED_BYTE,
                  out);
    assert_memory_equal(out, ((GLubyte[]){0, 50, 150, 200}), 4);
}

static void scaling_converts_between_types(void **state) {
    (void)state;
    float color[3];
    gluScaleImage(GL_RGB, 2, 1, GL_UNSIGNED_SHORT_5_6_5, (GLushort[]){0xf800, 0xffe0}, 1, 1,
                  GL_FLOAT, color);
    assert_close(distance((Vec3){color[0], color[1], color[2]}, (Vec3){1, 0.5, 0}), 0, 1e-4);
    GLushort words[2];
    gluScaleImage(GL_LUMINANCE_ALPHA, 1, 1, GL_UNSIGNED_BYTE, (GLubyte[]){0x40, 0xff}, 1, 1,
                  GL_UNSIGNED_SHORT, words);
    assert_memory_equal(words, ((GLushort[]){0x4040, 0xffff}), sizeof words);
    gluScaleImage(GL_COLOR_INDEX, 2, 1, GL_UNSIGNED_BYTE, (GLubyte[]){4, 8}, 1, 1,
                  GL_UNSIGNED_SHORT, words);
    assert_int_equal(words[0], 6);
    GLubyte bits = 0;
    gluScaleImage(GL_COLOR_INDEX, 4, 1, GL_BITMAP, (GLubyte[]){0x90}, 8, 1, GL_BITMAP, &bits);
    assert_int_equal(bits, 0xc3);
}

static void scaling_keeps_negative_values(void **state) {
    (void)state;
    GLbyte bytes[4];
    gluScaleImage(GL_LUMINANCE, 4, 1, GL_BYTE, (GLbyte[]){-128, -1, 0, 127}, 4, 1, GL_BYTE, bytes);
    assert_memory_equal(bytes, ((GLbyte[]){-128, -1, 0, 127}), 4);
    gluScaleImage(GL_COLOR_INDEX, 2, 1, GL_BYTE, (GLbyte[]){-8, -4}, 1, 1, GL_BYTE, bytes);
    assert_int_equal(bytes[0], -6);
    GLshort shorts[2];
    gluScaleImage(GL_DEPTH_COMPONENT, 2, 1, GL_SHORT, (GLshort[]){-3000, 1000}, 1, 1, GL_SHORT,
                  shorts);
    assert_int_equal(shorts[0], -1000);
    GLint words[3];
    gluScaleImage(GL_RGB, 1, 1, GL_FLOAT, (float[]){-2, -0.5f, 2}, 1, 1, GL_INT, words);
    assert_memory_equal(words, ((GLint[]){INT32_MIN, INT32_MIN / 2, INT32_MAX}), sizeof words);
}

static void mipmaps_keep_negative_values_for_scale_and_bias(void **state) {
    (void)state;
    const GLenum types[] = {GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT};
    const void *rows[] = {(GLbyte[]){-64, -64, -64}, (GLshort[]){-16384, -16384, -16384},
                          (GLint[]){INT32_MIN / 2, INT32_MIN / 2, INT32_MIN / 2},
                          (float[]){-0.5f, -0.5f, -0.5f}};
    for (size_t i = 0; i < 2 * COUNT_OF(types); i++) {
        glPixelTransferf(GL_RED_SCALE, 0.5f);
        glPixelTransferf(GL_RED_BIAS, 0.5f);
        gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 2 + i % 2, GL_LUMINANCE, types[i / 2], rows[i / 2]);
        glPixelTransferf(GL_RED_SCALE, 1);
        glPixelTransferf(GL_RED_BIAS, 0);
        assert_int_equal(first_texel(GL_TEXTURE_1D, 0), 64);
        assert_int_equal(first_texel(GL_TEXTURE_1D, 1), 64);
    }
}

static void scaling_obeys_both_pixel_stores(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glPixelStorei(GL_PACK_ALIGNMENT, 2);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    const GLushort in[] = {9, 9, 9, 9, 9, 0x0010, 0x0030, 9, 9, 0x0050, 0x0070};
    GLubyte out[6] = {0};
    gluScaleImage(GL_ALPHA, 2, 2, GL_UNSIGNED_SHORT, in, 1, 2, GL_UNSIGNED_BYTE, out);
    assert_memory_equal(out, ((GLubyte[]){0, 0, 0x20, 0, 0x60, 0}), sizeof out);
}

static void scaling_works_in_place(void **state) {
    (void)state;
    GLubyte pixels[16] = {0, 0, 0, 0, 200, 200, 200, 200};
    gluScaleImage(GL_RGBA, 1, 2, GL_UNSIGNED_BYTE, pixels, 1, 4, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < 4; i++)
        assert_int_equal(pixels[4 * i], ((int[]){0, 50, 150, 200})[i]);
}

static void mipmaps_start_from_the_nearest_powers_of_two(void **state) {
    (void)state;
    enum { WIDTH = 601, HEIGHT = 384 };
    GLubyte *pixels = malloc(3 * WIDTH * HEIGHT);
    for (int i = 0; i < 3 * WIDTH * HEIGHT; i++)
        pixels[i] = i % 3 ? 7 : i / (3 * WIDTH) < HEIGHT / 4 ? 200 : 0;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    assert_int_equal(
        gluBuild2DMipmaps(GL_TEXTURE_2D, 3, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels), 0);
    assert_level_size(GL_TEXTURE_2D, 0, 512, 512, 1);
    assert_level_size(GL_TEXTURE_2D, 9, 1, 1, 1);
    glGetTexImage(GL_TEXTURE_2D, 7, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < 48; i++)
        assert_int_equal(pixels[i], i % 3 ? 7 : i < 12 ? 200 : 0);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 9), 50);
    free(pixels);
}

// GL itself makes the image in each format, so the 1 x 1 level must be its average.
static void check_mipmaps_of(GLenum format, GLenum type) {
    GLubyte source[4][4] = {{255, 0, 0, 255}, {255, 255, 0, 255}}, pixels[256], texel[4];
    memcpy(source[2], source[0], 2 * sizeof source[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, source);
    glGetTexImage(GL_TEXTURE_2D, 0, format, type, pixels);
    assert_int_equal(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA8, 2, 2, format, type, pixels), 0);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    assert_int_equal(texel[0], 255);
    assert_close(texel[1], 127.5, type == GL_UNSIGNED_BYTE_3_3_2 ? 19 : 9);
    assert_close(texel[2], 0, 1);
    assert_int_equal(texel[3], 255);
}

static void mipmaps_take_every_type(void **state) {
    (void)state;
    for (int swap = 0; swap < 2; swap++) {
        glPixelStorei(GL_PACK_SWAP_BYTES, swap);
        glPixelStorei(GL_UNPACK_SWAP_BYTES, swap);
        for (GLenum type = GL_BYTE; type <= GL_FLOAT; type++) {
            check_mipmaps_of(GL_RGB, type);
            check_mipmaps_of(GL_BGRA, type);
        }
        for (GLenum type = GL_UNSIGNED_SHORT_4_4_4_4; type <= GL_UNSIGNED_INT_10_10_10_2; type++)
            check_mipmaps_of(GL_RGBA, type);
        for (GLenum type = GL_UNSIGNED_SHORT_4_4_4_4_REV; type <= GL_UNSIGNED_INT_2_10_10_10_REV;
             type++)
            check_mipmaps_of(GL_BGRA, type);
        check_mipmaps_of(GL_RGB, GL_UNSIGNED_BYTE_3_3_2);
        check_mipmaps_of(GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV);
    }
}

static void mipmaps_obey_and_keep_the_pixel_store(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 2);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    const GLubyte pixels[] = {9, 9, 9, 9, 10, 20, 9, 9, 30, 60};
    gluBuild3DMipmaps(GL_TEXTURE_3D, 1, 2, 1, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
    assert_level_size(GL_TEXTURE_3D, 0, 2, 1, 2);
    assert_int_equal(first_texel(GL_TEXTURE_3D, 0), 10);
    assert_int_equal(first_texel(GL_TEXTURE_3D, 1), 30);
    GLint skipped;
    glGetIntegerv(GL_UNPACK_SKIP_IMAGES, &skipped);
    assert_int_equal(skipped, 1);
}

static void an_oversized_image_is_halved_until_it_fits(void **state) {
    (void)state;
    GLint limit;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
    GLubyte *pixels = calloc(4, limit);
    assert_int_equal(
        gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 4 * limit, GL_RED, GL_UNSIGNED_BYTE, pixels), 0);
    assert_level_size(GL_TEXTURE_1D, 0, limit, 1, 1);
    free(pixels);
}

static void only_the_levels_asked_for_are_loaded(void **state) {
    (void)state;
    const GLubyte pixels[8] = {10, 20, 30, 60};
    assert_int_equal(
        gluBuild1DMipmapLevels(GL_TEXTURE_1D, 1, 8, GL_RED, GL_UNSIGNED_BYTE, 1, 2, 3, pixels), 0);
    for (int level = 0; level < 5; level++)
        assert_level_size(GL_TEXTURE_1D, level, ((int[]){0, 0, 4, 2, 0})[level], 1, 1);
    assert_int_equal(first_texel(GL_TEXTURE_1D, 3), 30);
}

static GLint build(int width, GLenum format, GLenum type, int level, int base, int max) {
    return gluBuild2DMipmapLevels(GL_TEXTURE_2D, 3, width, 1, format, type, level, base, max,
                                  (float[8]){0});
}

static void bad_arguments_are_returned_as_errors(void **state) {
    (void)state;
    assert_int_equal(build(0, GL_RGB, GL_BYTE, 0, 0, 0), GLU_INVALID_VALUE);
    assert_int_equal(build(2, GL_RGB, GL_BYTE, 1, 0, 1), GLU_INVALID_VALUE);
    assert_int_equal(build(2, GL_RGB, GL_BYTE, 0, 1, 0), GLU_INVALID_VALUE);
    assert_int_equal(build(2, GL_RGB, GL_BYTE, 0, 0, 2), GLU_INVALID_VALUE);
    assert_int_equal(build(2, GL_RGB8, GL_BYTE, 0, 0, 1), GLU_INVALID_ENUM);
    assert_int_equal(build(2, GL_STENCIL_INDEX, GL_BYTE, 0, 0, 1), GLU_INVALID_ENUM);
    assert_int_equal(build(2, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, 0, 0, 1), GLU_INVALID_OPERATION);
    GLubyte pixel[4] = {0};
    assert_int_equal(gluScaleImage(GL_RGB, -1, 1, GL_BYTE, pixel, 1, 1, GL_BYTE, pixel),
                     GLU_INVALID_VALUE);
    assert_int_equal(
        gluScaleImage(GL_RGBA, INT32_MAX, INT32_MAX, GL_FLOAT, pixel, 1, 1, GL_BYTE, pixel),
        GLU_INVALID_VALUE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(shrinking_averages_and_enlarging_interpolates),
        GL_TEST(scaling_converts_between_types),
        GL_TEST(scaling_keeps_negative_values),
        GL_TEST(mipmaps_keep_negative_values_for_scale_and_bias),
        GL_TEST(scaling_obeys_both_pixel_stores),
        GL_TEST(scaling_works_in_place),
        GL_TEST(mipmaps_start_from_the_nearest_powers_of_two),
        GL_TEST(mipmaps_take_every_type),
        GL_TEST(mipmaps_obey_and_keep_the_pixel_store),
        GL_TEST(an_oversized_image_is_halved_until_it_fits),
        GL_TEST(only_the_levels_asked_for_are_loaded),
        GL_TEST(bad_arguments_are_returned_as_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
