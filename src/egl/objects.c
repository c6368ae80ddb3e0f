// The contexts and surfaces that exist, so that any value can be checked as a handle.
#include "egl/egl.h"

#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static EglObject *objects;

static void release(const EglObject *object) {
    if (object->kind == EGL_OPENGL_API)
        binding_destroy(binding_find(object->handle));
    else
        surface_release(object->handle);
}

void *egl_add_object(EglObject object) {
    EglObject *copy = malloc(sizeof *copy);
    if (!copy) {
        release(&object);
        egl_report(EGL_BAD_ALLOC);
        return NULL;
    }
    pthread_mutex_lock(&lock);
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
    pthread_mutex_unlock(&lock);
    return object;
}

static EglObject *find(EGLDisplay display, const void *handle, bool is_context) {
    if (!egl_display(display))
        return NULL;
    EglObject *object = handle ? search(display, handle) : NULL;
    if (object && (object->kind == EGL_OPENGL_API) == is_context)
        return object;
    egl_report(is_context ? EGL_BAD_CONTEXT : EGL_BAD_SURFACE);
    return NULL;
}

EglObject *egl_context(EGLDisplay display, EGLContext handle) {
    return find(display, handle, true);
}

EglObject *egl_surface(EGLDisplay display, EGLSurface handle) {
    return find(display, handle, false);
}

void egl_destroy_object(EglObject *object) {
    pthread_mutex_lock(&lock);
    EglObject **link = &objects;
    while (*link != object)
        link = &(*link)->next;
    *link = object->next;
    pthread_mutex_unlock(&lock);
    release(object);
    free(object);
}

void egl_destroy_objects_of(const EglDisplay *display) {
    for (EglObject *object; (object = search(display, NULL));)
        egl_destroy_object(object);
}
