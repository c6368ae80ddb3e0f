// Threads with a context each, and what one thread destroys while another is using it.
#include "ways.h"

#include <EGL/egl.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { THREADS = 12, ROUNDS = 12, ORANGE = 0xff8000 };

typedef struct {
    const Way *way;
    Canvas canvas;
    pthread_t thread;
    atomic_int frames;
    atomic_bool must_stop;
    bool succeeded;
    uint32_t color;
} Painter;

static void start(Painter *painter, void *run(void *painter)) {
    assert_int_equal(pthread_create(&painter->thread, NULL, run, painter), 0);
}

static void wait_for_a_frame(Painter *painter) {
    for (int frames = painter->frames; painter->frames == frames;)
        sched_yield();
}

// Returns whether it succeeded.
static bool stop(Painter *painter) {
    painter->must_stop = true;
    pthread_join(painter->thread, NULL);
    return painter->succeeded;
}

static void *use_own_contexts(void *argument) {
    Painter *painter = argument;
    painter->succeeded = true;
    for (int round = 0; round < 3; round++)
        painter->succeeded &= way_works(painter->way, painter->color + round);
    return NULL;
}

static void many_threads_have_a_context_each(void **state) {
    Painter painters[THREADS];
    for (int i = 0; i < THREADS; i++) {
        painters[i] = (Painter){*state, .color = i << 16};
        start(&painters[i], use_own_contexts);
    }
    int successes = 0;
    for (int i = 0; i < THREADS; i++)
        successes += stop(&painters[i]);
    assert_int_equal(successes, THREADS);
    assert_int_equal(take_x_error(), Success);
}

// Ends with the context still current.
static void *paint_until_stopped(void *argument) {
    Painter *painter = argument;
    bool is_current = painter->way->make_current(&painter->canvas);
    for (; !painter->must_stop; painter->frames++)
        canvas_paint(painter->way, &painter->canvas, 0);
    canvas_paint(painter->way, &painter->canvas, ORANGE);
    painter->succeeded = is_current && read_pixel(0, 0) >> 8 == ORANGE;
    return NULL;
}

static void start_painting(Painter *painter, void *run(void *painter)) {
    assert_true(painter->way->create(&painter->canvas));
    start(painter, run);
    wait_for_a_frame(painter);
}

static void what_is_current_elsewhere_outlives_its_destruction(void **state) {
    Painter painter = {.way = *state};
    start_painting(&painter, paint_until_stopped);
    painter.way->destroy(&painter.canvas);
    assert_true(stop(&painter));
    assert_int_equal(take_x_error(), Success);
}

static void *bind_for_each_frame(void *argument) {
    Painter *painter = argument;
    for (; painter->way->make_current(&painter->canvas); painter->frames++) {
        canvas_paint(painter->way, &painter->canvas, 0);
        painter->way->release();
    }
    painter->succeeded = painter->frames > 0;
    return NULL;
}

static void handles_that_another_thread_destroys_turn_into_errors(void **state) {
    for (int round = 0; round < ROUNDS; round++) {
        Painter painter = {.way = *state};
        start_painting(&painter, bind_for_each_frame);
        painter.way->destroy(&painter.canvas);
        assert_true(stop(&painter));
    }
    take_x_error();
}

static void egl_may_be_terminated_under_another_thread(void **state) {
    for (int round = 0; round < ROUNDS; round++) {
        Painter painter = {.way = *state};
        start_painting(&painter, round % 2 ? bind_for_each_frame : paint_until_stopped);
        assert_true(eglTerminate(eglGetDisplay(display)));
        assert_true(stop(&painter));
    }
}

static void a_display_may_close_under_another_thread(void **state) {
    Display *first = display;
    for (int round = 0; round < ROUNDS; round++) {
        display = XOpenDisplay(DisplayString(first));
        Painter painter = {.way = *state};
        start_painting(&painter, paint_until_stopped);
        XCloseDisplay(display);
        assert_true(stop(&painter));
        if (painter.way == &egl_window)
            eglTerminate(eglGetDisplay(display));
        else
            glXDestroyContext(first, painter.canvas.context);
    }
    display = first;
}

static void a_window_is_resized_and_measured_under_another_thread(void **state) {
    Painter painter = {.way = *state};
    start_painting(&painter, paint_until_stopped);
    for (unsigned size = CANVAS_SIZE + 1; size < CANVAS_SIZE + ROUNDS; size++) {
        unsigned width = 0;
        XResizeWindow(display, painter.canvas.x_drawable, size, size);
        glXQueryDrawable(display, painter.canvas.drawable, GLX_WIDTH, &width);
        assert_int_equal(width, size);
    }
    assert_true(stop(&painter));
    painter.way->destroy(&painter.canvas);
}

static void *paint_but_show_nothing(void *argument) {
    Painter *painter = argument;
    painter->succeeded = painter->way->make_current(&painter->canvas);
    clear_color_buffer(~0u);
    return NULL;
}

// The program may have freed it by then.
static void the_end_of_a_thread_leaves_its_buffer_alone(void **state) {
    Painter painter = {.way = *state};
    assert_true(osmesa.create(&painter.canvas));
    start(&painter, paint_but_show_nothing);
    assert_true(stop(&painter));
    assert_int_equal(painter.canvas.memory[0], 0);
    osmesa.destroy(&painter.canvas);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_WAY_TESTS(many_threads_have_a_context_each),
        EACH_WAY_TESTS(what_is_current_elsewhere_outlives_its_destruction),
        GLX_AND_EGL_TESTS(handles_that_another_thread_destroys_turn_into_errors),
        WAY_TEST(egl_may_be_terminated_under_another_thread, egl_window),
        WAY_TEST(a_display_may_close_under_another_thread, glx_window),
        WAY_TEST(a_display_may_close_under_another_thread, glx_pbuffer),
        WAY_TEST(a_display_may_close_under_another_thread, egl_window),
        WAY_TEST(a_window_is_resized_and_measured_under_another_thread, glx_window),
        WAY_TEST(the_end_of_a_thread_leaves_its_buffer_alone, osmesa),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
