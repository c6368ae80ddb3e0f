// The byte shuffle gives the bits of the general path, which any transfer operation selects.
#include "helpers.h"

#include <stdbool.h>
#include <string.h>

// Wide enough for several batches, with a tail, and tall enough to be shared among threads.
enum { WIDTH = 1037, HEIGHT = 260, PIXELS = WIDTH * HEIGHT, SHORT_HEIGHT = 2 };

static const GLenum FORMATS[] = {GL_RED,      GL_GREEN,     GL_BLUE,           GL_ALPHA,
                                 GL_RGB,      GL_BGR,       GL_RGBA,           GL_BGRA,
                                 GL_ABGR_EXT, GL_LUMINANCE, GL_LUMINANCE_ALPHA};
static const GLenum TYPES[] = {GL_UNSIGNED_BYTE,          GL_FLOAT,
                               GL_UNSIGNED_SHORT_5_6_5,   GL_UNSIGNED_SHORT_5_6_5_REV,
                               GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV,
                               GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV,
                               GL_UNSIGNED_INT_8_8_8_8,   GL_UNSIGNED_INT_8_8_8_8_REV};
static const GLenum INTERNAL_FORMATS[] = {
    GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY};

static uint32_t noise[PIXELS], results[2][PIXELS];
static float float_noise[4 * WIDTH * SHORT_HEIGHT];

static int make_noise(void **state) {
    (void)state;
    uint32_t seed = 1;
    for (size_t i = 0; i < PIXELS; i++) {
        seed = seed * 1664525 + 1013904223;
        noise[i] = seed ^ seed >> 15;
    }
    for (size_t i = 0; i < COUNT_OF(float_noise); i++)
        float_noise[i] = (float)(noise[i] % 7000) / 5100 - 0.2f;
    return 0;
}

static void use_general_path(bool general) {
    (general ? glEnable : glDisable)(GL_MINMAX);
}

static void compare_uploads(GLenum internal_format, GLenum format, GLenum type, int height) {
    for (int general = 0; general < 2; general++) {
        use_general_path(general);
        glTexImage2D(GL_TEXTURE_2D, 0, internal_format, WIDTH, height, 0, format, type,
                     type == GL_FLOAT ? (void *)float_noise : noise);
        if (glGetError() == GL_INVALID_OPERATION)
            return;
        glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, results[general]);
    }
    if (memcmp(results[0], results[1], sizeof(uint32_t) * WIDTH * height) != 0)
        fail_msg("internal format %#x, format %#x, type %#x", internal_format, format, type);
}

static void compare_reads(GLenum format, GLenum type) {
    enum { SIZE = 4 * FIXTURE_SIZE * FIXTURE_SIZE * sizeof(float) };
    for (int general = 0; general < 2; general++) {
        use_general_path(general);
        memset(results[general], 0x5a, SIZE);
        glReadPixels(1, 1, FIXTURE_SIZE - 3, FIXTURE_SIZE - 1, format, type, results[general]);
        if (glGetError() == GL_INVALID_OPERATION)
            return;
    }
    assert_memory_equal(results[0], results[1], SIZE);
}

static void every_pair_agrees(void **state) {
    (void)state;
    draw_at_origin(FIXTURE_SIZE, FIXTURE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    for (int swap = 0; swap < 2; swap++) {
        glPixelStorei(GL_UNPACK_SWAP_BYTES, swap);
        for (size_t format = 0; format < COUNT_OF(FORMATS); format++) {
            for (size_t type = 0; type < COUNT_OF(TYPES); type++) {
                for (size_t internal = 0; internal < COUNT_OF(INTERNAL_FORMATS); internal++)
                    compare_uploads(INTERNAL_FORMATS[internal], FORMATS[format], TYPES[type],
                                    SHORT_HEIGHT);
                glPixelStorei(GL_PACK_SWAP_BYTES, swap);
                compare_reads(FORMATS[format], TYPES[type]);
            }
        }
    }
}

static void large_images_agree(void **state) {
    (void)state;
    compare_uploads(GL_RGBA, GL_RGB, GL_UNSIGNED_BYTE, HEIGHT);
    compare_uploads(GL_RGBA, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, HEIGHT);
    compare_uploads(GL_RGBA, GL_BGRA, GL_UNSIGNED_BYTE, HEIGHT);
    assert_memory_equal(results[0], noise, sizeof noise);
}

static void depth_and_stencil_survive_the_general_path(void **state) {
    (void)state;
    glPixelTransferf(GL_DEPTH_BIAS, 1e-30f);
    draw_at_origin(FIXTURE_SIZE, FIXTURE_SIZE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, noise);
    glReadPixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                 results[0]);
    assert_memory_equal(results[0], noise, sizeof(uint32_t) * FIXTURE_SIZE * FIXTURE_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(every_pair_agrees),
        GL_TEST(large_images_agree),
        GL_TEST(depth_and_stencil_survive_the_general_path),
    };
    return cmocka_run_group_tests(tests, make_noise, NULL);
}
