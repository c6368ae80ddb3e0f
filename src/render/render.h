// The renderer: it queues draws, and renders them on all cores when their result is needed.
// It knows nothing of OpenGL's names or contexts. One thread at a time may use a Renderer.
//
// A function that returns bool returns false when memory ran out; the renderer goes on working.
#pragma once

#include "render/draw.h"

typedef struct Renderer Renderer;

// The renderer reads `state`, and clears its `changed`, in each call that draws.
// NULL when out of memory.
Renderer *render_create(RenderState *state);

// Finishes queued work first.
void render_destroy(Renderer *renderer);

// "avx512", "avx2", "sse2" or "neon".
const char *render_instruction_set(void);

bool render_draw(Renderer *renderer, const Draw *draw);

// A quicker render_draw for glBegin and glEnd. It takes one run of vertices, and copies them. Each
// is a Vec4 for every attribute in `streamed`, in Attrib order. Consecutive calls merge into one
// draw if the state and `streamed` stay the same, and the caller says that `constants` did too.
bool render_draw_packed(Renderer *renderer, Run run, const Vec4 *vertices, AttribSet streamed,
                        const Vec4 *constants, bool same_constants);

bool render_clear(Renderer *renderer, const Clear *clear);
bool render_pixels(Renderer *renderer, const PixelRectangle *rectangle);

// Runs only the geometry, at once, and reports each primitive that survives clipping and culling,
// after polygon mode. For selection, feedback and the raster position. Needs no target.
bool render_capture(Renderer *renderer, const Draw *draw, const Capture *capture);

// Renders all that is queued, waits for it and drops every reference. Cheap when idle.
// A change of target, or too much queued work, does the same.
bool render_finish(Renderer *renderer);

// Whether queued work will write to `storage`: then render_finish must come before any other use.
bool render_is_writing(const Renderer *renderer, const Storage *storage);

// Tells the renderer that `size` bytes now live only for the sake of queued draws, such as the old
// copy of a changed texture. They count toward the limit on queued work.
void render_account(Renderer *renderer, size_t size);

// Totals since the renderer was made, of finished work.
typedef struct {
    uint64_t submitted; // points, lines and triangles
    uint64_t clipped;   // of those: wholly outside the view volume or a clip plane
    uint64_t culled;    // of those: facing away
} RenderStatistics;

RenderStatistics render_statistics(const Renderer *renderer);
