// Framebuffer completeness (ARB_framebuffer_object, 4.4.4).
#include "gl/commands.h"
#include "gl/debug/debug.h"
#include "gl/framebuffer/object.h"

static bool is_attached(const Attachment *attachment) {
    return attachment->renderbuffer || attachment->texture;
}

static bool suits_point(const InternalFormat *format, int point) {
    if (point == POINT_DEPTH)
        return content_has_depth(format->content);
    if (point == POINT_STENCIL)
        return content_has_stencil(format->content);
    return format->content == CONTENT_COLOR && !format->compression;
}

// The initial choice is let off, and acts as GL_NONE: OpenGL 4.1 dropped this rule, so many
// programs with only depth or stencil attached never call glDrawBuffer and glReadBuffer.
static bool names_empty_point(const Framebuffer *framebuffer, GLenum buffer) {
    return buffer != GL_NONE && buffer != GL_COLOR_ATTACHMENT0 &&
           !is_attached(&framebuffer->attachments[buffer - GL_COLOR_ATTACHMENT0]);
}

#define INCOMPLETE(status, words) (*reason = (words), GL_FRAMEBUFFER_INCOMPLETE_##status)

static GLenum object_status(const Framebuffer *framebuffer, const char **reason) {
    unsigned sample_counts = 0; // they are powers of two
    for (int point = 0; point < POINT_COUNT; point++) {
        if (!is_attached(&framebuffer->attachments[point]))
            continue;
        AttachedImage attached = attachment_image(&framebuffer->attachments[point]);
        if (!attached.image.storage)
            return INCOMPLETE(ATTACHMENT, "an attached image is empty or was never defined");
        if (!suits_point(attached.format, point))
            return INCOMPLETE(ATTACHMENT, "an image's format does not suit its attachment point");
        sample_counts |= attached.image.layers;
    }
    if (sample_counts == 0)
        return INCOMPLETE(MISSING_ATTACHMENT, "nothing is attached");
    if (sample_counts & (sample_counts - 1))
        return INCOMPLETE(MULTISAMPLE, "the attached images differ in their numbers of samples");
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        if (names_empty_point(framebuffer, framebuffer->draw_buffers.names[i]))
            return INCOMPLETE(DRAW_BUFFER, "nothing is attached to one of its draw buffers");
    if (names_empty_point(framebuffer, framebuffer->read_buffer))
        return INCOMPLETE(READ_BUFFER, "nothing is attached to its read buffer");
    return GL_FRAMEBUFFER_COMPLETE;
}

GLenum framebuffer_status(Context *ctx, const Framebuffer *object, const Drawable *window) {
    if (!object)
        return window ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
    const char *reason = NULL;
    GLenum status = object_status(object, &reason);
    if (reason)
        debug_warn(ctx, "framebuffer %u is incomplete: %s", object->name, reason);
    return status;
}

GLenum gl_check_framebuffer_status(Context *ctx, GLenum target) {
    Framebuffer **binding = framebuffer_find_binding(ctx, target);
    if (!binding)
        return 0;
    SHARED_LOCK(ctx);
    return framebuffer_status(
        ctx, *binding, target == GL_READ_FRAMEBUFFER ? ctx->read_drawable : ctx->draw_drawable);
}
