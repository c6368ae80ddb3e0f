// Convolution filters (OpenGL 1.5, 3.6.3 and 6.1.8).
#include "gl/commands.h"
#include "gl/imaging/imaging.h"
#include "gl/state/table.h"

#define FIRST_FILTER pixel.transfer.filters[0]

static const StateRow ROWS[] = {
    STATE_VALUE(GL_CONVOLUTION_FILTER_SCALE, FIRST_FILTER.on_load.scale, GL_PIXEL_MODE_BIT, 0, 1, 1,
                1, 1),
    STATE_VALUE(GL_CONVOLUTION_FILTER_BIAS, FIRST_FILTER.on_load.bias, GL_PIXEL_MODE_BIT, 0, 0),
    STATE_VALUE(GL_CONVOLUTION_BORDER_MODE, FIRST_FILTER.border_mode, GL_PIXEL_MODE_BIT, 0,
                GL_REDUCE),
    STATE_NORMALIZED(GL_CONVOLUTION_BORDER_COLOR, FIRST_FILTER.border_color, GL_PIXEL_MODE_BIT, 0,
                     0),
    STATE_VALUE(GL_CONVOLUTION_FORMAT, FIRST_FILTER.shape.internal_format, 0, 0, GL_RGBA),
    STATE_VALUE(GL_CONVOLUTION_WIDTH, FIRST_FILTER.shape.width, 0, 0, 0),
    STATE_VALUE(GL_CONVOLUTION_HEIGHT, FIRST_FILTER.shape.height, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_CONVOLUTION_WIDTH, MAX_FILTER_SIZE),
    STATE_CONSTANT(GL_MAX_CONVOLUTION_HEIGHT, MAX_FILTER_SIZE),
};
const StateTable CONVOLUTION_STATE = {STATE_ROWS(ROWS), STATE_COPIES(pixel.transfer.filters),
                                      .has_own_query = true};

// The target must be one of those from `first` to `last`.
static ConvolutionFilter *find_filter(Context *ctx, GLenum target, GLenum first, GLenum last) {
    if (target >= first && target <= last)
        return &ctx->pixel.transfer.filters[target - GL_CONVOLUTION_1D];
    gl_error_enum(ctx, "target", target);
    return NULL;
}

// Checks the arguments that all commands that define a filter have.
static ConvolutionFilter *begin_definition(Context *ctx, GLenum target, GLenum expected,
                                           GLenum internal_format, int width, int height,
                                           TableShape *shape) {
    ConvolutionFilter *filter = find_filter(ctx, target, expected, expected);
    if (!filter || !imaging_choose_format(ctx, internal_format, shape))
        return NULL;
    if (width < 0 || height < 0 || width > MAX_FILTER_SIZE || height > MAX_FILTER_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "the size must be from 0 to %d", MAX_FILTER_SIZE);
        return NULL;
    }
    shape->width = width;
    shape->height = height;
    return filter;
}

static void load_weights(ConvolutionFilter *filter, TableShape shape, int start,
                         const PixelView *from) {
    filter->shape = shape;
    imaging_load(from, &filter->on_load, shape.channels, &filter->weights[start]);
}

static void define_filter(Context *ctx, GLenum target, GLenum expected, GLenum internal_format,
                          const ClientImage *image) {
    TableShape shape;
    PixelView from;
    ConvolutionFilter *filter = begin_definition(ctx, target, expected, internal_format,
                                                 image->width, image->height, &shape);
    if (filter && imaging_open_unpack(ctx, image, &from))
        load_weights(filter, shape, 0, &from);
}

static void copy_filter(Context *ctx, GLenum target, GLenum expected, GLenum internal_format, int x,
                        int y, int width, int height) {
    TableShape shape;
    FramebufferPixels source;
    ConvolutionFilter *filter =
        begin_definition(ctx, target, expected, internal_format, width, height, &shape);
    if (filter && imaging_open_framebuffer(ctx, x, y, width, height, &source)) {
        load_weights(filter, shape, 0, &source.view);
        pixel_close_framebuffer(&source);
    }
}

