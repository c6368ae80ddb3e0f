// The entry through which the system's libEGL, which is libglvnd's, uses KilnGL as a driver.
//
// libglvnd passes each core command on to the vendor of its display. It knows nothing of most
// extensions, so for their commands each vendor supplies a function that does the same.
#include "egl/egl.h"

#include "gl/dispatch/proc_address.h"

#include <glvnd/libeglabi.h>
#include <string.h>

// X(result, name, whose vendor is wanted, parameters, arguments)
// clang-format off
#define EXTENSION_COMMANDS(X)                                                                      \
    X(EGLSync, eglCreateSyncKHR, Display,                                                          \
      (EGLDisplay owner, EGLenum type, const EGLint *list), (owner, type, list))                   \
    X(EGLBoolean, eglDestroySyncKHR, Display, (EGLDisplay owner, EGLSync sync), (owner, sync))     \
    X(EGLint, eglClientWaitSyncKHR, Display,                                                       \
      (EGLDisplay owner, EGLSync sync, EGLint flags, EGLTime time), (owner, sync, flags, time))    \
    X(EGLint, eglWaitSyncKHR, Display,                                                             \
      (EGLDisplay owner, EGLSync sync, EGLint flags), (owner, sync, flags))                        \
    X(EGLBoolean, eglGetSyncAttribKHR, Display,                                                    \
      (EGLDisplay owner, EGLSync sync, EGLint name, EGLint *value), (owner, sync, name, value))    \
    X(EGLBoolean, eglQueryDeviceAttribEXT, Device,                                                 \
      (EGLDeviceEXT owner, EGLint name, EGLAttrib *value), (owner, name, value))                   \
    X(const char *, eglQueryDeviceStringEXT, Device,                                               \
      (EGLDeviceEXT owner, EGLint name), (owner, name))
// clang-format on

enum { BAD_Display = EGL_BAD_DISPLAY, BAD_Device = EGL_BAD_DEVICE_EXT };

static const __EGLapiExports *glvnd;

static ProcAddress vendors_function(__EGLvendorInfo *vendor, int index, EGLint error_if_none) {
    ProcAddress function = vendor ? glvnd->fetchDispatchEntry(vendor, index) : NULL;
    if (!function)
        glvnd->setEGLError(error_if_none);
    return function && glvnd->setLastVendor(vendor) ? function : NULL;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations
#define DEFINE_DISPATCHER(Result, name, Owner, parameters, arguments)                              \
    static int index_of_##name = -1;                                                               \
    static Result dispatch_##name parameters {                                                     \
        glvnd->threadInit();                                                                       \
        __typeof__(name) *function = (__typeof__(name) *)vendors_function(                         \
            glvnd->getVendorFrom##Owner(owner), index_of_##name, BAD_##Owner);                     \
        return function ? function arguments : 0;                                                  \
    }
// NOLINTEND(bugprone-macro-parentheses)
EXTENSION_COMMANDS(DEFINE_DISPATCHER)

typedef struct {
    const char *name;
    void *function;
    int *index; // libglvnd's number for the command
} Dispatcher;

#define LIST_DISPATCHER(Result, name, ...) {#name, dispatch_##name, &index_of_##name},
static const Dispatcher DISPATCHERS[] = {EXTENSION_COMMANDS(LIST_DISPATCHER)};

static const Dispatcher *find_dispatcher(const char *name) {
    for (size_t i = 0; i < COUNT_OF(DISPATCHERS); i++)
        if (strcmp(DISPATCHERS[i].name, name) == 0)
            return &DISPATCHERS[i];
    return NULL;
}

static void *get_dispatcher(const char *name) {
    const Dispatcher *dispatcher = find_dispatcher(name);
    return dispatcher ? dispatcher->function : NULL;
}

static void set_dispatch_index(const char *name, int index) {
    const Dispatcher *dispatcher = find_dispatcher(name);
    if (dispatcher)
        *dispatcher->index = index;
}

// libglvnd keeps the bound API, and lets a program bind OpenGL ES if any vendor has it.
static EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext share,
                                 const EGLint *attributes) {
    if (eglBindAPI(glvnd->getCurrentApi()))
        return eglCreateContext(display, config, share, attributes);
    egl_report(EGL_BAD_MATCH);
    return EGL_NO_CONTEXT;
}

static void *get_function(const char *name) {
    if (strcmp(name, "eglBindAPI") == 0)
        return NULL;
    if (strcmp(name, "eglCreateContext") == 0)
        return create_context;
    return proc_address(name);
}

static EGLDisplay get_display(EGLenum platform, void *native, const EGLAttrib *attributes) {
    return platform == EGL_NONE ? eglGetDisplay(native)
                                : eglGetPlatformDisplay(platform, native, attributes);
}

static EGLBoolean supports_api(EGLenum api) {
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name) {
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? PLATFORM_EXTENSIONS : NULL;
}

EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                             __EGLvendorInfo *vendor, __EGLapiImports *imports) {
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    glvnd = exports;
    imports->getPlatformDisplay = get_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_dispatcher;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
