// The fast paths give the bits of the general one, which an idle transfer operation selects.
#include "helpers.h"

#include <math.h>
#include <string.h>

// Wide enough for several batches, with a tail, and tall enough to be shared among threads.
enum { WIDTH = 1037, HEIGHT = 260, PIXELS = WIDTH * HEIGHT, SHORT_HEIGHT = 2 };

static const GLenum FORMATS[] = {GL_RED,      GL_GREEN,     GL_BLUE,           GL_ALPHA,
                                 GL_RGB,      GL_BGR,       GL_RGBA,           GL_BGRA,
                                 GL_ABGR_EXT, GL_LUMINANCE, GL_LUMINANCE_ALPHA};
static const GLenum TYPES[] = {GL_UNSIGNED_BYTE,
                               GL_FLOAT,
                               GL_UNSIGNED_SHORT,
                               GL_UNSIGNED_SHORT_5_6_5,
                               GL_UNSIGNED_SHORT_5_6_5_REV,
                               GL_UNSIGNED_SHORT_4_4_4_4,
                               GL_UNSIGNED_SHORT_4_4_4_4_REV,
                               GL_UNSIGNED_SHORT_5_5_5_1,
                               GL_UNSIGNED_SHORT_1_5_5_5_REV,
                               GL_UNSIGNED_INT_8_8_8_8,
                               GL_UNSIGNED_INT_8_8_8_8_REV};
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
    glPixelTransferf(GL_DEPTH_BIAS, general ? -1e-30f : 0);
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

static void every_pair_agrees_when_scaled(void **state) {
    glPixelTransferf(GL_RED_SCALE, 1.3f);
    glPixelTransferf(GL_ALPHA_BIAS, -0.2f);
    every_pair_agrees(state);
}

// There are enough pixels for a table of all 65,536 values to be worth making.
static void a_large_scaled_16_bit_image_agrees(void **state) {
    (void)state;
    glPixelTransferf(GL_RED_SCALE, 1.3f);
    compare_uploads(GL_RGBA, GL_LUMINANCE, GL_UNSIGNED_SHORT, HEIGHT);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    compare_uploads(GL_RGBA, GL_LUMINANCE, GL_SHORT, HEIGHT);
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

static void compare_depth_uploads(GLenum type, const void *depths) {
    for (int general = 0; general < 2; general++) {
        use_general_path(general);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, WIDTH, 4, 0, GL_DEPTH_COMPONENT, type,
                     depths);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, results[general]);
    }
    assert_memory_equal(results[0], results[1], sizeof(uint32_t) * WIDTH * 4);
}

static void depth_conversions_agree(void **state) {
    (void)state;
    float_noise[1] = NAN;
    float_noise[2] = INFINITY;
    float_noise[3] = -0.0f;
    compare_depth_uploads(GL_FLOAT, float_noise);
    compare_depth_uploads(GL_UNSIGNED_INT, noise);

    draw_at_origin(FIXTURE_SIZE, FIXTURE_SIZE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, noise);
    for (GLenum type = GL_BYTE; type <= GL_FLOAT; type++)
        compare_reads(GL_DEPTH_COMPONENT, type);
}

static void indices_agree(void **state) {
    (void)state;
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_R, 256, noise);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_B, 64, noise + 256);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    compare_uploads(GL_RGBA, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, SHORT_HEIGHT);
    compare_uploads(GL_RGB, GL_COLOR_INDEX, GL_BYTE, SHORT_HEIGHT);
}

// Large images skip the renderer when the fragment operations would change nothing.
static void direct_drawing_agrees(void **state) {
    static const float PLACES[][3] = {
        {0, 0, 1}, {-70.3f, 20.7f, 1}, {9.5f, -3.5f, 1}, {5, 150, -1}, {-1.2f, 97.6f, -1}};
    enum { SIZE = 200 };
    Fixture large = fixture_open(SIZE, SIZE, (HostConfig){0}, NULL);
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, 4, 180, 500);
    for (size_t i = 0; i < COUNT_OF(PLACES); i++) {
        for (int general = 0; general < 2; general++) {
            use_general_path(general);
            glClear(GL_COLOR_BUFFER_BIT);
            glWindowPos2fv(PLACES[i]);
            glPixelZoom(1, PLACES[i][2]);
            glDrawPixels(190, 170, GL_RGBA, GL_UNSIGNED_BYTE, noise);
            glCopyPixels(10, 10, 150, 150, GL_COLOR);
            glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, results[general]);
        }
        assert_memory_equal(results[0], results[1], sizeof(uint32_t) * SIZE * SIZE);
    }
    fixture_close(&large);
    fixture_make_current(*state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(every_pair_agrees),
        GL_TEST(every_pair_agrees_when_scaled),
        GL_TEST(a_large_scaled_16_bit_image_agrees),
        GL_TEST(large_images_agree),
        GL_TEST(depth_conversions_agree),
        GL_TEST(indices_agree),
        GL_TEST(direct_drawing_agrees),
        GL_TEST(depth_and_stencil_survive_the_general_path),
    };
    return cmocka_run_group_tests(tests, make_noise, NULL);
}
