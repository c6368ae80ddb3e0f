#include "base/storage.h"

#include "base/cpu.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

// The kernel supplies memory a page at a time, when it is first touched, and that is most of the
// cost of a first frame. A huge page does the work of 512. This gives how much of an allocation
// should be in huge pages: all but a last part that would leave one mostly empty.
static size_t size_in_huge_pages(size_t size) {
    return (size + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE;
}

static Storage *allocate(size_t size, bool zeroed) {
    if (size > PTRDIFF_MAX - 2 * HUGE_PAGE)
        return NULL;
    size_t huge_size = size_in_huge_pages(size), alignment = huge_size ? HUGE_PAGE : CACHE_LINE;
    size_t total =
        sizeof(Storage) + alignment + (huge_size > size ? huge_size : size) + STORAGE_PADDING;
    Storage *storage = zeroed ? calloc(1, total) : malloc(total);
    if (!storage)
        return NULL;
    char *after_header = (char *)(storage + 1);
    char *bytes = after_header + (-(uintptr_t)after_header & (alignment - 1));
    if (huge_size)
        madvise(bytes, huge_size, MADV_HUGEPAGE);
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
        *storage = (Storage){1, size, bytes, on_free, owner, NULL};
    return storage;
}

Storage *storage_retain(Storage *storage) {
    if (storage)
        atomic_fetch_add_explicit(&storage->references, 1, memory_order_relaxed);
    return storage;
}

void storage_release(Storage *storage) {
    // The only holder needs no locked instruction, which would wait for all earlier stores.
    if (!storage || (storage_is_shared(storage) && atomic_fetch_sub(&storage->references, 1) > 1))
        return;
    if (storage->on_free)
        storage->on_free(storage);
    storage_release(storage->notes);
    free(storage);
}
