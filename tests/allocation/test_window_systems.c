// Fails each allocation of GLX, EGL and OSMesa in turn. The program must get the right picture or
// be told that memory ran out, all must work afterwards, and nothing may leak.
#include "allocator.h"
#include "lifetime/ways.h"

#include <EGL/egl.h>
#include <GL/osmesa.h>

enum { YELLOW = 0xffff00, BLUE = 0x0000ff, FRAMES = 3 };

// Returns whether so many allocations were made.
typedef bool Attempt(const Way *way, int successes, bool lasting);

static void fail_each_allocation(Attempt *attempt, const Way *way) {
    attempt(way, INT32_MAX, false);
    int live_blocks = allocator_live_blocks(), successes = 0;
    while (attempt(way, successes, false) && attempt(way, successes, true)) {
        if (allocator_live_blocks() != live_blocks)
            fail_msg("after %d allocations: memory leaked", successes);
        successes++;
    }
    assert_true(successes > 0);
}

static void close_canvas(const Way *way, Canvas *canvas) {
    way->release();
    way->destroy(canvas);
    assert_int_equal(take_x_error(), Success);
}

static bool attempt_painting(const Way *way, int successes, bool lasting) {
    Canvas canvas = {0};
    allocator_fail_after(successes, lasting);
    bool is_open = way->create(&canvas) && way->make_current(&canvas);
    for (int frame = 1; is_open && frame <= FRAMES; frame++)
        canvas_paint(way, &canvas, frame < FRAMES ? BLUE : YELLOW);
    bool failed = allocator_recover();
    if (is_open) {
        GLenum error = glGetError();
        if (!failed || error != GL_OUT_OF_MEMORY) {
            assert_int_equal(error, GL_NO_ERROR);
            assert_int_equal(canvas_color(way, &canvas), YELLOW);
        }
        canvas_paint(way, &canvas, BLUE);
        assert_int_equal(canvas_color(way, &canvas), BLUE);
    } else if (!failed || (way->blamed_memory && !way->blamed_memory())) {
        fail_msg("after %d allocations: the wrong error", successes);
    }
    close_canvas(way, &canvas);
    return failed;
}

static void painting(void **state) {
    fail_each_allocation(attempt_painting, *state);
}

static bool attempt_on_a_new_display(const Way *way, int successes, bool lasting) {
    Display *first = display;
    display = XOpenDisplay(DisplayString(first));
    bool failed = attempt_painting(way, successes, lasting);
    XCloseDisplay(display);
    display = first;
    return failed;
}

static void first_use_of_a_glx_display(void **state) {
    fail_each_allocation(attempt_on_a_new_display, *state);
}

static void a_visual_is_not_blamed_for_a_lack_of_memory(void **state) {
    (void)state;
    Display *fresh = XOpenDisplay(DisplayString(display));
    XVisualInfo visual;
    assert_true(XMatchVisualInfo(fresh, 0, DefaultDepth(fresh, 0), TrueColor, &visual));
    allocator_fail_after(0, false);
    assert_null(glXCreateContext(fresh, &visual, NULL, True));
    assert_true(allocator_recover());
    assert_int_equal(take_x_error(), BadAlloc);
    XCloseDisplay(fresh);
}

// An EGLDisplay lasts as long as the process, so blocks cannot be counted.
static void first_use_of_an_egl_display(void **state) {
    enum { ALLOCATIONS = 2 }; // the EGLDisplay, and what we keep of the X connection
    Display *displays[ALLOCATIONS + 1] = {display};
    for (int successes = 0; successes < ALLOCATIONS; successes++) {
        display = displays[successes + 1] = XOpenDisplay(DisplayString(display));
        allocator_fail_after(successes, false);
        EGLDisplay egl = eglGetDisplay(display);
        assert_false(egl && eglInitialize(egl, NULL, NULL));
        assert_true(allocator_recover());
        assert_int_equal(eglGetError(), egl ? EGL_NOT_INITIALIZED : EGL_BAD_ALLOC);
        assert_true(way_works(*state, BLUE));
    }
    for (int i = 1; i <= ALLOCATIONS; i++)
        XCloseDisplay(displays[i]);
    display = displays[0];
}

static bool attempt_font(const Way *way, int successes, bool lasting) {
    enum { LIST = 1 };
    Canvas canvas = {0};
    assert_true(way->create(&canvas) && way->make_current(&canvas));
    clear_color_buffer(0);
    glWindowPos2i(2, 2);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    Font font = XLoadFont(display, "fixed");
    allocator_fail_after(successes, lasting);
    glXUseXFont(font, 'K', 1, LIST);
    bool failed = allocator_recover();
    XUnloadFont(display, font);
    GLenum error = glGetError();
    GLint alignment;
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    assert_int_equal(alignment, 8);
    assert_rect(0, 0, CANVAS_SIZE, CANVAS_SIZE, 0x000000ff);
    glCallList(LIST);
    bool has_ink = count_pixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, ~0u) > 0;
    assert_true(error ? failed && error == GL_OUT_OF_MEMORY : has_ink);
    close_canvas(way, &canvas);
    return failed;
}

static void a_font(void **state) {
    fail_each_allocation(attempt_font, *state);
}

// The second try, with memory, must still take the buffer's picture and give its depths.
static bool attempt_osmesa_buffers(const Way *way, int successes, bool lasting) {
    Canvas canvas = {.memory = {BLUE}};
    GLint width, height, size;
    void *depths = NULL;
    assert_true(way->create(&canvas));
    allocator_fail_after(successes, lasting);
    bool succeeded = way->make_current(&canvas) &&
                     OSMesaGetDepthBuffer(canvas.context, &width, &height, &size, &depths);
    bool failed = allocator_recover();
    assert_int_equal(succeeded, !failed);
    assert_true(way->make_current(&canvas));
    assert_true(OSMesaGetDepthBuffer(canvas.context, &width, &height, &size, &depths));
    assert_pixel(0, 0, BLUE << 8);
    close_canvas(way, &canvas);
    return failed;
}

static void osmesa_buffers(void **state) {
    fail_each_allocation(attempt_osmesa_buffers, *state);
}

static int start_at_16_bits(void **state) {
    (void)state;
    return x_start("320x240x16", true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_WAY_TESTS(painting),
        WAY_TEST(first_use_of_a_glx_display, glx_pbuffer),
        cmocka_unit_test(a_visual_is_not_blamed_for_a_lack_of_memory),
        WAY_TEST(first_use_of_an_egl_display, egl_window),
        WAY_TEST(a_font, glx_pbuffer),
        WAY_TEST(osmesa_buffers, osmesa),
    };
    const struct CMUnitTest converting[] = {WAY_TEST(painting, glx_window)};
    return cmocka_run_group_tests(tests, x_start_default, x_stop) +
           cmocka_run_group_tests(converting, start_at_16_bits, x_stop);
}
