// EGL's windows on Wayland, as a compositor sees them.
#include "compositor.h"
#include "support/fixture.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <string.h>
#include <wayland-client.h>
#include <wayland-egl.h>

static struct wl_display *connection;
static struct wl_compositor *surface_maker;
static struct wl_surface *surface;
static struct wl_egl_window *window;
static EGLDisplay egl;
static EGLConfig config;
static EGLSurface drawn;

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
                      const char *interface, uint32_t version) {
    (void)data;
    if (strcmp(interface, wl_compositor_interface.name) == 0)
        surface_maker = wl_registry_bind(registry, name, &wl_compositor_interface, version);
}

static int connect_to_compositor(void **state) {
    (void)state;
    static const struct wl_registry_listener LISTENER = {on_global, NULL};
    connection = wl_display_connect_to_fd(compositor_start());
    struct wl_registry *registry = wl_display_get_registry(connection);
    wl_registry_add_listener(registry, &LISTENER, NULL);
    wl_display_roundtrip(connection);
    wl_registry_destroy(registry);
    surface = wl_compositor_create_surface(surface_maker);
    window = wl_egl_window_create(surface, 30, 20);
    egl = eglGetDisplay(connection);
    return eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) ? 0 : -1;
}

// The surface is still current when all that it stood on is destroyed.
static int disconnect(void **state) {
    (void)state;
    eglTerminate(egl);
    if (window)
        wl_egl_window_destroy(window);
    wl_surface_destroy(surface);
    wl_compositor_destroy(surface_maker);
    compositor_stop();
    wl_display_disconnect(connection);
    clear_color_buffer(0);
    return eglReleaseThread() && compositor.overwritten == 0 ? 0 : -1;
}

static void open_surface(EGLint wish, EGLint value, const EGLint *attributes) {
    EGLint count, list[] = {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, wish, value, EGL_NONE};
    assert_true(eglChooseConfig(egl, list, &config, 1, &count) && count == 1);
    drawn = eglCreateWindowSurface(egl, config, (EGLNativeWindowType)window, attributes);
    assert_true(eglMakeCurrent(egl, drawn, drawn, eglCreateContext(egl, config, NULL, NULL)));
}

static void swap(void) {
    assert_true(eglSwapBuffers(egl, drawn));
    assert_true(wl_display_roundtrip(connection) >= 0);
}

static void check_picture(EGLint samples) {
    open_surface(EGL_SAMPLES, samples, NULL);
    clear_color_buffer(0xff0000ff);
    swap();
    glColor3f(0, 0, 1);
    glRecti(-1, -1, 1, 0); // over what was kept of the last frame
    swap();
    swap();
    assert_int_equal(compositor.width * 100 + compositor.height, 3020);
    assert_int_equal(compositor.format, WL_SHM_FORMAT_XRGB8888);
    assert_int_equal(compositor.top & 0xffffff, 0xff0000);
    assert_int_equal(compositor.bottom & 0xffffff, 0x0000ff);
}

static void a_swap_shows_the_picture_the_right_way_up(void **state) {
    (void)state;
    assert_ptr_equal(egl, eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, connection, NULL));
    check_picture(0);
}

static void a_multisampled_picture_is_resolved(void **state) {
    (void)state;
    check_picture(4);
}

static void alpha_is_shown_unless_the_window_is_opaque(void **state) {
    (void)state;
    for (EGLint is_opaque = 0; is_opaque < 2; is_opaque++) {
        open_surface(EGL_ALPHA_SIZE, 8, (EGLint[]){EGL_PRESENT_OPAQUE_EXT, is_opaque, EGL_NONE});
        clear_color_buffer(0x10203040);
        swap();
        assert_int_equal(compositor.top, 0x40102030);
        assert_int_equal(compositor.format,
                         is_opaque ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888);
        assert_true(eglDestroySurface(egl, drawn));
    }
}

static void buffers_are_used_again_but_only_once_released(void **state) {
    (void)state;
    open_surface(EGL_NONE, 0, NULL);
    assert_true(eglSwapInterval(egl, 0));
    for (uint32_t frame = 1; frame <= 100; frame++) {
        glDrawBuffer(frame % 10 ? GL_BACK : GL_FRONT_AND_BACK);
        clear_color_buffer(frame << 8);
        glFlush();
        assert_true(eglSwapBuffers(egl, drawn));
    }
    wl_display_roundtrip(connection);
    assert_int_equal(compositor.commits, 100);
    assert_int_equal(compositor.top & 0xffffff, 100);
    assert_in_range(compositor.buffers_seen, 2, 5);
    assert_int_equal(compositor.frame_requests, 0);
}

// This is also how a program follows a change of buffer scale.
static void the_next_frame_has_the_size_that_the_program_set(void **state) {
    (void)state;
    open_surface(EGL_NONE, 0, NULL);
    swap();
    wl_egl_window_resize(window, 60, 40, -30, 0);
    clear_color_buffer(0x00ff00ff);
    swap();
    assert_int_equal(compositor.width * 100 + compositor.height, 6040);
    assert_int_equal(compositor.bottom & 0xffffff, 0x00ff00);
    assert_int_equal(compositor.dx, -30);
    int width, height;
    wl_egl_window_get_attached_size(window, &width, &height);
    assert_int_equal(width * 100 + height, 6040);
    swap();
    assert_int_equal(compositor.dx, 0);
}

static void swaps_ask_for_frame_callbacks_but_go_on_without_them(void **state) {
    (void)state;
    open_surface(EGL_NONE, 0, NULL);
    for (int frame = 0; frame < 6; frame++) {
        compositor.is_hidden = frame >= 3;
        swap();
    }
    assert_int_equal(compositor.commits, 6);
    assert_int_equal(compositor.frame_requests, 4); // the last is still unanswered
}

static void a_window_has_one_surface_and_may_be_destroyed_first(void **state) {
    (void)state;
    open_surface(EGL_NONE, 0, NULL);
    swap();
    assert_null(eglCreatePlatformWindowSurface(egl, config, window, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_ALLOC);
    assert_null(eglCreatePlatformWindowSurface(egl, config, NULL, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
    wl_egl_window_destroy(window);
    window = NULL;
    clear_color_buffer(0);
    assert_false(eglSwapBuffers(egl, drawn));
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
}

static void swaps_fail_once_the_compositor_has_gone(void **state) {
    (void)state;
    open_surface(EGL_NONE, 0, NULL);
    swap();
    compositor_stop();
    eglSwapBuffers(egl, drawn); // this one may have had nothing to wait for
    assert_false(eglSwapBuffers(egl, drawn));
}

#define WAYLAND_TEST(name) cmocka_unit_test_setup_teardown(name, connect_to_compositor, disconnect)

int main(void) {
    const struct CMUnitTest tests[] = {
        WAYLAND_TEST(a_swap_shows_the_picture_the_right_way_up),
        WAYLAND_TEST(a_multisampled_picture_is_resolved),
        WAYLAND_TEST(alpha_is_shown_unless_the_window_is_opaque),
        WAYLAND_TEST(buffers_are_used_again_but_only_once_released),
        WAYLAND_TEST(the_next_frame_has_the_size_that_the_program_set),
        WAYLAND_TEST(swaps_ask_for_frame_callbacks_but_go_on_without_them),
        WAYLAND_TEST(a_window_has_one_surface_and_may_be_destroyed_first),
        WAYLAND_TEST(swaps_fail_once_the_compositor_has_gone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
