// The life of contexts, and which is current where.
#include "surface/binding.h"

#include "base/log.h"
#include "base/settings.h"
#include "gl/commands.h"
#include "gl/context.h"
#include "surface/capture.h"

#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; // for the list and the lives in it
static Binding *bindings;
static _Thread_local Binding *current;
static pthread_key_t thread_exit_key;

GlVersion binding_version(void) {
    const GLubyte *text = gl_get_string(NULL, GL_VERSION); // it is the same for every context
    return (GlVersion){text[0] - '0', text[2] - '0'};
}

bool binding_version_exists(int major, int minor) {
    static const int LAST_MINOR[] = {-1, 5, 1, 3};
    return major >= 1 && minor >= 0 &&
           (major >= (int)COUNT_OF(LAST_MINOR) || minor <= LAST_MINOR[major]);
}

// 1.5 and 2.1 are the last versions with their major numbers, so only that has to be compared.
bool binding_offers_version(int major, int minor) {
    GlVersion ours = binding_version();
    bool is_offered = binding_version_exists(major, minor) && major <= ours.major;
    if (!is_offered)
        LOG_ONCE("refused a context of OpenGL %d.%d: KilnGL provides OpenGL %d.%d%s", major, minor,
                 ours.major, ours.minor,
                 settings_offer_gl_2_1() ? "" : ", as KILNGL_GL_VERSION asks");
    return is_offered;
}

Binding *binding_create(Creator creator, DrawableConfig config, Context *share) {
    capture_note_context(creator == CREATOR_OSMESA);
    Binding *binding = malloc(sizeof *binding);
    Context *ctx = binding ? context_create(&config, share) : NULL;
    if (!ctx) {
        free(binding);
        return NULL;
    }
    pthread_mutex_lock(&lock);
    *binding = (Binding){ctx, config, creator, .references = 1, .next = bindings};
    bindings = binding;
    pthread_mutex_unlock(&lock);
    return binding;
}

static Binding **find(const void *ctx) {
    Binding **link = &bindings;
    while (*link && (*link)->ctx != ctx)
        link = &(*link)->next;
    return link;
}

Binding *binding_find(const void *ctx) {
    pthread_mutex_lock(&lock);
    Binding *binding = *find(ctx);
    if (binding && binding->is_destroyed && binding != current)
        binding = NULL;
    if (binding)
        binding->references++;
    pthread_mutex_unlock(&lock);
    return binding;
}

static void unlock_and_release(Binding *binding) {
    bool is_unused = --binding->references == 0;
    if (is_unused)
        *find(binding->ctx) = binding->next;
    pthread_mutex_unlock(&lock);
    if (!is_unused)
        return;
    context_destroy(binding->ctx);
    if (binding->on_free)
        binding->on_free(binding->details);
    free(binding);
}

void binding_release(Binding *const *binding) {
    if (!*binding)
        return;
    pthread_mutex_lock(&lock);
    unlock_and_release(*binding);
}

void binding_destroy(Binding *binding) {
    pthread_mutex_lock(&lock);
    if (binding->is_destroyed) {
        pthread_mutex_unlock(&lock);
        return;
    }
    binding->is_destroyed = true;
    unlock_and_release(binding);
}

bool binding_is_in_use(const Binding *binding) {
    pthread_mutex_lock(&lock);
    bool is_in_use = binding->draw != NULL;
    pthread_mutex_unlock(&lock);
    return is_in_use;
}

Binding *binding_current(void) {
    return current;
}

Context *binding_current_context(void) {
    return current ? current->ctx : NULL;
}

static Surface no_surface;

static void init_no_surface(void) {
    static const DrawableOps OPS = {0};
    surface_init(&no_surface, &OPS, (DrawableConfig){.samples = 1}, 1, 1);
}

Surface *binding_no_surface(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, init_no_surface);
    return &no_surface;
}

static Drawable *drawable_or_none(Surface *surface) {
    return surface == &no_surface ? NULL : (Drawable *)surface;
}

// Otherwise no other thread could ever use or free the context of a thread that has ended.
static void release_at_thread_exit(void *unused) {
    (void)unused;
    binding_abandon_current();
}

static void create_thread_exit_key(void) {
    if (pthread_key_create(&thread_exit_key, release_at_thread_exit) != 0)
        thread_exit_key = (pthread_key_t)-1; // which pthread_setspecific rejects
}

static bool claim(Binding *binding, Surface *draw, Surface *read) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_mutex_lock(&lock);
    bool is_free = binding == current || !binding->draw;
    if (is_free) {
        binding->references += binding != current;
        binding->draw = surface_retain(draw);
        binding->read = surface_retain(read);
        atomic_fetch_add(&draw->drawable.bindings, 1);
    }
    pthread_mutex_unlock(&lock);
    pthread_once(&once, create_thread_exit_key);
    pthread_setspecific(thread_exit_key, binding);
    return is_free;
}

// The old context has nothing queued.
static bool switch_to(Binding *binding, Surface *draw, Surface *read) {
    Binding *old = current;
    Surface *old_draw = old ? old->draw : NULL, *old_read = old ? old->read : NULL;
    if (binding && !claim(binding, draw, read))
        return false;
    current = binding;
    context_make_current(binding_current_context(), drawable_or_none(draw), drawable_or_none(read));
    if (!old)
        return true;
    atomic_fetch_sub(&old_draw->drawable.bindings, 1);
    if (old != binding) {
        pthread_mutex_lock(&lock);
        old->draw = old->read = NULL;
        unlock_and_release(old);
    }
    surface_release(old_draw);
    surface_release(old_read);
    return true;
}

bool binding_make_current(Binding *binding, Surface *draw, Surface *read) {
    if (current && binding == current && draw == current->draw && read == current->read)
        return true;
    if (current)
        drawable_flush(current->ctx);
    return switch_to(binding, draw, read);
}

void binding_abandon_current(void) {
    if (current)
        drawable_finish(current->ctx);
    switch_to(NULL, NULL, NULL);
}

void binding_measure(Surface *surface, int *width, int *height) {
    Drawable *drawable = &surface->drawable;
    drawable_lock(drawable);
    *width = drawable->width;
    *height = drawable->height;
    if (drawable->ops->measure)
        drawable->ops->measure(drawable, width, height);
    if (atomic_load(&drawable->bindings) == (current && current->draw == surface))
        drawable_resize(binding_current_context(), drawable, *width, *height);
    drawable_unlock(drawable);
}
