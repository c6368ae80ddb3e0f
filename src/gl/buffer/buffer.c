// Buffer objects: their names, bindings and contents.
#include "gl/buffer/buffer.h"

#include "gl/commands.h"
#include "gl/context.h"
#include "gl/dispatch/parameter.h"

#include <stdlib.h>
#include <string.h>

void buffer_release(void *object) {
    Buffer *buffer = object;
    if (!buffer || atomic_fetch_sub(&buffer->references, 1) > 1)
        return;
    storage_release(buffer->storage);
    free(buffer);
}

void buffer_assign(Buffer **binding, Buffer *buffer) {
    if (*binding == buffer)
        return;
    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    buffer_release(*binding);
    *binding = buffer;
}

static Buffer **find_binding(Context *ctx, GLenum target) {
    switch (target) {
    case GL_ARRAY_BUFFER: return &ctx->arrays.bound[BUFFER_ARRAY];
    case GL_ELEMENT_ARRAY_BUFFER: return &ctx->arrays.bound[BUFFER_ELEMENT_ARRAY];
    case GL_PIXEL_PACK_BUFFER: return &ctx->arrays.bound[BUFFER_PIXEL_PACK];
    case GL_PIXEL_UNPACK_BUFFER: return &ctx->arrays.bound[BUFFER_PIXEL_UNPACK];
    default: gl_error_enum(ctx, "target", target); return NULL;
    }
}

static Buffer *find_bound(Context *ctx, GLenum target) {
    Buffer **binding = find_binding(ctx, target);
    if (binding && !*binding)
        gl_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to the target");
    return binding ? *binding : NULL;
}

void gl_gen_buffers(Context *ctx, GLsizei n, GLuint *buffers) {
    if (n < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "n is negative");
        return;
    }
    shared_lock(ctx);
    bool generated = names_generate(&ctx->shared->buffers, n, buffers);
    shared_unlock(ctx);
    if (!generated)
        gl_error_memory(ctx);
}

GLboolean gl_is_buffer(Context *ctx, GLuint name) {
    shared_lock(ctx);
    bool found = names_find(&ctx->shared->buffers, name) != NULL;
    shared_unlock(ctx);
    return found;
}

static Buffer *find_or_create(NameTable *names, GLuint name) {
    Buffer *buffer = names_find(names, name);
    if (buffer)
        return buffer;
    buffer = malloc(sizeof *buffer);
    if (!buffer || !names_set(names, name, buffer)) {
        free(buffer);
        return NULL;
    }
    *buffer =
        (Buffer){.references = 1, .name = name, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    return buffer;
}

void gl_bind_buffer(Context *ctx, GLenum target, GLuint name) {
    Buffer **binding = find_binding(ctx, target);
    if (!binding)
        return;
    if (name == 0) {
        buffer_assign(binding, NULL);
        return;
    }
    shared_lock(ctx);
    Buffer *buffer = find_or_create(&ctx->shared->buffers, name);
    if (buffer)
        buffer_assign(binding, buffer);
    shared_unlock(ctx);
    if (!buffer)
        gl_error_memory(ctx);
}

void buffer_rebind(Context *ctx, BufferTarget target, GLuint name) {
    shared_lock(ctx);
    buffer_assign(&ctx->arrays.bound[target], names_find(&ctx->shared->buffers, name));
    shared_unlock(ctx);
}

static void unbind_everywhere(ArrayState *arrays, const Buffer *buffer) {
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        if (arrays->bound[target] == buffer)
            buffer_assign(&arrays->bound[target], NULL);
    for (VertexArray *array = arrays->array; array < arrays->array + ARRAY_COUNT; array++) {
        if (array->buffer == buffer) {
            buffer_assign(&array->buffer, NULL);
            array->pointer = NULL; // or a draw would take the offset for an address
        }
    }
}

void gl_delete_buffers(Context *ctx, GLsizei n, const GLuint *buffers) {
    if (n < 0)
        gl_error(ctx, GL_INVALID_VALUE, "n is negative");
    for (GLsizei i = 0; i < n; i++) {
        shared_lock(ctx);
        Buffer *buffer = names_remove(&ctx->shared->buffers, buffers[i]);
        shared_unlock(ctx);
        if (!buffer)
            continue;
        buffer->mapped = false;
        unbind_everywhere(&ctx->arrays, buffer);
        buffer_release(buffer);
    }
}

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
    Buffer *buffer = find_bound(ctx, target);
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
    Buffer *buffer = find_bound(ctx, target);
    if (buffer && may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data &&
        make_writable(ctx, buffer))
        memcpy((char *)buffer->storage->bytes + offset, data, size);
}

void gl_get_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data) {
    const Buffer *buffer = find_bound(ctx, target);
    if (buffer && may_access(ctx, buffer, offset, size, GL_INVALID_VALUE) && size && data)
        memcpy(data, (char *)buffer->storage->bytes + offset, size);
}

void *gl_map_buffer(Context *ctx, GLenum target, GLenum access) {
    Buffer *buffer = find_bound(ctx, target);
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
    Buffer *buffer = find_bound(ctx, target);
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
    const Buffer *buffer = find_bound(ctx, target);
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
    const Buffer *buffer = find_bound(ctx, target);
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
