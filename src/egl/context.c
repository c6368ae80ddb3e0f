// EGL's contexts, and which is current (EGL 1.5, 3.7 and 3.8).
#include "egl/egl.h"

#include "base/log.h"

static _Thread_local EGLenum bound_api = EGL_NONE;

// NULL if the thread's context is not EGL's. The details of one that is are its EGLDisplay.
static const Binding *current(void) {
    const Binding *binding = binding_current();
    return binding && binding->creator == CREATOR_EGL ? binding : NULL;
}

EGLBoolean eglBindAPI(EGLenum api) {
    if (api == EGL_OPENGL_ES_API)
        LOG_ONCE("refused OpenGL ES: KilnGL provides OpenGL 1.5");
    if (api == EGL_OPENGL_API)
        bound_api = api;
    return egl_report(api == EGL_OPENGL_API ? EGL_SUCCESS : EGL_BAD_PARAMETER);
}

EGLenum eglQueryAPI(void) {
    return bound_api;
}

static EGLint check_context_attributes(const EGLint *list) {
    int major = 1, minor = 0;
    for (; list && list[0] != EGL_NONE; list += 2)
        switch (list[0]) {
        case EGL_CONTEXT_MAJOR_VERSION: major = list[1]; break;
        case EGL_CONTEXT_MINOR_VERSION: minor = list[1]; break;
        case EGL_CONTEXT_OPENGL_PROFILE_MASK: // this and the next apply from OpenGL 3.0
        case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        case EGL_CONTEXT_OPENGL_DEBUG:
        case EGL_CONTEXT_FLAGS_KHR: break;
        default: return EGL_BAD_ATTRIBUTE;
        }
    return binding_offers_version(major, minor) ? EGL_SUCCESS : EGL_BAD_MATCH;
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                            const EGLint *attributes) {
    if (!egl_check_config(display, config))
        return EGL_NO_CONTEXT;
    HELD_OBJECT shared = share ? egl_context(display, share) : NULL;
    if ((share && !shared) ||
        !egl_report(bound_api == EGL_NONE ? EGL_BAD_MATCH : check_context_attributes(attributes)))
        return EGL_NO_CONTEXT;
    Binding *binding = binding_create(CREATOR_EGL, egl_config_buffers(config), share);
    if (!binding) {
        egl_report(EGL_BAD_ALLOC);
        return EGL_NO_CONTEXT;
    }
    binding->details = display;
    return egl_add_object(
        (EglObject){binding->ctx, EGL_OPENGL_API, binding, display, .config = config});
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext handle) {
    HELD_OBJECT context = egl_context(display, handle);
    return egl_destroy_object(context);
}

static bool release_current(void) {
    if (current())
        binding_make_current(NULL, NULL, NULL);
    return egl_report(EGL_SUCCESS);
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext handle) {
    if (!handle && !draw && !read)
        return release_current();
    if (!handle)
        return egl_display(display) && egl_report(EGL_BAD_MATCH);
    HELD_OBJECT context = egl_context(display, handle);
    if (!context)
        return EGL_FALSE;
    if (!draw || !read) // a context needs surfaces before OpenGL 3.0
        return egl_report(EGL_BAD_MATCH);
    HELD_OBJECT drawn = egl_surface(display, draw);
    HELD_OBJECT source = drawn ? egl_surface(display, read) : NULL;
    if (!source)
        return EGL_FALSE;
    if (!binding_make_current(context->binding, draw, read))
        return egl_report(EGL_BAD_ACCESS);
    const Connection *connection = context->display->connection;
    context->binding->display = connection ? connection->display : NULL;
    return EGL_TRUE;
}

EGLBoolean eglReleaseThread(void) {
    bound_api = EGL_NONE;
    return release_current();
}

EGLContext eglGetCurrentContext(void) {
    return current() ? current()->ctx : EGL_NO_CONTEXT;
}

EGLDisplay eglGetCurrentDisplay(void) {
    return current() ? current()->details : EGL_NO_DISPLAY;
}

EGLSurface eglGetCurrentSurface(EGLint which) {
    if (!egl_report(which == EGL_DRAW || which == EGL_READ ? EGL_SUCCESS : EGL_BAD_PARAMETER) ||
        !current())
        return EGL_NO_SURFACE;
    return which == EGL_DRAW ? current()->draw : current()->read;
}

EGLBoolean eglQueryContext(EGLDisplay display, EGLContext handle, EGLint name, EGLint *value) {
    HELD_OBJECT context = egl_context(display, handle);
    if (!context)
        return EGL_FALSE;
    switch (name) {
    case EGL_CONFIG_ID: *value = egl_config_id(context->config); break;
    case EGL_CONTEXT_CLIENT_TYPE: *value = EGL_OPENGL_API; break;
    case EGL_CONTEXT_CLIENT_VERSION: *value = 1; break;
    case EGL_RENDER_BUFFER:
        *value = binding_is_in_use(context->binding) ? EGL_BACK_BUFFER : EGL_NONE;
        break;
    default: return egl_report(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval) {
    if (!egl_display(display))
        return EGL_FALSE;
    if (!current())
        return egl_report(EGL_BAD_CONTEXT);
    current()->draw->swap_interval = clamp_int(interval, 0, MAX_SWAP_INTERVAL);
    return EGL_TRUE;
}

EGLBoolean eglWaitClient(void) {
    if (current())
        drawable_flush(current()->ctx);
    return egl_report(EGL_SUCCESS);
}

EGLBoolean eglWaitGL(void) {
    return eglWaitClient();
}

// X cannot draw to a back buffer, so there is nothing to wait for.
EGLBoolean eglWaitNative(EGLint engine) {
    return egl_report(engine == EGL_CORE_NATIVE_ENGINE ? EGL_SUCCESS : EGL_BAD_PARAMETER);
}
