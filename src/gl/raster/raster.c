// What the rasterization of all primitives has in common: where they may fall, and multisampling.
#include "gl/raster/raster.h"

// Farther than this from the origin, a viewport of the largest size shows nothing.
enum { MAX_VIEWPORT_OFFSET = 4 * MAX_IMAGE_SIZE };

static int clamp_edge(int64_t edge, int limit) {
    return edge < 0 ? 0 : edge > limit ? limit : (int)edge;
}

static void derive_bounds(const Context *ctx, RasterState *raster) {
    const Transform *transform = &ctx->transform;
    int x = clamp_int(transform->viewport[0], -MAX_VIEWPORT_OFFSET, MAX_VIEWPORT_OFFSET);
    int y = clamp_int(transform->viewport[1], -MAX_VIEWPORT_OFFSET, MAX_VIEWPORT_OFFSET);
    raster->viewport = (Rect){x, y, x + transform->viewport[2], y + transform->viewport[3]};
    raster->depth_near = transform->depth_range[0];
    raster->depth_far = transform->depth_range[1];

    int width = ctx->derived.target.width, height = ctx->derived.target.height;
    const GLint *box = ctx->fragment.scissor;
    raster->scissor = (Rect){0, 0, width, height};
    if (ctx->fragment.scissor_test)
        raster->scissor = (Rect){clamp_edge(box[0], width), clamp_edge(box[1], height),
                                 clamp_edge((int64_t)box[0] + box[2], width),
                                 clamp_edge((int64_t)box[1] + box[3], height)};

    raster->depth_clamp = transform->depth_clamp;
    raster->clip_plane_count = 0;
    for (int i = 0; i < MAX_CLIP_PLANES; i++) {
        if (!transform->clip_enabled[i])
            continue;
        Vec4 plane = transform->clip_planes[i];
        if (ctx->shader.clips_position)
            plane = plane_transform(&ctx->matrices.projection.top, plane);
        raster->clip_planes[raster->clip_plane_count++] = plane;
    }
}

void derive_raster(Context *ctx) {
    RasterState *raster = &ctx->derived.raster;
    raster->color_index = ctx->config.color_index;
    raster->flat_shading = ctx->lighting.shade_model == GL_FLAT;
    raster->first_vertex_provokes = ctx->lighting.provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    raster->shader_two_sided = ctx->shader.two_side;
    raster->shader_point_size = ctx->shader.point_size;
    // Multisampling takes the place of the other kinds of antialiasing (3.3.3, 3.4.4, 3.5.6).
    raster->multisample = ctx->multisample.enabled && ctx->derived.target.samples > 1;
    derive_bounds(ctx, raster);
    derive_points(ctx, raster);
    derive_lines(&ctx->lines, raster);
    derive_polygons(&ctx->polygons, raster);
}

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT,
                 PART_RASTER | PART_FRAGMENT, true),
    STATE_CONSTANT(GL_SUBPIXEL_BITS, SUBPIXEL_BITS),
};

const StateTable RASTERIZATION_STATE = {STATE_ROWS(ROWS)};
