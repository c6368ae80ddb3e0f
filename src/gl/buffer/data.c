// The contents of buffer objects (OpenGL 1.5, 2.9).
#include "gl/buffer/buffer.h"
#include "gl/commands.h"

#include <string.h>

// Takes over the reference to `storage`. If that is NULL, reports it and keeps the old one.
static bool replace_storage(Context *ctx, Buffer *buffer, Storage *storage) {
    if (!storage) {
        gl_error_memory(ctx);
        return false;
    }
    if (buffer->storage && storage_is_shared(buffer->storage))
        render_account(ctx->renderer, buffer->storage->size);
    storage_release(buffer->storage);
    buffer->storage = storage;
    return true;
}

bool buffer_make_writable(Context *ctx, Buffer *buffer, bool keeps_contents) {
    const Storage *old = buffer->storage;
    if (!old || !storage_is_shared(old))
        return true;
    buffer->streamed = true;
    Storage *copy =
        keeps_contents ? storage_create_uninitialized(old->size) : storage_create(old->size);
    if (copy && keeps_contents)
        memcpy(copy->bytes, old->bytes, old->size);
    return replace_storage(ctx, buffer, copy);
}

// The enums from GL_STREAM_DRAW to GL_DYNAMIC_COPY are three groups of three, with gaps.
static bool is_usage(GLenum usage) {
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 != 3;
}

void gl_buffer_data(Context *ctx, GLenum target, GLsizeiptr size, const void *data, GLenum usage) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return;
    if (size < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "size is negative");
        return;
    }
    if (!is_usage(usage)) {
        gl_error_enum(ctx, "usage", usage);
        return;
    }
    const Storage *old = buffer->storage;
    bool reusable = old && old->size == (size_t)size && !storage_is_shared(old);
    if (!reusable &&
        !replace_storage(ctx, buffer,
                         data ? storage_create_uninitialized(size) : storage_create(size)))
        return;
    if (data) {
        memmove(buffer->storage->bytes, data, size);
        buffer->streamed = false;
    }
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapping = (Mapping){0};
}

bool buffer_is_unmapped(Context *ctx, const Buffer *buffer) {
    if (buffer->mapping.flags)
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return !buffer->mapping.flags;
}

bool buffer_may_access(Context *ctx, const Buffer *buffer, size_t offset, size_t size,
                       GLenum error) {
    size_t total = buffer_size(buffer);
    if (offset <= total && size <= total - offset)
        return buffer_is_unmapped(ctx, buffer);
    gl_error(ctx, error, "%td bytes from offset %td are not within the %zu of buffer %u",
             (ptrdiff_t)size, (ptrdiff_t)offset, total, buffer->name);
    return false;
}

void gl_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (buffer && buffer_may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data &&
        buffer_make_writable(ctx, buffer, true))
        memcpy((char *)buffer->storage->bytes + offset, data, size);
}

void gl_get_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (buffer && buffer_may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data)
        memcpy(data, (char *)buffer->storage->bytes + offset, size);
}

void gl_copy_buffer_sub_data(Context *ctx, GLenum readTarget, GLenum writeTarget,
                             GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size) {
    const Buffer *from = buffer_find_bound(ctx, readTarget);
    Buffer *to = from ? buffer_find_bound(ctx, writeTarget) : NULL;
    if (!to || !buffer_is_unmapped(ctx, from) || !buffer_is_unmapped(ctx, to) ||
        !buffer_may_access(ctx, from, readOffset, size, GL_INVALID_VALUE) ||
        !buffer_may_access(ctx, to, writeOffset, size, GL_INVALID_VALUE))
        return;
    if (from == to && readOffset < writeOffset + size && writeOffset < readOffset + size)
        gl_error(ctx, GL_INVALID_VALUE, "the two ranges overlap");
    else if (size && buffer_make_writable(ctx, to, true))
        memcpy((char *)to->storage->bytes + writeOffset, (char *)from->storage->bytes + readOffset,
               size);
}

static bool resolve(Context *ctx, BufferTarget target, const void *pointer, size_t size,
                    void **address) {
    Buffer *buffer = ctx->arrays.bound[target];
    if (buffer)
        buffers_lock(ctx);
    if (buffer &&
        (!buffer_may_access(ctx, buffer, (uintptr_t)pointer, size, GL_INVALID_OPERATION) ||
         (target == BUFFER_PIXEL_PACK && !buffer_make_writable(ctx, buffer, true))))
        return false;
    *address = buffer ? buffer_address(buffer, (uintptr_t)pointer) : (void *)pointer;
    return true;
}

bool buffer_resolve_unpack(Context *ctx, const void *pointer, size_t size, const void **address) {
    return resolve(ctx, BUFFER_PIXEL_UNPACK, pointer, size, (void **)address);
}

bool buffer_resolve_pack(Context *ctx, void *pointer, size_t size, void **address) {
    return resolve(ctx, BUFFER_PIXEL_PACK, pointer, size, address);
}
