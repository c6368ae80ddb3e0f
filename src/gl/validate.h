// Brings the renderer's view of the state up to date before anything is drawn.
#pragma once

#include <GL/gl.h>
#include <stdbool.h>

typedef struct Context Context;

// Rebuilds the dirty parts of ctx->derived.
void gl_derive(Context *ctx);

// The same, and says whether to go on and draw: not if the draw framebuffer is incomplete, which
// it reports.
bool gl_validate(Context *ctx);

// After gl_derive: false, with the error raised, if the shaders in use cannot run.
bool gl_check_shaders(Context *ctx);

// Both checks, for points, lines and polygons.
bool gl_validate_geometry(Context *ctx);

// glEnd draws without validating. This turns an open primitive to a new drawable, since the old
// one's memory may be gone by then.
void gl_derive_inside_begin(Context *ctx);

// For glBitmap, glDrawPixels and glCopyPixels, after gl_validate: whether to rasterize at
// ctx->vertex.raster. Not when that is invalid, nor in selection or feedback mode, where this
// reports `token` (GL_BITMAP_TOKEN, GL_DRAW_PIXEL_TOKEN or GL_COPY_PIXEL_TOKEN) instead.
bool raster_position_accepts_pixels(Context *ctx, GLenum token);
