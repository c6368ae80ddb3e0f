#include "base/storage.h"

#include <stdint.h>
#include <stdlib.h>

enum { ALIGNMENT = 64, OVERHEAD = sizeof(Storage) + ALIGNMENT + STORAGE_PADDING };

static Storage *allocate(size_t size, bool zeroed) {
    if (size > PTRDIFF_MAX - OVERHEAD)
        return NULL;
    Storage *storage = zeroed ? calloc(1, size + OVERHEAD) : malloc(size + OVERHEAD);
    if (!storage)
        return NULL;
    char *after_header = (char *)(storage + 1);
    char *bytes = after_header + (-(uintptr_t)after_header & (ALIGNMENT - 1));
    *storage = (Storage){.references = 1, .size = size, .bytes = bytes};
    return storage;
}

Storage *storage_create(size_t size) {
    return allocate(size, true);
}

Storage *storage_create_uninitialized(size_t size) {
    return allocate(size, false);
}

Storage *storage_wrap(void *bytes, size_t size, void (*on_free)(Storage *), void *owner) {
    Storage *storage = malloc(sizeof *storage);
    if (storage)
        *storage = (Storage){1, size, bytes, on_free, owner};
    return storage;
}

Storage *storage_retain(Storage *storage) {
    if (storage)
        atomic_fetch_add_explicit(&storage->references, 1, memory_order_relaxed);
    return storage;
}

void storage_release(Storage *storage) {
    if (!storage || atomic_fetch_sub(&storage->references, 1) > 1)
        return;
    if (storage->on_free)
        storage->on_free(storage);
    free(storage);
}
