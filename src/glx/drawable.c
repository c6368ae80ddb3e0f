// GLX drawables: windows, pixmaps and pbuffers. A GLXWindow has the id of its X window.
#include "glx/glx.h"

#include <stdlib.h>

typedef enum { KIND_X_WINDOW, KIND_WINDOW, KIND_PIXMAP, KIND_PBUFFER } Kind;

typedef struct Record {
    Surface *surface; // NULL in the copy that a failed search gives
    const Connection *connection;
    Kind kind;
    int config_id; // 0 for an X window that no context has been bound to
    bool largest, preserved;
    unsigned long event_mask;
    struct Record *next;
} Record;

static Record *records;

static Connection *connection_for(Display *display) {
    const GlxDisplay *glx = glx_display(display);
    return glx ? glx->connection : NULL;
}

// With the lock held. Only a pbuffer can be used through another connection.
static Record **link_to(const Connection *connection, GLXDrawable id) {
    Record **link = &records;
    while (*link && ((*link)->surface->id != id ||
                     ((*link)->connection != connection && (*link)->kind != KIND_PBUFFER)))
        link = &(*link)->next;
    return link;
}

static Record find(const Connection *connection, GLXDrawable id) {
    pthread_mutex_lock(&glx_lock);
    const Record *record = *link_to(connection, id);
    Record copy = record ? *record : (Record){0};
    pthread_mutex_unlock(&glx_lock);
    return copy;
}

// Adds the record, or replaces the one of the same surface. Without memory, releases the surface.
static bool store(Record record) {
    pthread_mutex_lock(&glx_lock);
    Record **link = link_to(record.connection, record.surface->id);
    if (!*link)
        *link = calloc(1, sizeof **link);
    bool stored = *link != NULL;
    if (stored) {
        record.next = (*link)->next;
        **link = record;
    }
    pthread_mutex_unlock(&glx_lock);
    if (!stored)
        surface_release(record.surface);
    return stored;
}

static void forget(const Connection *connection, GLXDrawable id) {
    pthread_mutex_lock(&glx_lock);
    Record **link = link_to(connection, id), *record = *link;
    if (record)
        *link = record->next;
    pthread_mutex_unlock(&glx_lock);
    if (record)
        surface_release(record->surface);
    free(record);
}

// The connection's lowest id above `id`, or None. Others may change the list between calls.
static GLXDrawable next_id(const Connection *connection, GLXDrawable id) {
    GLXDrawable next = None;
    pthread_mutex_lock(&glx_lock);
    for (const Record *record = records; record; record = record->next)
        if (record->connection == connection && record->surface->id > id &&
            (next == None || record->surface->id < next))
            next = record->surface->id;
    pthread_mutex_unlock(&glx_lock);
    return next;
}

void glx_forget_drawables(const Connection *connection) {
    for (GLXDrawable id = None; (id = next_id(connection, id)) != None;)
        forget(connection, id);
}

static void forget_if_destroyed_window(Connection *connection, GLXDrawable id) {
    Record record = find(connection, id);
    int width, height, depth;
    if (record.surface && (record.kind == KIND_X_WINDOW || record.kind == KIND_WINDOW) &&
        !connection_measure(connection, id, &width, &height, &depth))
        forget(connection, id);
}

void glx_forget_destroyed_windows(Display *display) {
    Connection *connection = glx_known_display(display) ? connection_for(display) : NULL;
    for (GLXDrawable id = None; connection && (id = next_id(connection, id)) != None;)
        forget_if_destroyed_window(connection, id);
}

// Finds a drawable, or starts a record for an X window that is new to us.
static Record find_or_adopt(Display *display, GLXDrawable id) {
    Connection *connection = connection_for(display);
    Record record = find(connection, id);
    if (record.surface || !connection || id == None)
        return record;
    glx_forget_destroyed_windows(display);
    DrawableConfig no_buffers = {.samples = 1};
    record = (Record){.surface = x11_surface_for_window(connection, id, no_buffers, true),
                      .connection = connection};
    return record.surface && store(record) ? record : (Record){0};
}

// A visual may stand for several configs, so an X window gets the buffers of all its contexts.
static bool give_buffers(Record *window, DrawableConfig wanted, int config_id) {
    Drawable *drawable = &window->surface->drawable;
    pthread_mutex_lock(&drawable->lock);
    DrawableConfig *has = &drawable->config;
    if (!window->config_id && !drawable->buffers[DRAWABLE_FRONT].storage)
        *has = surface_visible_config(wanted);
    if (wanted.double_buffered && !has->double_buffered)
        has->double_buffered = true;
    if (wanted.depth_bits > has->depth_bits)
        has->depth_bits = wanted.depth_bits;
    if (wanted.stencil_bits > has->stencil_bits)
        has->stencil_bits = wanted.stencil_bits;
    if (wanted.accum_bits > has->accum_bits)
        has->accum_bits = wanted.accum_bits;
    pthread_mutex_unlock(&drawable->lock);
    if (!window->config_id)
        window->config_id = config_id;
    return store(*window);
}

