// The labels that a program gives its objects (KHR_debug, 5.5.8). Each is kept with the name.
#include "gl/commands.h"
#include "gl/objects.h"
#include "gl/state/sync.h"

#include <stdlib.h>
#include <string.h>

static NameTable *table_of(Context *ctx, GLenum identifier) {
    switch (identifier) {
    case GL_BUFFER: return &ctx->shared->buffers;
    case GL_SHADER:
    case GL_PROGRAM: return &ctx->shared->programs;
    case GL_VERTEX_ARRAY: return &ctx->arrays.objects;
    case GL_QUERY: return &ctx->query.names;
    case GL_TEXTURE: return &ctx->shared->textures;
    case GL_RENDERBUFFER: return &ctx->shared->renderbuffers;
    case GL_FRAMEBUFFER: return &ctx->shared->framebuffers;
    case GL_DISPLAY_LIST: return &ctx->shared->lists;
    default: gl_error_enum(ctx, "identifier", identifier); return NULL;
    }
}

// NULL after an error.
static char **find_label(Context *ctx, GLenum identifier, GLuint name) {
    NameTable *table = table_of(ctx, identifier);
    if (!table)
        return NULL;
    bool exists = identifier == GL_SHADER    ? gl_is_shader(ctx, name)
                  : identifier == GL_PROGRAM ? gl_is_program(ctx, name)
                                             : names_in_use(table, name);
    if (exists)
        return names_label(table, name);
    gl_error(ctx, GL_INVALID_VALUE, "there is no such object as %u", name);
    return NULL;
}

static char **find_sync_label(Context *ctx, const void *sync) {
    GLuint name = sync_find(ctx, sync);
    return name ? names_label(&ctx->shared->syncs, name) : NULL;
}

static void set_label(Context *ctx, char **place, GLsizei length, const GLchar *label) {
    if (!place)
        return;
    if (label && length < 0)
        length = strnlen(label, MAX_LABEL_LENGTH);
    if (label && length >= MAX_LABEL_LENGTH) {
        gl_error(ctx, GL_INVALID_VALUE, "the label must be shorter than %d", MAX_LABEL_LENGTH);
        return;
    }
    char *copy = label ? strndup(label, length) : NULL;
    if (label && !copy) {
        gl_error_memory(ctx);
        return;
    }
    free(*place);
    *place = copy;
}

// With no buffer, the length is that of the whole label.
static void get_label(Context *ctx, char *const *place, TextResult result) {
    if (!place)
        return;
    const char *label = *place ? *place : "";
    if (result_text(ctx, result, label, "") && (!result.buffer || !result.size) && result.length)
        *result.length = strlen(label);
}

void gl_object_label(Context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label) {
    SHARED_LOCK(ctx);
    set_label(ctx, find_label(ctx, identifier, name), length, label);
}

void gl_object_ptr_label(Context *ctx, const void *ptr, GLsizei length, const GLchar *label) {
    SHARED_LOCK(ctx);
    set_label(ctx, find_sync_label(ctx, ptr), length, label);
}

void gl_get_object_label(Context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                         GLsizei *length, GLchar *label) {
    SHARED_LOCK(ctx);
    get_label(ctx, find_label(ctx, identifier, name), (TextResult){bufSize, length, label});
}

void gl_get_object_ptr_label(Context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                             GLchar *label) {
    SHARED_LOCK(ctx);
    get_label(ctx, find_sync_label(ctx, ptr), (TextResult){bufSize, length, label});
}
