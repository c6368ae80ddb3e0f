// The contexts and surfaces that exist, so that any value can be checked as a handle.
#include "egl/egl.h"

#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static EglObject *objects;

static void destroy_handle(const EglObject *object) {
    if (object->binding)
        binding_destroy(object->binding);
    else
        surface_release(object->handle);
}

void *egl_add_object(EglObject object) {
    EglObject *copy = malloc(sizeof *copy);
    if (!copy) {
        destroy_handle(&object);
        egl_report(EGL_BAD_ALLOC);
        return NULL;
    }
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

static EglObject *find(EGLDisplay display, const void *handle, bool is_context) {
    if (!egl_display(display))
        return NULL;
    EglObject *object = handle ? search(display, handle) : NULL;
    if (object && (object->kind == EGL_OPENGL_API) == is_context)
        return object;
    egl_release_object(&object);
    egl_report(is_context ? EGL_BAD_CONTEXT : EGL_BAD_SURFACE);
    return NULL;
}

EglObject *egl_context(EGLDisplay display, EGLContext handle) {
    return find(display, handle, true);
}

EglObject *egl_surface(EGLDisplay display, EGLSurface handle) {
    return find(display, handle, false);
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
