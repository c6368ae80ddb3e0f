// Giving a shader its source, and compiling it (OpenGL 2.1, 2.15.1).
#include "gl/commands.h"
#include "gl/debug/output.h"
#include "gl/shader/object.h"

#include <stdlib.h>
#include <string.h>

// Programs often count the null character, or give the size of a larger buffer.
static size_t piece_length(const GLchar *const *strings, const GLint *lengths, int i) {
    return lengths && lengths[i] >= 0 ? strnlen(strings[i], lengths[i]) : strlen(strings[i]);
}

static bool check_pieces(Context *ctx, GLsizei count, const GLchar *const *strings) {
    if (count < 0 || !strings) {
        gl_error(ctx, GL_INVALID_VALUE, count < 0 ? "count is negative" : "string is NULL");
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (!strings[i]) {
            gl_error(ctx, GL_INVALID_OPERATION, "string %d is NULL", i);
            return false;
        }
    }
    return true;
}

void gl_shader_source(Context *ctx, GLuint name, GLsizei count, const GLchar *const *string,
                      const GLint *length) {
    SHARED_LOCK(ctx);
    ShaderObject *shader = glsl_object_find(ctx, name, SHADER_OBJECT);
    if (!shader || !check_pieces(ctx, count, string))
        return;
    size_t total = 0;
    for (int i = 0; i < count; i++)
        total += piece_length(string, length, i);
    char *source = malloc(total + 1), *end = source;
    if (!source) {
        gl_error_memory(ctx);
        return;
    }
    for (int i = 0; i < count; i++)
        end = mempcpy(end, string[i], piece_length(string, length, i));
    *end = 0;
    free(shader->source);
    shader->source = source;
    shader->source_length = total;
}

void gl_compile_shader(Context *ctx, GLuint name) {
    SHARED_LOCK(ctx);
    ShaderObject *shader = glsl_object_find(ctx, name, SHADER_OBJECT);
    if (!shader || !shader->source)
        return;
    glsl_unit_release(shader->unit);
    shader->unit = glsl_compile(shader->kind, shader->source, shader->source_length);
    if (!shader->unit)
        gl_error_memory(ctx);
    else if (!glsl_unit_is_valid(shader->unit))
        debug_report_build(ctx,
                           shader->kind == VERTEX_SHADER ? "compile vertex shader"
                                                         : "compile fragment shader",
                           name, glsl_unit_log(shader->unit));
}
