// The life of contexts, and which is current where. GLX, EGL, OSMesa and GLUT all come through
// here.
#pragma once

#include "surface/surface.h"

typedef enum { CREATOR_HOST, CREATOR_GLX, CREATOR_EGL, CREATOR_OSMESA } Creator;

// A context, as the window system knows it.
typedef struct Binding {
    Context *ctx;
    DrawableConfig config;
    Creator creator;
    void *details;                  // the creator's
    void (*on_free)(void *details); // optional
    struct _XDisplay *display;      // that it was made current with; NULL if there was none
    Surface *draw, *read;           // retained; NULL unless it is current
    int references;                 // the program's, its thread's, and those of calls in progress
    bool is_destroyed;              // the program's is gone
    struct Binding *next;
} Binding;

typedef struct {
    int major, minor;
} GlVersion;

// That of every context: 2.1, unless KILNGL_GL_VERSION asks for 1.5.
GlVersion binding_version(void);

// Whether there is such a version of OpenGL, as far as can be known.
bool binding_version_exists(int major, int minor);

// Whether a context of that OpenGL version can be had. The first refusal is logged.
bool binding_offers_version(int major, int minor);

// `share` may be NULL. NULL when out of memory.
Binding *binding_create(Creator creator, DrawableConfig config, Context *share);

// It lasts for as long as it is current, or held.
void binding_destroy(Binding *binding);

// NULL unless `ctx` is a live context: any value may be passed. Since another thread may destroy it
// at any time, the result is retained, for a variable declared as HELD_BINDING to release.
Binding *binding_find(const void *ctx);
void binding_release(Binding *const *binding);
#define HELD_BINDING RELEASED_BY(binding_release) Binding *const

// Whether it is current in any thread.
bool binding_is_in_use(const Binding *binding);

// The calling thread's, or NULL.
Binding *binding_current(void);
Context *binding_current_context(void);

// Stands for the surfaces of a context that is current with none, to draw in framebuffer objects.
Surface *binding_no_surface(void);

// Flushes the thread's old context. NULLs release it. False, with nothing changed, if `binding` is
// current in another thread.
bool binding_make_current(Binding *binding, Surface *draw, Surface *read);

// Releases the thread's context without showing what it drew: the place for that may be gone.
void binding_abandon_current(void);

// The window's size as it is now. The buffers follow it, unless another thread is drawing in them.
void binding_measure(Surface *surface, int *width, int *height);
