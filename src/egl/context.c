// EGL's contexts, and which is current (EGL 1.5, 3.7 and 3.8).
#include "egl/egl.h"

#include "base/log.h"
#include "gl/context.h"
#include "surface/x11_surface.h"

static _Thread_local EGLenum bound_api = EGL_NONE;

// NULL if the thread's context is not EGL's. The details of one that is are its EGLDisplay.
static const Binding *current(void) {
    const Binding *binding = binding_current();
    return binding && binding->creator == CREATOR_EGL ? binding : NULL;
}

EGLBoolean eglBindAPI(EGLenum api) {
    if (api == EGL_OPENGL_ES_API)
        LOG_ONCE("refused OpenGL ES: KilnGL provides only desktop OpenGL");
    if (api == EGL_OPENGL_API)
        bound_api = api;
    return egl_report(api == EGL_OPENGL_API ? EGL_SUCCESS : EGL_BAD_PARAMETER);
}

EGLenum eglQueryAPI(void) {
    return bound_api;
}

// Toolkits spell out the defaults of features that we lack, so only other values are refused.
static EGLint check_attribute(EGLint name, EGLint value) {
    enum {
        ROBUST = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR,
        FLAGS = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR | EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                ROBUST
    };
    switch (name) {
    case EGL_CONTEXT_FLAGS_KHR:
        return value & ~FLAGS ? EGL_BAD_ATTRIBUTE : value & ROBUST ? EGL_BAD_MATCH : EGL_SUCCESS;
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT: return value ? EGL_BAD_MATCH : EGL_SUCCESS;
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT:
        return value == EGL_NO_RESET_NOTIFICATION   ? EGL_SUCCESS
               : value == EGL_LOSE_CONTEXT_ON_RESET ? EGL_BAD_MATCH
                                                    : EGL_BAD_ATTRIBUTE;
    case EGL_CONTEXT_RELEASE_BEHAVIOR_KHR:
        return value == EGL_CONTEXT_RELEASE_BEHAVIOR_FLUSH_KHR ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_CONTEXT_MAJOR_VERSION:
    case EGL_CONTEXT_MINOR_VERSION:
    case EGL_CONTEXT_OPENGL_DEBUG:
    case EGL_CONTEXT_OPENGL_PROFILE_MASK: // this and the next apply from OpenGL 3.0
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
    case EGL_CONTEXT_OPENGL_NO_ERROR_KHR: // this and the next are hints
    case EGL_CONTEXT_PRIORITY_LEVEL_IMG: return EGL_SUCCESS;
    default: return EGL_BAD_ATTRIBUTE;
    }
}

static EGLint check_context_attributes(const EGLint *attributes) {
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2)
        if (check_attribute(pair[0], pair[1]) != EGL_SUCCESS)
            return check_attribute(pair[0], pair[1]);
    AttributeList list = {.narrow = attributes};
    return binding_offers_version(egl_attribute(list, EGL_CONTEXT_MAJOR_VERSION, 1),
                                  egl_attribute(list, EGL_CONTEXT_MINOR_VERSION, 0))
               ? EGL_SUCCESS
               : EGL_BAD_MATCH;
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                            const EGLint *attributes) {
    if (config == EGL_NO_CONFIG_KHR ? !egl_display(display) : !egl_check_config(display, config))
        return EGL_NO_CONTEXT;
    HELD_OBJECT shared = share ? egl_find_object(display, OBJECT_CONTEXT, share) : NULL;
    if ((share && !shared) ||
        !egl_report(bound_api == EGL_NONE ? EGL_BAD_MATCH : check_context_attributes(attributes)))
        return EGL_NO_CONTEXT;
    DrawableConfig buffers = config ? egl_config_buffers(config) : (DrawableConfig){.samples = 1};
    Binding *binding = binding_create(CREATOR_EGL, buffers, share);
    if (!binding) {
        egl_report(EGL_BAD_ALLOC);
        return EGL_NO_CONTEXT;
    }
    binding->details = display;
    AttributeList list = {.narrow = attributes};
    binding->ctx->debug_output.enabled =
        egl_attribute(list, EGL_CONTEXT_OPENGL_DEBUG, false) ||
        egl_attribute(list, EGL_CONTEXT_FLAGS_KHR, 0) & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    return egl_add_object(
        (EglObject){OBJECT_CONTEXT, binding->ctx, display, config, .binding = binding});
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext handle) {
    HELD_OBJECT context = egl_find_object(display, OBJECT_CONTEXT, handle);
    return egl_destroy_object(context);
}

