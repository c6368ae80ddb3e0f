// Watches the calls go by for mistakes that raise no GL error, so that the commands themselves need
// know nothing of KILNGL_DEBUG.
#include "gl/debug/blank.h"
#include "gl/debug/call_text.h"
#include "gl/debug/debug.h"
#include "gl/debug/state.h"
#include "gl/inspect/inspect.h"
#include "gl/texture/texture.h"

// A program that clears its whole back buffer this often, and never looks at it, forgot to swap.
enum { CLEARS_WITHOUT_SWAP = 300 };

static bool draws_to_window(const Context *ctx) {
    return !ctx->framebuffer.draw && ctx->draw_drawable && ctx->feedback.render_mode == GL_RENDER;
}

static bool draws_only_to_back(const Context *ctx) {
    GLenum buffer = ctx->framebuffer.window_draw_buffers.names[0];
    return draws_to_window(ctx) && (buffer == GL_BACK || buffer == GL_BACK_LEFT);
}

static void warn_of_missing_swap(Context *ctx) {
    debug_warn(ctx, "the window is double-buffered, but what was drawn is not swapped to the "
                    "front: call glutSwapBuffers or glXSwapBuffers after drawing");
}

void debug_observe_pixels(Context *ctx) {
    if (!ctx->debug)
        return;
    blank_needs_no_primitives();
    ctx->debug->back_is_unseen |= draws_only_to_back(ctx);
}

static void observe_read(Debug *debug) {
    debug->back_is_unseen = false;
    debug->unseen_clears = 0;
}

static void observe_clear(Context *ctx, GLbitfield mask) {
    Debug *debug = ctx->debug;
    debug->depth_was_cleared |= (mask & GL_DEPTH_BUFFER_BIT) != 0;
    if (!(mask & GL_COLOR_BUFFER_BIT))
        return;
    debug->color_was_cleared = true;
    if (ctx->fragment.scissor_test)
        debug_observe_pixels(ctx); // a way to draw a rectangle
    else if (draws_only_to_back(ctx) && !debug->has_swapped &&
             ++debug->unseen_clears == CLEARS_WITHOUT_SWAP)
        warn_of_missing_swap(ctx);
}

// Commands such as glClear look at the textures too, perhaps before the program has finished them.
void debug_incomplete_texture(Context *ctx, const Texture *texture, const char *problem) {
    if (!ctx->debug)
        return;
    if (texture->name == 0 && !texture_level(texture, 0, 0)->format)
        return; // binding 0 is a usual way to draw without a texture
    if (ctx->call && command_draws_primitives(ctx->call->command))
        debug_warn(ctx, "texture %u is incomplete, so texturing is off: %s", texture->name,
                   problem);
    else
        ctx->debug->texture_is_in_doubt = true;
}

// Some programs have no need to clear depth.
static void observe_depth_test(Context *ctx) {
    GLenum function = ctx->fragment.depth_function;
    // They overwrite it with a backdrop,
    ctx->debug->depth_was_cleared |= function == GL_ALWAYS && ctx->fragment.depth_mask;
    // or show a flat menu or loading screen, which passes any test that accepts an equal depth,
    bool accepts_equal = function == GL_LEQUAL || function == GL_EQUAL || function == GL_GEQUAL;
    bool is_flat = ctx->matrices.projection.top.column[2][3] == 0;
    // or give alternate frames opposite halves of its range, as Quake does.
    bool shares_range = ctx->transform.depth_range[0] != 0 || ctx->transform.depth_range[1] != 1;
    ctx->debug->depth_was_tested |=
        function != GL_ALWAYS && !(accepts_equal && (is_flat || shares_range));
}

static void observe_draw(Context *ctx) {
    if (ctx->debug->texture_is_in_doubt)
        ctx->dirty |= PART_TEXTURING; // so that this draw looks again
    ctx->debug->texture_is_in_doubt = false;
    const Mat4 *projection = &ctx->matrices.projection.top;
    if (projection->column[2][3] != 0 && projection->column[3][2] == 0)
        debug_warn(ctx, "the projection's near plane is at zero, which gives everything the same "
                        "depth: give gluPerspective a zNear above zero");
    if (!draws_to_window(ctx))
        return;
    ctx->debug->back_is_unseen |= draws_only_to_back(ctx);
    if (ctx->transform.viewport[2] == 0 || ctx->transform.viewport[3] == 0)
        debug_warn(ctx, "the viewport is empty, so nothing is drawn");
    if (!ctx->fragment.depth_test)
        return;
    if (ctx->draw_drawable->config.depth_bits)
        observe_depth_test(ctx);
    else
        debug_warn(ctx, "GL_DEPTH_TEST is enabled, but the window has no depth buffer: "
                        "ask for one with GLUT_DEPTH or GLX_DEPTH_SIZE");
}

// A program may flush many times in a picture, so that ends a frame only after a clear.
static void review_drawing(Context *ctx, bool ends_frame) {
    Debug *debug = ctx->debug;
    if (!render_finish(ctx->renderer))
        gl_error_memory(ctx);
    RenderStatistics totals = render_statistics(ctx->renderer);
    blank_add_primitives((RenderStatistics){
        .submitted = totals.submitted - debug->reviewed.submitted,
        .clipped = totals.clipped - debug->reviewed.clipped,
        .culled = totals.culled - debug->reviewed.culled,
    });
    if (ends_frame)
        blank_add_frame();
    debug->reviewed = totals;
    debug->color_was_cleared = false;
    if (debug->depth_was_tested && !debug->depth_was_cleared)
        debug_warn(ctx, "GL_DEPTH_TEST is enabled, but the depth buffer has never been cleared: "
                        "give GL_DEPTH_BUFFER_BIT to glClear");
}

void debug_observe(Context *ctx, const Call *call) {
    inspect_call(ctx, call);
    if (command_draws_primitives(call->command) && !ctx->vertex.inside_begin_end)
        observe_draw(ctx);
    switch (call->command) {
    case COMMAND_CLEAR: observe_clear(ctx, ((const ClearCall *)call->arguments)->mask); break;
    case COMMAND_DRAW_PIXELS: debug_observe_pixels(ctx); break;
    case COMMAND_READ_PIXELS:
    case COMMAND_COPY_PIXELS:
    case COMMAND_COPY_TEX_IMAGE_2D:
    case COMMAND_COPY_TEX_SUB_IMAGE_2D:
    case COMMAND_BLIT_FRAMEBUFFER: observe_read(ctx->debug); break;
    case COMMAND_ACCUM: ctx->debug->unseen_clears = 0; break;
    case COMMAND_FLUSH:
    case COMMAND_FINISH:
        if (!draws_only_to_back(ctx) && !ctx->vertex.inside_begin_end)
            review_drawing(ctx, ctx->debug->color_was_cleared);
        break;
    default: break;
    }
}

void debug_frame_swapped(Context *ctx) {
    if (!ctx || !ctx->debug)
        return;
    inspect_call(ctx, NULL);
    review_drawing(ctx, true);
    ctx->debug->has_swapped = true;
    ctx->debug->back_is_unseen = false;
}

void debug_frame_ended(Context *ctx, bool takes_clicks) {
    if (!ctx || !ctx->debug)
        return;
    // A canvas is blank until it is clicked. A program that has lit a scene meant to draw one.
    if (takes_clicks && !ctx->lighting.enabled)
        blank_needs_no_primitives();
    review_drawing(ctx, ctx->debug->color_was_cleared);
    if (ctx->debug->back_is_unseen && !ctx->debug->has_swapped)
        warn_of_missing_swap(ctx);
}

void debug_program_waits(void) {
    blank_judge();
}
