// Framebuffer objects and renderbuffers (ARB_framebuffer_object). Contexts share both, as
// EXT_framebuffer_object has it, so their contents are touched only under the shared lock.
#pragma once

#include "gl/framebuffer/framebuffer.h"
#include "gl/texture/texture.h"

struct Renderbuffer {
    atomic_int references; // the name, and each binding and attachment
    GLuint name;
    const InternalFormat *format; // NULL until it is given storage
    int width, height;
    int samples; // 0 unless multisampled
    Image image;
};

// Holds a reference to a renderbuffer or to a texture, or to neither.
typedef struct {
    Renderbuffer *renderbuffer;
    Texture *texture;
    int face, level, layer;
} Attachment;

enum { POINT_DEPTH = MAX_COLOR_ATTACHMENTS, POINT_STENCIL, POINT_COUNT };

struct Framebuffer {
    atomic_int references; // the name, and each binding
    GLuint name;
    Attachment attachments[POINT_COUNT]; // the colour ones first
    DrawBuffers draw_buffers;
    GLenum read_buffer;
};

// Points `*holder` at the object, keeping the reference counts. Either may be NULL.
void renderbuffer_assign(Renderbuffer **holder, Renderbuffer *renderbuffer);
void framebuffer_assign(Framebuffer **holder, Framebuffer *framebuffer);
void attachment_assign(Attachment *holder, Attachment attachment);

// The binding for GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER or GL_READ_FRAMEBUFFER. NULL after an error.
Framebuffer **framebuffer_find_binding(Context *ctx, GLenum target);

// Finds the attachment points, from *first to *last, that a name stands for. False after an error.
bool framebuffer_find_points(Context *ctx, GLenum attachment, int *first, int *last);

// Takes a texture or a renderbuffer out of the bound framebuffers.
void framebuffers_detach(Context *ctx, const void *object);

// What an attachment point, or a window's buffer, holds now.
typedef struct {
    Image image;                  // has no storage if there is nothing to draw to
    const InternalFormat *format; // NULL if that is not known either
} AttachedImage;

AttachedImage attachment_image(const Attachment *attachment);

// GL_FRAMEBUFFER_COMPLETE or what is wrong with `object`, or with `window` if that is NULL.
GLenum framebuffer_status(Context *ctx, const Framebuffer *object, const Drawable *window);

// The format of one of a window's buffers. NULL if it has no such buffer.
const InternalFormat *window_buffer_format(const DrawableConfig *config, DrawableBuffer buffer);

// A bit for each DrawableBuffer that a name from table 4.4 stands for in a window.
unsigned window_color_buffers(const DrawableConfig *config, GLenum name);

// Lets go of the derived target, and has it derived again before the next draw.
void framebuffer_target_changed(Context *ctx);

// framebuffer_begin_read, but a multisampled object is no error.
bool framebuffer_begin_blit(Context *ctx, ReadFramebuffer *source);
