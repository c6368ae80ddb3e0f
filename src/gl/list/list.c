// Display lists (OpenGL 1.5, 5.4): their names, their memory, and calling them.
#include "gl/list/list.h"

#include "base/log.h"
#include "gl/commands.h"
#include "gl/dispatch/dispatch.h"
#include "gl/list/branch.h"
#include "gl/list/vertex_commands.h"
#include "gl/state/table.h"

#include <stdlib.h>
#include <string.h>

// A list that calls itself twice would run 2^64 times before the nesting limit had ended it.
enum { MAX_REFUSED_CALLS = 4096 };
enum { NODE_ALIGNMENT = 8 };

typedef struct {
    ListRun *run;
    ListDestroy *destroy;
    size_t size; // with the payload
    _Alignas(NODE_ALIGNMENT) char payload[];
} Node;

// Never changed after glEndList. Its name holds a reference, and so does each call in progress.
struct DisplayList {
    atomic_int references;
    bool is_incomplete; // memory ran out
    char *nodes;
    size_t size, capacity;
};

static Node *node_at(const DisplayList *list, size_t offset) {
    return (Node *)(list->nodes + offset);
}

static NEVER_INLINE void list_free(DisplayList *list) {
    for (size_t offset = 0; offset < list->size; offset += node_at(list, offset)->size) {
        Node *node = node_at(list, offset);
        if (node->destroy)
            node->destroy(node->payload);
    }
    free(list->nodes);
    free(list);
}

static void list_release(void *object) {
    DisplayList *list = object;
    if (list && atomic_fetch_sub(&list->references, 1) == 1)
        list_free(list);
}

static bool set_capacity(DisplayList *list, size_t capacity) {
    char *nodes = realloc(list->nodes, capacity);
    if (!nodes)
        return false;
    list->nodes = nodes;
    list->capacity = capacity;
    return true;
}

void list_fail(Context *ctx) {
    if (list_is_compiling(&ctx->lists))
        ctx->lists.open->is_incomplete = true;
    gl_error_memory(ctx);
}

void *list_append(Context *ctx, ListRun *run, ListDestroy *destroy, size_t size) {
    DisplayList *list = ctx->lists.open;
    size_t node_size = (sizeof(Node) + size + NODE_ALIGNMENT - 1) / NODE_ALIGNMENT * NODE_ALIGNMENT;
    size_t end = list->size + node_size;
    if (size > SIZE_MAX / 8 || end > SIZE_MAX / 4 ||
        (end > list->capacity && !set_capacity(list, end + end / 2))) {
        list_fail(ctx);
        return NULL;
    }
    Node *node = memset(node_at(list, list->size), 0, node_size);
    *node = (Node){run, destroy, node_size};
    list->size = end;
    return node->payload;
}

typedef struct {
    GLenum error;
    const char *cause;
    Call call; // without its arguments
} DeferredError;

static void raise_deferred_error(Context *ctx, const void *payload) {
    const DeferredError *deferred = payload;
    ctx->call = deferred->call.entry_point ? &deferred->call : NULL;
    gl_error(ctx, deferred->error, "%s", deferred->cause);
    ctx->call = NULL;
}

void list_append_error(Context *ctx, GLenum error, const char *cause) {
    DeferredError *deferred = list_append(ctx, raise_deferred_error, NULL, sizeof *deferred);
    if (!deferred)
        return;
    *deferred = (DeferredError){.error = error, .cause = cause};
    if (ctx->call)
        deferred->call = (Call){ctx->call->command, NULL, ctx->call->entry_point};
}

static void set_mode(Context *ctx, GLenum mode) {
    ctx->lists.mode = mode;
    context_update_direct(ctx);
}

void gl_new_list(Context *ctx, GLuint list, GLenum mode) {
    ListState *lists = &ctx->lists;
    if (list == 0) {
        gl_error(ctx, GL_INVALID_VALUE, "a list cannot be named 0");
    } else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        gl_error_enum(ctx, "mode", mode);
    } else if (lists->open) {
        gl_error(ctx, GL_INVALID_OPERATION, "list %u has had no glEndList", lists->index);
    } else if (!(lists->open = calloc(1, sizeof(DisplayList)))) {
        gl_error_memory(ctx);
    } else {
        lists->open->references = 1;
        lists->index = list;
        set_mode(ctx, mode);
    }
}

// Gives the name to `list`, and returns the list that is left without one.
static DisplayList *publish(Context *ctx, GLuint name, DisplayList *list) {
    shared_lock(ctx);
    DisplayList *replaced = names_find(&ctx->shared->lists, name);
    bool named = !list->is_incomplete && names_set(&ctx->shared->lists, name, list);
    shared_unlock(ctx);
    if (!named)
        gl_error_memory(ctx);
    return named ? replaced : list;
}

void gl_end_list(Context *ctx) {
    DisplayList *list = ctx->lists.open;
    if (!list) {
        gl_error(ctx, GL_INVALID_OPERATION, "there has been no glNewList");
        return;
    }
    list_mesh_flush(ctx);
    if (list->size)
        set_capacity(list, list->size);
    list_release(publish(ctx, ctx->lists.index, list));
    ctx->lists.open = NULL;
    ctx->lists.index = 0;
    set_mode(ctx, 0);
}

static DisplayList *list_retain_by_name(Context *ctx, GLuint name) {
    shared_lock(ctx);
    DisplayList *list = names_find(&ctx->shared->lists, name);
    if (list)
        atomic_fetch_add(&list->references, 1);
    shared_unlock(ctx);
    return list;
}

