// Presents a rectangle of the read framebuffer as pixels (OpenGL 1.5, 4.3.2).
#include "gl/pixels/framebuffer.h"

#include "base/rows.h"
#include "gl/context.h"
#include "gl/framebuffer/framebuffer.h"

#include <string.h>

// Pixels that must be put together in a copy before they can be viewed.
typedef struct {
    const Image *source;
    const Image *stencil; // if stencil comes from another image than depth
    bool resolve;         // average a window's samples, and not take the first
    Rect area;
    Image *copy;
    int copy_x, copy_y;
} Gathering;

static void gather_row(void *argument, int row) {
    const Gathering *gathering = argument;
    int x = gathering->area.x0, y = gathering->area.y0 + row, width = gathering->area.x1 - x;
    const Image *source = gathering->source;
    void *out = image_address(gathering->copy, gathering->copy_x, gathering->copy_y + row, 0);
    if (gathering->resolve)
        image_resolve_span(source, x, y, width, out);
    else
        memcpy(out, image_address(source, x, y, 0),
               (size_t)width * format_pixel_size(source->format));
    if (gathering->stencil) {
        uint32_t *copy = out;
        const uint32_t *stencil = image_row(gathering->stencil, y, 0) + x;
        for (int i = 0; i < width; i++)
            copy[i] = (copy[i] & DEPTH_BITS) | (stencil[i] & STENCIL_BITS);
    }
}

static const char *missing_buffer(const ReadFramebuffer *framebuffer, PixelContent content) {
    if (content_has_depth(content) && !framebuffer->depth.storage)
        return "depth";
    if (content_has_stencil(content) && !framebuffer->stencil.storage)
        return "stencil";
    if (content == CONTENT_INDEX && !framebuffer->format.index_bits)
        return "colour index";
    bool is_color = content == CONTENT_COLOR || content == CONTENT_INDEX;
    return is_color && !framebuffer->color.storage ? "colour" : NULL;
}

static bool gather(Gathering gathering, Rect wanted, bool is_inside) {
    int width = wanted.x1 - wanted.x0, height = wanted.y1 - wanted.y0;
    if (!image_allocate(gathering.copy, gathering.source->format, width, height, 1, !is_inside))
        return false;
    Rect area = gathering.area;
    gathering.copy_x = area.x0 - wanted.x0;
    gathering.copy_y = area.y0 - wanted.y0;
    if (!rect_is_empty(area))
        for_each_row(area.y1 - area.y0, (size_t)width * gathering.source->layers, gather_row,
                     &gathering);
    return true;
}

// Makes `*image` show `wanted`: the framebuffer's own pixels if it can, or else a copy with zeros
// where it lies outside. False when out of memory.
static bool find_image(const ReadFramebuffer *framebuffer, PixelContent content, Rect wanted,
                       Image *image) {
    *image = (Image){.width = wanted.x1 - wanted.x0, .height = wanted.y1 - wanted.y0, .layers = 1};
    if (rect_is_empty(wanted))
        return true;
    const Image *source = content_has_depth(content)   ? &framebuffer->depth
                          : content == CONTENT_STENCIL ? &framebuffer->stencil
                                                       : &framebuffer->color;
    bool is_split =
        content == CONTENT_DEPTH_STENCIL && framebuffer->stencil.pixels != source->pixels;
    Gathering gathering = {
        .source = source,
        .stencil = is_split ? &framebuffer->stencil : NULL,
        .resolve = content == CONTENT_COLOR && framebuffer->format.samples > 1,
        .area = rect_intersect(wanted, (Rect){0, 0, framebuffer->width, framebuffer->height}),
        .copy = image,
    };
    bool is_inside = !memcmp(&gathering.area, &wanted, sizeof wanted);
    if (!is_inside || is_split || gathering.resolve)
        return gather(gathering, wanted, is_inside);
    image->storage = storage_retain(source->storage);
    image->pixels = image_address(source, wanted.x0, wanted.y0, 0);
    image->format = source->format;
    image->stride = source->stride;
    return true;
}

static bool open_pixels(Context *ctx, const ReadFramebuffer *framebuffer, PixelContent content,
                        Rect wanted, FramebufferPixels *pixels) {
    const char *missing = missing_buffer(framebuffer, content);
    if (missing) {
        gl_error(ctx, GL_INVALID_OPERATION, "there is no %s buffer to read", missing);
        return false;
    }
    if (content == CONTENT_COLOR && framebuffer->format.index_bits)
        content = CONTENT_INDEX;
    if (!find_image(framebuffer, content, wanted, &pixels->image)) {
        gl_error_memory(ctx);
        return false;
    }
    pixels->view = pixel_view_of_image(&pixels->image, content);
    return true;
}

bool pixel_open_framebuffer(Context *ctx, PixelContent content, int dimensions, int x, int y,
                            int width, int height, FramebufferPixels *pixels) {
    ReadFramebuffer framebuffer;
    if (!framebuffer_begin_read(ctx, &framebuffer))
        return false;
    // Further out, all of the rectangle is still outside, and sums cannot overflow.
    x = clamp_int(x, -width, MAX_IMAGE_SIZE);
    y = clamp_int(y, -height, MAX_IMAGE_SIZE);
    bool opened =
        open_pixels(ctx, &framebuffer, content, (Rect){x, y, x + width, y + height}, pixels);
    pixels->view.dimensions = dimensions;
    framebuffer_end_read(&framebuffer);
    return opened;
}

// Cuts a range down to what lies from 0 to `limit`. Returns how much it lost at its start.
static int clip_range(int start, int size, int limit, int *low, int *high) {
    int64_t end = (int64_t)start + size;
    *low = clamp_int(start, 0, limit);
    *high = end < *low ? *low : end > limit ? limit : (int)end;
    return *low < *high ? *low - start : 0;
}

bool pixel_open_framebuffer_clipped(Context *ctx, PixelContent content, int x, int y, int width,
                                    int height, FramebufferPixels *pixels, int *skipped_x,
                                    int *skipped_y) {
    ReadFramebuffer framebuffer;
    if (!framebuffer_begin_read(ctx, &framebuffer))
        return false;
    Rect area;
    *skipped_x = clip_range(x, width, framebuffer.width, &area.x0, &area.x1);
    *skipped_y = clip_range(y, height, framebuffer.height, &area.y0, &area.y1);
    bool opened = open_pixels(ctx, &framebuffer, content, area, pixels);
    framebuffer_end_read(&framebuffer);
    return opened;
}

void pixel_close_framebuffer(FramebufferPixels *pixels) {
    image_release(&pixels->image);
}
