// The entry through which the system's libGLX, which is libglvnd's, uses KilnGL as a driver.
//
// libglvnd passes each core command on to the vendor of its screen, config, context or drawable,
// and so must see each of those being created. It leaves extensions to the vendors. Ours are called
// directly, since KilnGL is chosen for all screens, except where libglvnd has to be told.
#include "glx/glx.h"

#include "gl/dispatch/proc_address.h"

#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <string.h>

static const __GLXapiExports *glvnd;
static __GLXvendorInfo *this_vendor;

static GLXFBConfig config_from_visual(Display *display, XVisualInfo *visual) {
    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, visual);
    return glvnd->addVendorFBConfigMapping(display, config, this_vendor) == 0 ? config : NULL;
}

static GLXDrawable announce(Display *display, GLXDrawable id) {
    return glvnd->addVendorDrawableMapping(display, id, this_vendor) == 0 ? id : None;
}

static GLXPixmap create_pixmap(Display *display, GLXFBConfig config, Pixmap pixmap) {
    return announce(display, glXCreateGLXPixmapWithConfigSGIX(display, config, pixmap));
}

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig config, unsigned width,
                                 unsigned height, int *attributes) {
    return announce(display, glXCreateGLXPbufferSGIX(display, config, width, height, attributes));
}

static const struct {
    const char *name;
    const char *core_name; // of a function of libglvnd's that is the same; or else
    void *function;
} TOLD_TO_GLVND[] = {
    {"glXChooseFBConfigSGIX", "glXChooseFBConfig", NULL},
    {"glXCreateContextWithConfigSGIX", "glXCreateNewContext", NULL},
    {"glXDestroyGLXPbufferSGIX", "glXDestroyPbuffer", NULL},
    {"glXMakeCurrentReadSGI", "glXMakeContextCurrent", NULL},
    {"glXCreateGLXPbufferSGIX", NULL, create_pbuffer},
    {"glXCreateGLXPixmapWithConfigSGIX", NULL, create_pixmap},
    {"glXGetFBConfigFromVisualSGIX", NULL, config_from_visual},
};

static void *function_of_glvnd(const char *name) {
    Dl_info file;
    void *library = dladdr(glvnd, &file) ? dlopen(file.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    return library ? dlsym(library, name) : NULL;
}

static void *get_function(const GLubyte *name) {
    return proc_address((const char *)name);
}

static void *get_extension_function(const GLubyte *name) {
    for (size_t i = 0; i < COUNT_OF(TOLD_TO_GLVND); i++)
        if (strcmp(TOLD_TO_GLVND[i].name, (const char *)name) == 0)
            return TOLD_TO_GLVND[i].core_name ? function_of_glvnd(TOLD_TO_GLVND[i].core_name)
                                              : TOLD_TO_GLVND[i].function;
    return strncmp((const char *)name, "glX", 3) == 0 ? get_function(name) : NULL;
}

static void ignore_dispatch_index(const GLubyte *name, int index) {
    (void)name, (void)index;
}

static Bool supports_screen(Display *display, int screen) {
    (void)display, (void)screen;
    return True;
}

EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                       __GLXapiImports *imports) {
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    glvnd = exports;
    this_vendor = vendor;
    imports->isScreenSupported = supports_screen;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_extension_function;
    imports->setDispatchIndex = ignore_dispatch_index;
    return True;
}