static bool may_nest(ListState *lists) {
    if (lists->depth == 0)
        lists->refused_calls = 0;
    if (lists->refused_calls == MAX_REFUSED_CALLS) {
        LOG_ONCE("a display list calls itself without end; the call was cut short");
        return false;
    }
    lists->refused_calls += lists->depth == MAX_LIST_NESTING;
    return lists->depth < MAX_LIST_NESTING;
}

static inline void run_nodes(Context *ctx, const DisplayList *list) {
    for (size_t offset = 0; offset < list->size; offset += node_at(list, offset)->size) {
        const Node *node = node_at(list, offset);
        node->run(ctx, node->payload);
    }
}

typedef struct {
    bool auto_normal;
    DisplayList *nodes; // a list with no name
} Branch;

static void run_branch(Context *ctx, const void *payload) {
    const Branch *branch = payload;
    if (ctx->evaluator.auto_normal == branch->auto_normal)
        run_nodes(ctx, branch->nodes);
}

static void destroy_branch(void *payload) {
    list_free(((Branch *)payload)->nodes);
}

void list_compile_branch(bool auto_normal, void (*draw)(void *argument), void *argument) {
    Context *ctx = current_context;
    DisplayList *outer = ctx->lists.open, *inner = calloc(1, sizeof *inner);
    if (!inner) {
        list_fail(ctx);
        return;
    }
    GLenum mode = ctx->lists.mode;
    list_mesh_flush(ctx);
    ctx->lists.open = inner;
    set_mode(ctx, ctx->evaluator.auto_normal == auto_normal ? mode : GL_COMPILE);
    draw(argument);
    list_mesh_flush(ctx);
    set_mode(ctx, mode);
    ctx->lists.open = outer;
    outer->is_incomplete |= inner->is_incomplete;
    Branch *branch = list_append(ctx, run_branch, destroy_branch, sizeof *branch);
    if (branch)
        *branch = (Branch){auto_normal, inner};
    else
        list_free(inner);
}

void gl_call_list(Context *ctx, GLuint list) {
    ListState *lists = &ctx->lists;
    DisplayList *called = may_nest(lists) ? list_retain_by_name(ctx, list) : NULL;
    if (!called)
        return;
    // An open list gets the call, and not also what the call does.
    GLenum mode = lists->mode;
    lists->mode = 0;
    const Call *caller = ctx->call;
    ctx->call = NULL; // glCallList is not to blame for what the list does
    lists->depth++;
    run_nodes(ctx, called);
    lists->depth--;
    ctx->call = caller;
    lists->mode = mode;
    list_release(called);
}

size_t list_element_size(GLenum type) {
    static const uint8_t SIZES[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; // GL_BYTE to GL_4_BYTES
    return type - GL_BYTE < COUNT_OF(SIZES) ? SIZES[type - GL_BYTE] : 0;
}

static GLuint read_list_offset(GLenum type, const void *element) {
    switch (type) {
    case GL_BYTE: return (GLuint)(GLint) * (const GLbyte *)element;
    case GL_SHORT: return *(const GLshort *)element;
    case GL_UNSIGNED_SHORT: return *(const GLushort *)element;
    case GL_INT:
    case GL_UNSIGNED_INT: return *(const GLuint *)element;
    case GL_FLOAT:
        return (GLuint)(int64_t)clamp_float(*(const GLfloat *)element, -0x1p32f, 0x1p32f);
    default: {
        GLuint offset = 0;
        for (size_t i = 0; i < list_element_size(type); i++)
            offset = offset << 8 | ((const GLubyte *)element)[i];
        return offset;
    }
    }
}

void gl_call_lists(Context *ctx, GLsizei n, GLenum type, const void *lists) {
    size_t size = list_element_size(type);
    if (!size) {
        gl_error_enum(ctx, "type", type);
        return;
    }
    if (n < 0)
        gl_error(ctx, GL_INVALID_VALUE, "n is negative");
    GLuint base = ctx->lists.base;
    for (GLsizei i = 0; lists && i < n; i++)
        gl_call_list(ctx, base + read_list_offset(type, (const char *)lists + i * size));
}

void gl_list_base(Context *ctx, GLuint base) {
    ctx->lists.base = base;
}

static bool range_has_names(Context *ctx, GLsizei range) {
    if (range < 0)
        gl_error(ctx, GL_INVALID_VALUE, "range is negative");
    return range > 0;
}

GLuint gl_gen_lists(Context *ctx, GLsizei range) {
    if (!range_has_names(ctx, range))
        return 0;
    shared_lock(ctx);
    GLuint first = names_reserve(&ctx->shared->lists, range);
    shared_unlock(ctx);
    if (!first)
        gl_error_memory(ctx);
    return first;
}

void gl_delete_lists(Context *ctx, GLuint list, GLsizei range) {
    if (!range_has_names(ctx, range))
        return;
    GLuint last = list + (range - 1);
    shared_lock(ctx);
    names_release_range(&ctx->shared->lists, list, last < list ? UINT32_MAX : last);
    shared_unlock(ctx);
}

GLboolean gl_is_list(Context *ctx, GLuint list) {
    shared_lock(ctx);
    bool exists = names_in_use(&ctx->shared->lists, list);
    shared_unlock(ctx);
    return exists;
}

void lists_init(Context *ctx) {
    ctx->shared->lists.release = list_release;
}

void lists_destroy(Context *ctx) {
    list_release(ctx->lists.open);
    scratch_free(&ctx->lists.recording.events);
}

static const StateRow ROWS[] = {
    STATE_VALUE(GL_LIST_BASE, lists.base, GL_LIST_BIT, 0, 0),
    STATE_VALUE(GL_LIST_INDEX, lists.index, 0, 0, 0),
    STATE_VALUE(GL_LIST_MODE, lists.mode, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_LIST_NESTING, MAX_LIST_NESTING),
};

const StateTable LIST_STATE = {STATE_ROWS(ROWS)};
