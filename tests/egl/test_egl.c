// EGL as programs use it for desktop OpenGL: in a window, and with no display.
#include "glx/x_fixture.h"

#define EGL_EGLEXT_PROTOTYPES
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
    assert_egl_error(eglCreateWindowSurface(egl, config, window, NULL), EGL_BAD_ALLOC);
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
    assert_int_equal(height, 16384);
    assert_true(eglTerminate(egl));
}

// A context with a pbuffer of 4 by 4 that it has cleared to red.
static EGLDisplay open_red_pbuffer(EGLenum platform, void *native) {
    EGLDisplay egl = open_display(platform, native);
    EGLConfig config = best_config(egl, EGL_MATCH_NATIVE_PIXMAP, EGL_NONE);
    EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
    clear_to_red(egl, config, eglCreatePbufferSurface(egl, config, size));
    return egl;
}

static void the_device_has_pbuffers_whose_front_is_their_back(void **state) {
    (void)state;
    EGLDeviceEXT devices[2];
    EGLint count;
    assert_true(eglQueryDevicesEXT(2, devices, &count));
    assert_int_equal(count, 1);
    EGLDisplay egl = open_red_pbuffer(EGL_PLATFORM_DEVICE_EXT, devices[0]);
    EGLAttrib device;
    assert_true(eglQueryDisplayAttribEXT(egl, EGL_DEVICE_EXT, &device));
    assert_ptr_equal((void *)device, devices[0]);
    assert_egl_error(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, &count, NULL),
                     EGL_BAD_PARAMETER);
    glReadBuffer(GL_FRONT);
    assert_pixel(0, 0, 0xff0000ff);
    glDrawBuffer(GL_FRONT);
    clear_color_buffer(0x00ff00ff);
    glReadBuffer(GL_BACK);
    assert_pixel(0, 0, 0x00ff00ff);
    assert_gl_error(GL_NO_ERROR);
    assert_true(eglReleaseThread() && eglTerminate(egl));
}

static void a_fence_is_signalled_and_lasts_until_destroyed(void **state) {
    (void)state;
    EGLDisplay egl = open_red_pbuffer(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    EGLSync fence = eglCreateSync(egl, EGL_SYNC_FENCE, NULL);
    EGLAttrib status;
    assert_int_equal(eglClientWaitSync(egl, fence, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    assert_true(eglWaitSyncKHR(egl, fence, 0));
    assert_true(eglGetSyncAttrib(egl, fence, EGL_SYNC_STATUS, &status));
    assert_int_equal(status, EGL_SIGNALED);
    assert_egl_error(eglGetSyncAttrib(egl, fence, EGL_WIDTH, &status), EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglWaitSync(egl, fence, 1), EGL_BAD_PARAMETER);
    assert_egl_error(eglCreateSyncKHR(egl, EGL_SYNC_REUSABLE_KHR, NULL), EGL_BAD_ATTRIBUTE);
    assert_true(eglDestroySyncKHR(egl, fence));
    assert_egl_error(eglClientWaitSync(egl, fence, 0, 0), EGL_BAD_PARAMETER);
    assert_true(eglReleaseThread() && eglTerminate(egl));
}

static void robustness_may_be_declined_but_not_had(void **state) {
    (void)state;
    static const EGLint CASES[][3] = {
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_FALSE, EGL_TRUE},
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, EGL_FALSE, EGL_TRUE},
        {EGL_CONTEXT_FLAGS_KHR, 0, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR},
        {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NO_RESET_NOTIFICATION,
         EGL_LOSE_CONTEXT_ON_RESET},
    };
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        EGLint list[] = {CASES[i][0], CASES[i][1], EGL_NONE};
        assert_non_null(eglCreateContext(egl, EGL_NO_CONFIG_KHR, NULL, list));
        list[1] = CASES[i][2];
        assert_egl_error(eglCreateContext(egl, EGL_NO_CONFIG_KHR, NULL, list), EGL_BAD_MATCH);
    }
    assert_true(eglTerminate(egl));
}

static void a_context_with_no_surface_draws_in_framebuffer_objects(void **state) {
    (void)state;
    EGLDisplay egl = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    assert_true(eglMakeCurrent(egl, NULL, NULL, eglCreateContext(egl, NULL, NULL, NULL)));
    assert_null(eglGetCurrentSurface(EGL_DRAW));
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    glRecti(-1, -1, 1, 1);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 2, 2);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glViewport(0, 0, 2, 2);
    glRecti(-1, -1, 1, 1);
    glFinish();
    assert_rect(0, 0, 2, 2, 0xffffffff);
    assert_true(eglReleaseThread() && eglTerminate(egl));
}

static void a_pixmap_can_be_copied_to_and_drawn_in(void **state) {
    (void)state;
    EGLDisplay egl = open_red_pbuffer(EGL_PLATFORM_X11_KHR, display);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 4, 4, 24);
    assert_true(eglCopyBuffers(egl, eglGetCurrentSurface(EGL_DRAW), pixmap));
    EGLConfig config = best_config(egl, EGL_MATCH_NATIVE_PIXMAP, (EGLint)pixmap);
    EGLSurface surface = eglCreatePlatformPixmapSurface(egl, config, &pixmap, NULL);
    assert_true(eglMakeCurrent(egl, surface, surface, eglGetCurrentContext()));
    glRecti(-1, -1, 1, 0);
    assert_true(eglWaitClient());
    assert_int_equal(server_pixel(pixmap, 0, 0) & 0xffffff, 0xff0000);
    assert_int_equal(server_pixel(pixmap, 0, 3) & 0xffffff, 0xffffff);

    Pixmap bitmap = XCreatePixmap(display, pixmap, 4, 4, 1);
    assert_null(best_config(egl, EGL_MATCH_NATIVE_PIXMAP, (EGLint)bitmap));
    assert_egl_error(eglCreatePixmapSurface(egl, config, bitmap, NULL), EGL_BAD_MATCH);
    assert_egl_error(eglCreatePixmapSurface(egl, config, bitmap + 99, NULL), EGL_BAD_NATIVE_PIXMAP);
    assert_true(eglReleaseThread() && eglTerminate(egl));
    assert_int_equal(take_x_error(), Success);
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
        cmocka_unit_test(the_device_has_pbuffers_whose_front_is_their_back),
        cmocka_unit_test(a_fence_is_signalled_and_lasts_until_destroyed),
        cmocka_unit_test(robustness_may_be_declined_but_not_had),
        cmocka_unit_test(a_context_with_no_surface_draws_in_framebuffer_objects),
        cmocka_unit_test(a_pixmap_can_be_copied_to_and_drawn_in),
        cmocka_unit_test(glx_cannot_destroy_a_context_of_egl),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
