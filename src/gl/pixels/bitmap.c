// glBitmap (OpenGL 1.5, 3.7).
#include "gl/pixels/bitmap.h"
#include "gl/inspect/inspect.h"

#include "gl/commands.h"
#include "gl/context.h"
#include "gl/debug/debug.h"
#include "gl/pixels/io.h"
#include "gl/validate.h"
#include "pixel/bitmap.h"

#include <math.h>

// A raster position that was meant to be a whole number may come out of the matrices just below it.
#define POSITION_SLACK (1.0f / (1 << SUBPIXEL_BITS) / 2)

bool bitmap_prepare(Context *ctx, GLsizei width, GLsizei height, const GLubyte *bitmap,
                    Storage **prepared) {
    *prepared = NULL;
    if (width < 0 || height < 0)
        return true;
    PixelView view;
    if (!pixel_open_unpack(
            ctx, &(ClientImage){2, width, height, 1, GL_COLOR_INDEX, GL_BITMAP, bitmap}, &view))
        return false;
    if (!view.data)
        return true;
    *prepared = pixel_expand_bitmap(&view);
    if (!*prepared)
        gl_error_memory(ctx);
    return *prepared != NULL;
}

void bitmap_draw(Context *ctx, GLsizei width, GLsizei height, GLfloat x_origin, GLfloat y_origin,
                 GLfloat x_move, GLfloat y_move, Storage *prepared) {
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
        return;
    }
    if (!gl_validate(ctx))
        return;
    ShadedVertex *raster = &ctx->vertex.raster;
    if (raster_position_accepts_pixels(ctx, GL_BITMAP_TOKEN) && prepared) {
        debug_observe_pixels(ctx);
        ShadedVertex corner = *raster;
        corner.window[0] = floorf(raster->window[0] - x_origin + POSITION_SLACK);
        corner.window[1] = floorf(raster->window[1] - y_origin + POSITION_SLACK);
        PixelRectangle rectangle = {PIXELS_BITMAP, prepared, width, height, width, 1, 1, &corner};
        INSPECT(ctx, .kind = EVENT_PIXELS, .pixels = rectangle);
        if (!render_pixels(ctx->renderer, &rectangle))
            gl_error_memory(ctx);
    }
    if (ctx->vertex.raster_valid)
        raster->window += (Vec4){x_move, y_move};
}

void gl_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap) {
    Storage *prepared;
    if (bitmap_prepare(ctx, width, height, bitmap, &prepared))
        bitmap_draw(ctx, width, height, xorig, yorig, xmove, ymove, prepared);
    storage_release(prepared);
}
