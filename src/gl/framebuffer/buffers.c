// Chooses the colour buffers to draw to and read from (OpenGL 2.1, 4.2.1 and 4.3.2).
#include "gl/commands.h"
#include "gl/framebuffer/object.h"
#include "gl/state/table.h"

#include <string.h>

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
    GLenum name = config->double_buffered || config->back_means_front ? GL_BACK : GL_FRONT;
    ctx->framebuffer.window_draw_buffers = (DrawBuffers){{name}};
    ctx->framebuffer.window_read_buffer = name;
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

const DrawBuffers *framebuffer_draw_buffers(const Context *ctx) {
    const FramebufferState *state = &ctx->framebuffer;
    return state->draw ? &state->draw->draw_buffers : &state->window_draw_buffers;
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

// An object's choices bear on its completeness, which any context may have derived.
static void choose_in_object(Context *ctx, void *choice, const void *chosen, size_t size) {
    SHARED_LOCK(ctx);
    if (memcmp(choice, chosen, size) == 0)
        return;
    memcpy(choice, chosen, size);
    shared_changed(ctx);
    ctx->dirty |= PART_TARGET;
}

static void choose_draw_buffers(Context *ctx, const DrawBuffers *chosen) {
    FramebufferState *state = &ctx->framebuffer;
    if (state->draw)
        choose_in_object(ctx, &state->draw->draw_buffers, chosen, sizeof *chosen);
    else
        for (int i = 0; i < MAX_COLOR_TARGETS; i++)
            SET_STATE(ctx, state->window_draw_buffers.names[i], chosen->names[i], PART_TARGET);
}

void gl_draw_buffer(Context *ctx, GLenum buf) {
    if (check_buffer(ctx, ctx->framebuffer.draw, ctx->draw_drawable, buf))
        choose_draw_buffers(ctx, &(DrawBuffers){{buf}});
}

// GL_BACK may stand alone, as from OpenGL 4.5.
static bool check_list_entry(Context *ctx, GLsizei n, const GLenum *bufs, int index) {
    GLenum name = bufs[index];
    if (name >= GL_FRONT && name <= GL_FRONT_AND_BACK && (name != GL_BACK || n > 1)) {
        gl_error(ctx, GL_INVALID_OPERATION, "%s may stand for several buffers", gl_enum_name(name));
        return false;
    }
    for (int i = 0; i < index && name != GL_NONE; i++) {
        if (bufs[i] == name) {
            gl_error(ctx, GL_INVALID_OPERATION, "%s is listed twice", gl_enum_name(name));
            return false;
        }
    }
    return check_buffer(ctx, ctx->framebuffer.draw, ctx->draw_drawable, name);
}

void gl_draw_buffers(Context *ctx, GLsizei n, const GLenum *bufs) {
    if ((unsigned)n > MAX_COLOR_TARGETS) {
        gl_error(ctx, GL_INVALID_VALUE, "n must be from 0 to %d", MAX_COLOR_TARGETS);
        return;
    }
    DrawBuffers chosen = {{GL_NONE}};
    for (int i = 0; i < n; i++) {
        if (!bufs || !check_list_entry(ctx, n, bufs, i))
            return;
        chosen.names[i] = bufs[i];
    }
    choose_draw_buffers(ctx, &chosen);
}

void gl_read_buffer(Context *ctx, GLenum src) {
    Framebuffer *object = ctx->framebuffer.read;
    if (!check_buffer(ctx, object, ctx->read_drawable, src))
        return;
    if (object)
        choose_in_object(ctx, &object->read_buffer, &src, sizeof src);
    else
        ctx->framebuffer.window_read_buffer = src;
}

// The rows push and pop the window's choices. The hooks do so for whichever objects are bound.
static const StateRow ROWS[] = {
    STATE_PRIVATE(framebuffer.window_draw_buffers, GL_COLOR_BUFFER_BIT, PART_TARGET),
    STATE_PRIVATE(framebuffer.window_read_buffer, GL_PIXEL_MODE_BIT, 0),
};

typedef struct {
    bool had_draw_object, had_read_object;
    DrawBuffers draw_buffers;
    GLenum read_buffer;
} SavedChoices;

static Storage *push_choices(Context *ctx, unsigned groups) {
    (void)groups;
    Storage *storage = storage_create(sizeof(SavedChoices));
    if (storage)
        *(SavedChoices *)storage->bytes =
            (SavedChoices){ctx->framebuffer.draw, ctx->framebuffer.read,
                           *framebuffer_draw_buffers(ctx), framebuffer_read_buffer(ctx)};
    return storage;
}

static void pop_choices(Context *ctx, unsigned groups, const Storage *storage) {
    const SavedChoices *saved = storage->bytes;
    if (groups & GL_COLOR_BUFFER_BIT && saved->had_draw_object && ctx->framebuffer.draw)
        choose_draw_buffers(ctx, &saved->draw_buffers);
    if (groups & GL_PIXEL_MODE_BIT && saved->had_read_object && ctx->framebuffer.read)
        gl_read_buffer(ctx, saved->read_buffer);
}

const StateTable BUFFER_CHOICE_STATE = {STATE_ROWS(ROWS),
                                        .hook_groups = GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT,
                                        .push = push_choices, .pop = pop_choices};
