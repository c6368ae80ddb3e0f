// To the client, the stipple is a square image of GL_COLOR_INDEX, GL_BITMAP.
#include "gl/pixels/stipple.h"

#include "gl/pixels/io.h"

enum { STIPPLE_SIZE = 32 };

static ClientImage stipple_image(const GLubyte *mask) {
    return (ClientImage){2, STIPPLE_SIZE, STIPPLE_SIZE, 1, GL_COLOR_INDEX, GL_BITMAP, mask};
}

static PixelView pattern_view(const PixelView *mask, const uint32_t *pattern) {
    PixelView view = *mask;
    view.data = (uint8_t *)pattern;
    view.first_bit = 0;
    view.row_stride = sizeof *pattern;
    view.lsb_first = true;
    return view;
}

bool pixel_unpack_stipple(Context *ctx, const GLubyte *mask, uint32_t pattern[STIPPLE_SIZE]) {
    ClientImage image = stipple_image(mask);
    PixelView from;
    if (!pixel_open_unpack(ctx, &image, &from) || !from.data)
        return false;
    PixelView to = pattern_view(&from, pattern);
    pixel_copy(&from, &to);
    return true;
}

void pixel_pack_stipple(Context *ctx, const uint32_t pattern[STIPPLE_SIZE], GLubyte *mask) {
    ClientImage image = stipple_image(mask);
    PixelView to;
    if (!pixel_open_pack(ctx, &image, &to))
        return;
    PixelView from = pattern_view(&to, pattern);
    pixel_copy(&from, &to);
}
