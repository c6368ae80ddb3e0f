// GLX contexts: creating them, and making them current. A GLXContext is the Context itself.
#include "glx/glx.h"

#include "gl/context.h"

#include <stdlib.h>

typedef struct {
    int render_type;
    int major, minor, flags, profile;
} Request;

static Request plain_request(const Config *config) {
    int type = config && config->buffers.color_index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
    return (Request){type, 1, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB};
}

static bool version_exists(int major, int minor) {
    static const int LAST_MINOR[] = {-1, 5, 1, 3};
    return major >= 1 && minor >= 0 &&
           (major >= (int)COUNT_OF(LAST_MINOR) || minor <= LAST_MINOR[major]);
}

// The errors are those of GLX_ARB_create_context, which ignores the profile before OpenGL 3.2.
static ErrorCode check_request(const Config *config, const Request *request) {
    if (!config)
        return GLX_ERROR(GLXBadFBConfig);
    if (request->render_type != GLX_RGBA_TYPE && request->render_type != GLX_COLOR_INDEX_TYPE)
        return BadValue;
    if (request->flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return BadValue;
    if (request->profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        request->profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return GLX_ERROR(GLXBadProfileARB);
    if (request->render_type != plain_request(config).render_type ||
        !version_exists(request->major, request->minor) ||
        (request->major < 3 && request->flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return BadMatch;
    return binding_offers_version(request->major, request->minor) ? Success
                                                                  : GLX_ERROR(GLXBadFBConfig);
}

static GLXContext create(Display *display, const Config *config, GLXContext share,
                         const Request *request, int opcode) {
    ErrorCode error = check_request(config, request);
    if (!error && share && !binding_find(share))
        error = GLX_ERROR(GLXBadContext);
    if (!glx_report(display, error, opcode, None) || !config)
        return NULL;
    ContextDetails *details = malloc(sizeof *details);
    Binding *binding =
        details ? binding_create(CREATOR_GLX, config->buffers, (Context *)share) : NULL;
    if (!binding) {
        free(details);
        glx_report(display, BadAlloc, opcode, None);
        return NULL;
    }
    *details = (ContextDetails){config->id, config->screen};
    binding->details = details;
    binding->on_free = free;
    return (GLXContext)binding->ctx;
}

GLXContext glXCreateContext(Display *display, XVisualInfo *visual, GLXContext share, Bool direct) {
    (void)direct;
    const Config *config = glx_config_of_visual(display, visual);
    Request request = plain_request(config);
    if (!glx_report(display, config ? Success : BadValue, X_GLXCreateContext, None))
        return NULL;
    return create(display, config, share, &request, X_GLXCreateContext);
}

GLXContext glXCreateNewContext(Display *display, GLXFBConfig config, int render_type,
                               GLXContext share, Bool direct) {
    (void)direct;
    Request request = plain_request(NULL);
    request.render_type = render_type;
    return create(display, glx_find_config(config), share, &request, X_GLXCreateNewContext);
}

GLXContext glXCreateContextAttribsARB(Display *display, GLXFBConfig config, GLXContext share,
                                      Bool direct, const int *attributes) {
    (void)direct;
    Request request = plain_request(NULL);
    for (const int *pair = attributes; pair && *pair != None; pair += 2)
        switch (pair[0]) {
        case GLX_RENDER_TYPE: request.render_type = pair[1]; break;
        case GLX_CONTEXT_MAJOR_VERSION_ARB: request.major = pair[1]; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: request.minor = pair[1]; break;
        case GLX_CONTEXT_FLAGS_ARB: request.flags = pair[1]; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB: request.profile = pair[1]; break;
        default: glx_report(display, BadValue, X_GLXCreateContextAttribsARB, pair[0]); return NULL;
        }
    return create(display, glx_find_config(config), share, &request, X_GLXCreateContextAttribsARB);
}

static Binding *find_or_report(Display *display, GLXContext context, int opcode) {
    Binding *binding = binding_find(context);
    glx_report(display, binding ? Success : GLX_ERROR(GLXBadContext), opcode, None);
    return binding;
}

void glXDestroyContext(Display *display, GLXContext context) {
    Binding *binding = context ? find_or_report(display, context, X_GLXDestroyContext) : NULL;
    if (binding) {
        binding_destroy(binding);
        glx_forget_destroyed_windows(display);
    }
}

void glXCopyContext(Display *display, GLXContext source, GLXContext target, unsigned long mask) {
    const Binding *from = binding_find(source), *to = binding_find(target);
    ErrorCode error = Success;
    if (!from || !to)
        error = GLX_ERROR(GLXBadContext);
    else if (binding_is_in_use(to))
        error = BadAccess;
    else if (from != to && !context_copy_state(from->ctx, to->ctx, mask))
        error = BadAlloc;
    glx_report(display, error, X_GLXCopyContext, None);
}

Bool glXIsDirect(Display *display, GLXContext context) {
    return context && find_or_report(display, context, X_GLXIsDirect);
}

int glXQueryContext(Display *display, GLXContext context, int attribute, int *value) {
    const Binding *binding = find_or_report(display, context, X_GLXQueryContext);
    if (!binding)
        return GLX_BAD_CONTEXT;
    ContextDetails details = glx_context_details(binding);
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = details.config_id; break;
    case GLX_SCREEN: *value = details.screen; break;
    case GLX_RENDER_TYPE:
        *value = binding->config.color_index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
        break;
    default: return GLX_BAD_ATTRIBUTE;
    }
    return Success;
}

static ErrorCode make_current(Display *display, GLXDrawable draw_id, GLXDrawable read_id,
                              GLXContext context) {
    // Programs release a context by passing NULL with their window, and other libraries let them.
    if (!context) {
        binding_make_current(NULL, NULL, NULL);
        return Success;
    }
    Binding *binding = binding_find(context);
    if (!binding)
        return GLX_ERROR(GLXBadContext);
    if (draw_id == None || read_id == None)
        return BadMatch;
    Surface *draw = glx_surface(display, draw_id, binding);
    Surface *read = read_id == draw_id ? draw : glx_surface(display, read_id, binding);
    if (!draw || !read)
        return GLX_ERROR(GLXBadDrawable);
    if (draw->drawable.config.color_index != binding->config.color_index ||
        read->drawable.config.color_index != binding->config.color_index)
        return BadMatch;
    bool is_change = binding != binding_current() || draw != binding->draw || read != binding->read;
    if (is_change)
        drawable_measure(binding_current_context(), &draw->drawable);
    if (!binding_make_current(binding, draw, read))
        return BadAccess;
    binding->display = display;
    if (is_change && x11_surface_is_pixmap(draw))
        x11_surface_fetch(draw);
    if (is_change && read != draw && x11_surface_is_pixmap(read))
        x11_surface_fetch(read);
    return Success;
}

Bool glXMakeContextCurrent(Display *display, GLXDrawable draw, GLXDrawable read,
                           GLXContext context) {
    return glx_report(display, make_current(display, draw, read, context), X_GLXMakeContextCurrent,
                      draw);
}

Bool glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context) {
    return glx_report(display, make_current(display, drawable, drawable, context), X_GLXMakeCurrent,
                      drawable);
}

// These answer for GLUT's and OSMesa's contexts too, since GLEW and PyOpenGL ask.

GLXContext glXGetCurrentContext(void) {
    return (GLXContext)binding_current_context();
}

Display *glXGetCurrentDisplay(void) {
    const Binding *binding = binding_current();
    return !binding ? NULL : binding->display ? binding->display : glx_no_display();
}

GLXDrawable glXGetCurrentDrawable(void) {
    return binding_current() ? binding_current()->draw->id : None;
}

GLXDrawable glXGetCurrentReadDrawable(void) {
    return binding_current() ? binding_current()->read->id : None;
}
