// Drawing to, reading and copying 16-bit and float colour buffers. Clamping is that of
// ARB_color_buffer_float's initial state.
#include "floats.h"

#include <math.h>

static void clear_to(float red, float green, float blue, float alpha) {
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void clears_and_draws_obey_mask_and_scissor(void **state) {
    (void)state;
    static const GLenum FORMATS[] = {GL_RGBA16F, GL_RGBA32F};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        new_target(FORMATS[i], 0);
        glPushAttrib(GL_COLOR_BUFFER_BIT | GL_SCISSOR_BIT);
        clear_to(-1, 2, 3, 4);
        assert_floats(get_floats(GL_COLOR_CLEAR_VALUE), -1, 2, 3, 4);
        glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
        clear_to(9, 9, 9, 9);
        glEnable(GL_SCISSOR_TEST);
        glScissor(5, 5, 2, 1);
        glColorMask(GL_FALSE, GL_FALSE, GL_TRUE, GL_FALSE);
        clear_to(7, 7, 7, 7);
        glScissor(6, 5, 2, 1);
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
        draw_floats(8, 8, 8, 8);
        glPopAttrib();
        assert_exactly(read_floats(4, 5), -1, 9, 3, 4);
        assert_exactly(read_floats(5, 5), -1, 9, 7, 4);
        assert_exactly(read_floats(6, 5), -1, 9, 7, 8);
    }
    new_target(GL_RG16, 0);
    clear_to(-1, 0x1234 / 65535.0f, 3, 0);
    assert_floats_near(read_floats(63, 63), 1e-8f, 0, 0x1234 / 65535.0f, 0, 1);
    assert_floats(get_floats(GL_COLOR_CLEAR_VALUE), 0, 0x1234 / 65535.0f, 1, 0);
}

static const float *blend(GLenum equation, GLenum source, GLenum target) {
    glDisable(GL_BLEND);
    draw_floats(4, -2, 0.5f, 0.25f);
    glEnable(GL_BLEND);
    glBlendEquation(equation);
    glBlendFunc(source, target);
    glBlendColor(-1, 2, 0.5f, 3);
    draw_floats(3, 5, -1, 2);
    return read_floats(9, 9);
}

static void floats_blend_unclamped(void **state) {
    (void)state;
    new_target(GL_RGBA16F, 0);
    assert_exactly(blend(GL_FUNC_ADD, GL_ONE, GL_ONE), 7, 3, -0.5f, 2.25f);
    assert_exactly(blend(GL_FUNC_ADD, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), 2, 12, -2.5f, 3.75f);
    assert_exactly(blend(GL_FUNC_SUBTRACT, GL_CONSTANT_COLOR, GL_DST_ALPHA), -4, 10.5f, -0.625f,
                   5.9375f);
    assert_exactly(blend(GL_FUNC_REVERSE_SUBTRACT, GL_DST_COLOR, GL_ZERO), -12, 10, 0.5f, -0.5f);
    assert_exactly(blend(GL_FUNC_ADD, GL_SRC_ALPHA_SATURATE, GL_ZERO), 2.25f, 3.75f, -0.75f, 2);
    assert_exactly(blend(GL_MIN, GL_ZERO, GL_ZERO), 3, -2, -1, 0.25f);
    assert_exactly(blend(GL_MAX, GL_ZERO, GL_ZERO), 4, 5, 0.5f, 2);
    new_target(GL_R32F, 0); // whose alpha reads as 1
    assert_exactly(blend(GL_FUNC_ADD, GL_DST_ALPHA, GL_CONSTANT_ALPHA), 15, 0, 0, 1);
    clear_to(INFINITY, 0, 0, 0);
    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    draw_floats(3, 0, 0, 2);
    assert_exactly(read_floats(0, 0), 6, 0, 0, 1);
}

static void overlapping_triangles_all_add_up(void **state) {
    (void)state;
    new_target(GL_R32F, 0);
    use_window_coordinates();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3f(0.75f, 0, 0);
    for (int i = 0; i < 1000; i++)
        glRecti(0, 0, 2, 2);
    assert_exactly(read_floats(1, 1), 750, 0, 0, 1);
}

