// The attribute stacks (OpenGL 1.5, 6.1.15). A frame holds the bytes of each row of the state
// tables that is in one of its groups, in the tables' order.
#include "gl/state/attrib.h"

#include "gl/commands.h"
#include "gl/topics.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ATTRIB_STACK_DEPTH = 16 };
#define CLIENT_GROUPS (GROUP_PIXEL_STORE | GROUP_VERTEX_ARRAY)

struct AttribFrame {
    AttribFrame *below;
    unsigned groups;
    Storage *from_hooks[MAX_STATE_TABLES];
    char bytes[];
};

typedef enum { MEASURE, SAVE, RESTORE } Pass;

// Returns how many bytes the rows take.
ALWAYS_INLINE size_t walk_rows(Context *ctx, unsigned groups, Pass pass, AttribFrame *frame) {
    size_t size = 0;
    for (int t = 0; STATE_TABLES[t]; t++) {
        const StateTable *table = STATE_TABLES[t];
        int row_count = state_table_groups(t) & groups ? table->row_count : 0;
        for (int r = 0; r < row_count; r++) {
            const StateRow *row = &table->rows[r];
            int copies = row->groups & groups ? state_table_copies(table) : 0;
            if (pass == MEASURE) {
                size += (size_t)copies * row->size;
                continue;
            }
            for (int copy = 0; copy < copies; copy++, size += row->size) {
                const char *field = (char *)ctx + state_row_offset(table, row, copy);
                if (pass == SAVE)
                    memcpy(frame->bytes + size, field, row->size);
                else
                    state_row_set(ctx, table, row, copy, frame->bytes + size);
            }
        }
    }
    return size;
}

static void frame_free(AttribFrame *frame) {
    for (int t = 0; STATE_TABLES[t]; t++)
        storage_release(frame->from_hooks[t]);
    free(frame);
}

static AttribFrame *frame_save(Context *ctx, unsigned groups) {
    AttribFrame *frame = calloc(1, sizeof *frame + walk_rows(ctx, groups, MEASURE, NULL));
    if (!frame)
        return NULL;
    frame->groups = groups;
    for (int t = 0; STATE_TABLES[t]; t++) {
        const StateTable *table = STATE_TABLES[t];
        if (!table->push || !(table->hook_groups & groups))
            continue;
        frame->from_hooks[t] = table->push(ctx, groups);
        if (!frame->from_hooks[t]) {
            frame_free(frame);
            return NULL;
        }
    }
    material_catch_up(ctx);
    walk_rows(ctx, groups, SAVE, frame);
    return frame;
}

static void frame_restore_and_free(Context *ctx, AttribFrame *frame) {
    walk_rows(ctx, frame->groups, RESTORE, frame);
    for (int t = 0; STATE_TABLES[t]; t++) {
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
