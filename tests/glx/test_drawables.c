// Pbuffers, pixmaps and GLX windows.
#include "x_fixture.h"

static unsigned query(GLXDrawable drawable, int attribute) {
    unsigned value = ~0u;
    glXQueryDrawable(display, drawable, attribute, &value);
    return value;
}

static void pixels_are_copied_from_a_pbuffer_to_a_window(void **state) {
    (void)state;
    TestWindow window = window_open(false);
    GLXPbuffer pbuffer =
        glXCreatePbuffer(display, choose_config((int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None}),
                         (int[]){GLX_PBUFFER_WIDTH, 9, GLX_PBUFFER_HEIGHT, 5, None});
    assert_int_equal(query(pbuffer, GLX_WIDTH), 9);
    clear_color_buffer(0xff0000ff);
    glXMakeCurrent(display, pbuffer, window.context);
    clear_color_buffer(0x0000ffff);
    glXMakeContextCurrent(display, window.id, pbuffer, window.context);
    glXDestroyPbuffer(display, pbuffer); // it lasts while it is current
    assert_int_equal(glXGetCurrentReadDrawable(), pbuffer);
    glCopyPixels(0, 0, 9, 5, GL_COLOR);
    glFlush();
    assert_int_equal(server_pixel(window.id, 8, FIXTURE_SIZE - 5), 0x0000ff);
    assert_int_equal(server_pixel(window.id, 9, FIXTURE_SIZE - 5), 0xff0000);
    glXDestroyPbuffer(display, pbuffer);
    assert_int_equal(take_x_error(), glx_error(GLXBadPbuffer));
    window_close(&window);
}

static void a_huge_pbuffer_fails_unless_the_largest_will_do(void **state) {
    (void)state;
    GLXFBConfig config = choose_config(NULL);
    int attributes[] = {GLX_LARGEST_PBUFFER, False, GLX_PBUFFER_WIDTH, 1 << 30, None};
    assert_int_equal(glXCreatePbuffer(display, config, attributes), None);
    assert_int_equal(take_x_error(), BadAlloc);
    assert_int_equal(glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_HEIGHT, -1, None}),
                     None);
    assert_int_equal(take_x_error(), BadValue);
    attributes[1] = True;
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, attributes);
    assert_int_equal(query(pbuffer, GLX_WIDTH), config_attribute(config, GLX_MAX_PBUFFER_WIDTH));
    glXDestroyPbuffer(display, pbuffer);
}

static void x_and_gl_take_turns_in_a_pixmap(void **state) {
    (void)state;
    TestWindow window = window_open(false);
    Pixmap pixmap = XCreatePixmap(display, window.id, FIXTURE_SIZE, FIXTURE_SIZE, 24);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0x102030});
    XFillRectangle(display, pixmap, gc, 0, 0, FIXTURE_SIZE, FIXTURE_SIZE);
    GLXPixmap drawable = glXCreateGLXPixmap(display, window.visual, pixmap);
    glXMakeCurrent(display, drawable, window.context);
    assert_pixel(3, 3, 0x102030ff);

    glRecti(-1, -1, 1, 0);
    glXWaitGL();
    assert_int_equal(server_pixel(pixmap, 0, 0), 0x102030);
    assert_int_equal(server_pixel(pixmap, 0, FIXTURE_SIZE - 1), 0xffffff);
    XDrawPoint(display, pixmap, gc, 1, FIXTURE_SIZE - 1);
    glXWaitX();
    assert_pixel(0, 0, 0xffffffff);
    assert_pixel(1, 0, 0x102030ff);

    XFreeGC(display, gc);
    glXDestroyGLXPixmap(display, drawable);
    XFreePixmap(display, pixmap);
    assert_int_equal(glXCreateGLXPixmap(display, window.visual, pixmap), None);
    assert_int_equal(take_x_error(), BadPixmap);
    window_close(&window);
}

static void a_window_has_one_glx_window(void **state) {
    (void)state;
    GLXFBConfig config = choose_config((int[]){GLX_DOUBLEBUFFER, True, None});
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 7, 3, 0, 0, 0);
    GLXWindow drawable = glXCreateWindow(display, config, window, NULL);
    assert_int_equal(query(drawable, GLX_FBCONFIG_ID), config_attribute(config, GLX_FBCONFIG_ID));
    assert_int_equal(glXCreateWindow(display, config, window, NULL), None);
    assert_int_equal(take_x_error(), BadAlloc);

    glXSwapIntervalEXT(display, drawable, 2);
    glXSwapIntervalEXT(display, drawable, -1);
    assert_int_equal(take_x_error(), BadValue);
    assert_int_equal(query(drawable, GLX_SWAP_INTERVAL_EXT), 2);
    XResizeWindow(display, window, 7, 11);
    assert_int_equal(query(drawable, GLX_HEIGHT), 11);

    glXDestroyWindow(display, drawable);
    drawable = glXCreateWindow(display, config, window, NULL);
    assert_int_equal(take_x_error(), Success);
    XDestroyWindow(display, window);
    glXDestroyWindow(display, drawable);
    assert_int_equal(take_x_error(), glx_error(GLXBadWindow));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_are_copied_from_a_pbuffer_to_a_window),
        cmocka_unit_test(a_huge_pbuffer_fails_unless_the_largest_will_do),
        cmocka_unit_test(x_and_gl_take_turns_in_a_pixmap),
        cmocka_unit_test(a_window_has_one_glx_window),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
