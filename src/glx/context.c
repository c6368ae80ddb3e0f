// GLX contexts: creating them, and making them current. A GLXContext is the Context itself.
#include "glx/records.h"

#include "gl/context.h"

#include <stdlib.h>

// The details of a Binding that GLX created.
typedef struct {
    int config_id, screen;
    VisualID visual;
} ContextDetails;

// For a context that GLX did not create, such as GLUT's, they come from the config with its
// buffers.
static ContextDetails details_of(Display *display, const Binding *binding) {
    if (binding->creator == CREATOR_GLX)
        return *(ContextDetails *)binding->details;
    const Config *config = glx_config_of_buffers(display, binding->config);
    return config ? (ContextDetails){config->id, config->screen, config->visual.visualid}
                  : (ContextDetails){0};
}

typedef struct {
    int render_type;
    int major, minor, flags, profile;
} Request;

static Request plain_request(const Config *config) {
    int type = config && config->buffers.color_index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
    return (Request){type, 1, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB};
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
        !binding_version_exists(request->major, request->minor) ||
        (request->major < 3 && request->flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return BadMatch;
    return binding_offers_version(request->major, request->minor) ? Success
                                                                  : GLX_ERROR(GLXBadFBConfig);
}

static GLXContext create(Display *display, const Config *config, GLXContext share,
                         const Request *request, int opcode) {
    ErrorCode error = check_request(config, request);
    HELD_BINDING shared = binding_find(share);
    if (!error && share && !shared)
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
    *details = (ContextDetails){config->id, config->screen, config->visual.visualid};
    binding->details = details;
    binding->on_free = free;
    binding->ctx->debug_output.enabled = request->flags & GLX_CONTEXT_DEBUG_BIT_ARB;
    return (GLXContext)binding->ctx;
}

GLXContext glXCreateContext(Display *display, XVisualInfo *visual, GLXContext share, Bool direct) {
    (void)direct;
    const Config *config = glx_require_visual(display, visual, X_GLXCreateContext);
    Request request = plain_request(config);
    return config ? create(display, config, share, &request, X_GLXCreateContext) : NULL;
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

// glXGetCurrentContext also returns the contexts of EGL and OSMesa. Destroying one of those is
// refused, since that library's handle for it would be left dangling.
void glXDestroyContext(Display *display, GLXContext context) {
    HELD_BINDING binding = binding_find(context);
    if (binding && (binding->creator == CREATOR_GLX || binding->creator == CREATOR_HOST)) {
        binding_destroy(binding);
        record_forget_destroyed_windows(display);
    } else if (context) {
        glx_report(display, GLX_ERROR(GLXBadContext), X_GLXDestroyContext, None);
    }
}

void glXCopyContext(Display *display, GLXContext source, GLXContext target, unsigned long mask) {
    HELD_BINDING from = binding_find(source);
    HELD_BINDING to = binding_find(target);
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
    HELD_BINDING binding = context ? find_or_report(display, context, X_GLXIsDirect) : NULL;
    return binding != NULL;
}

int glXQueryContext(Display *display, GLXContext context, int attribute, int *value) {
    HELD_BINDING binding = find_or_report(display, context, X_GLXQueryContext);
    if (!binding)
        return GLX_BAD_CONTEXT;
    ContextDetails details = details_of(display, binding);
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = details.config_id; break;
    case GLX_SCREEN: *value = details.screen; break;
    case GLX_VISUAL_ID_EXT: *value = (int)details.visual; break;
    case GLX_SHARE_CONTEXT_EXT: *value = None; break; // direct contexts have no X id
    case GLX_RENDER_TYPE:
        *value = binding->config.color_index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
        break;
    default: return GLX_BAD_ATTRIBUTE;
    }
    return Success;
}

// A window that has no config of its own takes on the buffers of the context.
static Record find_for(const Binding *binding, Display *display, GLXDrawable id) {
    Record record = record_find_usable(display, id);
    if (record.surface && record.kind == KIND_X_WINDOW && !binding->config.color_index)
        record_give_buffers(&record, binding->config, details_of(display, binding).config_id);
    return record;
}

static ErrorCode bind_surfaces(Binding *binding, Display *display, Surface *draw, Surface *read) {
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

static ErrorCode make_current(Display *display, GLXDrawable draw_id, GLXDrawable read_id,
                              GLXContext context) {
    // Programs release a context by passing NULL with their window, and other libraries let them.
    if (!context) {
        binding_make_current(NULL, NULL, NULL);
        return Success;
    }
    HELD_BINDING binding = binding_find(context);
    if (!binding)
        return GLX_ERROR(GLXBadContext);
    if (draw_id == None || read_id == None)
        return BadMatch;
    HELD_RECORD draw = find_for(binding, display, draw_id);
    if (!draw.surface)
        return record_error(&draw, GLX_ERROR(GLXBadDrawable));
    HELD_RECORD read = find_for(binding, display, read_id);
    if (!read.surface)
        return record_error(&read, GLX_ERROR(GLXBadDrawable));
    return bind_surfaces(binding, display, draw.surface, read.surface);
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
