// KILNGL_DEBUG. It watches the calls go by, so the commands themselves know nothing of it.
#include "gl/debug/debug.h"

#include "base/log.h"
#include "base/settings.h"
#include "gl/debug/call_text.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_MESSAGES = 256, MESSAGE_SIZE = 320 };

// A program that has not swapped after this many clears of the back buffer has forgotten to.
enum { CLEARS_WITHOUT_SWAP = 16 };

typedef struct Debug {
    uint32_t said[MAX_MESSAGES]; // hashes
    int said_count;

    RenderStatistics reviewed; // the totals at the end of the last frame
    bool depth_was_cleared, depth_was_tested;
    bool back_is_unseen; // drawn to, and neither swapped nor read since
    bool has_swapped;
    int unseen_clears;
} Debug;

bool debug_init(Context *ctx) {
    if (!settings()->debug)
        return true;
    ctx->debug = calloc(1, sizeof(Debug));
    return ctx->debug != NULL;
}

static bool is_news(Debug *debug, uint32_t hash) {
    for (int i = 0; i < debug->said_count; i++) {
        if (debug->said[i] == hash)
            return false;
    }
    if (debug->said_count == MAX_MESSAGES) {
        LOG_ONCE("there are more mistakes, but only the first %d are shown", MAX_MESSAGES);
        return false;
    }
    debug->said[debug->said_count++] = hash;
    return true;
}

void debug_warn(Context *ctx, const char *format, ...) {
    if (!ctx->debug)
        return;
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (is_news(ctx->debug, hash_text(1, text)))
        log_message("%s", text);
}

void debug_report_error(Context *ctx, GLenum error, const char *cause, va_list arguments) {
    CallText call = ctx->call ? call_text(ctx->call) : (CallText){"a vertex command", 1};
    if (!is_news(ctx->debug, hash_text(call.summary + error, cause)))
        return;
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, cause, arguments);
    log_message("%s in %s%s: %s", gl_enum_name(error), call.text,
                ctx->lists.depth ? " in a display list" : "", text);
}

// Programs do this and other implementations let them, so it is not an error.
void debug_short_parameter(Context *ctx, GLenum pname) {
    if (ctx->debug)
        debug_warn(ctx, "%s gives %s only its first value, and the rest become zero: use %sv",
                   ctx->call->entry_point, gl_enum_name(pname), ctx->call->entry_point);
}

void debug_no_context(const char *entry_point) {
    if (settings()->debug)
        LOG_ONCE("%s was called with no current context, so it did nothing: "
                 "create the window first",
                 entry_point);
}

static bool draws_to_window(const Context *ctx) {
    return !ctx->framebuffer.draw && ctx->draw_drawable;
}

static bool draws_only_to_back(const Context *ctx) {
    GLenum buffer = ctx->framebuffer.window_draw_buffer;
    return draws_to_window(ctx) && (buffer == GL_BACK || buffer == GL_BACK_LEFT);
}

static void warn_of_missing_swap(Context *ctx) {
    debug_warn(ctx, "the window is double-buffered, but what was drawn is not swapped to the "
                    "front: call glutSwapBuffers or glXSwapBuffers after drawing");
}

static void observe_clear(Context *ctx, GLbitfield mask) {
    Debug *debug = ctx->debug;
    debug->depth_was_cleared |= (mask & GL_DEPTH_BUFFER_BIT) != 0;
    if (!(mask & GL_COLOR_BUFFER_BIT) || !draws_only_to_back(ctx))
        return;
    debug->back_is_unseen = true;
    if (!debug->has_swapped && debug->unseen_clears++ == CLEARS_WITHOUT_SWAP)
        warn_of_missing_swap(ctx);
}

static void observe_draw(Context *ctx) {
    const Mat4 *projection = &ctx->matrices.projection.top;
    if (projection->column[2][3] != 0 && projection->column[3][2] == 0)
        debug_warn(ctx, "the projection's near plane is at zero, which gives everything the same "
                        "depth: give gluPerspective a zNear above zero");
    if (!draws_to_window(ctx) || ctx->feedback.render_mode != GL_RENDER)
        return;
    ctx->debug->back_is_unseen |= draws_only_to_back(ctx);
    if (ctx->transform.viewport[2] == 0 || ctx->transform.viewport[3] == 0)
        debug_warn(ctx, "the viewport is empty, so nothing is drawn");
    if (!ctx->fragment.depth_test)
        return;
    if (ctx->draw_drawable->config.depth_bits)
        ctx->debug->depth_was_tested |= ctx->fragment.depth_function != GL_ALWAYS;
    else
        debug_warn(ctx, "GL_DEPTH_TEST is enabled, but the window has no depth buffer: "
                        "ask for one with GLUT_DEPTH or GLX_DEPTH_SIZE");
}

static void review_frame(Context *ctx) {
    Debug *debug = ctx->debug;
    if (!render_finish(ctx->renderer))
        gl_error_memory(ctx);
    RenderStatistics totals = render_statistics(ctx->renderer);
    uint64_t submitted = totals.submitted - debug->reviewed.submitted;
    uint64_t clipped = totals.clipped - debug->reviewed.clipped;
    uint64_t culled = totals.culled - debug->reviewed.culled;
    debug->reviewed = totals;
    if (submitted && clipped == submitted)
        debug_warn(ctx, "everything in a frame was clipped: it is outside the view volume or a "
                        "clip plane. Check the camera, and the near and far planes");
    else if (submitted && clipped + culled == submitted)
        debug_warn(ctx, "everything visible in a frame was culled as facing away: check the order "
                        "of the vertices, glFrontFace and glCullFace");
    if (debug->depth_was_tested && !debug->depth_was_cleared)
        debug_warn(ctx, "GL_DEPTH_TEST is enabled, but the depth buffer has never been cleared: "
                        "give GL_DEPTH_BUFFER_BIT to glClear");
}

void debug_observe(Context *ctx, const Call *call) {
    switch (call->command) {
    case COMMAND_CLEAR: observe_clear(ctx, ((const ClearCall *)call->arguments)->mask); break;
    case COMMAND_BEGIN:
    case COMMAND_RECT:
    case COMMAND_CALL_LIST:
    case COMMAND_DRAW_ARRAYS:
    case COMMAND_DRAW_ELEMENTS:
    case COMMAND_DRAW_RANGE_ELEMENTS:
    case COMMAND_MULTI_DRAW_ARRAYS:
    case COMMAND_MULTI_DRAW_ELEMENTS:
    case COMMAND_EVAL_MESH_1:
    case COMMAND_EVAL_MESH_2:
        if (list_is_executing(&ctx->lists))
            observe_draw(ctx);
        break;
    case COMMAND_READ_PIXELS:
        ctx->debug->back_is_unseen = false;
        ctx->debug->unseen_clears = 0;
        break;
    case COMMAND_FLUSH:
    case COMMAND_FINISH:
        if (!ctx->config.double_buffered)
            review_frame(ctx);
        break;
    default: break;
    }
}

void debug_frame_swapped(Context *ctx) {
    if (!ctx || !ctx->debug)
        return;
    review_frame(ctx);
    ctx->debug->has_swapped = true;
    ctx->debug->back_is_unseen = false;
}

void debug_frame_ended(Context *ctx) {
    if (!ctx || !ctx->debug)
        return;
    review_frame(ctx);
    if (ctx->debug->back_is_unseen && !ctx->debug->has_swapped)
        warn_of_missing_swap(ctx);
}
