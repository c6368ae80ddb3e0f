// Selection and feedback (OpenGL 1.5, 5.2 and 5.3), which take primitives in place of
// rasterization.
#pragma once

#include "gl/context.h"

// The `user` of both is the Context.
CaptureFunction select_primitive, feedback_primitive;

// Writes the hit record, if anything has been hit since the last one.
void select_write_hit(FeedbackState *state);

// Writes a token and its vertex.
void feedback_vertex_token(Context *ctx, GLenum token, const ShadedVertex *vertex);

// Checks the arguments of glFeedbackBuffer or glSelectBuffer, whose mode is `mode`, and stores
// them.
bool result_buffer_set(Context *ctx, ResultBuffer *buffer, GLenum mode, GLsizei size, void *values);

// Adds one GLfloat or GLuint, or notes that it did not fit.
void result_buffer_append(ResultBuffer *buffer, const void *value);
