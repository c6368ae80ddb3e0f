// What the files of EGL share. It offers desktop OpenGL in X11 windows and in pbuffers.
#pragma once

#include "surface/binding.h"
#include "surface/connection.h"

#define EGL_EGLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

// An EGLDisplay. It lasts as long as the process, as EGL requires.
typedef struct EglDisplay {
    void *native;       // what the program named it by
    bool wants_windows; // false on the surfaceless platform
    atomic_bool is_initialized;
    Display *opened;        // the default X display, which we open ourselves
    Connection *connection; // retained; NULL if there are only pbuffers
    VisualID visual;
    struct EglDisplay *next;
} EglDisplay;

// A context or a surface of a display, from its creation until the program destroys it.
typedef struct EglObject {
    void *handle;     // the Context or the Surface
    EGLint kind;      // EGL_WINDOW_BIT, EGL_PBUFFER_BIT or EGL_OPENGL_API
    Binding *binding; // of a context
    const EglDisplay *display;
    EGLConfig config;
    EGLint swap_behavior;
    bool largest;
    int references; // the list's, and those of calls in progress
    struct EglObject *next;
} EglObject;

// display.c

// Sets the thread's error, and returns whether that is EGL_SUCCESS.
bool egl_report(EGLint error);

// Each command starts with this, which clears the error. NULL, with the error set, unless `handle`
// is an initialized display.
EglDisplay *egl_display(EGLDisplay handle);

// objects.c

// Without memory, destroys the context or surface, sets the error and returns NULL.
void *egl_add_object(EglObject object);

// NULL, with the error set, unless the display has such an object. Since another thread may destroy
// it at any time, the result is retained, for a variable declared as HELD_OBJECT to release.
EglObject *egl_context(EGLDisplay display, EGLContext handle);
EglObject *egl_surface(EGLDisplay display, EGLSurface handle);
void egl_release_object(EglObject *const *object);
#define HELD_OBJECT RELEASED_BY(egl_release_object) EglObject *const

// What is current stays until it is released. False if `object` is NULL.
bool egl_destroy_object(EglObject *object);
void egl_destroy_objects_of(const EglDisplay *display);

// config.c

// False, with the error set, unless both are valid.
bool egl_check_config(EGLDisplay display, EGLConfig config);
DrawableConfig egl_config_buffers(EGLConfig config);
EGLint egl_config_id(EGLConfig config);
