// New textures and buffers never show what their memory held before.
#include "framebuffers.h"

#include <malloc.h>

#define BLACK 0x000000ffu
enum { SIDE = 16 };

static void assert_texels(GLenum target, int count, uint32_t rgba) {
    uint32_t texels[SIDE * SIDE];
    glGetTexImage(target, 0, PACKED_RGBA, texels);
    for (int i = 0; i < count; i++)
        assert_int_equal(texels[i], rgba);
}

static void textures_without_pixels_are_blank(void **state) {
    (void)state;
    static const uint32_t CASES[][2] = {
        {GL_RGBA, 0},
        {GL_RGB, BLACK},
        {GL_ALPHA, 0},
        {GL_LUMINANCE, BLACK},
        {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, BLACK},
        {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        define_solid(GL_TEXTURE_2D, 0, CASES[i][0], SIDE, SIDE, WHITE);
        glTexImage2D(GL_TEXTURE_2D, 0, CASES[i][0], SIDE, SIDE, 0, PACKED_RGBA, NULL);
        assert_texels(GL_TEXTURE_2D, SIDE * SIDE, CASES[i][1]);
    }
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, SIDE, SIDE, 0,
                           SIDE * SIDE, NULL);
    assert_texels(GL_TEXTURE_2D, SIDE * SIDE, 0);
    glColorTable(GL_TEXTURE_3D, GL_RGBA, 2, PACKED_RGBA, (uint32_t[]){RED, GREEN});
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COLOR_INDEX8_EXT, 4, 4, 4, 0, GL_COLOR_INDEX, GL_BYTE, NULL);
    assert_texels(GL_TEXTURE_3D, 4 * 4 * 4, RED);
}

static void texels_that_no_pixel_reaches_are_blank(void **state) {
    (void)state;
    clear_color_buffer(WHITE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 1 - SIDE, SIDE, SIDE, 0);
    assert_texels(GL_TEXTURE_2D, SIDE * (SIDE - 1), 0);
    glMinmax(GL_MINMAX, GL_RGBA, GL_TRUE);
    glEnable(GL_MINMAX);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, WHITE);
    assert_texels(GL_TEXTURE_2D, SIDE * SIDE, 0);
}

static void assert_framebuffer_is_blank(int x, int y) {
    assert_pixel(x, y, 0);
    assert_true(read_depth(x, y) == 0);
    assert_int_equal(read_stencil(x, y), 0);
}

static void renderbuffers_are_blank(void **state) {
    (void)state;
    new_framebuffer();
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH_STENCIL, SIDE, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, SIDE, 0);
    clear_color_buffer(WHITE);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, SIDE, SIDE);
    assert_framebuffer_is_blank(SIDE - 1, SIDE - 1);
}

static void assert_window_is_blank(int x, int y) {
    assert_framebuffer_is_blank(x, y);
    glAccum(GL_RETURN, 1);
    assert_pixel(x, y, 0);
}

static void window_buffers_are_blank_where_they_are_new(void **state) {
    const Fixture *fixture = *state;
    assert_window_is_blank(SIDE, SIDE);
    glClearAccum(1, 1, 1, 1);
    glClearStencil(1);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    clear_color_buffer(WHITE);
    kilngl_private_host_v1()->resize(fixture->surface, SIDE, SIDE);
    kilngl_private_host_v1()->resize(fixture->surface, FIXTURE_SIZE, FIXTURE_SIZE);
    assert_window_is_blank(SIDE, SIDE);
}

int main(void) {
    mallopt(M_PERTURB, 0x5a); // no block from malloc is zero by luck
    const struct CMUnitTest tests[] = {
        GL_TEST(textures_without_pixels_are_blank),
        GL_TEST(texels_that_no_pixel_reaches_are_blank),
        GL_TEST(renderbuffers_are_blank),
        GL_TEST(window_buffers_are_blank_where_they_are_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
