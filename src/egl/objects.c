// The contexts, surfaces and fences that exist, so that any value can be checked as a handle.
#include "egl/egl.h"

#include "surface/wayland_surface.h"

#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static EglObject *objects;

static void destroy_handle(const EglObject *object) {
    if (egl_is_wayland_window(object))
        wayland_surface_disconnect(object->handle);
    if (object->kind == OBJECT_CONTEXT)
        binding_destroy(object->binding);
    else if (object->kind == OBJECT_SURFACE)
        surface_release(object->handle);
}

void *egl_add_object(EglObject object) {
    EglObject *copy = malloc(sizeof *copy);
    if (!copy) {
        destroy_handle(&object);
        egl_report(EGL_BAD_ALLOC);
        return NULL;
    }
    if (object.kind == OBJECT_FENCE)
        object.handle = copy;
    pthread_mutex_lock(&lock);
    object.references = 1;
    object.next = objects;
    *copy = object;
    objects = copy;
    pthread_mutex_unlock(&lock);
    return object.handle;
}

// With no handle, any object of the display.
static EglObject *search(const EglDisplay *display, const void *handle) {
    pthread_mutex_lock(&lock);
    EglObject *object = objects;
    while (object && (object->display != display || (handle && object->handle != handle)))
        object = object->next;
    if (object)
        object->references++;
    pthread_mutex_unlock(&lock);
    return object;
}

void egl_release_object(EglObject *const *object) {
    pthread_mutex_lock(&lock);
    bool is_unused = *object && --(*object)->references == 0;
    pthread_mutex_unlock(&lock);
    if (is_unused) {
        destroy_handle(*object);
        free(*object);
    }
}

EglObject *egl_find_object(EGLDisplay display, ObjectKind kind, const void *handle) {
    static const EGLint ERRORS[] = {[OBJECT_CONTEXT] = EGL_BAD_CONTEXT,
                                    [OBJECT_SURFACE] = EGL_BAD_SURFACE,
                                    [OBJECT_FENCE] = EGL_BAD_PARAMETER};
    if (!egl_display(display))
        return NULL;
    EglObject *object = handle ? search(display, handle) : NULL;
    if (object && object->kind == kind)
        return object;
    egl_release_object(&object);
    egl_report(ERRORS[kind]);
    return NULL;
}

bool egl_window_is_taken(const EglDisplay *display, Window window) {
    bool is_taken = false;
    pthread_mutex_lock(&lock);
    for (const EglObject *object = objects; object; object = object->next)
        is_taken |= object->display == display && object->surface_type == EGL_WINDOW_BIT &&
                    ((const Surface *)object->handle)->id == window;
    pthread_mutex_unlock(&lock);
    return is_taken;
}

bool egl_destroy_object(EglObject *object) {
    pthread_mutex_lock(&lock);
    EglObject **link = &objects;
    while (*link && *link != object)
        link = &(*link)->next;
    if (*link) { // unless another thread was quicker
        *link = object->next;
        object->references--; // the caller holds another
    }
    pthread_mutex_unlock(&lock);
    return object != NULL;
}

void egl_destroy_objects_of(const EglDisplay *display) {
    for (bool has_more = true; has_more;) {
        HELD_OBJECT object = search(display, NULL);
        has_more = egl_destroy_object(object);
    }
}
