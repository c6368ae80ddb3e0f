// A surface's buffers through swaps and resizes, and the picture that they make.
#include "support/fixture.h"

static const uint32_t RED = 0xff0000ff, GREEN = 0x00ff00ff, WHITE = 0xffffffff;
static const KilnHost *host;

static int open_double_buffered(void **state) {
    static Fixture fixture;
    fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, (HostConfig){.double_buffered = true}, NULL);
    *state = &fixture;
    clear_color_buffer(RED);
    host->swap(fixture.surface);
    return 0;
}

static void assert_buffers(int x, int y, uint32_t front, uint32_t back) {
    glReadBuffer(GL_FRONT);
    assert_pixel(x, y, front);
    glReadBuffer(GL_BACK);
    assert_pixel(x, y, back);
}

static void a_swap_keeps_the_back_buffer(void **state) {
    const Fixture *fixture = *state;
    host->swap(fixture->surface);
    glRecti(-1, -1, 0, 0);
    assert_buffers(0, 0, RED, WHITE);
    host->swap(fixture->surface);
    assert_buffers(0, 0, WHITE, WHITE);
    assert_buffers(40, 40, RED, RED);
}

static void a_partial_clear_after_a_swap_keeps_the_rest(void **state) {
    const Fixture *fixture = *state;
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    clear_color_buffer(GREEN);
    assert_buffers(0, 0, RED, 0xffff00ff);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    host->swap(fixture->surface);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    clear_color_buffer(GREEN);
    assert_pixel(0, 0, GREEN);
    assert_pixel(1, 0, 0xffff00ff);
}

static void drawing_to_the_front_leaves_the_back(void **state) {
    (void)state;
    glDrawBuffer(GL_FRONT);
    clear_color_buffer(GREEN);
    assert_buffers(0, 0, GREEN, RED);
}

static void a_resize_keeps_the_bottom_left_and_shows_no_old_memory(void **state) {
    const Fixture *fixture = *state;
    host->resize(fixture->surface, 100, 30);
    assert_buffers(FIXTURE_SIZE - 1, 29, RED, RED);
    assert_buffers(FIXTURE_SIZE, 0, 0x000000ff, 0x000000ff);
    host->resize(fixture->surface, -3, 1 << 30);
    HostFrame frame = host->front_frame(fixture->surface);
    assert_int_equal(frame.width, 1);
    assert_int_equal(frame.height, 16384);
}

static void indices_show_through_the_palette(void **state) {
    (void)state;
    Fixture fixture = fixture_open(4, 4, (HostConfig){.color_index = true}, NULL);
    host->palette(fixture.surface)[200] = 0x123456;
    glClearIndex(1);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(200);
    glRecti(-1, 0, 1, 1);
    HostFrame frame = host->front_frame(fixture.surface);
    assert_int_equal(frame.pixels[0] & 0xffffff, 0x123456);
    assert_int_equal(frame.pixels[3 * frame.stride] & 0xffffff, 0xff0000);
    fixture_close(&fixture);
}

#define SWAPPED_TEST(test)                                                                         \
    cmocka_unit_test_setup_teardown(test, open_double_buffered, fixture_teardown)

int main(void) {
    host = kilngl_private_host_v1();
    const struct CMUnitTest tests[] = {
        SWAPPED_TEST(a_swap_keeps_the_back_buffer),
        SWAPPED_TEST(a_partial_clear_after_a_swap_keeps_the_rest),
        SWAPPED_TEST(drawing_to_the_front_leaves_the_back),
        SWAPPED_TEST(a_resize_keeps_the_bottom_left_and_shows_no_old_memory),
        cmocka_unit_test(indices_show_through_the_palette),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
