// The storage of renderbuffers: images that can only be drawn to, through a framebuffer object.
#include "gl/commands.h"
#include "gl/framebuffer/object.h"

static Renderbuffer *find_bound(Context *ctx, GLenum target) {
    if (target != GL_RENDERBUFFER)
        gl_error_enum(ctx, "target", target);
    else if (!ctx->framebuffer.renderbuffer)
        gl_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    else
        return ctx->framebuffer.renderbuffer;
    return NULL;
}

void gl_renderbuffer_storage_multisample(Context *ctx, GLenum target, GLsizei samples,
                                         GLenum internalformat, GLsizei width, GLsizei height) {
    Renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer)
        return;
    const InternalFormat *format = internal_format_find(internalformat, FOR_RENDERBUFFERS);
    if (!format) {
        gl_error_enum(ctx, "internalformat", internalformat);
        return;
    }
    if ((unsigned)width > MAX_IMAGE_SIZE || (unsigned)height > MAX_IMAGE_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "each size must be from 0 to %d", MAX_IMAGE_SIZE);
        return;
    }
    if ((unsigned)samples > MAX_SAMPLES) {
        gl_error(ctx, GL_INVALID_VALUE, "samples must be from 0 to %d", MAX_SAMPLES);
        return;
    }

    samples += samples % 2;
    Image image = {0};
    if (width && height &&
        !image_create_blank(&image, internal_format_storage(format), width, height,
                            max_int(samples, 1))) {
        gl_error_memory(ctx);
        return;
    }
    SHARED_LOCK(ctx);
    image_release(&renderbuffer->image);
    renderbuffer->image = image;
    renderbuffer->format = format;
    renderbuffer->width = width;
    renderbuffer->height = height;
    renderbuffer->samples = samples;
    framebuffer_target_changed(ctx);
    shared_changed(ctx);
}

void gl_renderbuffer_storage(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                             GLsizei height) {
    gl_renderbuffer_storage_multisample(ctx, target, 0, internalformat, width, height);
}

void gl_get_renderbuffer_parameteriv(Context *ctx, GLenum target, GLenum pname, GLint *params) {
    const Renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer || !params)
        return;
    SHARED_LOCK(ctx);
    const InternalFormat *format = renderbuffer->format;
    switch (pname) {
    case GL_RENDERBUFFER_WIDTH: *params = renderbuffer->width; return;
    case GL_RENDERBUFFER_HEIGHT: *params = renderbuffer->height; return;
    case GL_RENDERBUFFER_SAMPLES: *params = renderbuffer->samples; return;
    case GL_RENDERBUFFER_INTERNAL_FORMAT: *params = format ? format->name : GL_RGBA; return;
    default:
        if (pname < GL_RENDERBUFFER_RED_SIZE || pname > GL_RENDERBUFFER_STENCIL_SIZE) {
            gl_error_enum(ctx, "pname", pname);
            return;
        }
        *params = internal_format_framebuffer_bits(format, pname - GL_RENDERBUFFER_RED_SIZE);
    }
}
