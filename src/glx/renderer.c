// GLX_MESA_query_renderer: what a program can learn of the renderer before it has a context.
#include "glx/glx.h"

#include "gl/commands.h"

#include <stdio.h>
#include <unistd.h>

static unsigned memory_in_megabytes(void) {
    return (uint64_t)sysconf(_SC_PHYS_PAGES) * getpagesize() >> 20;
}

static Bool query_integer(int attribute, unsigned *values) {
    GlVersion version = binding_version();
    switch (attribute) {
    case GLX_RENDERER_VENDOR_ID_MESA:
    case GLX_RENDERER_DEVICE_ID_MESA: *values = UINT32_MAX; break; // it is no PCI device
    case GLX_RENDERER_VERSION_MESA:
        return sscanf(KILNGL_VERSION, "%u.%u.%u", values, values + 1, values + 2) == 3;
    case GLX_RENDERER_ACCELERATED_MESA: *values = False; break;
    case GLX_RENDERER_VIDEO_MEMORY_MESA: *values = memory_in_megabytes(); break;
    case GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA: *values = True; break;
    case GLX_RENDERER_PREFERRED_PROFILE_MESA:
        *values = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
        break;
    case GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA:
        values[0] = version.major, values[1] = version.minor;
        break;
    case GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA: values[0] = values[1] = 0; break;
    default: return False;
    }
    return True;
}

static const char *query_string(int attribute) {
    switch (attribute) { // these two strings need no context
    case GLX_RENDERER_VENDOR_ID_MESA: return (const char *)gl_get_string(NULL, GL_VENDOR);
    case GLX_RENDERER_DEVICE_ID_MESA: return (const char *)gl_get_string(NULL, GL_RENDERER);
    default: return NULL;
    }
}

static bool renderer_exists(Display *display, int screen, int renderer) {
    return display && screen >= 0 && screen < ScreenCount(display) && renderer == 0;
}

Bool glXQueryRendererIntegerMESA(Display *display, int screen, int renderer, int attribute,
                                 unsigned *values) {
    return renderer_exists(display, screen, renderer) && query_integer(attribute, values);
}

const char *glXQueryRendererStringMESA(Display *display, int screen, int renderer, int attribute) {
    return renderer_exists(display, screen, renderer) ? query_string(attribute) : NULL;
}

Bool glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *values) {
    return binding_current() && query_integer(attribute, values);
}

const char *glXQueryCurrentRendererStringMESA(int attribute) {
    return binding_current() ? query_string(attribute) : NULL;
}
