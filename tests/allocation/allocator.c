// Stands between the library and libc's allocator, by the linker's --wrap.
#include "allocator.h"

#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <string.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *block);

static atomic_bool armed, failures_last;
static atomic_int successes_left, live_blocks;

void allocator_fail_after(int successes, bool lasting) {
    successes_left = successes;
    failures_last = lasting;
    armed = true;
}

bool allocator_recover(void) {
    armed = false;
    return successes_left < 0;
}

int allocator_live_blocks(void) {
    return live_blocks;
}

static bool fails(void) {
    if (!armed)
        return false;
    int left = atomic_fetch_sub(&successes_left, 1);
    if (left > 0 || (left < 0 && !failures_last))
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return fails() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (!block)
        return __wrap_malloc(size);
    return fails() ? NULL : __real_realloc(block, size);
}

void *__wrap_reallocarray(void *block, size_t count, size_t size) {
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? NULL : __wrap_realloc(block, total);
}

char *__wrap_strndup(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    char *copy = __wrap_calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *__wrap_strdup(const char *text) {
    return __wrap_strndup(text, strlen(text));
}

void __wrap_free(void *block) {
    live_blocks -= block != NULL;
    __real_free(block);
}
