// The error flag (OpenGL 1.5, 2.5).
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/debug/debug.h"

void gl_error(Context *ctx, GLenum error, const char *cause, ...) {
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    va_list arguments;
    if (ctx->debug) {
        va_start(arguments, cause);
        debug_report_error(ctx, error, cause, arguments);
        va_end(arguments);
    }
    if (ctx->debug_output.enabled) {
        va_start(arguments, cause);
        debug_output_error(ctx, error, cause, arguments);
        va_end(arguments);
    }
}

void gl_error_enum(Context *ctx, const char *argument, GLenum value) {
    gl_error(ctx, GL_INVALID_ENUM, "%s cannot be %s", argument,
             ctx->debug || ctx->debug_output.enabled ? gl_enum_name(value) : "");
}

void gl_error_memory(Context *ctx) {
    gl_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}

GLenum gl_get_error(Context *ctx) {
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
