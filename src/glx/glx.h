// What the files of GLX share. GLX lives wholly in the client: the X server need not know of it.
#pragma once

#include "surface/binding.h"
#include "surface/x11_surface.h"

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

#include <GL/glxproto.h>

typedef struct __GLXFBConfigRec {
    DrawableConfig buffers;
    int id;
    int screen;
    int drawable_types;
    XVisualInfo visual; // zeroed if it has none

    // Configs share visuals when the server has few. These tell which one a program means.
    const XVisualInfo *given_info; // the latest that the program was given for this config
    unsigned given_time;
} Config;

typedef struct GlxDisplay {
    Connection *connection;
    int opcode, first_event, first_error;
    Config *configs; // of all screens
    int config_count;
    struct GlxDisplay *next;
} GlxDisplay;

// display.c

// Guards what GLX keeps. Xlib is never called with it held, since programs lock displays too.
extern pthread_mutex_t glx_lock;

// NULL if `display` is not a real one, or memory ran out.
GlxDisplay *glx_display(Display *display);

// What stands for the display when a context has none, since GLEW demands one.
Display *glx_no_display(void);

// NULL unless `config` is one of an open display: any value may be passed.
Config *glx_find_config(GLXFBConfig config);

// An X error to raise: Success, a core code, or GLX_ERROR of a GLX one.
typedef int ErrorCode;
#define GLX_ERROR(code) (256 + (code))

// Calls the program's error handler as if the server had refused `request`, unless it is Success.
// Returns whether it was.
bool glx_report(Display *display, ErrorCode error, int request, XID resource);

// config.c

bool glx_create_configs(GlxDisplay *glx);

// NULL if GL cannot use the visual.
Config *glx_config_of_visual(Display *display, const XVisualInfo *visual);

// The first config with just these buffers; NULL if there is none.
const Config *glx_config_of_buffers(Display *display, DrawableConfig buffers);

// Like glx_config_of_visual, but raises the error of `request` if there is none.
Config *glx_require_visual(Display *display, const XVisualInfo *visual, int request);

// False if there is no such attribute.
bool glx_config_attribute(const Config *config, int attribute, int *value);

// drawable.c

// `attributes` may override the size.
GLXPbuffer glx_create_pbuffer(Display *display, GLXFBConfig config, int width, int height,
                              const int *attributes);
