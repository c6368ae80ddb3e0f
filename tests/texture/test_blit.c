// glBlitFramebuffer, from a framebuffer object to the window.
#include "framebuffers.h"

#include <limits.h>

static void draw_to_window(void) {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

static void read_from_window(void) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

// The source is 2 x 1: red, then blue.
static void bind_source(void) {
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, PACKED_RGBA, (uint32_t[]){RED, BLUE});
    clear_color_buffer(GREEN);
    new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    draw_to_window();
}

static void a_blit_mirrors_scales_and_filters(void **state) {
    (void)state;
    bind_source();
    glBlitFramebuffer(0, 0, 2, 1, 8, 0, 0, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBlitFramebuffer(0, 0, 2, 1, 0, 2, 4, 3, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    read_from_window();
    assert_rect(0, 0, 4, 2, BLUE);
    assert_rect(4, 0, 4, 2, RED);
    static const uint32_t FILTERED[] = {RED, 0xbf0040ff, 0x4000bfff, BLUE, GREEN};
    for (int x = 0; x < 5; x++)
        assert_pixel(x, 2, FILTERED[x]);
}

static void a_blit_is_clipped_by_the_source_and_the_scissor_alone(void **state) {
    (void)state;
    bind_source();
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glBlitFramebuffer(-1, 0, 3, 1, 0, 0, 4, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glEnable(GL_SCISSOR_TEST);
    glScissor(10, 10, 3, 3);
    glBlitFramebuffer(0, 0, 2, 1, INT_MIN, INT_MIN, INT_MAX, INT_MAX, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
    read_from_window();
    assert_pixel(1, 0, RED);
    assert_pixel(2, 0, BLUE);
    assert_rect(10, 10, 3, 3, BLUE);
    assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, GREEN),
                     FIXTURE_SIZE * FIXTURE_SIZE - 11);
}

static void depth_and_stencil_are_copied_apart(void **state) {
    (void)state;
    glClearStencil(7);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 1, 0);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH_STENCIL, 1, 0);
    glClearStencil(9);
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    draw_to_window();
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBlitFramebuffer(0, 0, 1, 1, 1, 0, 2, 1, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
    glBlitFramebuffer(0, 0, 1, 1, 1, 0, 2, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR);
    assert_gl_error(GL_INVALID_OPERATION);
    read_from_window();
    assert_true(read_depth(0, 0) == 0 && read_stencil(0, 0) == 7);
    assert_true(read_depth(1, 0) == 1 && read_stencil(1, 0) == 9);
}

static void samples_are_averaged(void **state) {
    (void)state;
    for (int samples = 2; samples <= 4; samples += 2) {
        new_framebuffer();
        attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 4, samples);
        clear_color_buffer(0x000000ff);
        use_window_coordinates();
        glRectf(0, 0, 1.5f, 4);
        read_pixel(0, 0);
        assert_gl_error(GL_INVALID_OPERATION);
        draw_to_window();
        glBlitFramebuffer(0, 0, 4, 4, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        assert_gl_error(GL_INVALID_OPERATION);
        glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        read_from_window();
        assert_rect(0, 0, 1, 4, WHITE);
        assert_rect_near(1, 0, 1, 4, 0x808080ff, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(a_blit_mirrors_scales_and_filters),
        GL_TEST(a_blit_is_clipped_by_the_source_and_the_scissor_alone),
        GL_TEST(depth_and_stencil_are_copied_apart),
        GL_TEST(samples_are_averaged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
