// What GLX says of itself, and how programs find its functions. None of it needs a display.
#include "gl/dispatch/proc_address.h"
#include "glx/glx.h"

static const char EXTENSIONS[] =
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
    "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
    "GLX_MESA_query_renderer GLX_MESA_swap_control GLX_OML_swap_method GLX_SGIS_multisample "
    "GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read GLX_SGI_swap_control ";

Bool glXQueryVersion(Display *display, int *major, int *minor) {
    (void)display;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return True;
}

const char *glXGetClientString(Display *display, int name) {
    (void)display;
    switch (name) {
    case GLX_VENDOR: return "KilnGL";
    case GLX_VERSION: return "1.4";
    case GLX_EXTENSIONS: return EXTENSIONS;
    default: return NULL;
    }
}

const char *glXQueryServerString(Display *display, int screen, int name) {
    (void)screen;
    return glXGetClientString(display, name);
}

const char *glXQueryExtensionsString(Display *display, int screen) {
    return glXQueryServerString(display, screen, GLX_EXTENSIONS);
}

__GLXextFuncPtr glXGetProcAddress(const GLubyte *name) {
    return proc_address((const char *)name);
}

__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *name) {
    return glXGetProcAddress(name);
}