static bool release_current(void) {
    if (current())
        binding_make_current(NULL, NULL, NULL);
    return egl_report(EGL_SUCCESS);
}

static void fetch_pixmaps(const Binding *binding) {
    x11_surface_fetch(binding->draw);
    if (binding->read != binding->draw)
        x11_surface_fetch(binding->read);
}

static bool bind_surfaces(const EglObject *context, Surface *draw, Surface *read) {
    const Binding *old = current();
    bool is_change = !old || old != context->binding || draw != old->draw || read != old->read;
    if (!binding_make_current(context->binding, draw, read))
        return egl_report(EGL_BAD_ACCESS);
    const Connection *connection = context->display->connection;
    context->binding->display = connection ? connection->display : NULL;
    if (is_change)
        fetch_pixmaps(context->binding);
    return true;
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext handle) {
    if (!handle && !draw && !read)
        return release_current();
    if (!handle)
        return egl_display(display) && egl_report(EGL_BAD_MATCH);
    HELD_OBJECT context = egl_find_object(display, OBJECT_CONTEXT, handle);
    if (!context)
        return EGL_FALSE;
    if (!draw && !read)
        return bind_surfaces(context, binding_no_surface(), binding_no_surface());
    if (!draw || !read)
        return egl_report(EGL_BAD_MATCH);
    HELD_OBJECT drawn = egl_find_object(display, OBJECT_SURFACE, draw);
    HELD_OBJECT source = drawn ? egl_find_object(display, OBJECT_SURFACE, read) : NULL;
    if (!source)
        return EGL_FALSE;
    if (!context->config && drawn->config != source->config) // EGL_MESA_configless_context
        return egl_report(EGL_BAD_MATCH);
    return bind_surfaces(context, draw, read);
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
        !current() || current()->draw == binding_no_surface())
        return EGL_NO_SURFACE;
    return which == EGL_DRAW ? current()->draw : current()->read;
}

// Of another thread's context, only whether it is bound can safely be known.
static EGLint render_buffer(const Binding *binding) {
    const Binding *own = current();
    if (own && own == binding)
        return own->draw == binding_no_surface() ? EGL_NONE : egl_render_buffer(own->draw);
    return binding_is_in_use(binding) ? EGL_BACK_BUFFER : EGL_NONE;
}

EGLBoolean eglQueryContext(EGLDisplay display, EGLContext handle, EGLint name, EGLint *value) {
    HELD_OBJECT context = egl_find_object(display, OBJECT_CONTEXT, handle);
    if (!context)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    switch (name) {
    case EGL_CONFIG_ID: *value = egl_config_id(context->config); break;
    case EGL_CONTEXT_CLIENT_TYPE: *value = EGL_OPENGL_API; break;
    case EGL_CONTEXT_CLIENT_VERSION: *value = binding_version().major; break;
    case EGL_RENDER_BUFFER: *value = render_buffer(context->binding); break;
    default: return egl_report(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval) {
    if (!egl_display(display))
        return EGL_FALSE;
    if (!current())
        return egl_report(EGL_BAD_CONTEXT);
    if (current()->draw == binding_no_surface())
        return egl_report(EGL_BAD_SURFACE);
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

// X cannot draw to a window's back buffer, so only a pixmap has anything to wait for.
EGLBoolean eglWaitNative(EGLint engine) {
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_report(EGL_BAD_PARAMETER);
    if (current() && x11_surface_is_pixmap(current()->draw))
        drawable_flush(current()->ctx);
    if (current())
        fetch_pixmaps(current());
    return egl_report(EGL_SUCCESS);
}
