// Chooses the colour buffers to draw to and read from (OpenGL 1.5, 4.2.1 and 4.3.2).
#include "gl/commands.h"
#include "gl/framebuffer/object.h"
#include "gl/state/table.h"

unsigned window_color_buffers(const DrawableConfig *config, GLenum name) {
    unsigned front = 1 << DRAWABLE_FRONT, back = config->double_buffered << DRAWABLE_BACK;
    if (config->back_means_front)
        back = front;
    switch (name) {
    case GL_FRONT:
    case GL_FRONT_LEFT: return front;
    case GL_BACK:
    case GL_BACK_LEFT: return back;
    case GL_LEFT:
    case GL_FRONT_AND_BACK: return front | back;
    default: return 0;
    }
}

static void choose_initial_buffers(Context *ctx, const DrawableConfig *config) {
    ctx->framebuffer.window_draw_buffer = ctx->framebuffer.window_read_buffer =
        config->double_buffered || config->back_means_front ? GL_BACK : GL_FRONT;
}

bool framebuffer_init(Context *ctx) {
    choose_initial_buffers(ctx, &ctx->config);
    return true;
}

void framebuffer_drawables_changed(Context *ctx) {
    if (ctx->draw_drawable && !ctx->framebuffer.window_buffers_chosen) {
        choose_initial_buffers(ctx, &ctx->draw_drawable->config);
        ctx->framebuffer.window_buffers_chosen = true;
    }
    framebuffer_target_changed(ctx);
}

GLenum framebuffer_draw_buffer(const Context *ctx) {
    const FramebufferState *state = &ctx->framebuffer;
    return state->draw ? state->draw->draw_buffer : state->window_draw_buffer;
}

GLenum framebuffer_read_buffer(const Context *ctx) {
    const FramebufferState *state = &ctx->framebuffer;
    return state->read ? state->read->read_buffer : state->window_read_buffer;
}

static bool check_buffer(Context *ctx, const Framebuffer *object, const Drawable *window,
                         GLenum name) {
    bool exists = object ? name - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS
                         : window_color_buffers(window ? &window->config : &ctx->config, name);
    if (exists || name == GL_NONE)
        return true;
    if ((name >= GL_FRONT_LEFT && name <= GL_AUX3) ||
        (name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT15))
        gl_error(ctx, GL_INVALID_OPERATION, "the %s has no such buffer",
                 object ? "framebuffer object" : "window");
    else
        gl_error_enum(ctx, "the buffer", name);
    return false;
}

// Both of an object's choices bear on its completeness, which any context may have derived.
static void choose_in_object(Context *ctx, GLenum *choice, GLenum name) {
    SHARED_LOCK(ctx);
    if (*choice != name)
        shared_changed(ctx);
    SET_STATE(ctx, *choice, name, PART_TARGET);
}

void gl_draw_buffer(Context *ctx, GLenum buf) {
    Framebuffer *object = ctx->framebuffer.draw;
    if (!check_buffer(ctx, object, ctx->draw_drawable, buf))
        return;
    if (object)
        choose_in_object(ctx, &object->draw_buffer, buf);
    else
        SET_STATE(ctx, ctx->framebuffer.window_draw_buffer, buf, PART_TARGET);
}

void gl_read_buffer(Context *ctx, GLenum src) {
    Framebuffer *object = ctx->framebuffer.read;
    if (!check_buffer(ctx, object, ctx->read_drawable, src))
        return;
    if (object)
        choose_in_object(ctx, &object->read_buffer, src);
    else
        ctx->framebuffer.window_read_buffer = src;
}

// The rows push and pop the window's choices. The hooks do so for whichever objects are bound.
static const StateRow ROWS[] = {
    STATE_PRIVATE(framebuffer.window_draw_buffer, GL_COLOR_BUFFER_BIT, PART_TARGET),
    STATE_PRIVATE(framebuffer.window_read_buffer, GL_PIXEL_MODE_BIT, 0),
};

typedef struct {
    bool had_draw_object, had_read_object;
    GLenum draw_buffer, read_buffer;
} SavedChoices;

static Storage *push_choices(Context *ctx, unsigned groups) {
    (void)groups;
    Storage *storage = storage_create(sizeof(SavedChoices));
    if (storage)
        *(SavedChoices *)storage->bytes =
            (SavedChoices){ctx->framebuffer.draw, ctx->framebuffer.read,
                           framebuffer_draw_buffer(ctx), framebuffer_read_buffer(ctx)};
    return storage;
}

static void pop_choices(Context *ctx, unsigned groups, const Storage *storage) {
    const SavedChoices *saved = storage->bytes;
    if (groups & GL_COLOR_BUFFER_BIT && saved->had_draw_object && ctx->framebuffer.draw)
        gl_draw_buffer(ctx, saved->draw_buffer);
    if (groups & GL_PIXEL_MODE_BIT && saved->had_read_object && ctx->framebuffer.read)
        gl_read_buffer(ctx, saved->read_buffer);
}

const StateTable BUFFER_CHOICE_STATE = {STATE_ROWS(ROWS),
                                        .hook_groups = GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT,
                                        .push = push_choices, .pop = pop_choices};
