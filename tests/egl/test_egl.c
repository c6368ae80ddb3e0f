// EGL as programs use it for desktop OpenGL: in a window, and with no display.
#include "glx/x_fixture.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#define assert_egl_error(call, error)                                                              \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_int_equal(eglGetError(), error);                                                    \
    } while (0)

static EGLDisplay open_display(EGLenum platform, void *native) {
    EGLDisplay egl = eglGetPlatformDisplay(platform, native, NULL);
    assert_true(eglInitialize(egl, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));
    return egl;
}

// NULL if there is none.
static EGLConfig best_config(EGLDisplay egl, EGLint name, EGLint value) {
    EGLConfig config = NULL;
    EGLint count;
    assert_true(eglChooseConfig(egl, (EGLint[]){name, value, EGL_NONE}, &config, 1, &count));
    assert_int_equal(count, config != NULL);
    return config;
}

static EGLint attribute_of(EGLDisplay egl, EGLConfig config, EGLint name) {
    EGLint value;
    assert_true(eglGetConfigAttrib(egl, config, name, &value));
    return value;
}

static void clear_to_red(EGLDisplay egl, EGLConfig config, EGLSurface surface) {
    assert_true(eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, NULL, NULL)));
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_true(eglSwapBuffers(egl, surface));
}

static void a_swap_reaches_the_window(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_X11_KHR, display);
    EGLConfig config = best_config(egl, EGL_SURFACE_TYPE, EGL_WINDOW_BIT);
    assert_int_equal(attribute_of(egl, config, EGL_NATIVE_VISUAL_ID),
                     DefaultVisual(display, 0)->visualid);
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 30, 20, 0, 0, 0);
    XMapWindow(display, window);
    EGLSurface surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);
    clear_to_red(egl, config, surface);
    assert_int_equal(server_pixel(window, 29, 19) & 0xffffff, 0xff0000);

    XResizeWindow(display, window, 50, 20);
    EGLint width;
    assert_true(eglQuerySurface(egl, surface, EGL_WIDTH, &width));
    assert_int_equal(width, 50);
    assert_egl_error(eglCreateWindowSurface(egl, config, window + 99, NULL), EGL_BAD_NATIVE_WINDOW);
    assert_true(eglReleaseThread() && eglTerminate(egl));
    assert_int_equal(take_x_error(), Success);
}

static void what_is_current_outlives_its_display(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLConfig config = best_config(egl, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT);
    EGLSurface pbuffer =
        eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, 8, EGL_HEIGHT, 4, EGL_NONE});
    clear_to_red(egl, config, pbuffer);
    assert_true(eglTerminate(egl));
    assert_ptr_equal(eglGetCurrentDisplay(), egl);
    assert_rect(0, 0, 8, 4, 0xff0000ff);
    assert_egl_error(eglSwapBuffers(egl, pbuffer), EGL_NOT_INITIALIZED);
    assert_true(eglMakeCurrent(egl, NULL, NULL, NULL));
    assert_null(eglGetCurrentContext());
}

static void the_smallest_config_that_will_do_comes_first(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLConfig config = best_config(egl, EGL_DEPTH_SIZE, 16);
    assert_int_equal(attribute_of(egl, config, EGL_DEPTH_SIZE), 24);
    assert_int_equal(attribute_of(egl, config, EGL_STENCIL_SIZE), 0);
    assert_int_equal(attribute_of(egl, config, EGL_BUFFER_SIZE), 24);
    assert_int_equal(attribute_of(egl, best_config(egl, EGL_SAMPLES, 3), EGL_SAMPLES), 4);
    assert_non_null(best_config(egl, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT));
    assert_null(best_config(egl, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT));
    assert_null(best_config(egl, EGL_SURFACE_TYPE, EGL_WINDOW_BIT));
}

static void mistakes_have_their_errors(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLConfig config = best_config(egl, EGL_LEVEL, 0);
    EGLContext context = eglCreateContext(egl, config, NULL, NULL);
    EGLint value;
    assert_egl_error(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    assert_egl_error(eglChooseConfig(egl, (EGLint[]){1, 1, EGL_NONE}, NULL, 0, &value),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglCreateContext(egl, &value, NULL, NULL), EGL_BAD_CONFIG);
    assert_egl_error(
        eglCreateContext(egl, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}),
        EGL_BAD_MATCH);
    assert_egl_error(eglMakeCurrent(egl, context, context, context), EGL_BAD_SURFACE);
    assert_egl_error(eglCreateSync(egl, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);
    assert_egl_error(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    assert_true(eglDestroyContext(egl, context));
    assert_egl_error(eglDestroyContext(egl, context), EGL_BAD_CONTEXT);
    assert_ptr_equal(eglGetProcAddress("eglSwapBuffers"), eglSwapBuffers);
}

static void a_huge_pbuffer_fails_unless_the_largest_will_do(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLConfig config = best_config(egl, EGL_LEVEL, 0);
    EGLint list[] = {EGL_LARGEST_PBUFFER, EGL_FALSE, EGL_WIDTH, INT32_MAX,
                     EGL_HEIGHT,          INT32_MAX, EGL_NONE};
    assert_egl_error(eglCreatePbufferSurface(egl, config, list), EGL_BAD_ALLOC);
    assert_egl_error(
        eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, INT32_MIN, EGL_NONE}),
        EGL_BAD_PARAMETER);
    list[1] = EGL_TRUE;
    EGLint height;
    assert_true(
        eglQuerySurface(egl, eglCreatePbufferSurface(egl, config, list), EGL_HEIGHT, &height));
    assert_int_equal(height, attribute_of(egl, config, EGL_MAX_PBUFFER_HEIGHT));
    assert_true(eglTerminate(egl));
}

static void glx_cannot_destroy_a_context_of_egl(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLContext context = eglCreateContext(egl, best_config(egl, EGL_LEVEL, 0), NULL, NULL);
    glXDestroyContext(display, context);
    assert_int_equal(take_x_error(), glx_error(GLXBadContext));
    assert_true(eglDestroyContext(egl, context));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_swap_reaches_the_window),
        cmocka_unit_test(what_is_current_outlives_its_display),
        cmocka_unit_test(the_smallest_config_that_will_do_comes_first),
        cmocka_unit_test(mistakes_have_their_errors),
        cmocka_unit_test(a_huge_pbuffer_fails_unless_the_largest_will_do),
        cmocka_unit_test(glx_cannot_destroy_a_context_of_egl),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
