// Convolution (OpenGL 1.5, 3.6.5).
#pragma once

#include "pixel/span.h"
#include "pixel/transfer.h"

// A filter and the whole image that it is applied to.
typedef struct {
    const ConvolutionFilter *filter;
    Vec4 weights[MAX_FILTER_SIZE][MAX_FILTER_SIZE];
    const Vec4 *pixels; // rows with no gaps
    int width, height;
} Convolution;

// Changes the size of an image into that of its result.
void convolution_resize(const ConvolutionFilter *filter, int *width, int *height);

void convolution_set_filter(Convolution *convolution, const ConvolutionFilter *filter,
                            bool separable);

// Computes a span of the result.
void convolution_run(const Convolution *convolution, Span span, Vec4 *colors);
