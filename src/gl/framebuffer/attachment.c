// Attaches images to a framebuffer object (ARB_framebuffer_object, 4.4.2).
#include "gl/commands.h"
#include "gl/framebuffer/object.h"

void attachment_assign(Attachment *holder, Attachment attachment) {
    renderbuffer_assign(&holder->renderbuffer, attachment.renderbuffer);
    texture_assign(&holder->texture, attachment.texture);
    *holder = attachment;
}

AttachedImage attachment_image(const Attachment *attachment) {
    if (attachment->renderbuffer)
        return (AttachedImage){attachment->renderbuffer->image, attachment->renderbuffer->format};
    if (!attachment->texture)
        return (AttachedImage){0};
    const TextureLevel *level =
        texture_level(attachment->texture, attachment->face, attachment->level);
    AttachedImage attached = {.format = level->format};
    if (attachment->layer < level->image.layers) {
        attached.image = level->image;
        attached.image.pixels = image_address(&level->image, 0, 0, attachment->layer);
        attached.image.layers = 1;
    }
    return attached;
}

bool framebuffer_find_points(Context *ctx, GLenum attachment, int *first, int *last) {
    if (attachment - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS) {
        *first = *last = attachment - GL_COLOR_ATTACHMENT0;
    } else if (attachment == GL_DEPTH_ATTACHMENT || attachment == GL_STENCIL_ATTACHMENT ||
               attachment == GL_DEPTH_STENCIL_ATTACHMENT) {
        *first = attachment == GL_STENCIL_ATTACHMENT ? POINT_STENCIL : POINT_DEPTH;
        *last = attachment == GL_DEPTH_ATTACHMENT ? POINT_DEPTH : POINT_STENCIL;
    } else {
        gl_error_enum(ctx, "attachment", attachment);
        return false;
    }
    return true;
}

static void set_point(Context *ctx, Framebuffer *framebuffer, int point, Attachment attachment) {
    attachment_assign(&framebuffer->attachments[point], attachment);
    if (attachment.texture)
        attachment.texture->was_attached = true;
    framebuffer_target_changed(ctx);
    shared_changed(ctx);
}

static void detach_from(Context *ctx, Framebuffer *framebuffer, const void *object) {
    for (int point = 0; framebuffer && point < POINT_COUNT; point++)
        if (framebuffer->attachments[point].texture == object ||
            framebuffer->attachments[point].renderbuffer == object)
            set_point(ctx, framebuffer, point, (Attachment){0});
}

void framebuffers_detach(Context *ctx, const void *object) {
    detach_from(ctx, ctx->framebuffer.draw, object);
    detach_from(ctx, ctx->framebuffer.read, object);
}

static void attach(Context *ctx, GLenum target, GLenum points, Attachment attachment) {
    Framebuffer **binding = framebuffer_find_binding(ctx, target);
    if (!binding)
        return;
    if (!*binding) {
        gl_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return;
    }
    int first, last;
    if (framebuffer_find_points(ctx, points, &first, &last))
        for (int point = first; point <= last; point++)
            set_point(ctx, *binding, point, attachment);
}

void gl_framebuffer_renderbuffer(Context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint name) {
    if (renderbuffertarget != GL_RENDERBUFFER && name) {
        gl_error_enum(ctx, "renderbuffertarget", renderbuffertarget);
        return;
    }
    SHARED_LOCK(ctx);
    Renderbuffer *renderbuffer = names_find(&ctx->shared->renderbuffers, name);
    if (name && !renderbuffer) {
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a renderbuffer", name);
        return;
    }
    attach(ctx, target, attachment, (Attachment){.renderbuffer = renderbuffer});
}

static void attach_texture(Context *ctx, int dimensions, GLenum target, GLenum attachment,
                           GLenum texture_target, GLuint name, GLint level, GLint layer) {
    SHARED_LOCK(ctx);
    if (name == 0) {
        attach(ctx, target, attachment, (Attachment){0});
        return;
    }
    Texture *texture = names_find(&ctx->shared->textures, name);
    if (!texture) {
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a texture", name);
        return;
    }
    TextureTarget named = texture_lookup_target(ctx, texture_target, ACCEPT_FACES);
    if (!named.texture || named.texture->shape != texture->shape ||
        shape_dimensions(texture->shape) != dimensions) {
        gl_error(ctx, GL_INVALID_OPERATION,
                 "the texture, its target and the command differ in kind");
        return;
    }
    if (level < 0 || level >= shape_levels(texture->shape)) {
        gl_error(ctx, GL_INVALID_VALUE, "the texture can have no level %d", level);
        return;
    }
    if (layer < 0 || layer >= MAX_3D_TEXTURE_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "the texture can have no layer %d", layer);
        return;
    }
    attach(ctx, target, attachment, (Attachment){NULL, texture, named.face, level, layer});
}

void gl_framebuffer_texture_1d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level) {
    attach_texture(ctx, 1, target, attachment, textarget, texture, level, 0);
}

void gl_framebuffer_texture_2d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level) {
    attach_texture(ctx, 2, target, attachment, textarget, texture, level, 0);
}

void gl_framebuffer_texture_3d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level, GLint zoffset) {
    attach_texture(ctx, 3, target, attachment, textarget, texture, level, zoffset);
}

void gl_framebuffer_texture_layer(Context *ctx, GLenum target, GLenum attachment, GLuint texture,
                                  GLint level, GLint layer) {
    attach_texture(ctx, 3, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}
