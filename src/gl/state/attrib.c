// The attribute stacks (OpenGL 1.5, 6.1.15). Pushing copies a few stretches of the context's bytes
// for each state table that the groups touch. Popping compares them, and goes through the rows only
// of a table that has changed. Programs push everything round each object, so this must be quick.
#include "gl/state/attrib.h"

#include "gl/commands.h"
#include "gl/topics.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ATTRIB_STACK_DEPTH = 16 };
#define CLIENT_GROUPS (GROUP_PIXEL_STORE | GROUP_VERTEX_ARRAY)

enum { MAX_STRETCHES = 6, BRIDGED_GAP = 32 };

typedef struct {
    uint32_t start, end; // offsets in Context
} Stretch;

// Bytes of the context that include all of a table's pushed rows, and perhaps a few others.
typedef struct {
    int count;
    size_t size; // of them all
    Stretch stretches[MAX_STRETCHES];
} Extent;

static Extent extents[MAX_STATE_TABLES];
static uint64_t tables_in_group[32]; // a bit for each
_Static_assert(MAX_STATE_TABLES <= 64, "tables_in_group has a bit for each");

struct AttribFrame {
    AttribFrame *below;
    unsigned groups;
    uint64_t tables; // that are saved
    Storage *from_hooks[MAX_STATE_TABLES];
    char bytes[]; // those tables' extents, one after another
};

// Widens a stretch that is near enough or, if there is none, starts another.
static void add_bytes(Extent *extent, uint32_t start, uint32_t end) {
    int i = 0;
    while (i < extent->count && i < MAX_STRETCHES - 1 &&
           (start > extent->stretches[i].end + BRIDGED_GAP ||
            end + BRIDGED_GAP < extent->stretches[i].start))
        i++;
    bool is_new = i == extent->count;
    extent->count += is_new;
    if (is_new || start < extent->stretches[i].start)
        extent->stretches[i].start = start;
    if (is_new || end > extent->stretches[i].end)
        extent->stretches[i].end = end;
}

static void find_extents(void) {
    for (int t = 0; STATE_TABLES[t]; t++) {
        const StateTable *table = STATE_TABLES[t];
        unsigned groups = table->hook_groups;
        for (const StateRow *row = table->rows; row < table->rows + table->row_count; row++) {
            groups |= row->groups;
            if (row->groups)
                add_bytes(&extents[t], row->offset,
                          state_row_offset(table, row, state_table_copies(table) - 1) + row->size);
        }
        for (int i = 0; i < extents[t].count; i++)
            extents[t].size += extents[t].stretches[i].end - extents[t].stretches[i].start;
        while (groups)
            tables_in_group[take_lowest_bit(&groups)] |= bit_at(t);
    }
}

static uint64_t tables_in(unsigned groups) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_extents);
    uint64_t tables = 0;
    while (groups)
        tables |= tables_in_group[take_lowest_bit(&groups)];
    return tables;
}

// Runs its body with `stretch`, and with `bytes` stepping to where each is saved.
#define EACH_STRETCH(extent, bytes)                                                                \
    for (const Stretch *stretch = (extent)->stretches, *end = stretch + (extent)->count;           \
         stretch < end; (bytes) += stretch->end - stretch->start, stretch++)

static void save_table(const Context *ctx, const Extent *extent, char *saved) {
    EACH_STRETCH (extent, saved)
        memcpy(saved, (const char *)ctx + stretch->start, stretch->end - stretch->start);
}

static bool has_changed(const Context *ctx, const Extent *extent, const char *saved) {
    EACH_STRETCH (extent, saved)
        if (memcmp(saved, (const char *)ctx + stretch->start, stretch->end - stretch->start) != 0)
            return true;
    return false;
}

// Where the `size` bytes at this offset of the context were saved.
static const char *find_saved(const Extent *extent, const char *saved, size_t offset, size_t size) {
    EACH_STRETCH (extent, saved)
        if (stretch->start <= offset && offset + size <= stretch->end)
            return saved + (offset - stretch->start);
    return saved; // not reached: every row is in a stretch
}

static void restore_rows(Context *ctx, int t, unsigned groups, const char *saved) {
    const StateTable *table = STATE_TABLES[t];
    for (const StateRow *row = table->rows; row < table->rows + table->row_count; row++) {
        for (int copy = 0; row->groups & groups && copy < state_table_copies(table); copy++) {
            size_t offset = state_row_offset(table, row, copy);
            state_row_set(ctx, table, row, copy, find_saved(&extents[t], saved, offset, row->size));
        }
    }
}

