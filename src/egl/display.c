// EGL's displays, errors and strings (EGL 1.5, 3.1 to 3.3).
#include "egl/egl.h"

#include "gl/dispatch/proc_address.h"

#include <stdlib.h>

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
    bool wants_windows = platform == EGL_PLATFORM_X11_KHR;
    if (!wants_windows && (platform != EGL_PLATFORM_SURFACELESS_MESA || native)) {
        egl_report(EGL_BAD_PARAMETER);
        return EGL_NO_DISPLAY;
    }
    pthread_mutex_lock(&lock);
    EglDisplay **link = &displays;
    while (*link && ((*link)->native != native || (*link)->wants_windows != wants_windows))
        link = &(*link)->next;
    if (!*link && (*link = malloc(sizeof **link)))
        **link = (EglDisplay){.native = native, .wants_windows = wants_windows};
    EglDisplay *display = *link;
    pthread_mutex_unlock(&lock);
    egl_report(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType native) {
    return get_display(EGL_PLATFORM_X11_KHR, native);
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

// NULL if there is no X server, which leaves pbuffers.
static Display *open_default_display(void) {
    return getenv("DISPLAY") && xlib_load() ? xlib.XOpenDisplay(NULL) : NULL;
}

// False if there is a server but no memory.
static bool connect_to_server(EglDisplay *display) {
    if (display->connection && display->connection->display)
        return true;
    if (!display->native && !display->opened)
        display->opened = open_default_display();
    Display *native = display->native ? display->native : display->opened;
    Connection *connection = connection_of(native);
    if (!connection)
        return !native;
    if (display->connection) // closed, and a new X display has the same address
        connection_release(display->connection);
    display->connection = connection_retain(connection);
    display->visual = DefaultVisual(native, DefaultScreen(native))->visualid;
    return true;
}

EGLBoolean eglInitialize(EGLDisplay handle, EGLint *major, EGLint *minor) {
    EglDisplay *display = find(handle);
    if (!display)
        return EGL_FALSE;
    static pthread_mutex_t connecting = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&connecting);
    bool is_ready = !display->wants_windows || connect_to_server(display);
    pthread_mutex_unlock(&connecting);
    if (!is_ready)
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
        return "EGL_EXT_client_extensions EGL_EXT_platform_base EGL_EXT_platform_x11 "
               "EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 "
               "EGL_MESA_platform_surfaceless";
    if ((display != EGL_NO_DISPLAY || name != EGL_VERSION) && !egl_display(display))
        return NULL;
    switch (name) {
    case EGL_VENDOR: return "KilnGL";
    case EGL_VERSION: return "1.5 KilnGL " KILNGL_VERSION;
    case EGL_CLIENT_APIS: return "OpenGL";
    case EGL_EXTENSIONS: return "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses";
    default: egl_report(EGL_BAD_PARAMETER); return NULL;
    }
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name) {
    return proc_address(name);
}
