// Stand-ins for parts that the library does not have yet.
#include "gl/commands.h"
#include "gl/context.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))

WEAK void gl_draw_buffers(Context *ctx, GLsizei n, const GLenum *bufs) {
    gl_error(ctx, GL_INVALID_OPERATION, "it is not supported");
}
