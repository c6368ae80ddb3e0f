// What can be done with a surface (EGL 1.5, 3.5.5, 3.5.6 and 3.10).
#include "egl/egl.h"

#include "surface/wayland_surface.h"
#include "surface/x11_surface.h"

EGLBoolean eglDestroySurface(EGLDisplay display, EGLSurface handle) {
    HELD_OBJECT surface = egl_find_object(display, OBJECT_SURFACE, handle);
    return egl_destroy_object(surface);
}

static bool check_is_drawn_to(const EglObject *surface) {
    return surface &&
           egl_report(surface->handle == eglGetCurrentSurface(EGL_DRAW) ? EGL_SUCCESS
                                                                        : EGL_BAD_SURFACE);
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle) {
    HELD_OBJECT surface = egl_find_object(display, OBJECT_SURFACE, handle);
    if (!check_is_drawn_to(surface))
        return EGL_FALSE;
    Context *ctx = binding_current_context();
    if (egl_is_wayland_window(surface))
        return wayland_surface_swap(ctx, handle) || egl_report(EGL_BAD_NATIVE_WINDOW);
    drawable_swap(ctx, handle);
    // Toolkits with no display put a pbuffer in place of the window, and go on swapping.
    if (surface->surface_type == EGL_PBUFFER_BIT)
        surface_report_frame(handle);
    return EGL_TRUE;
}

EGLBoolean eglCopyBuffers(EGLDisplay display, EGLSurface handle, EGLNativePixmapType pixmap) {
    HELD_OBJECT surface = egl_find_object(display, OBJECT_SURFACE, handle);
    X11Drawable place;
    if (!check_is_drawn_to(surface) || !egl_describe_pixmap(display, pixmap, &place))
        return EGL_FALSE;
    drawable_finish(binding_current_context());
    return egl_report(x11_copy_back_buffer(handle, &place) ? EGL_SUCCESS : EGL_BAD_ALLOC);
}

EGLint egl_render_buffer(const Surface *surface) {
    return x11_surface_is_pixmap(surface) ? EGL_SINGLE_BUFFER : EGL_BACK_BUFFER;
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface handle, EGLint name, EGLint *value) {
    HELD_OBJECT surface = egl_find_object(display, OBJECT_SURFACE, handle);
    if (!surface)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    int width = 0, height = 0;
    if (name == EGL_WIDTH || name == EGL_HEIGHT)
        binding_measure(handle, &width, &height);
    switch (name) {
    case EGL_WIDTH: *value = width; break;
    case EGL_HEIGHT: *value = height; break;
    case EGL_CONFIG_ID: *value = egl_config_id(surface->config); break;
    case EGL_LARGEST_PBUFFER: *value = surface->largest; break;
    case EGL_SWAP_BEHAVIOR: *value = surface->swap_behavior; break;
    case EGL_PRESENT_OPAQUE_EXT: *value = surface->is_opaque; break;
    case EGL_RENDER_BUFFER: *value = egl_render_buffer(handle); break;
    case EGL_VG_COLORSPACE: *value = EGL_VG_COLORSPACE_sRGB; break;
    case EGL_VG_ALPHA_FORMAT: *value = EGL_VG_ALPHA_FORMAT_NONPRE; break;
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
    HELD_OBJECT surface = egl_find_object(display, OBJECT_SURFACE, handle);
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
