// Creates windows, pixmaps and pbuffers (EGL 1.5, 3.5.1 to 3.5.4).
#include "egl/egl.h"

#include "surface/wayland_surface.h"
#include "surface/x11_surface.h"

// A NULL `surface` gives EGL_BAD_ALLOC: memory ran out, or the window has a surface already.
static EGLSurface add_surface(Surface *surface, EglObject object) {
    if (!surface) {
        egl_report(EGL_BAD_ALLOC);
        return EGL_NO_SURFACE;
    }
    object.kind = OBJECT_SURFACE;
    object.handle = surface;
    object.swap_behavior = EGL_BUFFER_PRESERVED;
    surface->swap_interval = object.surface_type == EGL_WINDOW_BIT;
    return egl_add_object(object);
}

// Off the screen there is one colour buffer. Programs call it both GL_FRONT and GL_BACK.
static DrawableConfig single_buffered(EGLConfig config) {
    DrawableConfig buffers = egl_config_buffers(config);
    buffers.double_buffered = false;
    buffers.back_means_front = true;
    return buffers;
}

// Of the other attributes, those that are not read below are hints, or are for OpenVG.
static bool check_request(EGLDisplay handle, EGLConfig config, EGLint type, AttributeList list) {
    const EglDisplay *display = egl_display(handle);
    if (display && !(egl_surface_types(display) & type))
        return egl_report(type == EGL_WINDOW_BIT ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP);
    if (!egl_check_config(handle, config))
        return false;
    bool wants_srgb = egl_attribute(list, EGL_GL_COLORSPACE, 0) == EGL_GL_COLORSPACE_SRGB;
    bool lacks_type = type == EGL_PIXMAP_BIT && egl_config_buffers(config).samples > 1;
    return egl_report((wants_srgb && type != EGL_PBUFFER_BIT) || lacks_type ? EGL_BAD_MATCH
                                                                            : EGL_SUCCESS);
}

// `native` is the id of an X window, or the address of a wl_egl_window.
static EGLSurface create_window(EGLDisplay handle, EGLConfig config, uintptr_t native,
                                AttributeList list) {
    if (!check_request(handle, config, EGL_WINDOW_BIT, list))
        return EGL_NO_SURFACE;
    const EglDisplay *display = handle;
    EglObject window = {.display = display,
                        .config = config,
                        .surface_type = EGL_WINDOW_BIT,
                        .is_opaque = egl_attribute(list, EGL_PRESENT_OPAQUE_EXT, EGL_FALSE)};
    DrawableConfig buffers = egl_config_buffers(config);
    X11Drawable place;
    if (display->connection && x11_describe_window(&place, display->connection, native))
        return add_surface(
            egl_window_is_taken(display, native) ? NULL : x11_surface_create(&place, buffers, true),
            window);
    if (!display->connection && wayland_window_is_valid((void *)native))
        return add_surface(wayland_surface_create(display->native, (void *)native, buffers,
                                                  buffers.alpha_bits && !window.is_opaque),
                           window);
    egl_report(EGL_BAD_NATIVE_WINDOW);
    return EGL_NO_SURFACE;
}

bool egl_describe_pixmap(const EglDisplay *display, Pixmap pixmap, X11Drawable *found) {
    Connection *connection = display->connection;
    if (!connection || !x11_describe_pixmap(found, connection, pixmap, display->visual))
        return egl_report(EGL_BAD_NATIVE_PIXMAP);
    const Visual *visual = display->visual;
    int color_bits = __builtin_popcountl(visual->red_mask | visual->green_mask | visual->blue_mask);
    return egl_report(color_bits > 0 && found->depth >= color_bits ? EGL_SUCCESS : EGL_BAD_MATCH);
}

static EGLSurface create_pixmap(EGLDisplay display, EGLConfig config, Pixmap pixmap,
                                AttributeList list) {
    X11Drawable place;
    if (!check_request(display, config, EGL_PIXMAP_BIT, list) ||
        !egl_describe_pixmap(display, pixmap, &place))
        return EGL_NO_SURFACE;
    return add_surface(
        x11_surface_create(&place, single_buffered(config), false),
        (EglObject){.display = display, .config = config, .surface_type = EGL_PIXMAP_BIT});
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *attributes) {
    AttributeList list = {.narrow = attributes};
    int width = egl_attribute(list, EGL_WIDTH, 0), height = egl_attribute(list, EGL_HEIGHT, 0);
    if (!check_request(display, config, EGL_PBUFFER_BIT, list) ||
        !egl_report(width < 0 || height < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS))
        return EGL_NO_SURFACE;
    EglObject pbuffer = {.display = display,
                         .config = config,
                         .surface_type = EGL_PBUFFER_BIT,
                         .largest = egl_attribute(list, EGL_LARGEST_PBUFFER, EGL_FALSE)};
    bool fits = pbuffer.largest || max_int(width, height) <= MAX_IMAGE_SIZE;
    return add_surface(
        fits ? surface_create_in_memory(single_buffered(config), width, height) : NULL, pbuffer);
}

// The commands with "Platform" in their names take an X id by its address.
static uintptr_t native_of(EGLDisplay handle, const void *pointer) {
    const EglDisplay *display = egl_display(handle);
    return display && display->connection && pointer ? *(const XID *)pointer : (uintptr_t)pointer;
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                  const EGLint *list) {
    return create_window(display, config, window, (AttributeList){.narrow = list});
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *list) {
    return eglCreateWindowSurface(display, config, native_of(display, window), list);
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window,
                                          const EGLAttrib *list) {
    return create_window(display, config, native_of(display, window),
                         (AttributeList){.wide = list});
}

EGLSurface eglCreatePixmapSurface(EGLDisplay display, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *list) {
    return create_pixmap(display, config, pixmap, (AttributeList){.narrow = list});
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay display, EGLConfig config, void *pixmap,
                                             const EGLint *list) {
    return eglCreatePixmapSurface(display, config, native_of(display, pixmap), list);
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay display, EGLConfig config, void *pixmap,
                                          const EGLAttrib *list) {
    return create_pixmap(display, config, native_of(display, pixmap),
                         (AttributeList){.wide = list});
}
