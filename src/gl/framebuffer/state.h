// A context's choice of framebuffers, and of the buffers in them to draw to and read from.
#pragma once

#include "render/state.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Framebuffer Framebuffer;
typedef struct Renderbuffer Renderbuffer;

enum { MAX_COLOR_ATTACHMENTS = 8 };

// Where each of a fragment's colours goes. GL_NONE is zero, so an initializer may give just one.
typedef struct {
    GLenum names[MAX_COLOR_TARGETS];
} DrawBuffers;

// What glGet reports of a framebuffer. A buffer that is absent has no bits.
typedef struct {
    int red_bits, green_bits, blue_bits, alpha_bits, index_bits;
    int depth_bits, stencil_bits;
    int samples;     // 0 unless multisampled
    bool has_floats; // in any of its draw buffers
} FramebufferFormat;

typedef struct {
    Framebuffer *draw, *read;   // NULL: the window. Each holds a reference.
    Renderbuffer *renderbuffer; // holds a reference
    DrawBuffers window_draw_buffers;
    GLenum window_read_buffer;
    bool window_buffers_chosen; // false until the context first has a window

    // Derived with the target:
    GLenum draw_status;       // GL_FRAMEBUFFER_COMPLETE, or why nothing can be drawn
    FramebufferFormat format; // of the draw framebuffer
} FramebufferState;

typedef struct {
    Vec4 clear_value;
} AccumState;

bool framebuffer_init(Context *ctx);
void framebuffer_destroy(Context *ctx);

// Call after the context's drawables, or their images, have changed.
void framebuffer_drawables_changed(Context *ctx);

// Rebuilds ctx->derived.target, which holds references to its images, and the derived fields
// above. The raster and fragment parts depend on the target: derive them after it.
void derive_target(Context *ctx);

// For glClear, after gl_validate. Does nothing if there is no accumulation buffer.
void accum_clear(Context *ctx);