void gl_convolution_filter_1d(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                              GLenum format, GLenum type, const void *image) {
    define_filter(ctx, target, GL_CONVOLUTION_1D, internalformat,
                  &(ClientImage){1, width, 1, 1, format, type, image});
}

void gl_convolution_filter_2d(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                              GLsizei height, GLenum format, GLenum type, const void *image) {
    define_filter(ctx, target, GL_CONVOLUTION_2D, internalformat,
                  &(ClientImage){2, width, height, 1, format, type, image});
}

void gl_copy_convolution_filter_1d(Context *ctx, GLenum target, GLenum internalformat, GLint x,
                                   GLint y, GLsizei width) {
    copy_filter(ctx, target, GL_CONVOLUTION_1D, internalformat, x, y, width, 1);
}

void gl_copy_convolution_filter_2d(Context *ctx, GLenum target, GLenum internalformat, GLint x,
                                   GLint y, GLsizei width, GLsizei height) {
    copy_filter(ctx, target, GL_CONVOLUTION_2D, internalformat, x, y, width, height);
}

void gl_separable_filter_2d(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                            GLsizei height, GLenum format, GLenum type, const void *row,
                            const void *column) {
    TableShape shape;
    PixelView across, up;
    ConvolutionFilter *filter =
        begin_definition(ctx, target, GL_SEPARABLE_2D, internalformat, width, height, &shape);
    if (filter &&
        imaging_open_unpack(ctx, &(ClientImage){1, width, 1, 1, format, type, row}, &across) &&
        imaging_open_unpack(ctx, &(ClientImage){1, height, 1, 1, format, type, column}, &up)) {
        load_weights(filter, shape, 0, &across);
        load_weights(filter, shape, MAX_FILTER_SIZE, &up);
    }
}

void gl_convolution_parameter(Context *ctx, GLenum target, GLenum pname, const Parameter *value) {
    ConvolutionFilter *filter = find_filter(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D);
    if (!filter)
        return;
    GLenum mode = value->integer;
    switch (pname) {
    case GL_CONVOLUTION_FILTER_SCALE: *(Vec4 *)filter->on_load.scale = value->floats; break;
    case GL_CONVOLUTION_FILTER_BIAS: *(Vec4 *)filter->on_load.bias = value->floats; break;
    case GL_CONVOLUTION_BORDER_COLOR: filter->border_color = lanes_saturate(value->floats); break;
    case GL_CONVOLUTION_BORDER_MODE:
        if (mode == GL_REDUCE || mode == GL_CONSTANT_BORDER || mode == GL_REPLICATE_BORDER)
            filter->border_mode = mode;
        else
            gl_error_enum(ctx, "the border mode", mode);
        break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_get_convolution_filter(Context *ctx, GLenum target, GLenum format, GLenum type,
                               void *image) {
    const ConvolutionFilter *filter =
        find_filter(ctx, target, GL_CONVOLUTION_1D, GL_CONVOLUTION_2D);
    if (!filter)
        return;
    const TableShape *shape = &filter->shape;
    imaging_return(ctx, &(ClientImage){2, shape->width, shape->height, 1, format, type, image},
                   shape->channels, filter->weights);
}

void gl_get_separable_filter(Context *ctx, GLenum target, GLenum format, GLenum type, void *row,
                             void *column, void *span) {
    (void)span; // the specification leaves it unused
    const ConvolutionFilter *filter = find_filter(ctx, target, GL_SEPARABLE_2D, GL_SEPARABLE_2D);
    if (!filter)
        return;
    const TableShape *shape = &filter->shape;
    imaging_return(ctx, &(ClientImage){1, shape->width, 1, 1, format, type, row}, shape->channels,
                   filter->weights);
    imaging_return(ctx, &(ClientImage){1, shape->height, 1, 1, format, type, column},
                   shape->channels, &filter->weights[MAX_FILTER_SIZE]);
}

void gl_get_convolution_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    if (find_filter(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D) &&
        !state_table_get(ctx, &CONVOLUTION_STATE, target - GL_CONVOLUTION_1D, pname, result))
        gl_error_enum(ctx, "pname", pname);
}
