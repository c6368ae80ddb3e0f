// The pixel transfer operations (OpenGL 1.5, 3.6.5), the imaging subset's included.
#pragma once

#include "pixel/format.h"
#include "pixel/lanes.h"

enum { MAX_PIXEL_MAP_SIZE = 256, MAX_COLOR_TABLE_WIDTH = 256, MAX_HISTOGRAM_WIDTH = 256 };
enum { MAX_FILTER_SIZE = 11 };

typedef struct {
    float scale[4], bias[4];
} ScaleBias;

static inline Vec4 scale_bias_apply(const ScaleBias *operation, Vec4 color) {
    return color * *(const Vec4 *)operation->scale + *(const Vec4 *)operation->bias;
}

// In OpenGL's order.
typedef enum {
    MAP_INDEX_TO_INDEX,
    MAP_STENCIL_TO_STENCIL,
    MAP_INDEX_TO_COLOR,                          // + component
    MAP_COLOR_TO_COLOR = MAP_INDEX_TO_COLOR + 4, // + component
    PIXEL_MAP_COUNT = MAP_COLOR_TO_COLOR + 4,
} PixelMapName;

typedef struct {
    int size;
    float values[MAX_PIXEL_MAP_SIZE];
} PixelMap;

// What the imaging subset's tables and filters have in common. Their values are RGBA whatever the
// format: luminance is held in red, green and blue, and intensity in all four.
typedef struct {
    GLenum internal_format;
    Channels channels;
    int width, height;
} TableShape;

// In OpenGL's order.
typedef enum { TABLE_FIRST, TABLE_POST_CONVOLUTION, TABLE_POST_MATRIX, TABLE_COUNT } TableName;
typedef enum { CONVOLUTION_1D, CONVOLUTION_2D, CONVOLUTION_SEPARABLE, FILTER_COUNT } FilterName;

typedef struct {
    bool enabled;
    TableShape shape, proxy;
    ScaleBias on_load;
    Vec4 entries[MAX_COLOR_TABLE_WIDTH];
} ColorTable;

typedef struct {
    bool enabled;
    TableShape shape;
    ScaleBias on_load;
    GLenum border_mode;
    Vec4 border_color;
    // Rows of shape.width. A separable filter has its row, and its column from MAX_FILTER_SIZE.
    Vec4 weights[MAX_FILTER_SIZE * MAX_FILTER_SIZE];
} ConvolutionFilter;

typedef struct {
    bool enabled, sink, proxy_sink;
    TableShape shape, proxy;
    uint32_t counts[MAX_HISTOGRAM_WIDTH][4];
} Histogram;

typedef struct {
    bool enabled, sink;
    TableShape shape;
    Vec4 extremes[2]; // the minimum, then the maximum
} Minmax;

// In the order in which pixels meet it.
typedef struct {
    ScaleBias color;
    float depth_scale, depth_bias;
    int index_shift, index_offset;
    bool map_color, map_stencil;
    PixelMap maps[PIXEL_MAP_COUNT];
    ColorTable tables[TABLE_COUNT];
    ConvolutionFilter filters[FILTER_COUNT];
    ScaleBias post_convolution;
    Mat4 color_matrix;
    ScaleBias post_matrix;
    Histogram histogram;
    Minmax minmax;
} PixelTransfer;

// The operations that would change or record pixels, as bits.
typedef enum {
    STAGE_INDEX_ARITHMETIC = 1 << 0,
    STAGE_INDEX_MAP = 1 << 1,
    STAGE_STENCIL_MAP = 1 << 2,
    STAGE_DEPTH_SCALE_BIAS = 1 << 3,
    STAGE_SCALE_BIAS = 1 << 4,
    STAGE_COLOR_MAP = 1 << 5,
    STAGE_TABLE = 1 << 6,
    STAGE_CONVOLUTION = 1 << 7,
    STAGE_POST_CONVOLUTION_TABLE = 1 << 8,
    STAGE_MATRIX = 1 << 9,
    STAGE_POST_MATRIX_TABLE = 1 << 10,
    STAGE_HISTOGRAM = 1 << 11,
    STAGE_MINMAX = 1 << 12,
    STAGE_SINK = 1 << 13,
} TransferStage;

// Those that make each pixel from itself alone, and do nothing else.
enum { PIXELWISE_STAGES = ~(STAGE_CONVOLUTION | STAGE_HISTOGRAM | STAGE_MINMAX | STAGE_SINK) };

unsigned transfer_stages(const PixelTransfer *transfer, PixelContent from, PixelContent to,
                         int dimensions);

// The filter that images of so many dimensions go through, or NULL.
const ConvolutionFilter *transfer_filter(const PixelTransfer *transfer, int dimensions);

// Each runs those of `stages` that concern it, in place.
void transfer_indices(const PixelTransfer *transfer, unsigned stages, int64_t *indices, int count);
void transfer_before_convolution(const PixelTransfer *transfer, unsigned stages, Vec4 *colors,
                                 int count);
void transfer_after_convolution(PixelTransfer *transfer, unsigned stages, Vec4 *colors, int count);

void transfer_indices_to_colors(const PixelTransfer *transfer, const int64_t *indices, Vec4 *colors,
                                int count);

// Which of red, green, blue and alpha a table or filter acts on (tables 3.14 and 3.15).
static inline Int4 table_lanes(const TableShape *shape) {
    int color = shape->channels != CHANNELS_ALPHA;
    int alpha = shape->channels != CHANNELS_RGB && shape->channels != CHANNELS_LUMINANCE;
    return -(Int4){color, color, color, alpha};
}
