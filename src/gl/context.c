// The life of a context, and of the objects that it shares with others.
#include "gl/context.h"

#include "base/float_mode.h"
#include "gl/commands.h"
#include "gl/debug/debug.h"
#include "gl/state/attrib.h"
#include "gl/topics.h"
#include "gl/validate.h"

#include <stdlib.h>
#include <string.h>

FAST_THREAD_LOCAL Context *current_context;
FAST_THREAD_LOCAL Context *direct_context;

static Shared *shared_create(void) {
    Shared *shared = calloc(1, sizeof *shared);
    if (!shared)
        return NULL;
    shared->references = 1;
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&shared->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    return shared;
}

static Shared *shared_retain(Shared *shared) {
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

static void shared_release(Shared *shared) {
    if (atomic_fetch_sub(&shared->references, 1) != 1)
        return;
    names_destroy(&shared->lists);
    names_destroy(&shared->programs);
    names_destroy(&shared->arb_programs);
    names_destroy(&shared->syncs);
    names_destroy(&shared->framebuffers);
    names_destroy(&shared->renderbuffers);
    names_destroy(&shared->textures);
    names_destroy(&shared->buffers);
    pthread_mutex_destroy(&shared->lock);
    free(shared);
}

static NEVER_INLINE bool initialize(Context *ctx) {
    ctx->dirty = PART_ALL;
    ctx->derived.changed = PART_ALL;
    state_tables_initialize(ctx);
    ctx->renderer = render_create(&ctx->derived);
    shared_lock(ctx);
    bool ready = ctx->renderer && topics_init(ctx) && debug_init(ctx);
    shared_unlock(ctx);
    return ready;
}

Context *context_create(const DrawableConfig *config, Context *share) {
    Context *ctx = calloc(1, sizeof *ctx);
    if (!ctx)
        return NULL;
    ctx->config = *config;
    ctx->shared = share ? shared_retain(share->shared) : shared_create();
    if (!ctx->shared) {
        free(ctx);
        return NULL;
    }
    FloatMode program_mode = float_mode_enter();
    bool ready = initialize(ctx);
    float_mode_leave(program_mode);
    if (ready)
        return ctx;
    context_destroy(ctx);
    return NULL;
}

void context_destroy(Context *ctx) {
    if (!ctx)
        return;
    if (ctx == current_context)
        context_make_current(NULL, NULL, NULL);
    if (ctx->renderer)
        render_finish(ctx->renderer);
    attrib_stacks_destroy(ctx);
    topics_destroy(ctx);
    if (ctx->renderer)
        render_destroy(ctx->renderer);
    shared_release(ctx->shared);
    debug_destroy(ctx);
    free(ctx);
}

void context_update_direct(Context *ctx) {
    direct_context = ctx && !ctx->debug && !list_is_compiling(&ctx->lists) ? ctx : NULL;
}

void context_make_current(Context *ctx, Drawable *draw, Drawable *read) {
    current_context = ctx;
    context_update_direct(ctx);
    if (!ctx)
        return;
    ctx->draw_drawable = draw;
    ctx->read_drawable = read;
    if (draw && !ctx->has_had_drawable) {
        const GLint whole[4] = {0, 0, draw->width, draw->height};
        memcpy(ctx->transform.viewport, whole, sizeof whole);
        memcpy(ctx->fragment.scissor, whole, sizeof whole);
        ctx->has_had_drawable = true;
    }
    ctx->dirty |= PART_ALL;
    framebuffer_drawables_changed(ctx);
    if (ctx->vertex.inside_begin_end)
        gl_derive_inside_begin(ctx);
}

// Queued draws are only rendered by a thread that waits for them, so a flush is a finish.
void gl_flush(Context *ctx) {
    drawable_flush(ctx);
}

void gl_finish(Context *ctx) {
    drawable_flush(ctx);
}

static bool get_config(Context *ctx, GLenum pname, Result result) {
    bool has_window = !ctx->framebuffer.draw;
    const DrawableConfig *config = ctx->draw_drawable ? &ctx->draw_drawable->config : &ctx->config;
    switch (pname) {
    case GL_RGBA_MODE: result_int(result, !ctx->config.color_index); return true;
    case GL_INDEX_MODE: result_int(result, ctx->config.color_index); return true;
    case GL_DOUBLEBUFFER: result_int(result, has_window && config->double_buffered); return true;
    default: return false;
    }
}

static const StateRow ROWS[] = {
    STATE_CONSTANT(GL_STEREO, false),
    STATE_CONSTANT(GL_AUX_BUFFERS, 0),
};

const StateTable CONFIG_STATE = {STATE_ROWS(ROWS), .get = get_config};
