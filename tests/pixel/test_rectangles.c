// Where glDrawPixels, glCopyPixels, glBitmap and glReadPixels put pixels (3.6.4, 3.7 and 4.3).
#include "helpers.h"

#include <limits.h>
#include <string.h>

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define WHITE 0xffffffffu

static const GLuint RED_GREEN[] = {RED, GREEN};

static int count_drawn(void) {
    return FIXTURE_SIZE * FIXTURE_SIZE - count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0);
}

static void draw_red_green(float x, float y) {
    glWindowPos2f(x, y);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, RED_GREEN);
}

static void zoom_covers_pixel_centres(void **state) {
    (void)state;
    glPixelZoom(2.5f, 2);
    draw_red_green(10.25f, 5); // edges at 10.25, 12.75 and 15.25
    assert_rect(10, 5, 3, 2, RED);
    assert_rect(13, 5, 2, 2, GREEN);
    glPixelZoom(-2, -1);
    draw_red_green(30, 30);
    assert_rect(28, 29, 2, 1, RED);
    assert_rect(26, 29, 2, 1, GREEN);
    assert_int_equal(count_drawn(), 14);
}

static void extreme_zoom_is_harmless(void **state) {
    (void)state;
    const float zooms[] = {0, -1e-30f, 1e-30f};
    for (size_t i = 0; i < COUNT_OF(zooms); i++) {
        glPixelZoom(zooms[i], 1);
        draw_red_green(1, 1);
    }
    assert_int_equal(count_drawn(), 0);
    glPixelZoom(1e30f, 1e30f);
    draw_red_green(1, 1);
    assert_rect(1, 1, FIXTURE_SIZE - 1, FIXTURE_SIZE - 1, RED);
}

static void pixels_are_fragments(void **state) {
    (void)state;
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 1, 1);
    draw_red_green(0, 0);
    assert_pixel(0, 0, 0x0000ffff);
    assert_pixel(1, 0, 0x00ffffff);
}

static void depth_pixels_are_tested_and_take_the_raster_color(void **state) {
    (void)state;
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0);
    draw_at_origin(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.25f, 0.75f));
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, 0);
    assert_floats(FLOATS(read_depth(0, 0), read_depth(1, 0)), 0.25f, 0.5f);
}

static void an_invalid_raster_position_draws_nothing(void **state) {
    (void)state;
    glRasterPos2f(-1.01f, 0);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, RED_GREEN);
    glBitmap(8, 1, 0, 0, 8, 0, BYTES(0xff));
    glBitmap(8, 1, 0, 0, 8, 0, BYTES(0xff));
    assert_int_equal(count_drawn(), 0);
}

static void copies_may_overlap_and_leave_the_window(void **state) {
    (void)state;
    GLubyte read[6];
    draw_at_origin(4, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4));
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 4, 1, GL_COLOR);
    glReadPixels(0, 0, 6, 1, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 1, 1, 2, 3, 4, 0);

    glWindowPos2i(-3, 9);
    glCopyPixels(-4, -1, INT_MAX, INT_MAX, GL_COLOR);
    glReadPixels(1, 10, 5, 1, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 1, 1, 2, 3, 4);
    glCopyPixels(INT_MIN, INT_MAX, INT_MAX, INT_MAX, GL_COLOR);
}

static void depth_and_stencil_are_copied_apart(void **state) {
    (void)state;
    GLuint read[3];
    draw_at_origin(3, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, (GLuint[]){0x123456ab, 0, 0});
    glStencilMask(0x0f);
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glWindowPos2i(2, 0);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    glReadPixels(0, 0, 3, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, read);
    assert_memory_equal(read, ((GLuint[]){0x123456ab, 0x0b, 0x12345600}), sizeof read);
}

static void reading_leaves_pixels_outside_the_window(void **state) {
    (void)state;
    GLubyte read[8];
    memset(read, 9, sizeof read);
    draw_at_origin(2, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 2));
    glReadPixels(-2, -1, 4, 2, GL_RED, GL_UNSIGNED_BYTE, read);
    glReadPixels(INT_MAX, INT_MIN, 4, 2, GL_RED, GL_UNSIGNED_BYTE, read);
    assert_bytes(read, 9, 9, 9, 9, 9, 9, 1, 2);
}

static void missing_buffers_are_errors(void **state) {
    Fixture plain = fixture_open(4, 4, (HostConfig){0}, NULL);
    GLuint pixel = 0;
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &pixel);
    assert_gl_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &pixel);
    assert_gl_error(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4)), 0x010203ff);
    fixture_close(&plain);
    fixture_make_current(*state);
}

