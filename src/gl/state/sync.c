// Sync objects (ARB_sync). Queued draws are only rendered by a thread that waits for them, so a
// fence finishes them at once. It is signalled from the start, and needs nothing but a name.
#include "gl/state/sync.h"

#include "gl/commands.h"
#include "gl/enums.h"
#include "gl/objects.h"
#include "gl/state/table.h"

static GLuint name_of(const Context *ctx, const void *sync) {
    uintptr_t name = (uintptr_t)sync;
    return name == (GLuint)name && names_in_use(&ctx->shared->syncs, name) ? name : 0;
}

GLuint sync_find(Context *ctx, const void *sync) {
    SHARED_LOCK(ctx);
    GLuint name = name_of(ctx, sync);
    if (!name)
        gl_error(ctx, GL_INVALID_VALUE, "that is not a sync object");
    return name;
}

static bool check_flags(Context *ctx, GLbitfield flags, GLbitfield allowed) {
    if (flags & ~allowed)
        gl_error(ctx, GL_INVALID_VALUE, "flags cannot have the bits 0x%X", flags & ~allowed);
    return !(flags & ~allowed);
}

GLsync gl_fence_sync(Context *ctx, GLenum condition, GLbitfield flags) {
    if (!check_enum(ctx, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, "condition", condition) ||
        !check_flags(ctx, flags, 0))
        return NULL;
    if (!render_finish(ctx->renderer))
        gl_error_memory(ctx);
    GLuint name = 0;
    objects_generate(ctx, &ctx->shared->syncs, 1, &name);
    return (GLsync)(uintptr_t)name;
}

GLboolean gl_is_sync(Context *ctx, GLsync sync) {
    SHARED_LOCK(ctx);
    return name_of(ctx, sync) != 0;
}

void gl_delete_sync(Context *ctx, GLsync sync) {
    SHARED_LOCK(ctx);
    if (sync)
        names_remove(&ctx->shared->syncs, sync_find(ctx, sync));
}

GLenum gl_client_wait_sync(Context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout) {
    (void)timeout;
    if (!sync_find(ctx, sync) || !check_flags(ctx, flags, GL_SYNC_FLUSH_COMMANDS_BIT))
        return GL_WAIT_FAILED;
    return GL_ALREADY_SIGNALED;
}

void gl_wait_sync(Context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout) {
    if (sync_find(ctx, sync) && check_flags(ctx, flags, 0) && timeout != GL_TIMEOUT_IGNORED)
        gl_error(ctx, GL_INVALID_VALUE, "timeout must be GL_TIMEOUT_IGNORED");
}

void gl_get_synciv(Context *ctx, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                   GLint *values) {
    static const uint16_t NAMES[] = {GL_OBJECT_TYPE, GL_SYNC_STATUS, GL_SYNC_CONDITION,
                                     GL_SYNC_FLAGS};
    static const uint16_t VALUES[] = {GL_SYNC_FENCE, GL_SIGNALED, GL_SYNC_GPU_COMMANDS_COMPLETE, 0};
    if (!sync_find(ctx, sync) || !CHECK_ENUM(ctx, NAMES, pname) || !objects_check_count(ctx, count))
        return;
    if (count && values)
        *values = VALUES[POSITION_IN(NAMES, pname)];
    if (length)
        *length = count && values;
}

static const StateRow ROWS[] = {STATE_CONSTANT(GL_MAX_SERVER_WAIT_TIMEOUT, 0)};

const StateTable SYNC_STATE = {STATE_ROWS(ROWS)};
