// KilnGL as a driver. This program is linked to the system's libglvnd, and to nothing of ours.
#include "x_fixture.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

#define GLX_CALL(name, ...) ((__typeof__(name) *)glXGetProcAddress((GLubyte *)#name))(__VA_ARGS__)
#define EGL_CALL(name, ...) ((__typeof__(name) *)eglGetProcAddress(#name))(__VA_ARGS__)

static void assert_kilngl_draws(void) {
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    assert_true(renderer && strncmp(renderer, "KilnGL", strlen("KilnGL")) == 0);
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
    GLubyte green = 0;
    glReadPixels(0, 0, 1, 1, GL_GREEN, GL_UNSIGNED_BYTE, &green);
    assert_int_equal(green, 255);
}

static void glx_draws_in_a_window(void **state) {
    (void)state;
    TestWindow window = window_open(true);
    assert_kilngl_draws();
    GLX_CALL(glXSwapIntervalMESA, 2);
    assert_int_equal(GLX_CALL(glXGetSwapIntervalMESA, ), 2);
    glXSwapBuffers(display, window.id);
    assert_int_equal(server_pixel(window.id, 0, 0), 0x00ff00);
    window_close(&window);
}

static void libglvnd_learns_of_what_extensions_create(void **state) {
    (void)state;
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_STENCIL_SIZE, 1, None});
    GLXFBConfig config = GLX_CALL(glXGetFBConfigFromVisualSGIX, display, visual);
    assert_int_equal(config_attribute(config, GLX_STENCIL_SIZE), 8);
    GLXPbuffer pbuffer = GLX_CALL(glXCreateGLXPbufferSGIX, display, config, 4, 4, NULL);
    GLXContext context =
        GLX_CALL(glXCreateContextWithConfigSGIX, display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(GLX_CALL(glXMakeCurrentReadSGI, display, pbuffer, pbuffer, context));
    assert_ptr_equal(glXGetCurrentContext(), context);
    assert_kilngl_draws();
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    GLX_CALL(glXDestroyGLXPbufferSGIX, display, pbuffer);
    XFree(visual);
}

static void egl_draws_on_its_device(void **state) {
    (void)state;
    EGLDeviceEXT device;
    EGLint count;
    assert_true(EGL_CALL(eglQueryDevicesEXT, 1, &device, &count));
    assert_string_equal(EGL_CALL(eglQueryDeviceStringEXT, device, EGL_EXTENSIONS),
                        "EGL_MESA_device_software");
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    EGLConfig config = NULL;
    assert_true(eglInitialize(egl, NULL, NULL) && eglGetConfigs(egl, &config, 1, &count));
    assert_null(eglCreateContext(egl, config, NULL, NULL)); // libglvnd starts with OpenGL ES bound
    assert_true(eglBindAPI(EGL_OPENGL_API));
    EGLSurface pbuffer =
        eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE});
    assert_true(eglMakeCurrent(egl, pbuffer, pbuffer, eglCreateContext(egl, config, NULL, NULL)));
    assert_kilngl_draws();
    EGLSync fence = EGL_CALL(eglCreateSyncKHR, egl, EGL_SYNC_FENCE, NULL);
    assert_int_equal(EGL_CALL(eglClientWaitSyncKHR, egl, fence, 0, 0), EGL_CONDITION_SATISFIED);
    assert_false(EGL_CALL(eglDestroySyncKHR, egl, egl));
    assert_int_equal(eglGetError(), EGL_BAD_PARAMETER);
    assert_true(eglReleaseThread() && eglTerminate(egl));
}

// SDL opens libGL.so.1 in programs that are linked to libOpenGL. Both must go through libglvnd.
static void the_loaded_driver_does_not_answer_to_the_name_of_libgl(void **state) {
    (void)state;
    assert_non_null(dlopen("libGLX_kilngl.so.0", RTLD_LAZY | RTLD_NOLOAD));
    assert_null(dlopen("libGL.so.1", RTLD_LAZY | RTLD_NOLOAD));
    assert_null(dlopen("libOSMesa.so.8", RTLD_LAZY | RTLD_NOLOAD));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glx_draws_in_a_window),
        cmocka_unit_test(libglvnd_learns_of_what_extensions_create),
        cmocka_unit_test(egl_draws_on_its_device),
        cmocka_unit_test(the_loaded_driver_does_not_answer_to_the_name_of_libgl),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
