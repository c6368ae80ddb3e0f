// The render mode, and feedback (OpenGL 1.5, 5.3).
#include "gl/vertex/feedback.h"

#include "gl/commands.h"
#include "gl/state/table.h"

#include <string.h>

static const StateRow ROWS[] = {
    STATE_VALUE(GL_RENDER_MODE, feedback.render_mode, 0, 0, GL_RENDER),
    STATE_VALUE(GL_FEEDBACK_BUFFER_SIZE, feedback.feedback.size, 0, 0, 0),
    STATE_VALUE(GL_FEEDBACK_BUFFER_TYPE, feedback.feedback_type, 0, 0, GL_2D),
    STATE_VALUE(GL_SELECTION_BUFFER_SIZE, feedback.selection.size, 0, 0, 0),
    STATE_VALUE(GL_NAME_STACK_DEPTH, feedback.name_count, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_STACK_DEPTH),
};
const StateTable FEEDBACK_STATE = {STATE_ROWS(ROWS)};

bool result_buffer_set(Context *ctx, ResultBuffer *buffer, GLenum mode, GLsizei size,
                       void *values) {
    if (ctx->feedback.render_mode == mode) {
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is in use");
        return false;
    }
    if (size < 0 || (size > 0 && !values)) {
        gl_error(ctx, GL_INVALID_VALUE, size < 0 ? "size is negative" : "buffer is NULL");
        return false;
    }
    *buffer = (ResultBuffer){.values = values, .size = size, .given = true};
    return true;
}

void result_buffer_append(ResultBuffer *buffer, const void *value) {
    if (buffer->count < buffer->size)
        memcpy((GLuint *)buffer->values + buffer->count++, value, sizeof(GLuint));
    else
        buffer->overflowed = true;
}

// Empties the buffer and returns `result`, or -1 if something did not fit.
static GLint result_buffer_close(ResultBuffer *buffer, GLint result) {
    if (buffer->overflowed)
        result = -1;
    buffer->count = 0;
    buffer->overflowed = false;
    return result;
}

static GLint leave_render_mode(FeedbackState *state) {
    if (state->render_mode == GL_FEEDBACK)
        return result_buffer_close(&state->feedback, state->feedback.count);
    if (state->render_mode != GL_SELECT)
        return 0;
    select_write_hit(state);
    GLint hits = state->hit_count;
    state->hit_count = state->name_count = 0;
    return result_buffer_close(&state->selection, hits);
}

GLint gl_render_mode(Context *ctx, GLenum mode) {
    FeedbackState *state = &ctx->feedback;
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK) {
        gl_error_enum(ctx, "mode", mode);
        return 0;
    }
    if (mode != GL_RENDER && !(mode == GL_SELECT ? state->selection : state->feedback).given) {
        gl_error(ctx, GL_INVALID_OPERATION, "%s has not been called",
                 mode == GL_SELECT ? "glSelectBuffer" : "glFeedbackBuffer");
        return 0;
    }
    GLint result = leave_render_mode(state);
    state->render_mode = mode;
    ctx->dirty |= PART_RASTER; // each mode reads other attributes
    return result;
}

void gl_feedback_buffer(Context *ctx, GLsizei size, GLenum type, GLfloat *buffer) {
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        gl_error_enum(ctx, "type", type);
    else if (result_buffer_set(ctx, &ctx->feedback.feedback, GL_FEEDBACK, size, buffer))
        ctx->feedback.feedback_type = type;
}

static void append_value(Context *ctx, GLfloat value) {
    result_buffer_append(&ctx->feedback.feedback, &value);
}

static void append_components(Context *ctx, Vec4 values, int count) {
    for (int i = 0; i < count; i++)
        append_value(ctx, values[i]);
}

// Table 5.2.
static void append_vertex(Context *ctx, const ShadedVertex *vertex) {
    GLenum type = ctx->feedback.feedback_type;
    append_components(ctx, vertex->window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR)
        append_components(ctx, vertex->color, ctx->derived.raster.color_index ? 1 : 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        append_components(ctx, vertex->texcoord[0], 4);
}

void feedback_vertex_token(Context *ctx, GLenum token, const ShadedVertex *vertex) {
    append_value(ctx, token);
    append_vertex(ctx, vertex);
}

void feedback_primitive(void *user, CapturedKind kind, const ShadedVertex *vertices, int count) {
    static const GLenum TOKENS[] = {
        [CAPTURED_POINT] = GL_POINT_TOKEN,
        [CAPTURED_LINE] = GL_LINE_TOKEN,
        [CAPTURED_LINE_RESET] = GL_LINE_RESET_TOKEN,
        [CAPTURED_POLYGON] = GL_POLYGON_TOKEN,
    };
    Context *ctx = user;
    append_value(ctx, TOKENS[kind]);
    if (kind == CAPTURED_POLYGON)
        append_value(ctx, count);
    for (int i = 0; i < count; i++)
        append_vertex(ctx, &vertices[i]);
}

void gl_pass_through(Context *ctx, GLfloat token) {
    if (ctx->feedback.render_mode != GL_FEEDBACK)
        return;
    append_value(ctx, GL_PASS_THROUGH_TOKEN);
    append_value(ctx, token);
}