// The thread's own drawables answer even if they are GLUT's, or have been destroyed.
static Record find_usable(Display *display, GLXDrawable id) {
    const Binding *current = binding_current();
    Surface *bound = !current                  ? NULL
                     : current->draw->id == id ? current->draw
                     : current->read->id == id ? current->read
                                               : NULL;
    if (!bound || display != glXGetCurrentDisplay())
        return find_or_adopt(display, id);
    Record record = find(x11_surface_connection(bound), id);
    return record.surface ? record : (Record){.surface = bound, .kind = KIND_WINDOW};
}

Surface *glx_surface(Display *display, GLXDrawable id, const Binding *user) {
    Record record = find_usable(display, id);
    bool takes_buffers =
        record.surface && record.kind == KIND_X_WINDOW && user && !user->config.color_index;
    if (takes_buffers && !give_buffers(&record, user->config, glx_context_details(user).config_id))
        return NULL;
    return record.surface;
}

static ErrorCode check_config(const Config *config, int drawable_type) {
    if (!config)
        return GLX_ERROR(GLXBadFBConfig);
    return config->drawable_types & drawable_type ? Success : BadMatch;
}

static ErrorCode create_window(Display *display, const Config *config, Window window) {
    Record record = find_or_adopt(display, window);
    if (!record.surface)
        return BadWindow;
    if (record.kind != KIND_X_WINDOW)
        return BadAlloc;
    record.kind = KIND_WINDOW;
    return give_buffers(&record, config->buffers, config->id) ? Success : BadAlloc;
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
    Connection *connection = connection_for(display);
    if (!glx_report(display, check_config(config, GLX_PIXMAP_BIT), opcode, pixmap) || !config ||
        !connection)
        return None;
    Surface *surface =
        x11_surface_for_pixmap(connection, pixmap, config->visual.visual, config->buffers);
    Record record = {surface, connection, KIND_PIXMAP, .config_id = config->id};
    ErrorCode error = !surface ? BadPixmap : store(record) ? Success : BadAlloc;
    return glx_report(display, error, opcode, pixmap) && surface ? surface->id : None;
}

GLXPixmap glXCreatePixmap(Display *display, GLXFBConfig config, Pixmap pixmap,
                          const int *attributes) {
    (void)attributes;
    return create_pixmap(display, glx_find_config(config), pixmap, X_GLXCreatePixmap);
}

GLXPixmap glXCreateGLXPixmap(Display *display, XVisualInfo *visual, Pixmap pixmap) {
    const Config *config = glx_config_of_visual(display, visual);
    if (!glx_report(display, config ? Success : BadValue, X_GLXCreateGLXPixmap, pixmap))
        return None;
    return create_pixmap(display, config, pixmap, X_GLXCreateGLXPixmap);
}

GLXPbuffer glx_create_pbuffer(Display *display, GLXFBConfig config, int width, int height,
                              const int *attributes) {
    Record record = {NULL, connection_for(display), KIND_PBUFFER, .preserved = true};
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
    if (record.surface && store(record))
        return record.surface->id;
    glx_report(display, BadAlloc, X_GLXCreatePbuffer, None);
    return None;
}

GLXPbuffer glXCreatePbuffer(Display *display, GLXFBConfig config, const int *attributes) {
    return glx_create_pbuffer(display, config, 0, 0, attributes);
}

static void destroy(Display *display, GLXDrawable id, Kind kind, int glx_error, int opcode) {
    const Connection *connection = connection_for(display);
    if (find(connection, id).kind == kind)
        forget(connection, id);
    else if (id != None)
        glx_report(display, GLX_ERROR(glx_error), opcode, id);
}

// A GLXWindow does not outlive its X window.
void glXDestroyWindow(Display *display, GLXWindow window) {
    forget_if_destroyed_window(connection_for(display), window);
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
    Record record = find_usable(display, id);
    glx_report(display, record.surface ? Success : GLX_ERROR(GLXBadDrawable), opcode, id);
    return record;
}

void glXQueryDrawable(Display *display, GLXDrawable id, int attribute, unsigned *value) {
    Record record = find_or_report(display, id, X_GLXGetDrawableAttributes);
    if (!record.surface)
        return;
    Drawable *drawable = &record.surface->drawable;
    if (attribute == GLX_WIDTH || attribute == GLX_HEIGHT)
        drawable_measure(binding_current_context(), drawable);
    switch (attribute) {
    case GLX_WIDTH: *value = drawable->width; break;
    case GLX_HEIGHT: *value = drawable->height; break;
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
    Record record = find_or_report(display, id, X_GLXChangeDrawableAttributes);
    record.event_mask = mask;
    if (record.connection)
        store(record);
}

void glXGetSelectedEvent(Display *display, GLXDrawable id, unsigned long *mask) {
    *mask = find_or_report(display, id, X_GLXGetDrawableAttributes).event_mask;
}
