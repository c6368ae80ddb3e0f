// The imaging subset's switches and initial state, and its values' way from and to the client.
#include "gl/imaging/imaging.h"

#include "gl/state/table.h"
#include "gl/texture/internal_format.h"
#include "pixel/span.h"

#define ENABLE_ROW(cap, field)                                                                     \
    STATE_ENABLE(cap, pixel.transfer.field.enabled, GL_PIXEL_MODE_BIT, 0, false)

static const StateRow ROWS[] = {
    ENABLE_ROW(GL_COLOR_TABLE, tables[TABLE_FIRST]),
    ENABLE_ROW(GL_POST_CONVOLUTION_COLOR_TABLE, tables[TABLE_POST_CONVOLUTION]),
    ENABLE_ROW(GL_POST_COLOR_MATRIX_COLOR_TABLE, tables[TABLE_POST_MATRIX]),
    ENABLE_ROW(GL_CONVOLUTION_1D, filters[CONVOLUTION_1D]),
    ENABLE_ROW(GL_CONVOLUTION_2D, filters[CONVOLUTION_2D]),
    ENABLE_ROW(GL_SEPARABLE_2D, filters[CONVOLUTION_SEPARABLE]),
    ENABLE_ROW(GL_HISTOGRAM, histogram),
    ENABLE_ROW(GL_MINMAX, minmax),
};
const StateTable IMAGING_STATE = {STATE_ROWS(ROWS)};

void imaging_init(Context *ctx) {
    static const TableShape EMPTY = {GL_RGBA, CHANNELS_RGBA, 0, 0};
    PixelTransfer *transfer = &ctx->pixel.transfer;
    for (int name = 0; name < TABLE_COUNT; name++)
        transfer->tables[name].shape = transfer->tables[name].proxy = EMPTY;
    for (int name = 0; name < FILTER_COUNT; name++)
        transfer->filters[name].shape = EMPTY;
    transfer->histogram.shape = transfer->histogram.proxy = transfer->minmax.shape = EMPTY;
    minmax_reset(&transfer->minmax);
}

bool imaging_choose_format(Context *ctx, GLenum internal_format, TableShape *shape) {
    const InternalFormat *format = internal_format_find(internal_format, FOR_PALETTES);
    if (format)
        *shape = (TableShape){internal_format, format->channels, 0, 0};
    else
        gl_error_enum(ctx, "internalformat", internal_format);
    return format != NULL;
}

bool imaging_check_width(Context *ctx, GLsizei width, int limit, TableShape *proxy) {
    if (width < 0 || width & (width - 1))
        gl_error(ctx, GL_INVALID_VALUE, "width must be zero or a power of two");
    else if (width <= limit)
        return true;
    else if (proxy)
        *proxy = (TableShape){0};
    else
        gl_error(ctx, GL_TABLE_TOO_LARGE, "width is more than %d", limit);
    return false;
}

bool imaging_open_unpack(Context *ctx, const ClientImage *image, PixelView *view) {
    return pixel_check_color_format(ctx, image->format, image->type) &&
           pixel_open_unpack(ctx, image, view);
}

bool imaging_open_pack(Context *ctx, const ClientImage *image, PixelView *view) {
    if (!pixel_check_color_format(ctx, image->format, image->type) ||
        !pixel_open_pack(ctx, image, view))
        return false;
    view->format = pixel_format_for_query(view->format);
    return true;
}

bool imaging_open_framebuffer(Context *ctx, int x, int y, int width, int height,
                              FramebufferPixels *pixels) {
    if (!pixel_open_framebuffer(ctx, CONTENT_COLOR, 2, x, y, width, height, pixels))
        return false;
    if (pixels->view.format->content == CONTENT_COLOR)
        return true;
    pixel_close_framebuffer(pixels);
    gl_error(ctx, GL_INVALID_OPERATION, "the framebuffer holds colour indices");
    return false;
}

void imaging_load(const PixelView *from, const ScaleBias *operation, Channels channels,
                  Vec4 *values) {
    int count = from->width * from->height;
    for (int i = 0; i < count; i++) {
        Vec4 value = {0};
        if (from->data) {
            span_read_colors(from, (Span){i % from->width, i / from->width, 0, 1}, &value);
            value = scale_bias_apply(operation, value);
        }
        if (channels == CHANNELS_INTENSITY)
            value[3] = value[0];
        if (channels != CHANNELS_RGBA && channels != CHANNELS_RGB)
            value[1] = value[2] = value[0];
        values[i] = value;
    }
}

bool imaging_return(Context *ctx, const ClientImage *image, Channels channels, const Vec4 *values) {
    PixelView to;
    if (!imaging_open_pack(ctx, image, &to))
        return false;
    for (int i = 0; to.data && i < to.width * to.height; i++) {
        Vec4 value = {0, 0, 0, 1};
        for (Component component = COMPONENT_RED; component <= COMPONENT_ALPHA; component++)
            if (channels_hold(channels, component))
                value[component] = values[i][component];
        span_write_colors(&to, (Span){i % to.width, i / to.width, 0, 1}, &value, false);
    }
    return true;
}

int imaging_component_bits(const TableShape *shape, int which) {
    const InternalFormat *format = internal_format_find(shape->internal_format, FOR_PALETTES);
    // Entries are floats, and counts are 32-bit integers.
    return shape->width && internal_format_table_bits(format, which) ? 32 : 0;
}