static void fixed_point_clamps_what_it_blends(void **state) {
    (void)state;
    new_target(GL_RGBA16, 0);
    assert_floats_near(blend(GL_FUNC_ADD, GL_CONSTANT_COLOR, GL_DST_ALPHA), 2e-5f, 0.25f, 1, 0.125f,
                       1);
}

static void logic_ops_reach_only_fixed_point(void **state) {
    (void)state;
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    new_target(GL_RG16, 0);
    clear_to(0x1234 / 65535.0f, 1, 0, 0);
    draw_floats(0x0f0f / 65535.0f, 1 / 65535.0f, 0, 0);
    uint16_t pixel[2];
    glReadPixels(0, 0, 1, 1, GL_RG, GL_UNSIGNED_SHORT, pixel);
    assert_memory_equal(pixel, ((uint16_t[]){0x1d3b, 0xfffe}), sizeof pixel);
    new_target(GL_RG16F, 0);
    clear_to(1, 1, 1, 1);
    draw_floats(5, 6, 0, 0);
    assert_exactly(read_floats(0, 0), 5, 6, 0, 1);
}

static void pixel_rectangles_keep_their_floats(void **state) {
    (void)state;
    new_target(GL_RGBA32F, 0);
    glWindowPos2i(3, 3);
    glDrawPixels(2, 1, FLOAT_RGBA, (float[]){0, 0, 0, 0, -7, 1e9f, 1e-9f, 0.1f});
    assert_exactly(read_floats(4, 3), -7, 1e9f, 1e-9f, 0.1f);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glCopyPixels(3, 3, 2, 1, GL_COLOR);
    assert_exactly(read_floats(4, 3), -14, 2e9f, 2e-9f, 0.2f);
    assert_pixel(4, 3, 0x00ff0033);
    GLbyte red;
    glReadPixels(4, 3, 1, 1, GL_RED, GL_BYTE, &red);
    assert_int_equal(red, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE16F_ARB, 4, 3, 1, 1, 0);
    assert_exactly(first_floats(0), -14, 0, 0, 1);
}

static void blit_to(GLuint from, GLenum format, int width, int to_width, GLenum filter) {
    GLuint to = new_target(format, 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBlitFramebuffer(0, 0, width, 1, 0, 0, to_width, 1, GL_COLOR_BUFFER_BIT, filter);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, to);
}

static void blits_filter_and_convert(void **state) {
    (void)state;
    GLuint from = new_target(GL_RG16F, 0);
    glDrawPixels(2, 1, GL_RG, GL_FLOAT, (float[]){-4, 0.2f, 12, 0.2f});
    blit_to(from, GL_R32F, 2, 4, GL_LINEAR);
    assert_exactly(read_floats(2, 0), 8, 0, 0, 1);
    blit_to(from, GL_RGBA8, 2, 2, GL_NEAREST);
    assert_pixel(0, 0, 0x003300ff);
    assert_pixel(1, 0, 0xff3300ff);
}

static void samples_are_averaged(void **state) {
    (void)state;
    GLuint from = new_target(GL_RGBA16F, 4);
    clear_to(100, 0, -8, 1);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25f, GL_FALSE);
    draw_floats(500, 4, 0, 1);
    blit_to(from, GL_RGBA16F, 2, 2, GL_NEAREST);
    assert_exactly(read_floats(1, 0), 200, 1, -6, 1);
}

static void a_layer_of_a_volume_is_drawn_to_alone(void **state) {
    (void)state;
    GLuint volume = new_texture(GL_TEXTURE_3D);
    glDisable(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R16, 3, 1, 3, 0, FLOAT_RGBA, NULL);
    new_framebuffer();
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, volume, 0, 1);
    draw_floats(1, 0, 0, 0);
    float voxels[9];
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_FLOAT, voxels);
    assert_exactly(voxels, 0, 0, 0, 1, 1, 1, 0, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(clears_and_draws_obey_mask_and_scissor),
        GL_TEST(floats_blend_unclamped),
        GL_TEST(overlapping_triangles_all_add_up),
        GL_TEST(fixed_point_clamps_what_it_blends),
        GL_TEST(logic_ops_reach_only_fixed_point),
        GL_TEST(pixel_rectangles_keep_their_floats),
        GL_TEST(blits_filter_and_convert),
        GL_TEST(samples_are_averaged),
        GL_TEST(a_layer_of_a_volume_is_drawn_to_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
