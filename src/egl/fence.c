// Fences (EGL 1.5, 3.8.1), also under the names of EGL_KHR_fence_sync and EGL_KHR_wait_sync.
//
// Queued draws are rendered only by a thread that waits for them, and no other thread can wait for
// this context's. So creating a fence renders them, and every fence is born signalled.
#include "egl/egl.h"

static EGLint check_current_context(EGLDisplay display) {
    return eglGetCurrentDisplay() == display ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLSync create(EGLDisplay display, EGLint type_error, bool has_attributes) {
    if (!egl_display(display) || !egl_report(type_error) ||
        !egl_report(has_attributes ? EGL_BAD_ATTRIBUTE : check_current_context(display)))
        return EGL_NO_SYNC;
    drawable_finish(binding_current_context());
    return egl_add_object((EglObject){OBJECT_FENCE, .display = display});
}

EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes) {
    return create(display, type == EGL_SYNC_FENCE ? EGL_SUCCESS : EGL_BAD_PARAMETER,
                  attributes && *attributes != EGL_NONE);
}

EGLSync eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *attributes) {
    return create(display, type == EGL_SYNC_FENCE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE,
                  attributes && *attributes != EGL_NONE);
}

EGLBoolean eglDestroySync(EGLDisplay display, EGLSync handle) {
    HELD_OBJECT fence = egl_find_object(display, OBJECT_FENCE, handle);
    return egl_destroy_object(fence);
}

EGLint eglClientWaitSync(EGLDisplay display, EGLSync handle, EGLint flags, EGLTime timeout) {
    (void)flags, (void)timeout;
    HELD_OBJECT fence = egl_find_object(display, OBJECT_FENCE, handle);
    return fence ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

EGLBoolean eglWaitSync(EGLDisplay display, EGLSync handle, EGLint flags) {
    HELD_OBJECT fence = egl_find_object(display, OBJECT_FENCE, handle);
    return fence && egl_report(flags ? EGL_BAD_PARAMETER : check_current_context(display));
}

EGLBoolean eglGetSyncAttribKHR(EGLDisplay display, EGLSync handle, EGLint name, EGLint *value) {
    HELD_OBJECT fence = egl_find_object(display, OBJECT_FENCE, handle);
    if (!fence)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    switch (name) {
    case EGL_SYNC_TYPE: *value = EGL_SYNC_FENCE; break;
    case EGL_SYNC_STATUS: *value = EGL_SIGNALED; break;
    case EGL_SYNC_CONDITION: *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE; break;
    default: return egl_report(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync handle, EGLint name, EGLAttrib *value) {
    EGLint narrow = 0;
    if (!eglGetSyncAttribKHR(display, handle, name, value ? &narrow : NULL) || !value)
        return EGL_FALSE;
    *value = narrow;
    return EGL_TRUE;
}

EGLBoolean eglDestroySyncKHR(EGLDisplay display, EGLSync handle) {
    return eglDestroySync(display, handle);
}

EGLint eglClientWaitSyncKHR(EGLDisplay display, EGLSync handle, EGLint flags, EGLTime timeout) {
    return eglClientWaitSync(display, handle, flags, timeout);
}

EGLint eglWaitSyncKHR(EGLDisplay display, EGLSync handle, EGLint flags) {
    return (EGLint)eglWaitSync(display, handle, flags);
}
