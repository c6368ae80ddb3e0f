// The commands for what no config or context here can do: pixmaps, pbuffers as textures, images
// and fences. Each gives the error that EGL specifies for that case.
#include "egl/egl.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define REFUSE(Result, name, error, ...)                                                           \
    Result name(EGLDisplay display, __VA_ARGS__) {                                                 \
        if (egl_display(display))                                                                  \
            egl_report(error);                                                                     \
        return 0;                                                                                  \
    }

REFUSE(EGLSurface, eglCreatePixmapSurface, EGL_BAD_MATCH, EGLConfig config,
       EGLNativePixmapType pixmap, const EGLint *attributes)
REFUSE(EGLSurface, eglCreatePlatformPixmapSurface, EGL_BAD_MATCH, EGLConfig config, void *pixmap,
       const EGLAttrib *attributes)
REFUSE(EGLSurface, eglCreatePlatformPixmapSurfaceEXT, EGL_BAD_MATCH, EGLConfig config, void *pixmap,
       const EGLint *attributes)
REFUSE(EGLBoolean, eglCopyBuffers, EGL_BAD_MATCH, EGLSurface surface, EGLNativePixmapType pixmap)
REFUSE(EGLSurface, eglCreatePbufferFromClientBuffer, EGL_BAD_PARAMETER, EGLenum type,
       EGLClientBuffer buffer, EGLConfig config, const EGLint *attributes)
REFUSE(EGLBoolean, eglBindTexImage, EGL_BAD_MATCH, EGLSurface surface, EGLint buffer)
REFUSE(EGLBoolean, eglReleaseTexImage, EGL_BAD_MATCH, EGLSurface surface, EGLint buffer)
REFUSE(EGLImage, eglCreateImage, EGL_BAD_PARAMETER, EGLContext context, EGLenum target,
       EGLClientBuffer buffer, const EGLAttrib *attributes)
REFUSE(EGLBoolean, eglDestroyImage, EGL_BAD_PARAMETER, EGLImage image)
REFUSE(EGLSync, eglCreateSync, EGL_BAD_MATCH, EGLenum type, const EGLAttrib *attributes)
REFUSE(EGLBoolean, eglDestroySync, EGL_BAD_PARAMETER, EGLSync sync)
REFUSE(EGLint, eglClientWaitSync, EGL_BAD_PARAMETER, EGLSync sync, EGLint flags, EGLTime timeout)
REFUSE(EGLBoolean, eglWaitSync, EGL_BAD_PARAMETER, EGLSync sync, EGLint flags)
REFUSE(EGLBoolean, eglGetSyncAttrib, EGL_BAD_PARAMETER, EGLSync sync, EGLint name, EGLAttrib *value)
