// Feedback (OpenGL 1.5, 5.3).
#include "gl/feedback/feedback.h"

#include "gl/commands.h"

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
