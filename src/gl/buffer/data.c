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

static bool make_writable(Context *ctx, Buffer *buffer) {
    const Storage *old = buffer->storage;
    if (!old || !storage_is_shared(old))
        return true;
    buffer->streamed = true;
    Storage *copy = storage_create_uninitialized(old->size);
    if (copy)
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
    buffer->mapped = false;
}

bool buffer_is_unmapped(Context *ctx, const Buffer *buffer) {
    if (buffer->mapped)
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return !buffer->mapped;
}

// Raises `error` if the range is not inside the buffer. Negative arguments arrive as huge ones.
static bool may_access(Context *ctx, const Buffer *buffer, size_t offset, size_t size,
                       GLenum error) {
    size_t total = buffer_size(buffer);
    if (offset <= total && size <= total - offset)
        return buffer_is_unmapped(ctx, buffer);
    gl_error(ctx, error, "%td bytes from offset %td are not within the %zu of buffer %u",
             (ptrdiff_t)size, (ptrdiff_t)offset, total, buffer->name);
    return false;
}

static void *address_in(const Buffer *buffer, size_t offset) {
    return buffer->storage ? (char *)buffer->storage->bytes + offset : NULL;
}

void gl_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (buffer && may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data &&
        make_writable(ctx, buffer))
        memcpy((char *)buffer->storage->bytes + offset, data, size);
}

void gl_get_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (buffer && may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data)
        memcpy(data, (char *)buffer->storage->bytes + offset, size);
}

void *gl_map_buffer(Context *ctx, GLenum target, GLenum access) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return NULL;
    if (access < GL_READ_ONLY || access > GL_READ_WRITE) {
        gl_error_enum(ctx, "access", access);
        return NULL;
    }
    if (!buffer_is_unmapped(ctx, buffer) || (access != GL_READ_ONLY && !make_writable(ctx, buffer)))
        return NULL;
    buffer->mapped = true;
    buffer->access = access;
    return address_in(buffer, 0);
}

GLboolean gl_unmap_buffer(Context *ctx, GLenum target) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return GL_FALSE;
    if (!buffer->mapped) {
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
        return GL_FALSE;
    }
    buffer->mapped = false;
    return GL_TRUE;
}

void gl_get_buffer_parameteriv(Context *ctx, GLenum target, GLenum pname, GLint *params) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE: *params = round_to_int(buffer_size(buffer)); break;
    case GL_BUFFER_USAGE: *params = buffer->usage; break;
    case GL_BUFFER_ACCESS: *params = buffer->access; break;
    case GL_BUFFER_MAPPED: *params = buffer->mapped; break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_get_buffer_pointerv(Context *ctx, GLenum target, GLenum pname, void **params) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return;
    if (pname == GL_BUFFER_MAP_POINTER)
        *params = buffer->mapped ? address_in(buffer, 0) : NULL;
    else
        gl_error_enum(ctx, "pname", pname);
}

static bool resolve(Context *ctx, BufferTarget target, const void *pointer, size_t size,
                    void **address) {
    Buffer *buffer = ctx->arrays.bound[target];
    if (buffer)
        buffers_lock(ctx);
    if (buffer && (!may_access(ctx, buffer, (uintptr_t)pointer, size, GL_INVALID_OPERATION) ||
                   (target == BUFFER_PIXEL_PACK && !make_writable(ctx, buffer))))
        return false;
    *address = buffer ? address_in(buffer, (uintptr_t)pointer) : (void *)pointer;
    return true;
}

bool buffer_resolve_unpack(Context *ctx, const void *pointer, size_t size, const void **address) {
    return resolve(ctx, BUFFER_PIXEL_UNPACK, pointer, size, (void **)address);
}

bool buffer_resolve_pack(Context *ctx, void *pointer, size_t size, void **address) {
    return resolve(ctx, BUFFER_PIXEL_PACK, pointer, size, address);
}
