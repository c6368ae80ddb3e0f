// The attribute stacks (OpenGL 1.5, 6.1.15).
#include "gl/state/attrib.h"

#include "gl/commands.h"
#include "gl/state/pushed.h"
#include "gl/topics.h"

#include <stdlib.h>

enum { MAX_ATTRIB_STACK_DEPTH = 16 };

struct AttribFrame {
    AttribFrame *below;
    unsigned groups;
    uint64_t hooked; // a bit for each table that has hooks for those groups
    Storage *from_hooks[MAX_STATE_TABLES];
    char rows[];
};
_Static_assert(MAX_STATE_TABLES <= 64, "`hooked` has a bit for each");

static uint64_t tables_with_hooks;

static void find_hooks(void) {
    for (int t = 0; STATE_TABLES[t]; t++)
        tables_with_hooks |= STATE_TABLES[t]->hook_groups ? bit_at(t) : 0;
}

static void frame_release(AttribFrame *frame) {
    while (frame->hooked)
        storage_release(frame->from_hooks[take_lowest_bit(&frame->hooked)]);
}

// False when out of memory.
static bool frame_save(Context *ctx, unsigned groups, AttribFrame *frame) {
    frame->groups = groups;
    if (groups & ~CLIENT_GROUPS)
        material_catch_up(ctx);
    for (uint64_t left = tables_with_hooks; left;) {
        int t = take_lowest_bit(&left);
        const StateTable *table = STATE_TABLES[t];
        if (!(table->hook_groups & groups))
            continue;
        frame->from_hooks[t] = table->push ? table->push(ctx, groups) : NULL;
        frame->hooked |= bit_at(t);
        if (table->push && !frame->from_hooks[t]) {
            frame_release(frame);
            return false;
        }
    }
    pushed_rows_save(ctx, groups, frame->rows);
    return true;
}

static void frame_restore(Context *ctx, AttribFrame *frame) {
    if (frame->groups & GL_ENABLE_BIT) // which may turn off GL_COLOR_MATERIAL
        material_catch_up(ctx);
    pushed_rows_restore(ctx, frame->groups, frame->rows);
    for (uint64_t left = frame->hooked; left;) {
        int t = take_lowest_bit(&left);
        if (STATE_TABLES[t]->pop)
            STATE_TABLES[t]->pop(ctx, frame->groups, frame->from_hooks[t]);
    }
    frame_release(frame);
}

// The stack's first spare frame. NULL when out of memory.
static AttribFrame *spare_frame(AttribStack *stack) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!stack->spare) {
        pthread_once(&once, find_hooks);
        stack->spare = calloc(1, sizeof(AttribFrame) + pushed_rows_size());
    }
    return stack->spare;
}

static void move_frame(AttribFrame **from, AttribFrame **to) {
    AttribFrame *frame = *from;
    *from = frame->below;
    frame->below = *to;
    *to = frame;
}

static void push(Context *ctx, AttribStack *stack, unsigned groups) {
    if (stack->depth == MAX_ATTRIB_STACK_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack is full at %d: a pop is missing", stack->depth);
    } else if (!spare_frame(stack) || !frame_save(ctx, groups, stack->spare)) {
        gl_error_memory(ctx);
    } else {
        move_frame(&stack->spare, &stack->top);
        stack->depth++;
    }
}

static void pop(Context *ctx, AttribStack *stack) {
    if (!stack->top) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "nothing has been pushed");
        return;
    }
    move_frame(&stack->top, &stack->spare);
    stack->depth--;
    frame_restore(ctx, stack->spare);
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
    AttribFrame *frame = spare_frame(&to->attribs);
    bool is_saved = frame && frame_save(from, mask & ~CLIENT_GROUPS, frame);
    if (is_saved)
        frame_restore(to, frame);
    return is_saved;
}

static void free_frames(AttribFrame *frame) {
    for (AttribFrame *below; frame; frame = below) {
        below = frame->below;
        frame_release(frame);
        free(frame);
    }
}

void attrib_stacks_destroy(Context *ctx) {
    free_frames(ctx->attribs.top);
    free_frames(ctx->attribs.spare);
    free_frames(ctx->client_attribs.top);
    free_frames(ctx->client_attribs.spare);
}

static const StateRow ROWS[] = {
    STATE_VALUE(GL_ATTRIB_STACK_DEPTH, attribs.depth, 0, 0, 0),
    STATE_VALUE(GL_CLIENT_ATTRIB_STACK_DEPTH, client_attribs.depth, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_STACK_DEPTH),
    STATE_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIB_STACK_DEPTH),
};

const StateTable ATTRIB_STACK_STATE = {STATE_ROWS(ROWS)};
