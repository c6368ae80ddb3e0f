// The pixel transfer operations that take one pixel at a time (OpenGL 1.5, 3.6.5).
#include "pixel/transfer.h"

#include "base/macros.h"
#include "pixel/lanes.h"

static bool any_lane(Int4 mask) {
    return mask[0] | mask[1] | mask[2] | mask[3];
}

static bool scale_bias_acts(const ScaleBias *operation) {
    return any_lane((*(const Vec4 *)operation->scale != 1) | (*(const Vec4 *)operation->bias != 0));
}

static bool matrix_acts(const Mat4 *matrix) {
    const Vec4 *column = matrix->column;
    return any_lane((column[0] != (Vec4){1, 0, 0, 0}) | (column[1] != (Vec4){0, 1, 0, 0}) |
                    (column[2] != (Vec4){0, 0, 1, 0}) | (column[3] != (Vec4){0, 0, 0, 1}));
}

static bool table_acts(const ColorTable *table) {
    return table->enabled && table->shape.width > 0;
}

const ConvolutionFilter *transfer_filter(const PixelTransfer *transfer, int dimensions) {
    const ConvolutionFilter *filter =
        &transfer->filters[dimensions == 1 ? CONVOLUTION_1D : CONVOLUTION_2D];
    if (dimensions == 2 && !filter->enabled)
        filter = &transfer->filters[CONVOLUTION_SEPARABLE];
    bool acts = dimensions < 3 && filter->enabled && filter->shape.width && filter->shape.height;
    return acts ? filter : NULL;
}

static unsigned stage_if(bool condition, TransferStage stage) {
    return condition ? stage : 0;
}

static unsigned imaging_stages(const PixelTransfer *transfer, int dimensions) {
    const Histogram *histogram = &transfer->histogram;
    const ColorTable *tables = transfer->tables;
    bool sunk_in_histogram = histogram->enabled && histogram->sink;
    return stage_if(table_acts(&tables[TABLE_FIRST]), STAGE_TABLE) |
           stage_if(transfer_filter(transfer, dimensions), STAGE_CONVOLUTION) |
           stage_if(table_acts(&tables[TABLE_POST_CONVOLUTION]), STAGE_POST_CONVOLUTION_TABLE) |
           stage_if(matrix_acts(&transfer->color_matrix) || scale_bias_acts(&transfer->post_matrix),
                    STAGE_MATRIX) |
           stage_if(table_acts(&tables[TABLE_POST_MATRIX]), STAGE_POST_MATRIX_TABLE) |
           stage_if(histogram->enabled && histogram->shape.width > 0, STAGE_HISTOGRAM) |
           stage_if(transfer->minmax.enabled && !sunk_in_histogram, STAGE_MINMAX) |
           stage_if(sunk_in_histogram || (transfer->minmax.enabled && transfer->minmax.sink),
                    STAGE_SINK);
}

unsigned transfer_stages(const PixelTransfer *transfer, PixelContent from, PixelContent to,
                         int dimensions) {
    bool has_stencil = content_has_stencil(from) && content_has_stencil(to);
    bool moves_indices = transfer->index_shift || transfer->index_offset;
    bool moves_depth = transfer->depth_scale != 1 || transfer->depth_bias != 0;
    return stage_if((from == CONTENT_INDEX || has_stencil) && moves_indices,
                    STAGE_INDEX_ARITHMETIC) |
           stage_if(to == CONTENT_INDEX && transfer->map_color, STAGE_INDEX_MAP) |
           stage_if(has_stencil && transfer->map_stencil, STAGE_STENCIL_MAP) |
           stage_if(content_has_depth(to) && moves_depth, STAGE_DEPTH_SCALE_BIAS) |
           stage_if(from == CONTENT_COLOR && scale_bias_acts(&transfer->color), STAGE_SCALE_BIAS) |
           stage_if(from == CONTENT_COLOR && transfer->map_color, STAGE_COLOR_MAP) |
           (to == CONTENT_COLOR ? imaging_stages(transfer, dimensions) : 0);
}

// The size of a map of indices is a power of two.
static float look_up_index(const PixelMap *map, int64_t index) {
    return map->values[index & (map->size - 1)];
}

