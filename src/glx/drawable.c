// Creates, destroys and describes windows, pixmaps and pbuffers (GLX 1.4, 3.3.4 to 3.3.6).
#include "glx/records.h"

static ErrorCode check_config(const Config *config, int drawable_type) {
    if (!config)
        return GLX_ERROR(GLXBadFBConfig);
    return config->drawable_types & drawable_type ? Success : BadMatch;
}

static ErrorCode create_window(Display *display, const Config *config, Window window) {
    HELD_RECORD record = record_find_or_adopt(display, window);
    if (!record.surface)
        return record_error(&record, BadWindow);
    if (record.kind != KIND_X_WINDOW)
        return BadAlloc;
    record.kind = KIND_WINDOW;
    record_give_buffers(&record, config->buffers, config->id);
    return Success;
}

GLXWindow glXCreateWindow(Display *display, GLXFBConfig config, Window window,
                          const int *attributes) {
    (void)attributes;
    ErrorCode error = check_config(glx_find_config(config), GLX_WINDOW_BIT);
    if (!error)
        error = create_window(display, config, window);
    return glx_report(display, error, X_GLXCreateWindow, window) ? window : None;
}

static GLXPixmap create_pixmap(Display *display, const Config *config, Pixmap pixmap, int opcode) {
    const GlxDisplay *glx = glx_display(display);
    ErrorCode error = check_config(config, GLX_PIXMAP_BIT);
    X11Drawable place;
    GLXPixmap id = None;
    if (!error &&
        !(glx && x11_describe_pixmap(&place, glx->connection, pixmap, config->visual.visual)))
        error = BadPixmap;
    if (!error) {
        Surface *surface = x11_surface_create(&place, config->buffers, false);
        id = record_add(display, (Record){surface, .kind = KIND_PIXMAP, .config_id = config->id});
        error = id ? Success : BadAlloc;
    }
    glx_report(display, error, opcode, pixmap);
    return id;
}

GLXPixmap glXCreatePixmap(Display *display, GLXFBConfig config, Pixmap pixmap,
                          const int *attributes) {
    (void)attributes;
    return create_pixmap(display, glx_find_config(config), pixmap, X_GLXCreatePixmap);
}

GLXPixmap glXCreateGLXPixmap(Display *display, XVisualInfo *visual, Pixmap pixmap) {
    const Config *config = glx_require_visual(display, visual, X_GLXCreateGLXPixmap);
    return config ? create_pixmap(display, config, pixmap, X_GLXCreateGLXPixmap) : None;
}

GLXPbuffer glx_create_pbuffer(Display *display, GLXFBConfig config, int width, int height,
                              const int *attributes) {
    Record record = {.kind = KIND_PBUFFER, .preserved = true};
    for (const int *pair = attributes; pair && *pair != None; pair += 2)
        switch (pair[0]) {
        case GLX_PBUFFER_WIDTH: width = pair[1]; break;
        case GLX_PBUFFER_HEIGHT: height = pair[1]; break;
        case GLX_LARGEST_PBUFFER: record.largest = pair[1]; break;
        case GLX_PRESERVED_CONTENTS: record.preserved = pair[1]; break;
        default: break;
        }
    ErrorCode error = check_config(glx_find_config(config), GLX_PBUFFER_BIT);
    if (!error && (width < 0 || height < 0))
        error = BadValue;
    if (!glx_report(display, error, X_GLXCreatePbuffer, None))
        return None;
    record.config_id = config->id;
    if (record.largest || max_int(width, height) <= MAX_IMAGE_SIZE)
        record.surface = surface_create_in_memory(config->buffers, width, height);
    GLXPbuffer id = record_add(display, record);
    glx_report(display, id ? Success : BadAlloc, X_GLXCreatePbuffer, None);
    return id;
}

GLXPbuffer glXCreatePbuffer(Display *display, GLXFBConfig config, const int *attributes) {
    return glx_create_pbuffer(display, config, 0, 0, attributes);
}

static void destroy(Display *display, GLXDrawable id, Kind kind, int glx_error, int opcode) {
    HELD_RECORD record = record_find(display, id);
    if (record.kind == kind)
        record_forget(&record);
    else if (id != None)
        glx_report(display, GLX_ERROR(glx_error), opcode, id);
}

// A GLXWindow does not outlive its X window.
void glXDestroyWindow(Display *display, GLXWindow window) {
    record_forget_destroyed_windows(display);
    destroy(display, window, KIND_WINDOW, GLXBadWindow, X_GLXDestroyWindow);
}

void glXDestroyPixmap(Display *display, GLXPixmap pixmap) {
    destroy(display, pixmap, KIND_PIXMAP, GLXBadPixmap, X_GLXDestroyPixmap);
}

void glXDestroyGLXPixmap(Display *display, GLXPixmap pixmap) {
    destroy(display, pixmap, KIND_PIXMAP, GLXBadPixmap, X_GLXDestroyGLXPixmap);
}

void glXDestroyPbuffer(Display *display, GLXPbuffer pbuffer) {
    destroy(display, pbuffer, KIND_PBUFFER, GLXBadPbuffer, X_GLXDestroyPbuffer);
}

static Record find_or_report(Display *display, GLXDrawable id, int opcode) {
    Record record = record_find_usable(display, id);
    glx_report(display, record_error(&record, GLX_ERROR(GLXBadDrawable)), opcode, id);
    return record;
}

void glXQueryDrawable(Display *display, GLXDrawable id, int attribute, unsigned *value) {
    HELD_RECORD record = find_or_report(display, id, X_GLXGetDrawableAttributes);
    if (!record.surface)
        return;
    int width = 0, height = 0;
    if (attribute == GLX_WIDTH || attribute == GLX_HEIGHT)
        binding_measure(record.surface, &width, &height);
    switch (attribute) {
    case GLX_WIDTH: *value = width; break;
    case GLX_HEIGHT: *value = height; break;
    case GLX_FBCONFIG_ID: *value = record.config_id; break;
    case GLX_PRESERVED_CONTENTS: *value = record.preserved; break;
    case GLX_LARGEST_PBUFFER: *value = record.largest; break;
    case GLX_EVENT_MASK: *value = record.event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = record.surface->swap_interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = MAX_SWAP_INTERVAL; break;
    default: break;
    }
}

// The only GLX event tells of lost contents, and ours are never lost.
void glXSelectEvent(Display *display, GLXDrawable id, unsigned long mask) {
    HELD_RECORD record = find_or_report(display, id, X_GLXChangeDrawableAttributes);
    record.event_mask = mask;
    if (record.surface)
        record_update(&record);
}

void glXGetSelectedEvent(Display *display, GLXDrawable id, unsigned long *mask) {
    HELD_RECORD record = find_or_report(display, id, X_GLXGetDrawableAttributes);
    *mask = record.event_mask;
}
