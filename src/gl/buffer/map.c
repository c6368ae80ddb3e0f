// Mapping buffer objects (OpenGL 2.1, 2.9, and ARB_map_buffer_range), and their queries.
#include "gl/buffer/buffer.h"
#include "gl/commands.h"

enum {
    READ_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    NOT_FOR_READING =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
    ALL_FLAGS = READ_WRITE | NOT_FOR_READING | GL_MAP_FLUSH_EXPLICIT_BIT,
};

// GL_MAP_UNSYNCHRONIZED_BIT is ignored: draws are queued for longer than programs expect of a GPU.
static void *map(Context *ctx, Buffer *buffer, Mapping mapping) {
    bool keeps_contents = !(mapping.flags & GL_MAP_INVALIDATE_BUFFER_BIT);
    if (mapping.flags & GL_MAP_WRITE_BIT && !buffer_make_writable(ctx, buffer, keeps_contents))
        return NULL;
    buffer->mapping = mapping;
    buffer->access = GL_READ_ONLY + (mapping.flags & READ_WRITE) - GL_MAP_READ_BIT;
    return buffer_address(buffer, mapping.offset);
}

void *gl_map_buffer(Context *ctx, GLenum target, GLenum access) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return NULL;
    if (access < GL_READ_ONLY || access > GL_READ_WRITE) {
        gl_error_enum(ctx, "access", access);
        return NULL;
    }
    GLbitfield flags = GL_MAP_READ_BIT + (access - GL_READ_ONLY); // the three are in the same order
    return buffer_is_unmapped(ctx, buffer)
               ? map(ctx, buffer, (Mapping){flags, 0, buffer_size(buffer)})
               : NULL;
}

static const char *problem_with(GLbitfield flags, GLsizeiptr length) {
    if (length == 0)
        return "length is 0";
    if (!(flags & READ_WRITE))
        return "access is for neither reading nor writing";
    if (flags & GL_MAP_READ_BIT && flags & NOT_FOR_READING)
        return "a mapping for reading cannot be invalidated or unsynchronized";
    if (flags & GL_MAP_FLUSH_EXPLICIT_BIT && !(flags & GL_MAP_WRITE_BIT))
        return "only a mapping for writing can be flushed";
    return NULL;
}

void *gl_map_buffer_range(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                          GLbitfield access) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer || !buffer_may_access(ctx, buffer, offset, length, GL_INVALID_VALUE))
        return NULL;
    const char *problem = problem_with(access, length);
    if (access & ~ALL_FLAGS)
        gl_error(ctx, GL_INVALID_VALUE, "access cannot have the bits 0x%X", access & ~ALL_FLAGS);
    else if (problem)
        gl_error(ctx, GL_INVALID_OPERATION, "%s", problem);
    else
        return map(ctx, buffer, (Mapping){access, offset, length});
    return NULL;
}

// The program writes straight into the buffer, so there is only checking to do.
void gl_flush_mapped_buffer_range(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr length) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return;
    if (offset < 0 || length < 0)
        gl_error(ctx, GL_INVALID_VALUE, "%s is negative", offset < 0 ? "offset" : "length");
    else if (!(buffer->mapping.flags & GL_MAP_FLUSH_EXPLICIT_BIT))
        gl_error(ctx, GL_INVALID_OPERATION,
                 "the buffer is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT");
    else if ((size_t)offset + length > buffer->mapping.length)
        gl_error(ctx, GL_INVALID_VALUE, "the range goes beyond what is mapped");
}

GLboolean gl_unmap_buffer(Context *ctx, GLenum target) {
    Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return GL_FALSE;
    if (!buffer->mapping.flags) {
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
        return GL_FALSE;
    }
    buffer->mapping = (Mapping){0};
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
    case GL_BUFFER_MAPPED: *params = buffer->mapping.flags != 0; break;
    case GL_BUFFER_ACCESS_FLAGS: *params = buffer->mapping.flags; break;
    case GL_BUFFER_MAP_OFFSET: *params = round_to_int(buffer->mapping.offset); break;
    case GL_BUFFER_MAP_LENGTH: *params = round_to_int(buffer->mapping.length); break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_get_buffer_pointerv(Context *ctx, GLenum target, GLenum pname, void **params) {
    const Buffer *buffer = buffer_find_bound(ctx, target);
    if (!buffer)
        return;
    if (pname == GL_BUFFER_MAP_POINTER)
        *params = buffer->mapping.flags ? buffer_address(buffer, buffer->mapping.offset) : NULL;
    else
        gl_error_enum(ctx, "pname", pname);
}
