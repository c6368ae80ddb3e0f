// Contexts, drawables and displays come and go without a trace.
#include "ways.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WARM_UP = 20, SLACK = 16 << 10 };

static size_t bytes_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static int shared_segments(void) {
    FILE *maps = fopen("/proc/self/maps", "r");
    assert_non_null(maps);
    int count = 0;
    for (char line[512]; fgets(line, sizeof line, maps);)
        count += strstr(line, "/SYSV") != NULL;
    fclose(maps);
    return count;
}

static void assert_memory_stays_flat(void step(const Way *way), const Way *way, int count) {
    for (int i = 0; i < WARM_UP; i++)
        step(way);
    size_t settled = bytes_in_use();
    for (int i = 0; i < count; i++)
        step(way);
    assert_in_range(bytes_in_use(), 0, settled + SLACK);
    assert_int_equal(shared_segments(), 0);
}

static void use_a_context(const Way *way) {
    assert_true(way_works(way, 0x123456));
}

static void a_thousand_contexts_leave_memory_flat(void **state) {
    assert_memory_stays_flat(use_a_context, *state, 1000);
}

// The drawable is left for the display to take with it.
static void use_a_display(const Way *way) {
    Display *first = display;
    display = XOpenDisplay(DisplayString(first));
    Canvas canvas = {0};
    assert_true(way->create(&canvas) && way->make_current(&canvas));
    for (int frame = 0; frame < 2; frame++)
        canvas_paint(way, &canvas, 0);
    XCloseDisplay(display);
    display = first;
    glXDestroyContext(display, canvas.context);
}

static void closed_displays_leave_memory_flat(void **state) {
    assert_memory_stays_flat(use_a_display, *state, 50);
}

int main(void) {
    setenv("KILNGL_THREADS", "1", true); // a worker takes its memory whenever it first gets work
    const struct CMUnitTest tests[] = {
        WAY_TEST(a_thousand_contexts_leave_memory_flat, glx_window),
        WAY_TEST(a_thousand_contexts_leave_memory_flat, egl_window),
        WAY_TEST(a_thousand_contexts_leave_memory_flat, osmesa),
        WAY_TEST(closed_displays_leave_memory_flat, glx_window),
        WAY_TEST(closed_displays_leave_memory_flat, glx_pbuffer),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
