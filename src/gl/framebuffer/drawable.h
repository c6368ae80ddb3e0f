// The window system's framebuffer as a context sees it. src/surface makes the concrete kinds.
#pragma once

#include "render/image.h"

#include <pthread.h>

typedef struct Context Context;
typedef struct Drawable Drawable;

enum { COLOR_BITS = 8, INDEX_BITS = 8 };
enum { DEPTH_BUFFER_BITS = 24, STENCIL_BUFFER_BITS = 8, ACCUM_BUFFER_BITS = 16 };

// Red, green and blue have COLOR_BITS each; an index has INDEX_BITS.
typedef struct {
    bool double_buffered;
    bool color_index;
    int alpha_bits;   // 0 or 8
    int depth_bits;   // 0 or 24; OSMesa may report 16, but 24 are kept
    int stencil_bits; // 0 or 8
    int accum_bits;   // of each of the four channels: 0 or 16
    int samples;      // 1, 2 or 4
    // There is no back buffer, but GL_BACK names the front one, as in EGL's pbuffers.
    bool back_means_front;
} DrawableConfig;

typedef enum {
    DRAWABLE_FRONT,
    DRAWABLE_BACK,
    DRAWABLE_DEPTH_STENCIL,
    DRAWABLE_BUFFER_COUNT,
} DrawableBuffer;

typedef enum { DRAWABLE_READ, DRAWABLE_WRITE } DrawableAccess;

// What differs between a window, a pixmap and plain memory. All but `destroy` may be NULL.
typedef struct {
    void (*destroy)(Drawable *drawable);
    // Makes a zeroed colour buffer of the drawable's size, in place of image_create.
    bool (*create_color)(Drawable *drawable, Image *image);
    // Updates the size from the window system.
    void (*measure)(Drawable *drawable, int *width, int *height);
    // Starts to show the front buffer, and updates the size. When it returns, every other buffer is
    // free to be written. `ctx` is the context that drew it, or NULL.
    void (*show)(Drawable *drawable, Context *ctx, int *width, int *height);
    // Waits until the front buffer is free to be written.
    void (*wait_for_front)(Drawable *drawable);
    // Follows each swap, or each flush that showed something until the first swap. The only one
    // that is called without the lock, so it may exit.
    void (*end_frame)(Drawable *drawable);
} DrawableOps;

enum { KNOWN_VIEWPORTS = 8 };

struct Drawable {
    const DrawableOps *ops;
    DrawableConfig config;
    int width, height;          // 1 to MAX_IMAGE_SIZE
    void (*before_clear)(void); // of the whole colour buffer; may be NULL

    // The rest is private to drawable.c and src/surface.
    atomic_int references;
    pthread_mutex_t lock; // contexts of several threads may share a drawable
    atomic_int bindings;  // how many current contexts draw to it
    Image buffers[DRAWABLE_BUFFER_COUNT];
    Storage *accum;
    bool front_changed; // since it was last shown
    bool back_is_stale; // it should equal the front buffer, but has not been copied yet
    bool was_swapped;
    unsigned times_shown;                    // by swaps and flushes
    int known_viewports[KNOWN_VIEWPORTS][4]; // seen at this size, so no sign of a resize
    unsigned viewport_count;
};

// For src/gl.

// Another thread's swap or resize may replace the size and the buffers unless this is held.
// Recursive. The shared lock, if it is needed, comes first.
void drawable_lock(Drawable *drawable);
void drawable_unlock(Drawable *drawable);

// A buffer, made on first use, with `config.samples` layers. NULL if the config lacks it or memory
// ran out; but without a back buffer, the front one stands in for it.
// Ask again whenever PART_TARGET is dirty: swaps and resizes replace the images and set
// it. Whoever keeps the Image beyond the lock retains its storage.
const Image *drawable_buffer(Drawable *drawable, DrawableBuffer buffer, DrawableAccess access);

// The accumulation buffer: `pixel_size` zeroed bytes for each pixel of `*area`, made on first use
// and anew after a resize. The caller releases it. NULL if the config lacks it or memory ran out.
Storage *drawable_hold_accum(Drawable *drawable, size_t pixel_size, Rect *area);

// For glClear, before it validates, when it will overwrite every bit of an area of the back buffer.
// If that is all of it, this saves the copy that preserves the buffer across a swap.
void drawable_discard_back(Drawable *drawable, Rect area);

// Renders what is queued, and shows nothing. Accepts NULL.
void drawable_finish(Context *ctx);

// glFlush and glFinish: renders what is queued, and shows the front buffer if it was drawn to.
void drawable_flush(Context *ctx);

// For glViewport, which is how programs react to a resize: follows the size of the window.
void drawable_poll_size(Context *ctx);

// For src/surface. `ctx` is the calling thread's context, or NULL.

// Starts with one reference.
void drawable_init(Drawable *drawable, const DrawableOps *ops, DrawableConfig config, int width,
                   int height);

// Both accept NULL.
Drawable *drawable_retain(Drawable *drawable);
void drawable_release(Drawable *drawable);

// Follows the size of the window, if it has one.
void drawable_measure(Context *ctx, Drawable *drawable);

// Keeps the contents of the buffers where they overlap.
void drawable_resize(Context *ctx, Drawable *drawable, int width, int height);

// Shows the back buffer, whose contents are preserved. Only flushes if there is none.
void drawable_swap(Context *ctx, Drawable *drawable);

// Shows the front buffer as it is, without ending a frame.
void drawable_repaint(Context *ctx, Drawable *drawable);
