// Memory that is handed out by moving a pointer and taken back all at once.
#pragma once

#include "base/cpu.h"
#include "base/macros.h"

#include <stdbool.h>
#include <stddef.h>

enum { ARENA_ALIGNMENT = 16 };

typedef struct ArenaBlock ArenaBlock;

// Zeroed, it is an empty arena.
typedef struct {
    char *next;
    size_t room;
    size_t size; // of the blocks in use
    ArenaBlock *used, *spare;
} Arena;

// Starts a new block with room for `size` bytes. False when out of memory.
bool arena_grow(Arena *arena, size_t size);

// An arena's memory is used again in every frame. Another core has probably read it since, and a
// core must take a line of memory out of the others' caches before it can write it, which is slow.
// So on writing `size` bytes, this starts that for the bytes that will be written a little later.
static inline void prefetch_after_writing(const void *memory, size_t size) {
    enum { DISTANCE = 2048, MOST = 1024 };
    for (size_t offset = 0; offset < size && offset < MOST; offset += CACHE_LINE)
        cpu_prefetch_for_writing((uintptr_t)memory + DISTANCE + offset);
}

// Not zeroed. Vector loads may run 64 bytes past the end. NULL when out of memory.
static inline void *arena_allocate(Arena *arena, size_t size) {
    if (UNLIKELY(size >= arena->room) && !arena_grow(arena, size))
        return NULL;
    size = (size + ARENA_ALIGNMENT - 1) & -(size_t)ARENA_ALIGNMENT;
    void *memory = arena->next;
    prefetch_after_writing(memory, size);
    arena->next += size;
    arena->room -= size;
    return memory;
}

// Takes everything back. Blocks are kept for reuse until they have long been idle.
void arena_reset(Arena *arena);

void arena_destroy(Arena *arena);
