// Calls whose picture the specifications leave undefined. They must do no harm.
#include "ways.h"

#include <pthread.h>
#include <stdatomic.h>

enum { GREEN = 0x00ff00 };

// More than the staging buffer holds, so that some are queued before glEnd.
static void add_triangles(void) {
    for (int i = 0; i < 3 * 20000; i++)
        glVertex2f(i % 3 == 1 ? 0.2f : 0, i % 3 == 2 ? 0.2f : 0);
}

static void assert_still_paints(const Way *way, Canvas *canvas) {
    glGetError();
    canvas_paint(way, canvas, GREEN);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(canvas_color(way, canvas), GREEN);
}

static void the_window_system_is_called_inside_a_primitive(void **state) {
    const Way *way = *state;
    Canvas canvas = {0}, other = {0};
    assert_true(way->create(&canvas) && way->create(&other) && way->make_current(&canvas));
    glBegin(GL_TRIANGLES);
    add_triangles();
    way->show(&canvas);
    add_triangles();
    assert_true(way->make_current(&other));
    glBegin(GL_TRIANGLES);
    add_triangles();
    way->destroy(&other);
    assert_true(way->make_current(&canvas));
    add_triangles();
    glEnd();
    assert_still_paints(way, &canvas);
    way->release();
    way->destroy(&canvas);
}

static void the_window_changes_inside_a_primitive(void **state) {
    const Way *way = *state;
    Canvas first = {0}, second = {0};
    assert_true(way->create(&first) && way->create(&second) && way->make_current(&first));
    glBegin(GL_TRIANGLES);
    add_triangles();
    XResizeWindow(display, first.x_drawable, 1, 1);
    glXWaitX();
    add_triangles();
    assert_true(glXMakeCurrent(display, second.drawable, first.context));
    way->destroy(&first);
    add_triangles();
    glEnd();
    assert_still_paints(way, &second);
    way->release();
    way->destroy(&second);
}

enum { RESIZES = 60 };
static atomic_int resizes;

static void *paint_and_read(void *argument) {
    Canvas *canvas = argument;
    if (!glx_window.make_current(canvas))
        return NULL;
    while (resizes < RESIZES) {
        canvas_paint(&glx_window, canvas, 0);
        read_pixel(0, 0);
    }
    return canvas;
}

static void threads_share_a_window_that_is_being_resized(void **state) {
    const Way *way = *state;
    Canvas canvases[3] = {0};
    pthread_t threads[COUNT_OF(canvases)];
    resizes = 0;
    for (size_t i = 0; i < COUNT_OF(canvases); i++) {
        assert_true(way->create(&canvases[i]));
        canvases[i].drawable = canvases[0].drawable;
        assert_int_equal(pthread_create(&threads[i], NULL, paint_and_read, &canvases[i]), 0);
    }
    for (; resizes < RESIZES; resizes++) {
        XResizeWindow(display, canvases[0].x_drawable, 1 + resizes * 37 % 200, CANVAS_SIZE);
        way->show(&canvases[0]);
    }
    for (size_t i = 0; i < COUNT_OF(canvases); i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        assert_non_null(result);
    }
    XRaiseWindow(display, canvases[0].x_drawable);
    assert_true(way->make_current(&canvases[0]));
    assert_still_paints(way, &canvases[0]);
    way->release();
    for (size_t i = 0; i < COUNT_OF(canvases); i++)
        way->destroy(&canvases[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_WAY_TESTS(the_window_system_is_called_inside_a_primitive),
        WAY_TEST(the_window_changes_inside_a_primitive, glx_window),
        WAY_TEST(the_window_changes_inside_a_primitive, glx_multisampled_window),
        WAY_TEST(threads_share_a_window_that_is_being_resized, glx_window),
        WAY_TEST(threads_share_a_window_that_is_being_resized, glx_multisampled_window),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
