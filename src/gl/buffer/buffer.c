// The names and bindings of buffer objects (OpenGL 1.5, 2.9).
#include "gl/buffer/buffer.h"

#include "gl/commands.h"
#include "gl/objects.h"

#include <stdlib.h>

static void buffer_release(void *object) {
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
    case GL_COPY_READ_BUFFER: return &ctx->arrays.bound[BUFFER_COPY_READ];
    case GL_COPY_WRITE_BUFFER: return &ctx->arrays.bound[BUFFER_COPY_WRITE];
    default: gl_error_enum(ctx, "target", target); return NULL;
    }
}

Buffer *buffer_find_bound(Context *ctx, GLenum target) {
    Buffer **binding = find_binding(ctx, target);
    if (!binding)
        return NULL;
    if (!*binding)
        gl_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to the target");
    buffers_lock(ctx);
    return *binding;
}

void gl_gen_buffers(Context *ctx, GLsizei n, GLuint *buffers) {
    objects_generate(ctx, &ctx->shared->buffers, n, buffers);
}

GLboolean gl_is_buffer(Context *ctx, GLuint name) {
    return objects_exists(ctx, &ctx->shared->buffers, name);
}

void gl_bind_buffer(Context *ctx, GLenum target, GLuint name) {
    Buffer **binding = find_binding(ctx, target);
    if (!binding)
        return;
    if (name == 0) {
        buffer_assign(binding, NULL);
        return;
    }
    SHARED_LOCK(ctx);
    Buffer initial = {
        .references = 1, .name = name, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    Buffer *buffer = objects_find_or_create(ctx, &ctx->shared->buffers, name, &initial,
                                            sizeof initial, buffer_release);
    if (buffer)
        buffer_assign(binding, buffer);
}

void buffer_rebind(Context *ctx, BufferTarget target, GLuint name) {
    SHARED_LOCK(ctx);
    buffer_assign(&ctx->arrays.bound[target], names_find(&ctx->shared->buffers, name));
}

static void unmap_and_unbind(Context *ctx, void *object) {
    ArrayState *arrays = &ctx->arrays;
    Buffer *buffer = object;
    buffer->mapping = (Mapping){0};
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        if (arrays->bound[target] == buffer)
            buffer_assign(&arrays->bound[target], NULL);
    for (VertexArray *array = arrays->set.array; array < arrays->set.array + ARRAY_COUNT; array++) {
        if (array->buffer == buffer) {
            buffer_assign(&array->buffer, NULL);
            array->pointer = NULL; // or a draw would take the offset for an address
        }
    }
}

void gl_delete_buffers(Context *ctx, GLsizei n, const GLuint *buffers) {
    objects_delete(ctx, &ctx->shared->buffers, n, buffers, unmap_and_unbind);
}
