// Scale, bias, index arithmetic and pixel maps (OpenGL 1.5, 3.6.3 and 3.6.5).
#include "helpers.h"

static void colors_are_scaled_biased_and_clamped(void **state) {
    (void)state;
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_BIAS, 0.2f);
    glPixelTransferf(GL_BLUE_SCALE, -1);
    glPixelTransferf(GL_ALPHA_SCALE, 0.4f);
    assert_int_equal(draw_and_read(GL_RGB, GL_UNSIGNED_BYTE, BYTES(0x21, 0x10, 0x80)), 0x42430066);
    GLubyte read[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 0x84, 0x76, 0, 41);
}

static void color_maps_follow_scale_and_bias(void **state) {
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, FLOATS(0.2f, 0.4f, 0.6f));
    glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 2, (GLushort[]){0xffff, 0x1111});
    glPixelMapuiv(GL_PIXEL_MAP_B_TO_B, 1, (GLuint[]){0x22222222});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelTransferf(GL_RED_BIAS, 0.2f);
    // Red: 0.3 * 2 rounds to entry 1. Alpha has the initial map, of one zero.
    assert_int_equal(draw_and_read(GL_RGB, GL_FLOAT, FLOATS(0.1f, 7, 0.5f)), 0x66112200);
}

static void indices_become_colors(void **state) {
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, FLOATS(0, 0.2f, 0.4f, 0.6f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, FLOATS(0.8f, 1));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    glPixelTransferf(GL_RED_SCALE, 0); // not for indices
    assert_int_equal(draw_and_read(GL_COLOR_INDEX, GL_UNSIGNED_BYTE, BYTES(6)), 0x66cc00ff);
    glPixelTransferi(GL_INDEX_SHIFT, -2);
    glPixelTransferi(GL_INDEX_OFFSET, 2);
    assert_int_equal(draw_and_read(GL_COLOR_INDEX, GL_FLOAT, FLOATS(4)), 0x99ff00ff);
    assert_int_equal(draw_and_read(GL_COLOR_INDEX, GL_BYTE, (GLbyte[]){-4}), 0x33ff00ff);
}

static void stencil_is_shifted_mapped_and_masked(void **state) {
    (void)state;
    GLubyte read[2];
    glPixelTransferi(GL_INDEX_SHIFT, 4);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    draw_at_origin(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, BYTES(0x02, 0x13));
    read_untransferred(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 0x21, 0x31);
    GLushort wide;
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, &wide);
    assert_int_equal(wide, 0x211);

    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 2, (GLuint[]){70, 0x109});
    draw_at_origin(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, BYTES(4, 7));
    read_untransferred(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 9, 70);
}

static void depth_is_scaled_biased_and_clamped(void **state) {
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glPixelTransferf(GL_DEPTH_SCALE, 2);
    glPixelTransferf(GL_DEPTH_BIAS, -0.25f);
    draw_at_origin(3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0, 0.25f, 0.75f));
    GLfloat read[3];
    read_untransferred(0, 0, 3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, read);
    assert_floats(read, 0, 0.25f, 1);
}

static void maps_are_checked_and_returned(void **state) {
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 3, FLOATS(-1, 0.2f, 2));
    assert_int_equal(get_integer(GL_PIXEL_MAP_A_TO_A_SIZE), 3);
    GLushort shorts[3];
    glGetPixelMapusv(GL_PIXEL_MAP_A_TO_A, shorts);
    assert_memory_equal(shorts, ((GLushort[]){0, 0x3333, 0xffff}), sizeof shorts);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 2, (GLushort[]){300, 5});
    GLfloat floats[2];
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, floats);
    assert_floats(floats, 300, 5);

    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 3, FLOATS(0, 0, 0));
    assert_gl_error(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, floats);
    assert_gl_error(GL_INVALID_VALUE);
    glPixelMapfv(GL_RED, 1, floats);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(get_integer(GL_PIXEL_MAP_I_TO_A_SIZE), 1);
}

static void textures_are_transferred_in_but_not_out(void **state) {
    (void)state;
    GLubyte read[4];
    glPixelTransferf(GL_RED_SCALE, 2);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 3, 4, 5));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 2, 3, 4, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(colors_are_scaled_biased_and_clamped),
        GL_TEST(color_maps_follow_scale_and_bias),
        GL_TEST(indices_become_colors),
        GL_TEST(stencil_is_shifted_mapped_and_masked),
        GL_TEST(depth_is_scaled_biased_and_clamped),
        GL_TEST(maps_are_checked_and_returned),
        GL_TEST(textures_are_transferred_in_but_not_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
