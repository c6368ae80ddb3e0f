// GLX contexts: versions, sharing, copying, threads, fonts and closed displays.
#include "x_fixture.h"

#include <fenv.h>
#include <pthread.h>

// 15 or 21.
static int version_of_a_context(void) {
    TestWindow window = window_open(true);
    const GLubyte *text = glGetString(GL_VERSION);
    int version = (text[0] - '0') * 10 + text[2] - '0';
    window_close(&window);
    return version;
}

static int error_for_version(int major, int minor) {
    int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                        None};
    GLXContext context =
        glXCreateContextAttribsARB(display, choose_config(NULL), NULL, True, attributes);
    int error = take_x_error();
    assert_int_equal(context != NULL, error == Success);
    glXDestroyContext(display, context);
    return error;
}

static void later_versions_are_refused(void **state) {
    (void)state;
    assert_int_equal(error_for_version(1, 5), Success);
    assert_int_equal(error_for_version(1, 6), BadMatch);
    assert_int_equal(error_for_version(2, 1),
                     version_of_a_context() < 21 ? glx_error(GLXBadFBConfig) : Success);
    assert_int_equal(error_for_version(2, 2), BadMatch);
    assert_int_equal(error_for_version(3, 0), glx_error(GLXBadFBConfig));
    assert_int_equal(error_for_version(4, 6), glx_error(GLXBadFBConfig));
    char name[32];
    XGetErrorText(display, glx_error(GLXBadFBConfig), name, sizeof name);
    assert_string_equal(name, "GLXBadFBConfig");
}

static void the_renderer_can_be_asked_about_without_a_context(void **state) {
    (void)state;
    unsigned version[2];
    assert_true(glXQueryRendererIntegerMESA(
        display, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, version));
    assert_int_equal(version[0] * 10 + version[1], version_of_a_context());
    assert_false(
        glXQueryRendererIntegerMESA(display, 0, 1, GLX_RENDERER_ACCELERATED_MESA, version));
    const char *name = glXQueryRendererStringMESA(display, 0, 0, GLX_RENDERER_DEVICE_ID_MESA);
    TestWindow window = window_open(true);
    assert_string_equal(name, (const char *)glGetString(GL_RENDERER));
    window_close(&window);
}

static void bad_handles_are_x_errors(void **state) {
    TestWindow window = window_open(true);
    assert_false(glXMakeCurrent(display, window.id, (GLXContext)state));
    assert_int_equal(take_x_error(), glx_error(GLXBadContext));
    assert_false(glXMakeCurrent(display, window.id + 1000, window.context));
    assert_int_equal(take_x_error(), glx_error(GLXBadDrawable));
    assert_false(glXMakeCurrent(display, None, window.context));
    assert_int_equal(take_x_error(), BadMatch);
    assert_int_equal(glXGetCurrentDrawable(), window.id);
    window_close(&window);
}

static void objects_are_shared_and_state_is_copied(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    GLuint list = glGenLists(1);
    glEnable(GL_FOG);
    glEnable(GL_CULL_FACE);
    GLXContext other = glXCreateContext(display, window.visual, window.context, True);
    glXCopyContext(display, other, window.context, GL_FOG_BIT);
    assert_int_equal(take_x_error(), BadAccess);
    glXCopyContext(display, window.context, other, GL_FOG_BIT);
    glXMakeCurrent(display, window.id, other);
    glXDestroyContext(display, other); // it lasts while it is current
    assert_true(glIsList(list));
    assert_true(glIsEnabled(GL_FOG));
    assert_false(glIsEnabled(GL_CULL_FACE));
    window_close(&window);
}

static void *bind_and_clear(void *argument) {
    const TestWindow *window = argument;
    if (!glXMakeCurrent(display, window->id, window->context))
        return NULL;
    clear_color_buffer(0x00ff00ff);
    return argument;
}

static bool another_thread_can_bind(TestWindow *window) {
    pthread_t thread;
    void *result = NULL;
    assert_int_equal(pthread_create(&thread, NULL, bind_and_clear, window), 0);
    pthread_join(thread, &result);
    return result != NULL;
}

static void a_context_is_current_in_one_thread_until_that_ends(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    assert_false(another_thread_can_bind(&window));
    assert_int_equal(take_x_error(), BadAccess);
    glXMakeCurrent(display, None, NULL);
    assert_true(another_thread_can_bind(&window));
    assert_true(glXMakeCurrent(display, window.id, window.context));
    assert_pixel(0, 0, 0x00ff00ff);
    window_close(&window);
}

