// Records vertex commands, and divides them into meshes and what must be replayed one by one.
#include "gl/list/vertex_commands.h"

#include "base/fast_paths.h"
#include "gl/commands.h"
#include "gl/dispatch/dispatch.h"
#include "gl/list/mesh.h"
#include "gl/vertex/immediate.h"

#include <string.h>

// A mesh ends at the first glEnd after this many events, so that a big model is several meshes,
// each of which can be rejected alone.
enum { EVENTS_PER_MESH = 1 << 15 };

// The payload of a node. Its Storage is a mesh, or else holds the events themselves.
typedef struct {
    Storage *storage;
    bool is_mesh;
    bool is_one_command;
} VertexNode;

// KILNGL_DEBUG must see each glBegin and glEnd as a call, so under it there are no meshes either.
static void replay_as_call(Context *ctx, const VertexEvent *event) {
    if (event->kind == EVENT_BEGIN)
        call_execute(ctx, &(Call){COMMAND_BEGIN, &(BeginCall){event->mode}, "glBegin"});
    else
        call_execute(ctx, &(Call){COMMAND_END, NULL, "glEnd"});
}

static void replay(Context *ctx, const VertexEvent *events, size_t count) {
    for (const VertexEvent *event = events; event < events + count; event++) {
        if (event->kind >= EVENT_BEGIN && UNLIKELY(ctx->debug))
            replay_as_call(ctx, event);
        else if (event->kind == EVENT_BEGIN)
            gl_begin(ctx, event->mode);
        else if (event->kind == EVENT_END)
            gl_end(ctx);
        else
            immediate_attribute(ctx, event->kind, event->value);
    }
}

static void run_node(Context *ctx, const void *payload) {
    const VertexNode *node = payload;
    if (node->is_one_command && !immediate_is_outside(ctx))
        return;
    if (node->is_mesh)
        mesh_run(ctx, node->storage);
    else
        replay(ctx, node->storage->bytes, node->storage->size / sizeof(VertexEvent));
}

static void destroy_node(void *payload) {
    storage_release(((VertexNode *)payload)->storage);
}

static size_t length_through_end(const VertexEvent *events, size_t count) {
    size_t length = 1;
    while (length < count && events[length - 1].kind != EVENT_END)
        length++;
    return length;
}

// Makes a node of the first events, and returns how many it took.
static size_t append_node(Context *ctx, const VertexEvent *events, size_t count,
                          bool is_one_command) {
    size_t length = 0;
    bool wants_mesh = fast_path(FAST_LIST_MESHES) && !ctx->debug;
    Storage *storage = wants_mesh ? mesh_compile(events, count, &length) : NULL;
    bool is_mesh = storage != NULL;
    if (!is_mesh) {
        length = length ? length : length_through_end(events, count);
        storage = storage_create_uninitialized(length * sizeof *events);
        if (!storage) {
            list_fail(ctx);
            return length;
        }
        memcpy(storage->bytes, events, storage->size);
    }
    VertexNode *node = list_append(ctx, run_node, destroy_node, sizeof *node);
    if (node)
        *node = (VertexNode){storage, is_mesh, is_one_command};
    else
        storage_release(storage);
    return length;
}

static void flush(Context *ctx, bool is_one_command) {
    VertexRecording *recording = &ctx->lists.recording;
    const VertexEvent *events = recording->events.bytes;
    size_t count = recording->count;
    recording->count = 0;
    for (size_t done = 0; done < count;)
        done += append_node(ctx, events + done, count - done, is_one_command);
    if (count > 2 * EVENTS_PER_MESH)
        scratch_free(&recording->events);
}

void list_mesh_flush(Context *ctx) {
    flush(ctx, false);
}

ALWAYS_INLINE void record(Context *ctx, VertexEvent event) {
    VertexRecording *recording = &ctx->lists.recording;
    if (scratch_reserve(&recording->events, (recording->count + 1ull) * sizeof event)) {
        ((VertexEvent *)recording->events.bytes)[recording->count++] = event;
    } else {
        list_fail(ctx);
        recording->count = 0; // the list is lost; later events need not each ask for memory again
    }
}

void list_mesh_attribute(Context *ctx, Attrib attrib, Vec4 value) {
    record(ctx, (VertexEvent){attrib, .value = value});
}

void list_mesh_begin(Context *ctx, GLenum mode) {
    record(ctx, (VertexEvent){EVENT_BEGIN, .mode = mode});
}

void list_mesh_end(Context *ctx) {
    record(ctx, (VertexEvent){.kind = EVENT_END});
    if (ctx->lists.recording.count >= EVENTS_PER_MESH)
        list_mesh_flush(ctx);
}

void list_mesh_open_command(Context *ctx, GLenum mode) {
    list_mesh_flush(ctx);
    list_mesh_begin(ctx, mode);
}

void list_mesh_close_command(Context *ctx) {
    record(ctx, (VertexEvent){.kind = EVENT_END});
    flush(ctx, true);
}

bool list_refuse(Context *ctx, GLenum error, const char *cause) {
    if (list_is_compiling(&ctx->lists)) {
        list_mesh_flush(ctx);
        list_append_error(ctx, error, cause);
    }
    if (list_is_executing(&ctx->lists))
        gl_error(ctx, error, "%s", cause);
    return false;
}
