#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

enum { BLOCK_SIZE = 256 << 10, CACHE_LINE = 64, RESETS_BEFORE_FREEING = 256 };

struct ArenaBlock {
    ArenaBlock *next;
    size_t size;
    int idle_resets;
    _Alignas(CACHE_LINE) char bytes[];
};

static ArenaBlock *take_spare(Arena *arena, size_t size) {
    for (ArenaBlock **link = &arena->spare; *link; link = &(*link)->next) {
        ArenaBlock *block = *link;
        if (block->size == size) {
            *link = block->next;
            return block;
        }
    }
    return NULL;
}

bool arena_grow(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 4)
        return false;
    size_t block_size = BLOCK_SIZE;
    while (block_size <= size)
        block_size *= 2;
    ArenaBlock *block = take_spare(arena, block_size);
    if (!block)
        block = aligned_alloc(CACHE_LINE, sizeof *block + block_size + CACHE_LINE);
    if (!block)
        return false;
    *block = (ArenaBlock){.next = arena->used, .size = block_size};
    *arena = (Arena){block->bytes, block_size, arena->size + block_size, block, arena->spare};
    return true;
}

static void free_idle_blocks(Arena *arena, int resets) {
    for (ArenaBlock **link = &arena->spare; *link;) {
        ArenaBlock *block = *link;
        if (++block->idle_resets > resets) {
            *link = block->next;
            free(block);
        } else {
            link = &block->next;
        }
    }
}

void arena_reset(Arena *arena) {
    free_idle_blocks(arena, RESETS_BEFORE_FREEING);
    while (arena->used) {
        ArenaBlock *block = arena->used;
        arena->used = block->next;
        block->next = arena->spare;
        arena->spare = block;
    }
    *arena = (Arena){.spare = arena->spare};
}

void arena_destroy(Arena *arena) {
    arena_reset(arena);
    free_idle_blocks(arena, 0);
}
