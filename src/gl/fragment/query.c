// Occlusion queries (OpenGL 1.5, 4.1.7 and 6.1.12). A query object is the Storage in which the
// renderer counts; it is shared for as long as draws that add to it are queued.
#include "gl/commands.h"
#include "gl/objects.h"

#include <limits.h>

enum { COUNTER_BITS = 32 };

static void release_counter(void *counter) {
    storage_release(counter);
}

void query_destroy(Context *ctx) {
    ctx->query.names.release = release_counter;
    names_destroy(&ctx->query.names);
}

static void set_active(Context *ctx, GLuint id, Storage *counter) {
    ctx->query.active = id;
    ctx->query.sample_counter = counter;
    ctx->dirty |= PART_FRAGMENT;
}

static bool is_query_target(Context *ctx, GLenum target) {
    if (target != GL_SAMPLES_PASSED)
        gl_error_enum(ctx, "target", target);
    return target == GL_SAMPLES_PASSED;
}

void gl_gen_queries(Context *ctx, GLsizei n, GLuint *ids) {
    if (objects_check_count(ctx, n) && !names_generate(&ctx->query.names, n, ids))
        gl_error_memory(ctx);
}

void gl_delete_queries(Context *ctx, GLsizei n, const GLuint *ids) {
    if (!objects_check_count(ctx, n) || !ids)
        return;
    for (GLsizei i = 0; i < n; i++) {
        if (ids[i] == ctx->query.active)
            set_active(ctx, 0, NULL);
        storage_release(names_remove(&ctx->query.names, ids[i]));
    }
}

GLboolean gl_is_query(Context *ctx, GLuint id) {
    return names_find(&ctx->query.names, id) != NULL;
}

void gl_begin_query(Context *ctx, GLenum target, GLuint id) {
    if (!is_query_target(ctx, target))
        return;
    if (id == 0 || ctx->query.active) {
        gl_error(ctx, GL_INVALID_OPERATION, id ? "a query is already active" : "id is 0");
        return;
    }
    Storage *earlier = names_find(&ctx->query.names, id);
    Storage *counter = storage_create(sizeof(uint64_t));
    if (!counter || !names_set(&ctx->query.names, id, counter)) {
        storage_release(counter);
        gl_error_memory(ctx);
        return;
    }
    storage_release(earlier);
    set_active(ctx, id, counter);
}

void gl_end_query(Context *ctx, GLenum target) {
    if (!is_query_target(ctx, target))
        return;
    if (ctx->query.active)
        set_active(ctx, 0, NULL);
    else
        gl_error(ctx, GL_INVALID_OPERATION, "no query is active");
}

void gl_get_queryiv(Context *ctx, GLenum target, GLenum pname, GLint *params) {
    if (!is_query_target(ctx, target))
        return;
    if (pname == GL_CURRENT_QUERY)
        *params = ctx->query.active;
    else if (pname == GL_QUERY_COUNTER_BITS)
        *params = COUNTER_BITS;
    else
        gl_error_enum(ctx, "pname", pname);
}

// Asking whether the result is available renders it too: nothing else would, while a program polls.
static void get_query_object(Context *ctx, GLuint id, GLenum pname, GLuint *value, GLuint most) {
    const Storage *counter = names_find(&ctx->query.names, id);
    if (!counter || id == ctx->query.active) {
        gl_error(ctx, GL_INVALID_OPERATION, counter ? "the query is active" : "id is not a query");
        return;
    }
    if (pname != GL_QUERY_RESULT && pname != GL_QUERY_RESULT_AVAILABLE) {
        gl_error_enum(ctx, "pname", pname);
        return;
    }
    if (storage_is_shared(counter) && !render_finish(ctx->renderer))
        gl_error_memory(ctx);
    uint64_t samples = *(const uint64_t *)counter->bytes;
    *value = pname == GL_QUERY_RESULT_AVAILABLE ? GL_TRUE : samples < most ? samples : most;
}

void gl_get_query_objectiv(Context *ctx, GLuint id, GLenum pname, GLint *params) {
    get_query_object(ctx, id, pname, (GLuint *)params, INT_MAX);
}

void gl_get_query_objectuiv(Context *ctx, GLuint id, GLenum pname, GLuint *params) {
    get_query_object(ctx, id, pname, params, UINT_MAX);
}
