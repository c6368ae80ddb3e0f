// The commands for what no config or context here can do: images, and pbuffers as textures. Each
// gives the error that EGL specifies for that case.
#include "egl/egl.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define REFUSE(Result, name, error, ...)                                                           \
    Result name(EGLDisplay display, __VA_ARGS__) {                                                 \
        if (egl_display(display))                                                                  \
            egl_report(error);                                                                     \
        return 0;                                                                                  \
    }

REFUSE(EGLSurface, eglCreatePbufferFromClientBuffer, EGL_BAD_PARAMETER, EGLenum type,
       EGLClientBuffer buffer, EGLConfig config, const EGLint *attributes)
REFUSE(EGLBoolean, eglBindTexImage, EGL_BAD_MATCH, EGLSurface surface, EGLint buffer)
REFUSE(EGLBoolean, eglReleaseTexImage, EGL_BAD_MATCH, EGLSurface surface, EGLint buffer)
REFUSE(EGLImage, eglCreateImage, EGL_BAD_PARAMETER, EGLContext context, EGLenum target,
       EGLClientBuffer buffer, const EGLAttrib *attributes)
REFUSE(EGLBoolean, eglDestroyImage, EGL_BAD_PARAMETER, EGLImage image)
