// EGL's displays, errors and strings (EGL 1.5, 3.1 to 3.3).
#include "egl/egl.h"

#include "gl/dispatch/proc_address.h"

#include <stdlib.h>

#define DISPLAY_EXTENSIONS                                                                         \
    "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "                    \
    "EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync "                     \
    "EGL_MESA_configless_context"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static EglDisplay *displays;
static _Thread_local EGLint last_error = EGL_SUCCESS;

bool egl_report(EGLint error) {
    last_error = error;
    return error == EGL_SUCCESS;
}

EGLint eglGetError(void) {
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

static EglDisplay *find(EGLDisplay handle) {
    pthread_mutex_lock(&lock);
    EglDisplay *display = displays;
    while (display && display != handle)
        display = display->next;
    pthread_mutex_unlock(&lock);
    egl_report(display ? EGL_SUCCESS : EGL_BAD_DISPLAY);
    return display;
}

EglDisplay *egl_display(EGLDisplay handle) {
    EglDisplay *display = find(handle);
    return display && egl_report(display->is_initialized ? EGL_SUCCESS : EGL_NOT_INITIALIZED)
               ? display
               : NULL;
}

static EGLDisplay get_display(EGLenum platform, void *native) {
    if (!egl_platform_accepts(platform, native)) {
        egl_report(EGL_BAD_PARAMETER);
        return EGL_NO_DISPLAY;
    }
    pthread_mutex_lock(&lock);
    EglDisplay **link = &displays;
    while (*link && ((*link)->native != native || (*link)->platform != platform))
        link = &(*link)->next;
    if (!*link && (*link = malloc(sizeof **link)))
        **link = (EglDisplay){.platform = platform, .native = native};
    EglDisplay *display = *link;
    pthread_mutex_unlock(&lock);
    egl_report(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType native) {
    return get_display(egl_guess_platform(native), native);
}

// The only attribute names an X screen. A window of any screen will do here.
EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes) {
    (void)attributes;
    return get_display(platform, native);
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native, const EGLint *attributes) {
    (void)attributes;
    return get_display(platform, native);
}

EGLBoolean eglInitialize(EGLDisplay handle, EGLint *major, EGLint *minor) {
    EglDisplay *display = find(handle);
    if (!display)
        return EGL_FALSE;
    if (!egl_connect(display))
        return egl_report(EGL_NOT_INITIALIZED);
    display->is_initialized = true;
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return EGL_TRUE;
}

EGLBoolean eglTerminate(EGLDisplay handle) {
    EglDisplay *display = find(handle);
    if (!display)
        return EGL_FALSE;
    egl_destroy_objects_of(display);
    display->is_initialized = false;
    return EGL_TRUE;
}

const char *eglQueryString(EGLDisplay display, EGLint name) {
    egl_report(EGL_SUCCESS);
    if (display == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base "
               "EGL_KHR_client_get_all_proc_addresses " PLATFORM_EXTENSIONS;
    if ((display != EGL_NO_DISPLAY || name != EGL_VERSION) && !egl_display(display))
        return NULL;
    switch (name) {
    case EGL_VENDOR: return "KilnGL";
    case EGL_VERSION: return "1.5 KilnGL " KILNGL_VERSION;
    case EGL_CLIENT_APIS: return "OpenGL";
    case EGL_EXTENSIONS:
        return ((EglDisplay *)display)->platform == EGL_PLATFORM_WAYLAND_KHR
                   ? "EGL_EXT_present_opaque " DISPLAY_EXTENSIONS
                   : DISPLAY_EXTENSIONS;
    default: egl_report(EGL_BAD_PARAMETER); return NULL;
    }
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name) {
    return proc_address(name);
}
