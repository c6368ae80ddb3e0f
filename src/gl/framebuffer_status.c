// Framebuffer completeness (ARB_framebuffer_object, 4.4.4).
#include "gl/commands.h"
#include "gl/debug.h"
#include "gl/framebuffer_object.h"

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

#define INCOMPLETE(status, words) (*reason = (words), GL_FRAMEBUFFER_INCOMPLETE_##status)

// A draw or read buffer with nothing attached acts as GL_NONE. The extension calls that incomplete,
// but OpenGL 4.1 dropped the rule, and programs rely on drivers that did the same.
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
