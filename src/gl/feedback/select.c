// Selection (OpenGL 1.5, 5.2): the name stack and hit records.
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/feedback/feedback.h"

void gl_select_buffer(Context *ctx, GLsizei size, GLuint *buffer) {
    result_buffer_set(ctx, &ctx->feedback.selection, GL_SELECT, size, buffer);
}

void select_primitive(void *user, CapturedKind kind, const ShadedVertex *vertices, int count) {
    (void)kind;
    FeedbackState *state = &((Context *)user)->feedback;
    for (int i = 0; i < count; i++) {
        float depth = clamp_float(vertices[i].window[2], 0, 1);
        if (!state->hit || depth < state->hit_near)
            state->hit_near = depth;
        if (!state->hit || depth > state->hit_far)
            state->hit_far = depth;
        state->hit = true;
    }
}

static void append(FeedbackState *state, GLuint value) {
    result_buffer_append(&state->selection, &value);
}

static GLuint scale_depth(float depth) {
    return (GLuint)(depth * (double)UINT32_MAX + 0.5);
}

void select_write_hit(FeedbackState *state) {
    if (!state->hit)
        return;
    append(state, state->name_count);
    append(state, scale_depth(state->hit_near));
    append(state, scale_depth(state->hit_far));
    for (int i = 0; i < state->name_count; i++)
        append(state, state->names[i]);
    state->hit_count += !state->selection.overflowed;
    state->hit = false;
}

// The name stack commands do nothing outside selection mode, and end a hit record inside it.
static bool may_change_names(Context *ctx, bool is_valid, GLenum error, const char *stack_is) {
    if (ctx->feedback.render_mode != GL_SELECT)
        return false;
    if (is_valid)
        select_write_hit(&ctx->feedback);
    else
        gl_error(ctx, error, "the name stack is %s", stack_is);
    return is_valid;
}

void gl_init_names(Context *ctx) {
    select_write_hit(&ctx->feedback);
    ctx->feedback.name_count = 0;
}

void gl_load_name(Context *ctx, GLuint name) {
    FeedbackState *state = &ctx->feedback;
    if (may_change_names(ctx, state->name_count > 0, GL_INVALID_OPERATION, "empty"))
        state->names[state->name_count - 1] = name;
}

void gl_push_name(Context *ctx, GLuint name) {
    FeedbackState *state = &ctx->feedback;
    if (may_change_names(ctx, state->name_count < MAX_NAME_STACK_DEPTH, GL_STACK_OVERFLOW, "full"))
        state->names[state->name_count++] = name;
}

void gl_pop_name(Context *ctx) {
    FeedbackState *state = &ctx->feedback;
    if (may_change_names(ctx, state->name_count > 0, GL_STACK_UNDERFLOW, "empty"))
        state->name_count--;
}
