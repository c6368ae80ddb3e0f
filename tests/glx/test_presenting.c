// What reaches the X server: with shared memory, without it, and at a depth of 16 bits.
#include "x_fixture.h"

enum { LAST = FIXTURE_SIZE - 1 };
static const uint32_t RED = 0xff0000ff, GREEN = 0x00ff00ff, BLUE = 0x0000ffff;

static void a_swap_shows_the_picture_the_right_way_up(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    clear_color_buffer(RED);
    glColor3f(0, 0, 1);
    glRecti(-1, -1, 0, 0);
    glXSwapBuffers(display, window.id);
    clear_color_buffer(GREEN);
    glFinish();
    assert_int_equal(server_pixel(window.id, 0, LAST), window.visual->blue_mask);
    assert_int_equal(server_pixel(window.id, 0, 0), window.visual->red_mask);
    assert_int_equal(server_pixel(window.id, LAST, LAST), window.visual->red_mask);
    assert_int_equal(XPending(display), 0);
    window_close(&window);
}

static void the_front_buffer_shows_on_a_flush(void **state) {
    (void)state;
    for (int double_buffered = 0; double_buffered < 2; double_buffered++) {
        TestWindow window = window_open(double_buffered);
        clear_color_buffer(RED);
        glXSwapBuffers(display, window.id);
        glDrawBuffer(GL_FRONT);
        for (int flush = 0; flush < 2; flush++) {
            glColor3f(0, flush, !flush);
            glRecti(-1, -1, 0, 0);
            glFlush();
            assert_int_equal(server_pixel(window.id, 0, LAST),
                             flush ? window.visual->green_mask : window.visual->blue_mask);
            assert_int_equal(server_pixel(window.id, 0, 0), window.visual->red_mask);
        }
        window_close(&window);
    }
}

// The server copies each frame aside as it comes, while the next is already being drawn.
static void no_frame_is_drawn_over_before_the_server_has_read_it(void **state) {
    (void)state;
    enum { FRAMES = 200 };
    for (int double_buffered = 0; double_buffered < 2; double_buffered++) {
        TestWindow window = window_open(double_buffered);
        Pixmap record = XCreatePixmap(display, window.id, FRAMES, 1, window.visual->depth);
        GC gc = XCreateGC(display, record, GCGraphicsExposures, &(XGCValues){0});
        for (int frame = 0; frame < FRAMES; frame++) {
            clear_color_buffer(frame % 3 ? RED : BLUE);
            glXSwapBuffers(display, window.id);
            XCopyArea(display, window.id, record, gc, LAST, LAST, 1, 1, frame, 0);
        }
        for (int frame = 0; frame < FRAMES; frame++)
            assert_int_equal(server_pixel(record, frame, 0),
                             frame % 3 ? window.visual->red_mask : window.visual->blue_mask);
        XFreeGC(display, gc);
        window_close(&window);
    }
}

static void a_resize_is_noticed_by_a_viewport_or_a_swap(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    XResizeWindow(display, window.id, 101, 90);
    glViewport(0, 0, 101, 90);
    clear_color_buffer(GREEN);
    glXSwapBuffers(display, window.id);
    assert_int_equal(server_pixel(window.id, 100, 0), window.visual->green_mask);

    XResizeWindow(display, window.id, 150, 120);
    glXSwapBuffers(display, window.id);
    assert_int_equal(server_pixel(window.id, 0, 119), window.visual->green_mask);
    clear_color_buffer(BLUE);
    glXSwapBuffers(display, window.id);
    assert_int_equal(server_pixel(window.id, 149, 0), window.visual->blue_mask);
    window_close(&window);
}

// Without shared memory, this is more than one request can hold.
static void a_large_frame_arrives_whole(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    XResizeWindow(display, window.id, 1001, 240);
    glViewport(0, 0, 1001, 240);
    clear_color_buffer(GREEN);
    glColor3f(0, 0, 1);
    glRecti(-1, -1, 1, 0);
    glXSwapBuffers(display, window.id);
    for (int y = 0; y < 240; y++)
        assert_int_equal(server_pixel(window.id, 300, y),
                         y < 120 ? window.visual->green_mask : window.visual->blue_mask);
    window_close(&window);
}

static void only_the_programs_own_errors_reach_it(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    glXSwapBuffers(display, window.id);
    XDestroyWindow(display, window.id);
    for (int frame = 0; frame < 4; frame++) {
        clear_color_buffer(RED);
        glXSwapBuffers(display, window.id);
    }
    assert_int_equal(take_x_error(), Success);
    assert_pixel(0, 0, RED);
    XMapWindow(display, window.id);
    glXSwapBuffers(display, window.id);
    assert_int_equal(take_x_error(), BadWindow);
    window.id = None;
    window_close(&window);
}

static void samples_are_averaged(void **state) {
    (void)state;
    TestWindow window = window_open_with(
        glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4, None}));
    clear_color_buffer(0);
    use_window_coordinates();
    glColor3f(0, 0, 1);
    glRectf(0, 0, 10.5f, FIXTURE_SIZE);
    glXSwapBuffers(display, window.id);
    unsigned long full = window.visual->blue_mask;
    assert_int_equal(server_pixel(window.id, 9, 5), full);
    assert_in_range(server_pixel(window.id, 10, 5), full / 2, full / 2 + 1);
    window_close(&window);
}

static void a_32_bit_window_gets_alpha(void **state) {
    (void)state;
    int count;
    TestWindow window = window_open_with(
        XGetVisualInfo(display, VisualDepthMask, &(XVisualInfo){.depth = 32}, &count));
    clear_color_buffer(0x10203040);
    glXSwapBuffers(display, window.id);
    assert_int_equal(server_pixel(window.id, 1, 1), 0x40102030);
    window_close(&window);
}

static int start_without_shared_memory(void **state) {
    (void)state;
    return x_start("320x240x24", false);
}

static int start_at_16_bits(void **state) {
    (void)state;
    return x_start("320x240x16", true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_swap_shows_the_picture_the_right_way_up),
        cmocka_unit_test(the_front_buffer_shows_on_a_flush),
        cmocka_unit_test(no_frame_is_drawn_over_before_the_server_has_read_it),
        cmocka_unit_test(a_resize_is_noticed_by_a_viewport_or_a_swap),
        cmocka_unit_test(a_large_frame_arrives_whole),
        cmocka_unit_test(only_the_programs_own_errors_reach_it),
        cmocka_unit_test(samples_are_averaged),
        cmocka_unit_test(a_32_bit_window_gets_alpha),
    };
    return cmocka_run_group_tests_name("shared memory", tests, x_start_default, x_stop) +
           cmocka_run_group_tests_name("XPutImage", tests, start_without_shared_memory, x_stop) +
           cmocka_run_group_tests_name("16 bits", tests, start_at_16_bits, x_stop);
}
