// The extensions that became GLX 1.3, in terms of it.
#include "glx/glx.h"

Display *glXGetCurrentDisplayEXT(void) {
    return glXGetCurrentDisplay();
}

int glXQueryContextInfoEXT(Display *display, GLXContext context, int attribute, int *value) {
    return glXQueryContext(display, context, attribute, value);
}

Bool glXMakeCurrentReadSGI(Display *display, GLXDrawable draw, GLXDrawable read,
                           GLXContext context) {
    return glXMakeContextCurrent(display, draw, read, context);
}

GLXDrawable glXGetCurrentReadDrawableSGI(void) {
    return glXGetCurrentReadDrawable();
}

GLXFBConfig *glXChooseFBConfigSGIX(Display *display, int screen, int *attributes, int *count) {
    return glXChooseFBConfig(display, screen, attributes, count);
}

int glXGetFBConfigAttribSGIX(Display *display, GLXFBConfig config, int attribute, int *value) {
    return glXGetFBConfigAttrib(display, config, attribute, value);
}

XVisualInfo *glXGetVisualFromFBConfigSGIX(Display *display, GLXFBConfig config) {
    return glXGetVisualFromFBConfig(display, config);
}

GLXFBConfig glXGetFBConfigFromVisualSGIX(Display *display, XVisualInfo *visual) {
    return glx_config_of_visual(display, visual);
}

GLXContext glXCreateContextWithConfigSGIX(Display *display, GLXFBConfig config, int render_type,
                                          GLXContext share, Bool direct) {
    return glXCreateNewContext(display, config, render_type, share, direct);
}

GLXPixmap glXCreateGLXPixmapWithConfigSGIX(Display *display, GLXFBConfig config, Pixmap pixmap) {
    return glXCreatePixmap(display, config, pixmap, NULL);
}

GLXPbuffer glXCreateGLXPbufferSGIX(Display *display, GLXFBConfig config, unsigned width,
                                   unsigned height, int *attributes) {
    return glx_create_pbuffer(display, config, (int)width, (int)height, attributes);
}

void glXDestroyGLXPbufferSGIX(Display *display, GLXPbuffer pbuffer) {
    glXDestroyPbuffer(display, pbuffer);
}

void glXQueryGLXPbufferSGIX(Display *display, GLXPbuffer pbuffer, int attribute, unsigned *value) {
    glXQueryDrawable(display, pbuffer, attribute, value);
}

void glXSelectEventSGIX(Display *display, GLXDrawable drawable, unsigned long mask) {
    glXSelectEvent(display, drawable, mask);
}

void glXGetSelectedEventSGIX(Display *display, GLXDrawable drawable, unsigned long *mask) {
    glXGetSelectedEvent(display, drawable, mask);
}
