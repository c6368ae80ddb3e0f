// The accumulation buffer (OpenGL 1.5, 4.2.4).
#include "helpers.h"

static void clear_to(float red, float green, float blue, float alpha) {
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void operations_combine(void **state) {
    (void)state;
    glClearAccum(1, 1, 1, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    clear_to(0.2f, 0.4f, 0.8f, 1);
    glAccum(GL_LOAD, 0.5f); // 0.1, 0.2, 0.4, 0.5
    clear_to(1, 0, 0.4f, 0);
    glAccum(GL_ACCUM, -0.5f); // -0.4, 0.2, 0.2, 0.5
    glAccum(GL_MULT, -0.5f);  // 0.2, -0.1, -0.1, -0.25
    glAccum(GL_ADD, 0.2f);    // 0.4, 0.1, 0.1, -0.05
    glAccum(GL_RETURN, 4);
    assert_rect(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xff666600);
}

static void many_small_shares_lose_nothing(void **state) {
    (void)state;
    draw_at_origin(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 77, 254, 255));
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 100; i++)
        glAccum(GL_ACCUM, 0.01f);
    clear_to(0, 0, 0, 0);
    glAccum(GL_RETURN, 1);
    assert_pixel(0, 0, 0x014dfeff);
}

static void only_scissor_and_color_mask_apply(void **state) {
    (void)state;
    glClearAccum(0.2f, 0.4f, 0.6f, 7);
    glClear(GL_ACCUM_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 3, 4, 5);
    glAccum(GL_ADD, -0.2f);
    glScissor(4, 3, 4, 5);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glAccum(GL_RETURN, 1);
    assert_rect(4, 3, 2, 5, 0x000066cc);
    assert_rect(6, 3, 2, 5, 0x330099ff);
    assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0),
                     FIXTURE_SIZE * FIXTURE_SIZE - 20);
}

static void it_needs_a_window_that_has_one(void **state) {
    assert_int_equal(get_integer(GL_ACCUM_GREEN_BITS), 16);
    glAccum(GL_SUBTRACT, 1);
    assert_gl_error(GL_INVALID_ENUM);
    Fixture plain = fixture_open(4, 4, (HostConfig){0}, NULL);
    assert_int_equal(get_integer(GL_ACCUM_GREEN_BITS), 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_gl_error(GL_NO_ERROR);
    glAccum(GL_LOAD, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    fixture_close(&plain);
    fixture_make_current(*state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(operations_combine),
        GL_TEST(many_small_shares_lose_nothing),
        GL_TEST(only_scissor_and_color_mask_apply),
        GL_TEST(it_needs_a_window_that_has_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