static void frame_free(AttribFrame *frame) {
    for (uint64_t tables = frame->tables; tables;)
        storage_release(frame->from_hooks[take_lowest_bit(&tables)]);
    free(frame);
}

static AttribFrame *frame_save(Context *ctx, unsigned groups) {
    uint64_t tables = tables_in(groups);
    size_t size = 0;
    for (uint64_t left = tables; left;)
        size += extents[take_lowest_bit(&left)].size;
    AttribFrame *frame = malloc(sizeof *frame + size);
    if (!frame)
        return NULL;
    frame->groups = groups;
    frame->tables = 0;
    material_catch_up(ctx);
    for (char *saved = frame->bytes; tables;) {
        int t = take_lowest_bit(&tables);
        const StateTable *table = STATE_TABLES[t];
        bool has_hook = table->push && table->hook_groups & groups;
        frame->from_hooks[t] = has_hook ? table->push(ctx, groups) : NULL;
        if (has_hook && !frame->from_hooks[t]) {
            frame_free(frame);
            return NULL;
        }
        save_table(ctx, &extents[t], saved);
        saved += extents[t].size;
        frame->tables |= bit_at(t);
    }
    return frame;
}

static void frame_restore_and_free(Context *ctx, AttribFrame *frame) {
    const char *saved = frame->bytes;
    for (uint64_t tables = frame->tables; tables;) {
        int t = take_lowest_bit(&tables);
        if (has_changed(ctx, &extents[t], saved))
            restore_rows(ctx, t, frame->groups, saved);
        saved += extents[t].size;
    }
    for (uint64_t tables = frame->tables; tables;) {
        int t = take_lowest_bit(&tables);
        const StateTable *table = STATE_TABLES[t];
        if (table->pop && table->hook_groups & frame->groups)
            table->pop(ctx, frame->groups, frame->from_hooks[t]);
    }
    frame_free(frame);
}

static void push(Context *ctx, AttribStack *stack, unsigned groups) {
    if (stack->depth == MAX_ATTRIB_STACK_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack is full at %d: a pop is missing", stack->depth);
        return;
    }
    AttribFrame *frame = frame_save(ctx, groups);
    if (!frame) {
        gl_error_memory(ctx);
        return;
    }
    frame->below = stack->top;
    *stack = (AttribStack){frame, stack->depth + 1};
}

static AttribFrame *take_top(AttribStack *stack) {
    AttribFrame *frame = stack->top;
    *stack = (AttribStack){frame->below, stack->depth - 1};
    return frame;
}

static void pop(Context *ctx, AttribStack *stack) {
    if (stack->top)
        frame_restore_and_free(ctx, take_top(stack));
    else
        gl_error(ctx, GL_STACK_UNDERFLOW, "nothing has been pushed");
}

void gl_push_attrib(Context *ctx, GLbitfield mask) {
    push(ctx, &ctx->attribs, mask & ~CLIENT_GROUPS);
}

void gl_pop_attrib(Context *ctx) {
    pop(ctx, &ctx->attribs);
}

void gl_push_client_attrib(Context *ctx, GLbitfield mask) {
    push(ctx, &ctx->client_attribs, mask << CLIENT_GROUP_SHIFT & CLIENT_GROUPS);
}

void gl_pop_client_attrib(Context *ctx) {
    pop(ctx, &ctx->client_attribs);
}

bool context_copy_state(Context *from, Context *to, GLbitfield mask) {
    AttribFrame *frame = frame_save(from, mask & ~CLIENT_GROUPS);
    if (frame)
        frame_restore_and_free(to, frame);
    return frame != NULL;
}

void attrib_stacks_destroy(Context *ctx) {
    while (ctx->attribs.top)
        frame_free(take_top(&ctx->attribs));
    while (ctx->client_attribs.top)
        frame_free(take_top(&ctx->client_attribs));
}

static const StateRow ROWS[] = {
    STATE_VALUE(GL_ATTRIB_STACK_DEPTH, attribs.depth, 0, 0, 0),
    STATE_VALUE(GL_CLIENT_ATTRIB_STACK_DEPTH, client_attribs.depth, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_STACK_DEPTH),
    STATE_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIB_STACK_DEPTH),
};

const StateTable ATTRIB_STACK_STATE = {STATE_ROWS(ROWS)};