static void a_font_draws_as_the_server_draws_it(void **state) {
    (void)state;
    enum { LEFT = 5, BASELINE = 20, FIRST_LIST = 1000 };
    TestWindow window = window_open(true);
    Font font = XLoadFont(display, "fixed");
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glXUseXFont(font, 0, 300, FIRST_LIST);
    glListBase(FIRST_LIST);
    clear_color_buffer(0);
    glWindowPos2i(LEFT, FIXTURE_SIZE - BASELINE - 1); // a glyph's origin is `descent - 1` rows up
    glCallLists(5, GL_UNSIGNED_BYTE, "Kj _g");

    GC gc = XCreateGC(display, window.id, GCFont, &(XGCValues){.font = font});
    XFillRectangle(display, window.id, gc, 0, 0, FIXTURE_SIZE, FIXTURE_SIZE);
    XSetForeground(display, gc, 0xffffff);
    XDrawString(display, window.id, gc, LEFT, BASELINE, "Kj _g", 5);
    XFreeGC(display, gc);
    for (int y = 0; y < 2 * BASELINE; y++)
        for (int x = 0; x < FIXTURE_SIZE; x++)
            assert_int_equal(read_pixel(x, FIXTURE_SIZE - 1 - y) >> 8,
                             server_pixel(window.id, x, y));
    assert_true(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff) > 20);

    glXUseXFont(font + 1000, 0, 1, 1);
    assert_int_equal(take_x_error(), BadFont);
    window_close(&window);
}

static void a_font_changes_nothing_but_its_lists(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    Font font = XLoadFont(display, "fixed");
    clear_color_buffer(0);
    glWindowPos2i(9, 9);
    while (glGetError() != GL_STACK_OVERFLOW)
        glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 7);
    glXUseXFont(font, 'K', 2, 0);
    assert_gl_error(GL_INVALID_VALUE); // there is no list 0
    assert_true(glIsList(1));
    assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff), 0);
    GLint row_length = 0;
    glGetIntegerv(GL_UNPACK_ROW_LENGTH, &row_length);
    assert_int_equal(row_length, 7);
    window_close(&window);
}

static void no_floating_point_trap_fires_in_a_paced_swap(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    feenableexcept(FE_ALL_EXCEPT);
    int result = glXSwapIntervalSGI(1);
    for (int frame = 0; frame < 3; frame++)
        glXSwapBuffers(display, window.id);
    fedisableexcept(FE_ALL_EXCEPT);
    assert_int_equal(result, Success);
    window_close(&window);
}

static void a_display_may_close_under_a_current_context(void **state) {
    (void)state;
    Display *first = display;
    display = XOpenDisplay(DisplayString(first));
    TestWindow window = window_open(true);
    glXSwapBuffers(display, window.id);
    XFree(window.visual);
    XCloseDisplay(display);
    display = first;
    glClear(GL_COLOR_BUFFER_BIT);
    assert_null(glXGetCurrentContext());
    glXDestroyContext(display, window.context);
    assert_int_equal(take_x_error(), Success);
}

static void *wait_for_an_event(void *unused) {
    XNextEvent(display, &(XEvent){0});
    return unused;
}

// Xlib gives an error to the thread that is waiting, and so the thread that asked finds no reply.
static void requests_may_fail_while_a_thread_waits_for_events(void **state) {
    (void)state;
    Window mailbox = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    pthread_t waiter;
    assert_int_equal(pthread_create(&waiter, NULL, wait_for_an_event, NULL), 0);
    for (int round = 0; round < 100; round++) {
        TestWindow window = window_open(round % 2);
        glXSwapBuffers(display, window.id);
        XDestroyWindow(display, window.id);
        clear_color_buffer(0);
        glXSwapBuffers(display, window.id);
        glXWaitX();
        glXUseXFont(window.id, 0, 1, 1);
        assert_int_equal(take_x_error(), BadFont);
        window.id = None;
        window_close(&window);
    }
    XSendEvent(display, mailbox, False, 0,
               &(XEvent){.xclient = {.type = ClientMessage, .format = 32}});
    XFlush(display);
    pthread_join(waiter, NULL);
    XDestroyWindow(display, mailbox);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(later_versions_are_refused),
        cmocka_unit_test(the_renderer_can_be_asked_about_without_a_context),
        cmocka_unit_test(bad_handles_are_x_errors),
        cmocka_unit_test(objects_are_shared_and_state_is_copied),
        cmocka_unit_test(a_context_is_current_in_one_thread_until_that_ends),
        cmocka_unit_test(a_font_draws_as_the_server_draws_it),
        cmocka_unit_test(a_font_changes_nothing_but_its_lists),
        cmocka_unit_test(no_floating_point_trap_fires_in_a_paced_swap),
        cmocka_unit_test(a_display_may_close_under_a_current_context),
        cmocka_unit_test(requests_may_fail_while_a_thread_waits_for_events),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
