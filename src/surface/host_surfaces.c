#include "surface/host_surfaces.h"

#include <stdlib.h>

typedef struct Entry {
    Surface *surface;
    struct Entry *next;
} Entry;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Entry *entries;

Surface *host_surfaces_add(Surface *surface) {
    Entry *entry = surface ? malloc(sizeof *entry) : NULL;
    if (!entry) {
        surface_release(surface);
        return NULL;
    }
    pthread_mutex_lock(&lock);
    *entry = (Entry){surface, entries};
    entries = entry;
    pthread_mutex_unlock(&lock);
    return surface;
}

void host_surfaces_remove(Surface *surface) {
    pthread_mutex_lock(&lock);
    Entry **link = &entries;
    while (*link && (*link)->surface != surface)
        link = &(*link)->next;
    Entry *entry = *link;
    if (entry)
        *link = entry->next;
    pthread_mutex_unlock(&lock);
    free(entry);
    surface_release(surface);
}

Surface *host_surfaces_find(unsigned long id) {
    pthread_mutex_lock(&lock);
    const Entry *entry = entries;
    while (entry && entry->surface->id != id)
        entry = entry->next;
    Surface *found = entry ? surface_retain(entry->surface) : NULL;
    pthread_mutex_unlock(&lock);
    return found;
}
