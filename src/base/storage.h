// Reference-counted memory. Queued draws hold a reference to all that they read or write, so
// the owner may replace or delete a texture or a buffer at any time.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

// Vector loads may run this far past the end of the bytes.
enum { STORAGE_PADDING = 64 };

typedef struct Storage Storage;
struct Storage {
    atomic_int references;
    size_t size;
    void *bytes;
    void (*on_free)(Storage *storage); // optional: lets go of what `bytes` is or refers to
    void *owner;                       // for on_free
    Storage *notes; // optional: what is known about the bytes; it is released with them
};

// Zeroed and 64-byte aligned, with one reference. NULL when out of memory.
Storage *storage_create(size_t size);

// The same, for a caller that writes every byte at once.
Storage *storage_create_uninitialized(size_t size);

// Wraps memory that belongs to someone else. It has no padding, so only a render target may use it.
Storage *storage_wrap(void *bytes, size_t size, void (*on_free)(Storage *), void *owner);

// Both accept NULL.
Storage *storage_retain(Storage *storage);
void storage_release(Storage *storage);

static inline bool storage_is_shared(const Storage *storage) {
    return atomic_load(&storage->references) > 1;
}
