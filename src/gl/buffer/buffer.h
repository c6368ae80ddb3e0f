// Buffer objects (OpenGL 1.5, 2.9) and their use for pixels (ARB_pixel_buffer_object).
#pragma once

#include "gl/context.h"

typedef struct {
    GLbitfield flags; // as for glMapBufferRange; 0: it is not mapped
    size_t offset, length;
} Mapping;

// Queued draws read `storage` in place, so a write to a shared one goes to a fresh copy.
struct Buffer {
    atomic_int references; // the name, and each binding in each context
    GLuint name;
    Storage *storage; // NULL until glBufferData
    GLenum usage, access;
    Mapping mapping;
    bool streamed; // it has been written between draws, so draws now copy what they need instead
};

// Comes before a command looks into a Buffer, whose storage another context's thread may replace.
// Addresses in it then stay good for the rest of the command: dispatch() calls buffers_unlock.
static inline void buffers_lock(Context *ctx) {
    if (!ctx->arrays.buffers_are_locked)
        shared_lock(ctx);
    ctx->arrays.buffers_are_locked = true;
}

static inline void buffers_unlock(Context *ctx) {
    if (UNLIKELY(ctx->arrays.buffers_are_locked)) {
        ctx->arrays.buffers_are_locked = false;
        shared_unlock(ctx);
    }
}

// Points `*binding` at `buffer`, keeping the reference counts. Either may be NULL.
void buffer_assign(Buffer **binding, Buffer *buffer);

// The buffer that is bound to `target`, under buffers_lock. NULL after raising an error.
Buffer *buffer_find_bound(Context *ctx, GLenum target);

// Binds the buffer of that name if there still is one, and otherwise buffer 0.
void buffer_rebind(Context *ctx, BufferTarget target, GLuint name);

// For commands that read or write a buffer's contents. Raises the error if it is mapped.
bool buffer_is_unmapped(Context *ctx, const Buffer *buffer);

// The same, and raises `error` if the range is not inside it. Negative arguments arrive as huge
// ones.
bool buffer_may_access(Context *ctx, const Buffer *buffer, size_t offset, size_t size,
                       GLenum error);

// Gives it storage that no queued draw reads. False after GL_OUT_OF_MEMORY.
bool buffer_make_writable(Context *ctx, Buffer *buffer, bool keeps_contents);

static inline void *buffer_address(const Buffer *buffer, size_t offset) {
    return buffer->storage ? (char *)buffer->storage->bytes + offset : NULL;
}

static inline GLuint buffer_name(const Buffer *buffer) {
    return buffer ? buffer->name : 0;
}

// The Storage for a draw to keep and read in place. NULL if it must copy.
static inline Storage *buffer_lend(const Buffer *buffer) {
    return buffer && !buffer->streamed ? buffer->storage : NULL;
}

static inline size_t buffer_size(const Buffer *buffer) {
    return buffer->storage ? buffer->storage->size : 0;
}

// Turn the `pointer` argument of a pixel command, which touches `size` bytes from there, into an
// address. With no pixel buffer bound that is `pointer` itself, which may be NULL. They report the
// error and return false if the buffer is mapped or too small, or if memory runs out.
bool buffer_resolve_unpack(Context *ctx, const void *pointer, size_t size, const void **address);
bool buffer_resolve_pack(Context *ctx, void *pointer, size_t size, void **address);
