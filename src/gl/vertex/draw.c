// Sends geometry where the render mode wants it.
#include "gl/vertex/draw.h"

#include "gl/context.h"
#include "gl/feedback/feedback.h"
#include "gl/inspect/inspect.h"

void draw_submit(Context *ctx, const Draw *draw) {
    GLenum mode = ctx->feedback.render_mode;
    bool selects = mode == GL_SELECT;
    Capture capture = {selects ? select_primitive : feedback_primitive, ctx,
                       .positions_only = selects};
    if (mode == GL_RENDER)
        INSPECT(ctx, .kind = EVENT_DRAW, .draw = *draw);
    if (!(mode == GL_RENDER ? render_draw(ctx->renderer, draw)
                            : render_capture(ctx->renderer, draw, &capture)))
        gl_error_memory(ctx);
}

static NEVER_INLINE void submit_as_streams(Context *ctx, Run run, const Vec4 *vertices) {
    const VertexState *vertex = &ctx->vertex;
    Stream streams[ATTRIB_COUNT];
    for (AttribSet rest = vertex->layout; rest;)
        streams[take_lowest_bit(&rest)] = (Stream){
            .data = vertices++, .stride = vertex->size * sizeof(Vec4), .format = STREAM_FLOAT4};
    draw_submit(ctx, &(Draw){.streamed = vertex->layout,
                             .streams = streams,
                             .constants = vertex->current,
                             .vertex_count = run.count,
                             .runs = &run,
                             .run_count = 1});
}

void draw_submit_packed(Context *ctx, Run run, const Vec4 *vertices) {
    VertexState *vertex = &ctx->vertex;
    if (UNLIKELY(ctx->feedback.render_mode != GL_RENDER || ctx->debug)) {
        submit_as_streams(ctx, run, vertices);
        return;
    }
    vertex->same_constants = render_draw_packed(ctx->renderer, run, vertices, vertex->layout,
                                                vertex->current, vertex->same_constants);
    if (!vertex->same_constants)
        gl_error_memory(ctx);
}
