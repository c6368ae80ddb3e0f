// GL errors (OpenGL 1.5, 2.5).
#pragma once

#include "base/macros.h"

#include <GL/gl.h>

typedef struct Context Context;

// Sets the error flag unless it is set. The cause is only formatted, and shown after the call and
// its arguments, under KILNGL_DEBUG or GL_DEBUG_OUTPUT.
void gl_error(Context *ctx, GLenum error, const char *cause, ...) PRINTF_LIKE(3)
    __attribute__((cold));

// GL_INVALID_ENUM, with the cause "<argument> cannot be <value's name>".
void gl_error_enum(Context *ctx, const char *argument, GLenum value) __attribute__((cold));

void gl_error_memory(Context *ctx) __attribute__((cold));

// "GL_TEXTURE_2D", or "that value" for one without a name.
const char *gl_enum_name(GLenum value);
