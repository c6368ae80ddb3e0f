// The window systems that a display may belong to, and how to tell them apart.
#include "egl/egl.h"

#include "base/log.h"
#include "surface/wayland.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

// Programs may pass a display that they have closed, or no pointer at all. So the kernel does the
// reading, through a pipe, and a bad address is only a failed call. NULL in that case.
static void *first_word(const void *object) {
    void *word = NULL;
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    bool has_word = syscall(SYS_write, ends[1], object, sizeof word) == sizeof word &&
                    read(ends[0], &word, sizeof word) == sizeof word;
    close(ends[0]);
    close(ends[1]);
    return has_word ? word : NULL;
}

// The name of the exported symbol that the first word of `object` points to, or "".
static const char *first_word_symbol(const void *object) {
    Dl_info symbol;
    return dladdr(first_word(object), &symbol) && symbol.dli_sname ? symbol.dli_sname : "";
}

// libwayland and libgbm each start their struct with such a pointer so that EGL can know it.
EGLenum egl_guess_platform(void *native) {
    if (native == egl_device())
        return EGL_PLATFORM_DEVICE_EXT;
    const char *symbol = native && !connection_find(native) ? first_word_symbol(native) : "";
    if (strcmp(symbol, "wl_display_interface") == 0)
        return EGL_PLATFORM_WAYLAND_KHR;
    if (strcmp(symbol, "gbm_create_device") != 0)
        return EGL_PLATFORM_X11_KHR;
    LOG_ONCE("refused a GBM device: KilnGL draws on X11, on Wayland and in memory");
    return EGL_NONE;
}

bool egl_platform_accepts(EGLenum platform, const void *native) {
    switch (platform) {
    case EGL_PLATFORM_X11_KHR:
    case EGL_PLATFORM_WAYLAND_KHR: return true;
    case EGL_PLATFORM_DEVICE_EXT: return !native || native == egl_device();
    case EGL_PLATFORM_SURFACELESS_MESA: return !native;
    default: return false;
    }
}

// False if there is a server but no memory. Without a server, the display still has pbuffers.
static bool connect_to_x_server(EglDisplay *display) {
    if (display->connection && display->connection->display)
        return true;
    if (!display->native && !display->opened && getenv("DISPLAY") && xlib_load())
        display->opened = xlib.XOpenDisplay(NULL);
    Display *native = display->native ? display->native : display->opened;
    Connection *connection = connection_of(native);
    if (!native || !connection)
        return !native;
    if (display->connection) // closed, and a new X display has the same address
        connection_release(display->connection);
    display->connection = connection_retain(connection);
    display->visual = DefaultVisual(native, DefaultScreen(native));
    display->visual_id = display->visual->visualid;
    return true;
}

bool egl_connect(EglDisplay *display) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (display->platform == EGL_PLATFORM_WAYLAND_KHR)
        return !display->native || wayland_load();
    pthread_mutex_lock(&lock);
    bool is_ready = display->platform != EGL_PLATFORM_X11_KHR || connect_to_x_server(display);
    pthread_mutex_unlock(&lock);
    return is_ready;
}

EGLint egl_surface_types(const EglDisplay *display) {
    if (display->connection)
        return EGL_PBUFFER_BIT | EGL_WINDOW_BIT | EGL_PIXMAP_BIT;
    // A Wayland window belongs to the program's own connection, so the default display has none.
    bool has_windows = display->platform == EGL_PLATFORM_WAYLAND_KHR && display->native;
    return EGL_PBUFFER_BIT | (has_windows ? EGL_WINDOW_BIT : 0);
}
