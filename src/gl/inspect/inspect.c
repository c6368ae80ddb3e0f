// No one knows which frame is the last until the program ends, so every frame is recorded.
#include "gl/inspect/inspect.h"

#include "base/settings.h"
#include "gl/debug/call_text.h"
#include "gl/debug/state.h"
#include "gl/inspect/circumstances.h"

#include <stdlib.h>
#include <string.h>

// All contexts draw into one frame.
static struct {
    pthread_mutex_t lock;
    Recording current, finished;
    Recording whole_run;         // only its findings
    const Context *last_context; // that an event was recorded for, in this frame
    TargetState last_target;
    ShownFrame shown;
    long long frame_number;
} inspector = {.lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP};

static bool has_last_target(const Context *ctx) {
    const TargetState *now = &ctx->derived.target, *last = &inspector.last_target;
    bool same = ctx == inspector.last_context && now->color_count == last->color_count &&
                now->width == last->width && now->height == last->height &&
                now->depth.pixels == last->depth.pixels &&
                now->stencil.pixels == last->stencil.pixels;
    for (int i = 0; same && i < now->color_count; i++)
        same = now->color[i].pixels == last->color[i].pixels && now->output[i] == last->output[i];
    return same;
}

static void add_event(Context *ctx, Event event) {
    if (!inspector.current.left_out)
        event.circumstances = find_circumstances(ctx, &inspector.current);
    recording_add(&inspector.current, event, &ctx->derived);
}

static void record_contents(Context *ctx, const char *command, const void *caller) {
    drawable_finish(ctx);
    recording_protect_textures(&inspector.current, &ctx->derived.target);
    recording_protect_textures(&inspector.finished, &ctx->derived.target);
    add_event(ctx, (Event){.kind = EVENT_CONTENTS, .command = command, .caller = caller});
    inspector.last_context = ctx;
    inspector.last_target = ctx->derived.target;
}

void inspect_record(Context *ctx, Event event) {
    const TargetState *target = &ctx->derived.target;
    if (!settings()->inspect || target->width <= 0 || target->height <= 0)
        return;
    // A student knows glutSolidTorus, and not the commands that it is made of.
    Caller caller = find_caller();
    bool is_indirect = caller.function &&
                       (strncmp(caller.function, "glu", 3) == 0 ||
                        strncmp(caller.function, "glCallList", 10) == 0) &&
                       !strstr(caller.function, "MainLoop");
    event.command = is_indirect ? caller.function : ctx->call ? ctx->call->entry_point : "glEnd";
    event.caller = caller.address;
    ctx->debug->direct_command = NULL;
    pthread_mutex_lock(&inspector.lock);
    if (!has_last_target(ctx))
        record_contents(ctx, NULL, NULL);
    add_event(ctx, event);
    pthread_mutex_unlock(&inspector.lock);
}

// Some commands write pixels without the renderer. What they left is recorded at the next call.
void inspect_call(Context *ctx, const Call *call) {
    Debug *debug = ctx->debug;
    if (!settings()->inspect)
        return;
    if (debug->direct_command && ctx->derived.target.width > 0 && !(ctx->dirty & PART_TARGET)) {
        pthread_mutex_lock(&inspector.lock);
        record_contents(ctx, debug->direct_command, debug->direct_caller);
        pthread_mutex_unlock(&inspector.lock);
    }
    debug->direct_command = NULL;
    if (!call)
        return;
    if (command_draws_primitives(call->command) && !ctx->vertex.inside_begin_end)
        ctx->dirty |= PART_TEXTURING; // so that each draw with an incomplete texture is found
    const LightCall *light = call->arguments;
    switch (call->command) {
    case COMMAND_ACCUM:
    case COMMAND_BLIT_FRAMEBUFFER:
    case COMMAND_COPY_PIXELS:
    case COMMAND_DRAW_PIXELS:
        debug->direct_command = call->entry_point;
        debug->direct_caller = find_caller().address;
        break;
    case COMMAND_LIGHT:
        if (light->pname == GL_POSITION && light->light - GL_LIGHT0 < MAX_LIGHTS)
            note_light_position(ctx, (int)(light->light - GL_LIGHT0));
        break;
    default: break;
    }
}

void inspect_finding(const char *text) {
    if (!settings()->inspect)
        return;
    const void *caller = find_caller().address;
    pthread_mutex_lock(&inspector.lock);
    recording_add_finding(&inspector.current, &inspector.current.findings, caller, text);
    recording_add_finding(&inspector.whole_run, &inspector.whole_run.findings, caller, text);
    pthread_mutex_unlock(&inspector.lock);
}

static bool keep_picture(ShownFrame frame) {
    size_t row_size = frame.width * sizeof(uint32_t);
    uint32_t *pixels = realloc((void *)inspector.shown.pixels, row_size * frame.height);
    if (!pixels)
        return false;
    for (int y = 0; y < frame.height; y++)
        memcpy(pixels + (size_t)y * frame.width, frame.pixels + y * frame.stride, row_size);
    inspector.shown = (ShownFrame){pixels, frame.width, frame.height, frame.width};
    return true;
}

// A frame that drew nothing still shows the last one's drawing, so that recording stays.
bool inspect_end_frame(ShownFrame frame, long long number) {
    pthread_mutex_lock(&inspector.lock);
    if (inspector.current.count > 0 || inspector.current.left_out > 0 || !inspector.shown.pixels) {
        Recording spent = inspector.finished;
        inspector.finished = inspector.current;
        inspector.current = spent;
        recording_clear(&inspector.current);
    }
    inspector.last_context = NULL;
    inspector.frame_number = number;
    bool is_kept = keep_picture(frame);
    pthread_mutex_unlock(&inspector.lock);
    return is_kept;
}

bool inspect_save(const char *path) {
    pthread_mutex_lock(&inspector.lock);
    bool is_saved = inspect_write_page(path, &(Inspection){&inspector.finished, inspector.shown,
                                                           inspector.frame_number,
                                                           inspector.whole_run.findings});
    pthread_mutex_unlock(&inspector.lock);
    return is_saved;
}
