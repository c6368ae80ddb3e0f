// The images behind the bound framebuffers, be they windows or framebuffer objects.
// Drawing needs only ctx->derived.target and the derived fields of ctx->framebuffer.
#pragma once

#include "gl/dispatch/parameter.h"
#include "gl/framebuffer/state.h"

// An image that is absent has no storage. With format.samples, each image has that many layers.
typedef struct {
    int width, height; // no larger than any of the images
    Image color;       // the buffer that glReadBuffer chose
    Image depth, stencil;
    FramebufferFormat format;
    bool is_window; // a multisampled window may be read; a multisampled object only blitted
} ReadFramebuffer;

// Describes the read framebuffer, and finishes queued drawing to it so that the CPU may read it.
// If it is incomplete, or a multisampled object, raises the specified error and returns false.
// After success, call framebuffer_end_read: `source` holds references to its images.
bool framebuffer_begin_read(Context *ctx, ReadFramebuffer *source);
void framebuffer_end_read(ReadFramebuffer *source);

// After gl_validate: the pixels of the draw framebuffer that pass the scissor test.
Rect framebuffer_writable_area(const Context *ctx);

// The draw framebuffer's format as it is now, for queries. Raises no error.
FramebufferFormat framebuffer_draw_format(Context *ctx);

// Answers a query for the clear, blend or border colour. These are kept as they were given, and
// reported clamped unless a draw buffer holds floats (ARB_color_buffer_float, 6.1.2).
void framebuffer_report_color(Context *ctx, Vec4 color, Result result);

// The choices of glDrawBuffers and glReadBuffer in the bound framebuffers.
const DrawBuffers *framebuffer_draw_buffers(const Context *ctx);
GLenum framebuffer_read_buffer(const Context *ctx);
