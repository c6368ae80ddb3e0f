// The current raster position (OpenGL 1.5, 2.13).
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/feedback/feedback.h"
#include "gl/validate.h"
#include "gl/vertex/draw.h"

#include <string.h>

static void set_raster_position(void *user, CapturedKind kind, const ShadedVertex *point,
                                int count) {
    Context *ctx = user;
    ctx->vertex.raster = *point;
    ctx->vertex.raster_valid = true;
    if (ctx->feedback.render_mode == GL_SELECT)
        select_primitive(ctx, kind, point, count);
}

void gl_raster_pos(Context *ctx, Vec4 value) {
    gl_derive(ctx);
    if (!gl_check_shaders(ctx))
        return;
    const Draw point = {
        .streamed = POSITION_BIT,
        .streams = &(Stream){&value, NULL, sizeof value, STREAM_FLOAT4},
        .constants = ctx->vertex.current,
        .vertex_count = 1,
        .runs = &(Run){.topology = TOPOLOGY_POINTS, .count = 1},
        .run_count = 1,
    };
    ctx->vertex.raster_valid = false; // and so it stays if the point is clipped
    if (!render_capture(ctx->renderer, &point,
                        &(Capture){.report = set_raster_position, .user = ctx}))
        gl_error_memory(ctx);
}

void gl_window_pos(Context *ctx, Vec4 value) {
    const Vec4 *current = ctx->vertex.current;
    const float *range = ctx->transform.depth_range;
    float z = clamp_float(value[2], 0, 1);
    ShadedVertex point = {
        .window = {value[0], value[1], range[0] * (1 - z) + range[1] * z, 1},
        .color = ctx->config.color_index ? current[ATTRIB_COLOR_INDEX]
                                         : clamp_color(current[ATTRIB_COLOR]),
        .secondary_color = clamp_color(current[ATTRIB_SECONDARY_COLOR]),
        .fog_distance = ctx->fog.source == GL_FOG_COORD ? current[ATTRIB_FOG_COORD][0] : 0,
    };
    memcpy(point.texcoord, &current[ATTRIB_TEXCOORD], sizeof point.texcoord);
    set_raster_position(ctx, CAPTURED_POINT, &point, 1);
}

bool raster_position_accepts_pixels(Context *ctx, GLenum token) {
    if (!gl_check_shaders(ctx) || !ctx->vertex.raster_valid)
        return false;
    if (ctx->feedback.render_mode == GL_FEEDBACK)
        feedback_vertex_token(ctx, token, &ctx->vertex.raster);
    return ctx->feedback.render_mode == GL_RENDER;
}
