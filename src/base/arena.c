#include "base/arena.h"

#include "base/storage.h"

#include <stdint.h>

// An arena starts with small blocks, so that a small scene takes little memory. Later blocks are
// large enough for the kernel's huge pages. A block is freed when it has not been needed for a
// while.
enum { SMALL_BLOCK = 256 << 10, LARGE_BLOCK = 2 << 20, RESETS_BEFORE_FREEING = 256 };

// The header of a block, which lies at the start of the storage that it points to.
struct ArenaBlock {
    ArenaBlock *next;
    Storage *storage;
    int idle_resets;
    _Alignas(64) char bytes[];
};

static ArenaBlock *take_spare(Arena *arena, size_t size) {
    for (ArenaBlock **link = &arena->spare; *link; link = &(*link)->next) {
        ArenaBlock *block = *link;
        if (block->storage->size == size) {
            *link = block->next;
            return block;
        }
    }
    return NULL;
}

bool arena_grow(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 4)
        return false;
    size_t block_size = arena->size < LARGE_BLOCK / 2 ? SMALL_BLOCK : LARGE_BLOCK;
    while (block_size - sizeof(ArenaBlock) <= size)
        block_size *= 2;
    ArenaBlock *block = take_spare(arena, block_size);
    Storage *storage = block ? block->storage : storage_create_uninitialized(block_size);
    if (!storage)
        return false;
    block = storage->bytes;
    *block = (ArenaBlock){.next = arena->used, .storage = storage};
    *arena = (Arena){block->bytes, block_size - sizeof *block, arena->size + block_size, block,
                     arena->spare};
    return true;
}

static void free_idle_blocks(Arena *arena, int resets) {
    for (ArenaBlock **link = &arena->spare; *link;) {
        ArenaBlock *block = *link;
        if (++block->idle_resets > resets) {
            *link = block->next;
            storage_release(block->storage);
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
