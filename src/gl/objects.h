// What the objects that contexts share have in common: locking, names, and news of changes.
#pragma once

#include "gl/context.h"

static inline void shared_unlock_at_exit(Context *const *ctx) {
    shared_unlock(*ctx);
}

// Holds the shared lock until the end of the block.
#define SHARED_LOCK(ctx)                                                                           \
    __attribute__((cleanup(shared_unlock_at_exit), unused)) Context *const lock_holder =           \
        (shared_lock(ctx), ctx)

// Makes the other contexts derive their textures and target again. This one marks what it needs.
static inline void shared_changed(Context *ctx) {
    if (atomic_fetch_add(&ctx->shared->generation, 1) == ctx->seen_generation)
        ctx->seen_generation++;
}

// False, with the error raised, if the count is negative.
bool objects_check_count(Context *ctx, GLsizei count);

void objects_generate(Context *ctx, NameTable *table, GLsizei count, GLuint *names);

// False, with the error raised, for a name that is not 0 and did not come from objects_generate.
bool objects_check_generated(Context *ctx, const NameTable *table, GLuint name);

// Gives `name` a zeroed object, which `release` will let go of. NULL after GL_OUT_OF_MEMORY.
// The caller holds the lock.
void *objects_create(Context *ctx, NameTable *table, GLuint name, size_t size,
                     void (*release)(void *object));

// The same unless `name` has an object already; a new one is a copy of `initial`. NULL for name 0.
void *objects_find_or_create(Context *ctx, NameTable *table, GLuint name, const void *initial,
                             size_t size, void (*release)(void *object));

// `unbind` takes an object out of this context's bindings, before its name's reference is dropped.
void objects_delete(Context *ctx, NameTable *table, GLsizei count, const GLuint *names,
                    void (*unbind)(Context *ctx, void *object));

bool objects_exists(Context *ctx, const NameTable *table, GLuint name);
