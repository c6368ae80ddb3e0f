// What the files of EGL share. It offers desktop OpenGL on X11, on Wayland and in memory.
#pragma once

#include "surface/binding.h"
#include "surface/x11_image.h"

#define EGL_EGLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

// An EGLDisplay. It lasts as long as the process, as EGL requires.
typedef struct EglDisplay {
    EGLenum platform;
    void *native; // what the program named it by
    atomic_bool is_initialized;
    Display *opened;        // the default X display, which we open ourselves
    Connection *connection; // retained; NULL unless there is an X server
    const Visual *visual;   // the server's default one
    VisualID visual_id;
    struct EglDisplay *next;
} EglDisplay;

typedef enum { OBJECT_CONTEXT, OBJECT_SURFACE, OBJECT_FENCE } ObjectKind;

// Something of a display's, from its creation until the program destroys it.
typedef struct EglObject {
    ObjectKind kind;
    void *handle; // the Context or the Surface; for a fence, this object
    const EglDisplay *display;
    EGLConfig config;
    Binding *binding;    // of a context
    EGLint surface_type; // EGL_WINDOW_BIT, EGL_PIXMAP_BIT or EGL_PBUFFER_BIT
    EGLint swap_behavior;
    bool largest, is_opaque;
    int references; // the list's, and those of calls in progress
    struct EglObject *next;
} EglObject;

static inline bool egl_is_wayland_window(const EglObject *object) {
    return object->surface_type == EGL_WINDOW_BIT &&
           object->display->platform == EGL_PLATFORM_WAYLAND_KHR;
}

// attributes.c

// A list of names and values. Commands from before EGL 1.5 take a narrow one. Both may be NULL.
typedef struct {
    const EGLint *narrow;
    const EGLAttrib *wide;
} AttributeList;

EGLAttrib egl_attribute(AttributeList list, EGLint name, EGLAttrib if_absent);

// display.c

// Sets the thread's error, and returns whether that is EGL_SUCCESS.
bool egl_report(EGLint error);

// Each command starts with this, which clears the error. NULL, with the error set, unless `handle`
// is an initialized display.
EglDisplay *egl_display(EGLDisplay handle);

// platform.c

#define PLATFORM_EXTENSIONS                                                                        \
    "EGL_EXT_platform_device EGL_EXT_platform_wayland EGL_EXT_platform_x11 "                       \
    "EGL_KHR_platform_wayland EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless"

// What kind of thing was passed to eglGetDisplay. EGL_NONE if it is certainly none that we know.
EGLenum egl_guess_platform(void *native);
bool egl_platform_accepts(EGLenum platform, const void *native);

// Prepares for windows, if the platform has them. False on failure.
bool egl_connect(EglDisplay *display);

// The kinds of surface that the display has, as EGL_SURFACE_TYPE's bits.
EGLint egl_surface_types(const EglDisplay *display);

// create_surface.c

// False, with the error set, unless it is a pixmap that can hold the display's colours.
bool egl_describe_pixmap(const EglDisplay *display, Pixmap pixmap, X11Drawable *found);

// surface.c

// The value of EGL_RENDER_BUFFER.
EGLint egl_render_buffer(const Surface *surface);

// device.c

// There is one device: the processor.
EGLDeviceEXT egl_device(void);

// objects.c

// Without memory, destroys the context or surface, sets the error and returns NULL.
void *egl_add_object(EglObject object);

// NULL, with the error set, unless the display has such an object. Since another thread may destroy
// it at any time, the result is retained, for a variable declared as HELD_OBJECT to release.
EglObject *egl_find_object(EGLDisplay display, ObjectKind kind, const void *handle);
void egl_release_object(EglObject *const *object);
#define HELD_OBJECT RELEASED_BY(egl_release_object) EglObject *const

// Whether the display has a surface in that X window.
bool egl_window_is_taken(const EglDisplay *display, Window window);

// What is current stays until it is released. False if `object` is NULL.
bool egl_destroy_object(EglObject *object);
void egl_destroy_objects_of(const EglDisplay *display);

// config.c

// False, with the error set, unless both are valid.
bool egl_check_config(EGLDisplay display, EGLConfig config);
DrawableConfig egl_config_buffers(EGLConfig config);
EGLint egl_config_id(EGLConfig config);