void transfer_indices(const PixelTransfer *transfer, unsigned stages, int64_t *indices, int count) {
    if (stages & STAGE_INDEX_ARITHMETIC) {
        int shift = clamp_int(transfer->index_shift, -63, 63);
        for (int i = 0; i < count; i++) {
            uint64_t shifted =
                shift < 0 ? (uint64_t)(indices[i] >> -shift) : (uint64_t)indices[i] << shift;
            indices[i] = (int64_t)(shifted + transfer->index_offset);
        }
    }
    if (stages & (STAGE_INDEX_MAP | STAGE_STENCIL_MAP)) {
        PixelMapName name = stages & STAGE_INDEX_MAP ? MAP_INDEX_TO_INDEX : MAP_STENCIL_TO_STENCIL;
        for (int i = 0; i < count; i++)
            indices[i] = (int64_t)clamp_float(look_up_index(&transfer->maps[name], indices[i]),
                                              -0x1p32f, 0x1p32f);
    }
}

void transfer_indices_to_colors(const PixelTransfer *transfer, const int64_t *indices, Vec4 *colors,
                                int count) {
    const PixelMap *maps = &transfer->maps[MAP_INDEX_TO_COLOR];
    for (int i = 0; i < count; i++)
        colors[i] =
            (Vec4){look_up_index(&maps[0], indices[i]), look_up_index(&maps[1], indices[i]),
                   look_up_index(&maps[2], indices[i]), look_up_index(&maps[3], indices[i])};
}

static void scale_and_bias(const ScaleBias *operation, Vec4 *colors, int count) {
    ScaleBias in_registers = *operation;
    for (int i = 0; i < count; i++)
        colors[i] = scale_bias_apply(&in_registers, colors[i]);
}

static void map_colors(const PixelMap maps[4], Vec4 *colors, int count) {
    Vec4 last = (Vec4){maps[0].size, maps[1].size, maps[2].size, maps[3].size} - 1;
    for (int i = 0; i < count; i++) {
        Int4 at = lanes_quantize(colors[i], last);
        colors[i] = (Vec4){maps[0].values[at[0]], maps[1].values[at[1]], maps[2].values[at[2]],
                           maps[3].values[at[3]]};
    }
}

static void look_up_colors(const ColorTable *table, Vec4 *colors, int count) {
    const Vec4 *entries = table->entries;
    Vec4 last = lanes_splat(table->shape.width - 1);
    Int4 replaced = table_lanes(&table->shape);
    for (int i = 0; i < count; i++) {
        Int4 at = lanes_quantize(colors[i], last);
        Vec4 found = {entries[at[0]][0], entries[at[1]][1], entries[at[2]][2], entries[at[3]][3]};
        colors[i] = lanes_select(replaced, found, colors[i]);
    }
}

static void count_colors(Histogram *histogram, const Vec4 *colors, int count) {
    Vec4 last = lanes_splat(histogram->shape.width - 1);
    for (int i = 0; i < count; i++) {
        Int4 at = lanes_quantize(colors[i], last);
        for (int component = 0; component < 4; component++)
            histogram->counts[at[component]][component]++;
    }
}

static void track_extremes(Vec4 extremes[2], const Vec4 *colors, int count) {
    for (int i = 0; i < count; i++) {
        extremes[0] = lanes_select(colors[i] < extremes[0], colors[i], extremes[0]);
        extremes[1] = lanes_select(colors[i] > extremes[1], colors[i], extremes[1]);
    }
}

void transfer_before_convolution(const PixelTransfer *transfer, unsigned stages, Vec4 *colors,
                                 int count) {
    if (stages & STAGE_SCALE_BIAS)
        scale_and_bias(&transfer->color, colors, count);
    if (stages & STAGE_COLOR_MAP)
        map_colors(&transfer->maps[MAP_COLOR_TO_COLOR], colors, count);
    if (stages & STAGE_TABLE)
        look_up_colors(&transfer->tables[TABLE_FIRST], colors, count);
}

void transfer_after_convolution(PixelTransfer *transfer, unsigned stages, Vec4 *colors, int count) {
    if (stages & STAGE_CONVOLUTION)
        scale_and_bias(&transfer->post_convolution, colors, count);
    if (stages & STAGE_POST_CONVOLUTION_TABLE)
        look_up_colors(&transfer->tables[TABLE_POST_CONVOLUTION], colors, count);
    if (stages & STAGE_MATRIX) {
        for (int i = 0; i < count; i++)
            colors[i] = mat4_transform(&transfer->color_matrix, colors[i]);
        scale_and_bias(&transfer->post_matrix, colors, count);
    }
    if (stages & STAGE_POST_MATRIX_TABLE)
        look_up_colors(&transfer->tables[TABLE_POST_MATRIX], colors, count);
    if (stages & STAGE_HISTOGRAM)
        count_colors(&transfer->histogram, colors, count);
    if (stages & STAGE_MINMAX)
        track_extremes(transfer->minmax.extremes, colors, count);
}
