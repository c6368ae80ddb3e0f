// Applies a convolution filter, in each border mode.
#include "pixel/convolve.h"

#include "base/macros.h"

void convolution_resize(const ConvolutionFilter *filter, int *width, int *height) {
    if (filter->border_mode == GL_REDUCE) {
        *width = max_int(*width - (filter->shape.width - 1), 0);
        *height = max_int(*height - (filter->shape.height - 1), 0);
    }
}

void convolution_set_filter(Convolution *convolution, const ConvolutionFilter *filter,
                            bool separable) {
    const Vec4 *given = filter->weights;
    convolution->filter = filter;
    for (int y = 0; y < filter->shape.height; y++) {
        for (int x = 0; x < filter->shape.width; x++) {
            if (separable)
                convolution->weights[y][x] = given[x] * given[MAX_FILTER_SIZE + y];
            else
                convolution->weights[y][x] = given[y * filter->shape.width + x];
        }
    }
}

// `count` pixels of the source from x, y, continued past its edges by the border mode.
static void fetch_row(const Convolution *convolution, int x, int y, int count, Vec4 *row) {
    const ConvolutionFilter *filter = convolution->filter;
    int inside_y = clamp_int(y, 0, convolution->height - 1);
    const Vec4 *pixels = convolution->pixels + (size_t)inside_y * convolution->width;
    for (int i = 0; i < count; i++) {
        int inside_x = clamp_int(x + i, 0, convolution->width - 1);
        bool outside = inside_x != x + i || inside_y != y;
        row[i] = outside && filter->border_mode == GL_CONSTANT_BORDER ? filter->border_color
                                                                      : pixels[inside_x];
    }
}

void convolution_run(const Convolution *convolution, Span span, Vec4 *colors) {
    const TableShape *shape = &convolution->filter->shape;
    int centre_x = shape->width / 2, centre_y = shape->height / 2;
    bool reduce = convolution->filter->border_mode == GL_REDUCE;
    int left = span.x - (reduce ? 0 : centre_x), bottom = span.y - (reduce ? 0 : centre_y);

    Vec4 row[SPAN_SIZE + MAX_FILTER_SIZE];
    for (int i = 0; i < span.count; i++)
        colors[i] = (Vec4){0};
    for (int y = 0; y < shape->height; y++) {
        fetch_row(convolution, left, bottom + y, span.count + shape->width - 1, row);
        for (int x = 0; x < shape->width; x++) {
            Vec4 weight = convolution->weights[y][x];
            for (int i = 0; i < span.count; i++)
                colors[i] += row[i + x] * weight;
        }
    }

    // Components that the filter lacks pass through from under its centre.
    Int4 filtered = table_lanes(shape);
    fetch_row(convolution, left + centre_x, bottom + centre_y, span.count, row);
    for (int i = 0; i < span.count; i++)
        colors[i] = lanes_select(filtered, colors[i], row[i]);
}
