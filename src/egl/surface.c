// EGL's windows and pbuffers (EGL 1.5, 3.5 and 3.10).
#include "egl/egl.h"

#include "surface/x11_surface.h"

// A NULL handle stands for a lack of memory.
static EGLSurface add_surface(EglObject object) {
    object.swap_behavior = EGL_BUFFER_PRESERVED;
    return egl_report(object.handle ? EGL_SUCCESS : EGL_BAD_ALLOC) ? egl_add_object(object)
                                                                   : EGL_NO_SURFACE;
}

// The attributes are hints, or are for OpenVG, but for a colour space.
static EGLSurface create_window(EGLDisplay handle, EGLConfig config, Window window,
                                bool wants_srgb) {
    if (!egl_check_config(handle, config))
        return EGL_NO_SURFACE;
    const EglDisplay *display = handle;
    if (!egl_report(display->connection && !wants_srgb ? EGL_SUCCESS : EGL_BAD_MATCH))
        return EGL_NO_SURFACE;
    X11Drawable place;
    if (!x11_describe_window(&place, display->connection, window)) {
        egl_report(EGL_BAD_NATIVE_WINDOW);
        return EGL_NO_SURFACE;
    }
    Surface *surface = x11_surface_create(&place, egl_config_buffers(config), true);
    if (surface)
        surface->swap_interval = 1;
    return add_surface((EglObject){surface, EGL_WINDOW_BIT, .display = display, .config = config});
}

static EGLint attribute(const EGLint *list, EGLint name) {
    for (; list && list[0] != EGL_NONE; list += 2)
        if (list[0] == name)
            return list[1];
    return 0;
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                  const EGLint *attributes) {
    return create_window(display, config, window,
                         attribute(attributes, EGL_GL_COLORSPACE) == EGL_GL_COLORSPACE_SRGB);
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *attributes) {
    return eglCreateWindowSurface(display, config, window ? *(Window *)window : None, attributes);
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window,
                                          const EGLAttrib *list) {
    bool wants_srgb = false;
    for (; list && list[0] != EGL_NONE; list += 2)
        wants_srgb |= list[0] == EGL_GL_COLORSPACE && list[1] == EGL_GL_COLORSPACE_SRGB;
    return create_window(display, config, window ? *(Window *)window : None, wants_srgb);
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *attributes) {
    int width = attribute(attributes, EGL_WIDTH), height = attribute(attributes, EGL_HEIGHT);
    if (!egl_check_config(display, config) ||
        !egl_report(width < 0 || height < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS))
        return EGL_NO_SURFACE;
    EglObject pbuffer = {.kind = EGL_PBUFFER_BIT,
                         .display = display,
                         .config = config,
                         .largest = attribute(attributes, EGL_LARGEST_PBUFFER)};
    if (pbuffer.largest || max_int(width, height) <= MAX_IMAGE_SIZE)
        pbuffer.handle = surface_create_in_memory(egl_config_buffers(config), width, height);
    return add_surface(pbuffer);
}

EGLBoolean eglDestroySurface(EGLDisplay display, EGLSurface handle) {
    HELD_OBJECT surface = egl_surface(display, handle);
    return egl_destroy_object(surface);
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle) {
    HELD_OBJECT surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    if (handle != eglGetCurrentSurface(EGL_DRAW))
        return egl_report(EGL_BAD_SURFACE);
    if (surface->kind == EGL_WINDOW_BIT)
        drawable_swap(binding_current_context(), handle);
    return EGL_TRUE;
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface handle, EGLint name, EGLint *value) {
    HELD_OBJECT surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    int width = 0, height = 0;
    if (name == EGL_WIDTH || name == EGL_HEIGHT)
        binding_measure(handle, &width, &height);
    switch (name) {
    case EGL_WIDTH: *value = width; break;
    case EGL_HEIGHT: *value = height; break;
    case EGL_CONFIG_ID: *value = egl_config_id(surface->config); break;
    case EGL_LARGEST_PBUFFER: *value = surface->largest; break;
    case EGL_SWAP_BEHAVIOR: *value = surface->swap_behavior; break;
    case EGL_RENDER_BUFFER: *value = EGL_BACK_BUFFER; break;
    case EGL_GL_COLORSPACE: *value = EGL_GL_COLORSPACE_LINEAR; break;
    case EGL_MULTISAMPLE_RESOLVE: *value = EGL_MULTISAMPLE_RESOLVE_DEFAULT; break;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: *value = EGL_NO_TEXTURE; break;
    case EGL_MIPMAP_TEXTURE:
    case EGL_MIPMAP_LEVEL: *value = 0; break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO: *value = EGL_UNKNOWN; break;
    default: return egl_report(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

// The back buffer is preserved whichever behaviour is set.
EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface handle, EGLint name, EGLint value) {
    HELD_OBJECT surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    if (name == EGL_MULTISAMPLE_RESOLVE)
        return egl_report(value == EGL_MULTISAMPLE_RESOLVE_DEFAULT ? EGL_SUCCESS : EGL_BAD_MATCH);
    if (name != EGL_SWAP_BEHAVIOR)
        return egl_report(name == EGL_MIPMAP_LEVEL ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE);
    if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
        return egl_report(EGL_BAD_PARAMETER);
    surface->swap_behavior = value;
    return EGL_TRUE;
}
