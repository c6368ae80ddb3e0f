// The names, lifetimes and bindings of framebuffer objects and renderbuffers.
#include "gl/framebuffer/object.h"

#include "gl/commands.h"
#include "gl/enums.h"

#include <stdlib.h>

static void release_renderbuffer(void *object) {
    Renderbuffer *renderbuffer = object;
    if (!renderbuffer || atomic_fetch_sub(&renderbuffer->references, 1) > 1)
        return;
    image_release(&renderbuffer->image);
    free(renderbuffer);
}

void renderbuffer_assign(Renderbuffer **holder, Renderbuffer *renderbuffer) {
    if (renderbuffer)
        atomic_fetch_add(&renderbuffer->references, 1);
    release_renderbuffer(*holder);
    *holder = renderbuffer;
}

static void release_framebuffer(void *object) {
    Framebuffer *framebuffer = object;
    if (!framebuffer || atomic_fetch_sub(&framebuffer->references, 1) > 1)
        return;
    for (int point = 0; point < POINT_COUNT; point++)
        attachment_assign(&framebuffer->attachments[point], (Attachment){0});
    free(framebuffer);
}

void framebuffer_assign(Framebuffer **holder, Framebuffer *framebuffer) {
    if (framebuffer)
        atomic_fetch_add(&framebuffer->references, 1);
    release_framebuffer(*holder);
    *holder = framebuffer;
}

Framebuffer **framebuffer_find_binding(Context *ctx, GLenum target) {
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)
        return &ctx->framebuffer.draw;
    if (target == GL_READ_FRAMEBUFFER)
        return &ctx->framebuffer.read;
    gl_error_enum(ctx, "target", target);
    return NULL;
}

void gl_bind_framebuffer_ext(Context *ctx, GLenum target, GLuint name) {
    if (!framebuffer_find_binding(ctx, target))
        return;
    SHARED_LOCK(ctx);
    Framebuffer initial = {.references = 1,
                           .name = name,
                           .draw_buffers = {{GL_COLOR_ATTACHMENT0}},
                           .read_buffer = GL_COLOR_ATTACHMENT0};
    Framebuffer *framebuffer = objects_find_or_create(
        ctx, &ctx->shared->framebuffers, name, &initial, sizeof initial, release_framebuffer);
    if (name && !framebuffer)
        return;
    if (target != GL_DRAW_FRAMEBUFFER)
        framebuffer_assign(&ctx->framebuffer.read, framebuffer);
    if (target != GL_READ_FRAMEBUFFER && framebuffer != ctx->framebuffer.draw) {
        framebuffer_assign(&ctx->framebuffer.draw, framebuffer);
        framebuffer_target_changed(ctx);
    }
}

void gl_bind_framebuffer(Context *ctx, GLenum target, GLuint framebuffer) {
    if (objects_check_generated(ctx, &ctx->shared->framebuffers, framebuffer))
        gl_bind_framebuffer_ext(ctx, target, framebuffer);
}

void gl_gen_framebuffers(Context *ctx, GLsizei n, GLuint *framebuffers) {
    objects_generate(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

static void unbind_framebuffer(Context *ctx, void *object) {
    if (ctx->framebuffer.draw == object)
        gl_bind_framebuffer_ext(ctx, GL_DRAW_FRAMEBUFFER, 0);
    if (ctx->framebuffer.read == object)
        gl_bind_framebuffer_ext(ctx, GL_READ_FRAMEBUFFER, 0);
}

void gl_delete_framebuffers(Context *ctx, GLsizei n, const GLuint *framebuffers) {
    objects_delete(ctx, &ctx->shared->framebuffers, n, framebuffers, unbind_framebuffer);
}

GLboolean gl_is_framebuffer(Context *ctx, GLuint framebuffer) {
    return objects_exists(ctx, &ctx->shared->framebuffers, framebuffer);
}

void gl_bind_renderbuffer_ext(Context *ctx, GLenum target, GLuint name) {
    if (!check_enum(ctx, target == GL_RENDERBUFFER, "target", target))
        return;
    SHARED_LOCK(ctx);
    Renderbuffer initial = {.references = 1, .name = name};
    Renderbuffer *renderbuffer = objects_find_or_create(
        ctx, &ctx->shared->renderbuffers, name, &initial, sizeof initial, release_renderbuffer);
    if (renderbuffer || !name)
        renderbuffer_assign(&ctx->framebuffer.renderbuffer, renderbuffer);
}

void gl_bind_renderbuffer(Context *ctx, GLenum target, GLuint renderbuffer) {
    if (objects_check_generated(ctx, &ctx->shared->renderbuffers, renderbuffer))
        gl_bind_renderbuffer_ext(ctx, target, renderbuffer);
}

void gl_gen_renderbuffers(Context *ctx, GLsizei n, GLuint *renderbuffers) {
    objects_generate(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

static void unbind_renderbuffer(Context *ctx, void *object) {
    if (ctx->framebuffer.renderbuffer == object)
        renderbuffer_assign(&ctx->framebuffer.renderbuffer, NULL);
    framebuffers_detach(ctx, object);
}

void gl_delete_renderbuffers(Context *ctx, GLsizei n, const GLuint *renderbuffers) {
    objects_delete(ctx, &ctx->shared->renderbuffers, n, renderbuffers, unbind_renderbuffer);
}

GLboolean gl_is_renderbuffer(Context *ctx, GLuint renderbuffer) {
    return objects_exists(ctx, &ctx->shared->renderbuffers, renderbuffer);
}