static void samples_are_averaged_when_read(void **state) {
    Fixture multisampled = fixture_open(4, 4, (HostConfig){.samples = 4}, NULL);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.5f, GL_FALSE);
    glColor3ub(200, 0, 0);
    glRectf(-1, -1, 1, 1);
    assert_rect(0, 0, 4, 4, 0x640000ff);
    fixture_close(&multisampled);
    fixture_make_current(*state);
}

static void bitmaps_have_an_origin_and_advance(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelZoom(3, 3); // not for bitmaps
    glWindowPos2f(10.75f, 20);
    glColor3f(1, 0, 0); // too late for the raster colour
    glBitmap(9, 2, 2, 0.5f, 4.5f, -1, BYTES(0x80, 0xff, 0x40, 0x00));
    assert_pixel(8, 19, WHITE);
    assert_pixel(16, 19, WHITE);
    assert_pixel(9, 20, WHITE);
    assert_int_equal(count_drawn(), 3);
    GLfloat position[4];
    glBitmap(0, 0, 0, 0, -100, 0, NULL);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    assert_floats(position, -84.75f, 19);
    glBitmap(-1, 0, 0, 0, 0, 0, NULL);
    assert_gl_error(GL_INVALID_VALUE);
}

static void bitmaps_skip_bits_in_either_order(void **state) {
    (void)state;
    const GLubyte rows[2][2] = {{0x05, 0x82}, {0xa0, 0x41}};
    GLubyte read[10];
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 5);
    for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        glWindowPos2i(0, lsb_first);
        glBitmap(10, 1, 0, 0, 0, 0, rows[lsb_first]);
        glReadPixels(0, lsb_first, 10, 1, GL_RED, GL_UNSIGNED_BYTE, read);
        assert_bytes(read, 255, 0, 255, 255, 0, 0, 0, 0, 0, 255);
    }
}

static void lists_keep_pixels_as_they_were_unpacked(void **state) {
    (void)state;
    GLushort pixels[] = {0, 0x00f8};
    GLubyte bits[] = {0x40};
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glNewList(1, GL_COMPILE);
    glBitmap(2, 1, 0, 0, 2, 0, bits);
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, pixels);
    glEndList();
    assert_int_equal(count_drawn(), 0);
    pixels[1] = bits[0] = 0;

    glPixelTransferf(GL_GREEN_BIAS, 1); // transfer is of the time of the call
    glWindowPos2i(0, 0);
    glCallList(1);
    glPixelTransferf(GL_GREEN_BIAS, 0);
    assert_pixel(0, 0, WHITE);
    assert_pixel(1, 0, 0);
    assert_pixel(2, 0, 0xffff00ff);
}

static void feedback_reports_tokens_and_draws_nothing(void **state) {
    (void)state;
    GLfloat feedback[16];
    glFeedbackBuffer(COUNT_OF(feedback), GL_2D, feedback);
    glRenderMode(GL_FEEDBACK);
    draw_red_green(3, 4);
    glBitmap(8, 1, 0, 0, 5, 0, BYTES(0xff));
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    assert_int_equal(glRenderMode(GL_RENDER), 9);
    assert_floats(feedback, GL_DRAW_PIXEL_TOKEN, 3, 4, GL_BITMAP_TOKEN, 3, 4, GL_COPY_PIXEL_TOKEN,
                  8, 4);
    assert_int_equal(count_drawn(), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(zoom_covers_pixel_centres),
        GL_TEST(extreme_zoom_is_harmless),
        GL_TEST(pixels_are_fragments),
        GL_TEST(depth_pixels_are_tested_and_take_the_raster_color),
        GL_TEST(an_invalid_raster_position_draws_nothing),
        GL_TEST(copies_may_overlap_and_leave_the_window),
        GL_TEST(depth_and_stencil_are_copied_apart),
        GL_TEST(reading_leaves_pixels_outside_the_window),
        GL_TEST(missing_buffers_are_errors),
        GL_TEST(samples_are_averaged_when_read),
        GL_TEST(bitmaps_have_an_origin_and_advance),
        GL_TEST(bitmaps_skip_bits_in_either_order),
        GL_TEST(lists_keep_pixels_as_they_were_unpacked),
        GL_TEST(feedback_reports_tokens_and_draws_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
