// The list of GLX's drawables.
#include "glx/records.h"

#include "surface/host_surfaces.h"
#include "surface/x11_request.h"

#include <stdlib.h>

typedef struct Entry {
    Record record;
    struct Entry *next;
} Entry;

static Entry *entries;

static Connection *connection_for(Display *display) {
    const GlxDisplay *glx = glx_display(display);
    return glx ? glx->connection : NULL;
}

// Only a pbuffer can be used through another connection.
static bool is_named(const Record *record, const Connection *connection, GLXDrawable id) {
    return record->surface->id == id &&
           (record->connection == connection || record->kind == KIND_PBUFFER);
}

// With the lock held.
static Entry **link_to(const Connection *connection, GLXDrawable id) {
    Entry **link = &entries;
    while (*link && !is_named(&(*link)->record, connection, id))
        link = &(*link)->next;
    return link;
}

// With the lock held. NULL if the copy's entry is gone, even if another has its id.
static Entry **link_to_original(const Record *copy) {
    Entry **link = link_to(copy->connection, copy->surface->id);
    return *link && (*link)->record.surface == copy->surface ? link : NULL;
}

static Record find(const Connection *connection, GLXDrawable id) {
    pthread_mutex_lock(&glx_lock);
    const Entry *entry = *link_to(connection, id);
    Record copy = entry ? entry->record : (Record){0};
    if (entry)
        surface_retain(copy.surface);
    pthread_mutex_unlock(&glx_lock);
    return copy;
}

Record record_find(Display *display, GLXDrawable id) {
    return find(connection_for(display), id);
}

GLXDrawable record_add(Display *display, Record record) {
    Entry *entry = record.surface ? malloc(sizeof *entry) : NULL;
    if (!entry) {
        surface_release(record.surface);
        return None;
    }
    GLXDrawable id = record.surface->id;
    record.connection = connection_for(display);
    *entry = (Entry){record, NULL};
    pthread_mutex_lock(&glx_lock);
    Entry **link = link_to(record.connection, id);
    bool is_new = !*link; // two threads may adopt a window at once
    if (is_new)
        *link = entry;
    pthread_mutex_unlock(&glx_lock);
    if (!is_new) {
        surface_release(record.surface);
        free(entry);
    }
    return id;
}

void record_update(const Record *record) {
    pthread_mutex_lock(&glx_lock);
    Entry **link = link_to_original(record);
    if (link)
        (*link)->record = *record;
    pthread_mutex_unlock(&glx_lock);
}

void record_forget(const Record *record) {
    pthread_mutex_lock(&glx_lock);
    Entry **link = link_to_original(record), *entry = link ? *link : NULL;
    if (entry)
        *link = entry->next;
    pthread_mutex_unlock(&glx_lock);
    if (entry)
        surface_release(entry->record.surface);
    free(entry);
}

// The connection's lowest id above `id`, or None. Others may change the list between calls.
static GLXDrawable next_id(const Connection *connection, GLXDrawable id) {
    GLXDrawable next = None;
    pthread_mutex_lock(&glx_lock);
    for (const Entry *entry = entries; entry; entry = entry->next) {
        GLXDrawable other = entry->record.surface->id;
        if (entry->record.connection == connection && other > id && (next == None || other < next))
            next = other;
    }
    pthread_mutex_unlock(&glx_lock);
    return next;
}

static void forget_each(const Connection *connection, bool is_gone(const Record *record)) {
    for (GLXDrawable id = None; (id = next_id(connection, id)) != None;) {
        HELD_RECORD record = find(connection, id);
        if (record.surface && (!is_gone || is_gone(&record)))
            record_forget(&record);
    }
}

void record_forget_all(const Connection *connection) {
    forget_each(connection, NULL);
}

static bool is_destroyed_window(const Record *record) {
    int width, height, depth;
    return (record->kind == KIND_X_WINDOW || record->kind == KIND_WINDOW) &&
           !x11_measure(x11_surface_connection(record->surface), record->surface->id, &width,
                        &height, &depth);
}

void record_forget_destroyed_windows(Display *display) {
    const Connection *connection = connection_find(display);
    if (connection)
        forget_each(connection, is_destroyed_window);
}

Record record_find_or_adopt(Display *display, GLXDrawable id) {
    Connection *connection = connection_for(display);
    Record record = find(connection, id);
    X11Drawable window;
    if (record.surface || !connection || !x11_describe_window(&window, connection, id))
        return record;
    record_forget_destroyed_windows(display);
    DrawableConfig no_buffers = {.samples = 1};
    record.surface = x11_surface_create(&window, no_buffers, true);
    return record_add(display, record) ? find(connection, id) : (Record){.is_out_of_memory = true};
}

// GLUT keeps its own windows, so they have no lasting record.
static Record find_glut_window(Display *display, GLXDrawable id) {
    Surface *surface = host_surfaces_find(id);
    const Connection *connection = surface ? x11_surface_connection(surface) : NULL;
    if (!surface || (connection && connection->display != display)) {
        surface_release(surface);
        return (Record){0};
    }
    const Config *config = glx_config_of_buffers(display, surface->drawable.config);
    return (Record){surface, .kind = KIND_WINDOW, .config_id = config ? config->id : 0};
}

Record record_find_usable(Display *display, GLXDrawable id) {
    Record glut_window = find_glut_window(display, id);
    if (glut_window.surface)
        return glut_window;
    const Binding *current = binding_current();
    Surface *bound = !current                  ? NULL
                     : current->draw->id == id ? current->draw
                     : current->read->id == id ? current->read
                                               : NULL;
    if (!bound || display != glXGetCurrentDisplay())
        return record_find_or_adopt(display, id);
    Record record = find(x11_surface_connection(bound), id);
    return record.surface ? record : (Record){surface_retain(bound), .kind = KIND_WINDOW};
}

static bool has_images(const Drawable *drawable) {
    for (DrawableBuffer buffer = 0; buffer < DRAWABLE_BUFFER_COUNT; buffer++)
        if (drawable->buffers[buffer].storage)
            return true;
    return false;
}

// A visual may stand for several configs, so an X window gets the buffers of all its contexts.
// Other threads may be reading its config, so only what changes is written.
void record_give_buffers(Record *window, DrawableConfig wanted, int config_id) {
    Drawable *drawable = &window->surface->drawable;
    drawable_lock(drawable);
    DrawableConfig *has = &drawable->config;
    if (!window->config_id && !has_images(drawable) && drawable->bindings == 0)
        *has = surface_visible_config(wanted);
    if (wanted.double_buffered && !has->double_buffered)
        has->double_buffered = true;
    if (wanted.depth_bits > has->depth_bits)
        has->depth_bits = wanted.depth_bits;
    if (wanted.stencil_bits > has->stencil_bits)
        has->stencil_bits = wanted.stencil_bits;
    if (wanted.accum_bits > has->accum_bits)
        has->accum_bits = wanted.accum_bits;
    drawable_unlock(drawable);
    if (!window->config_id)
        window->config_id = config_id;
    record_update(window);
}
