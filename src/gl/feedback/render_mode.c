// The render mode (OpenGL 1.5, 5.2), and the buffers that selection and feedback fill.
#include "gl/commands.h"
#include "gl/feedback/feedback.h"
#include "gl/state/table.h"

#include <string.h>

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

static const StateRow ROWS[] = {
    STATE_VALUE(GL_RENDER_MODE, feedback.render_mode, 0, 0, GL_RENDER),
    STATE_VALUE(GL_FEEDBACK_BUFFER_SIZE, feedback.feedback.size, 0, 0, 0),
    STATE_VALUE(GL_FEEDBACK_BUFFER_TYPE, feedback.feedback_type, 0, 0, GL_2D),
    STATE_VALUE(GL_SELECTION_BUFFER_SIZE, feedback.selection.size, 0, 0, 0),
    STATE_VALUE(GL_NAME_STACK_DEPTH, feedback.name_count, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_STACK_DEPTH),
};

const StateTable RENDER_MODE_STATE = {STATE_ROWS(ROWS)};
