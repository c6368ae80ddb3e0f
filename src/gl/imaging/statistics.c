// The histogram and minmax tables (OpenGL 1.5, 3.6.3, 6.1.9 and 6.1.10).
#include "gl/commands.h"
#include "gl/context.h"
#include "gl/enums.h"
#include "gl/imaging/imaging.h"
#include "pixel/span.h"

#include <float.h>
#include <string.h>

static bool check_target(Context *ctx, GLenum target, GLenum expected) {
    return check_enum(ctx, target == expected, "target", target);
}

static bool choose_format(Context *ctx, GLenum internal_format, TableShape *shape) {
    return imaging_choose_format(ctx, internal_format, shape) &&
           check_enum(ctx, shape->channels != CHANNELS_INTENSITY, "internalformat",
                      internal_format);
}

static void histogram_reset(Histogram *histogram) {
    memset(histogram->counts, 0, sizeof histogram->counts);
}

void gl_histogram(Context *ctx, GLenum target, GLsizei width, GLenum internalformat,
                  GLboolean sink) {
    Histogram *histogram = &ctx->pixel.transfer.histogram;
    TableShape *proxy = target == GL_PROXY_HISTOGRAM ? &histogram->proxy : NULL, shape;
    if ((!proxy && !check_target(ctx, target, GL_HISTOGRAM)) ||
        !choose_format(ctx, internalformat, &shape) ||
        !imaging_check_width(ctx, width, MAX_HISTOGRAM_WIDTH, proxy))
        return;
    shape.width = width;
    if (proxy) {
        *proxy = shape;
        histogram->proxy_sink = sink;
    } else {
        histogram->shape = shape;
        histogram->sink = sink;
        histogram_reset(histogram);
    }
}

void gl_reset_histogram(Context *ctx, GLenum target) {
    if (check_target(ctx, target, GL_HISTOGRAM))
        histogram_reset(&ctx->pixel.transfer.histogram);
}

// Counts are not scaled, only clamped to what the type can hold.
static uint32_t count_as_element(uint32_t count, const PixelType *type, int element) {
    if (type->encoding == ENCODING_FLOAT)
        return (FloatBits){.value = (float)count}.word;
    uint32_t max = pixel_type_max(type, element) >> (type->encoding == ENCODING_SIGNED);
    return count < max ? count : max;
}

void gl_get_histogram(Context *ctx, GLenum target, GLboolean reset, GLenum format, GLenum type,
                      void *values) {
    Histogram *histogram = &ctx->pixel.transfer.histogram;
    PixelView to;
    if (!check_target(ctx, target, GL_HISTOGRAM) ||
        !imaging_open_pack(
            ctx, &(ClientImage){1, histogram->shape.width, 1, 1, format, type, values}, &to))
        return;
    for (int x = 0; to.data && x < to.width; x++) {
        uint32_t elements[4] = {0};
        for (int element = 0; element < to.format->count; element++) {
            Component component = to.format->components[element];
            if (channels_hold(histogram->shape.channels, component))
                elements[element] =
                    count_as_element(histogram->counts[x][component], to.type, element);
        }
        span_store(&to, (Span){x, 0, 0, 1}, elements);
    }
    if (reset)
        histogram_reset(histogram);
}

void gl_get_histogram_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    const Histogram *histogram = &ctx->pixel.transfer.histogram;
    bool is_proxy = target == GL_PROXY_HISTOGRAM;
    if (!is_proxy && !check_target(ctx, target, GL_HISTOGRAM))
        return;
    const TableShape *shape = is_proxy ? &histogram->proxy : &histogram->shape;
    if (pname == GL_HISTOGRAM_WIDTH)
        result_int(result, shape->width);
    else if (pname == GL_HISTOGRAM_FORMAT)
        result_int(result, shape->internal_format);
    else if (pname >= GL_HISTOGRAM_RED_SIZE && pname <= GL_HISTOGRAM_LUMINANCE_SIZE)
        result_int(result, imaging_component_bits(shape, pname - GL_HISTOGRAM_RED_SIZE));
    else if (pname == GL_HISTOGRAM_SINK)
        result_int(result,
                   is_proxy ? histogram->proxy_sink && shape->internal_format : histogram->sink);
    else
        gl_error_enum(ctx, "pname", pname);
}

void minmax_reset(Minmax *minmax) {
    minmax->extremes[0] = lanes_splat(FLT_MAX);
    minmax->extremes[1] = lanes_splat(-FLT_MAX);
}

void gl_minmax(Context *ctx, GLenum target, GLenum internalformat, GLboolean sink) {
    Minmax *minmax = &ctx->pixel.transfer.minmax;
    TableShape shape;
    if (!check_target(ctx, target, GL_MINMAX) || !choose_format(ctx, internalformat, &shape))
        return;
    minmax->shape = shape;
    minmax->sink = sink;
    minmax_reset(minmax);
}

void gl_reset_minmax(Context *ctx, GLenum target) {
    if (check_target(ctx, target, GL_MINMAX))
        minmax_reset(&ctx->pixel.transfer.minmax);
}

void gl_get_minmax(Context *ctx, GLenum target, GLboolean reset, GLenum format, GLenum type,
                   void *values) {
    Minmax *minmax = &ctx->pixel.transfer.minmax;
    if (check_target(ctx, target, GL_MINMAX) &&
        imaging_return(ctx, &(ClientImage){1, 2, 1, 1, format, type, values},
                       minmax->shape.channels, minmax->extremes) &&
        reset)
        minmax_reset(minmax);
}

void gl_get_minmax_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    const Minmax *minmax = &ctx->pixel.transfer.minmax;
    if (!check_target(ctx, target, GL_MINMAX))
        return;
    if (pname == GL_MINMAX_FORMAT)
        result_int(result, minmax->shape.internal_format);
    else if (pname == GL_MINMAX_SINK)
        result_int(result, minmax->sink);
    else
        gl_error_enum(ctx, "pname", pname);
}
