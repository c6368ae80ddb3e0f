// Chooses the path that a conversion takes, and shares out its rows.
#include "pixel/convert.h"

#include "base/fast_paths.h"
#include "base/macros.h"
#include "base/rows.h"
#include "pixel/convolve.h"
#include "pixel/depth_rows.h"
#include "pixel/shuffle.h"

#include <stdlib.h>
#include <string.h>

// As a multiple of the cost of copying a pixel.
enum { GENERAL_PATH_COST = 16 };

typedef struct Job Job;
typedef void SpanFunction(const Job *job, Span span);

struct Job {
    const PixelView *from, *to;
    PixelTransfer *transfer;
    unsigned stages;
    Shuffle shuffle;
    const Shuffle *unpack, *pack; // if set, they stand for the ends of the general path
    DepthRowFunction *convert_depth;
    const uint32_t *palette;
    const Convolution *convolution;

    SpanFunction *convert; // called for each span of `to`
    int span_size;
};

static void run_row(void *argument, int row) {
    const Job *job = argument;
    const PixelView *to = job->to;
    Span span = {.y = row % to->height, .z = row / to->height};
    for (; span.x < to->width; span.x += span.count) {
        span.count = min_int(to->width - span.x, job->span_size);
        job->convert(job, span);
    }
}

// Rows overlap if the client's row length or image height is too small. Then the last one wins.
static bool rows_overlap(const PixelView *view) {
    ptrdiff_t pitch = view->row_stride < 0 ? -view->row_stride : view->row_stride;
    return (size_t)pitch < pixel_view_row_size(view) ||
           (view->depth > 1 && view->layer_stride / view->height < pitch);
}

static void run(Job *job, int cost_per_pixel) {
    int rows = job->to->height * job->to->depth;
    if (job->stages & (STAGE_HISTOGRAM | STAGE_MINMAX) || rows_overlap(job->to))
        for (int row = 0; row < rows; row++)
            run_row(job, row);
    else
        for_each_row(rows, (size_t)job->to->width * cost_per_pixel, run_row, job);
}

static void for_each_span(Job job, SpanFunction *convert) {
    job.convert = convert;
    job.span_size = SPAN_SIZE;
    run(&job, GENERAL_PATH_COST);
}

static void for_each_whole_row(Job job, SpanFunction *convert) {
    job.convert = convert;
    job.span_size = job.to->width;
    run(&job, 1);
}

static void shuffle_whole_row(const Job *job, Span span) {
    shuffle_row(&job->shuffle, pixel_view_row(job->from, span.y, span.z),
                pixel_view_row(job->to, span.y, span.z), span.count);
}

static void convert_depth_row(const Job *job, Span span) {
    job->convert_depth(pixel_view_row(job->from, span.y, span.z),
                       pixel_view_row(job->to, span.y, span.z), span.count);
}

static void look_up_row(const Job *job, Span span) {
    const uint8_t *from = pixel_view_row(job->from, span.y, span.z);
    uint8_t *to = pixel_view_row(job->to, span.y, span.z);
    const uint32_t *palette = job->palette;
    for (int i = 0; i < span.count; i++)
        memcpy(to + i * sizeof *palette, &palette[from[i]], sizeof *palette);
}

static uint16_t short_at(const uint8_t *row, int i) {
    uint16_t value;
    memcpy(&value, row + i * sizeof value, sizeof value);
    return value;
}

static void look_up_row_of_shorts(const Job *job, Span span) {
    const uint8_t *from = pixel_view_row(job->from, span.y, span.z);
    uint8_t *to = pixel_view_row(job->to, span.y, span.z);
    const uint32_t *palette = job->palette;
    for (int i = 0; i < span.count; i++)
        memcpy(to + i * sizeof *palette, &palette[short_at(from, i)], sizeof *palette);
}

static void read_colors(const Job *job, Span span, Vec4 *colors) {
    if (job->from->format->content == CONTENT_INDEX) {
        uint32_t elements[SPAN_ELEMENTS];
        int64_t indices[SPAN_SIZE];
        span_load(job->from, span, elements);
        span_get_indices(job->from, elements, span.count, indices);
        transfer_indices(job->transfer, job->stages, indices, span.count);
        transfer_indices_to_colors(job->transfer, indices, colors, span.count);
    } else if (job->unpack) {
        shuffle_row(job->unpack, span_address(job->from, span), (uint8_t *)colors, span.count);
    } else {
        span_read_colors(job->from, span, colors);
    }
    transfer_before_convolution(job->transfer, job->stages, colors, span.count);
}

// As with ARB_color_buffer_float's initial GL_FIXED_ONLY.
static bool clamps(const Job *job) {
    return !job->from->is_float_image && !job->to->is_float_image;
}

static void convert_colors(const Job *job, Span span) {
    Vec4 colors[SPAN_SIZE];
    if (job->convolution)
        convolution_run(job->convolution, span, colors);
    else
        read_colors(job, span, colors);
    transfer_after_convolution(job->transfer, job->stages, colors, span.count);
    if (job->pack)
        shuffle_row(job->pack, (const uint8_t *)colors, span_address(job->to, span), span.count);
    else if (!(job->stages & STAGE_SINK))
        span_write_colors(job->to, span, colors, clamps(job));
}

static void convert_depths_and_indices(const Job *job, Span span) {
    uint32_t loaded[SPAN_ELEMENTS], converted[SPAN_ELEMENTS];
    span_load(job->from, span, loaded);
    memset(converted, 0, span.count * job->to->format->count * sizeof *converted);
    PixelContent from = job->from->format->content, to = job->to->format->content;
    if (content_has_depth(from) && content_has_depth(to)) {
        double depths[SPAN_SIZE];
        span_get_depths(job->from, loaded, span.count, depths);
        for (int i = 0; job->stages & STAGE_DEPTH_SCALE_BIAS && i < span.count; i++)
            depths[i] = depths[i] * job->transfer->depth_scale + job->transfer->depth_bias;
        span_put_depths(job->to, converted, span.count, depths);
    }
    if (from != CONTENT_DEPTH && to != CONTENT_DEPTH) {
        int64_t indices[SPAN_SIZE];
        span_get_indices(job->from, loaded, span.count, indices);
        transfer_indices(job->transfer, job->stages, indices, span.count);
        span_put_indices(job->to, converted, span.count, indices);
    }
    span_store(job->to, span, converted);
}

static void stage_for_convolution(const Job *job, Span span) {
    read_colors(job, span, (Vec4 *)pixel_view_row(job->to, span.y, 0) + span.x);
}

// The same shape with a Vec4 for each pixel.
static PixelView as_vectors(const PixelView *view) {
    PixelView vectors = *view;
    vectors.format = pixel_format_find(GL_RGBA);
    vectors.type = pixel_type_find(GL_FLOAT);
    vectors.swap_bytes = false;
    return vectors;
}

// Each result needs its neighbours, so all of the source is first brought as far as the filter.
static bool convolve(Job *job) {
    PixelView shape = as_vectors(job->from), staged;
    Storage *storage = pixel_view_allocate(&shape, &staged);
    if (!storage)
        return false;
    Job staging = *job;
    staging.to = &staged;
    for_each_span(staging, stage_for_convolution);

    const ConvolutionFilter *filter = transfer_filter(job->transfer, shape.dimensions);
    Convolution convolution = {
        .pixels = storage->bytes, .width = shape.width, .height = shape.height};
    convolution_set_filter(&convolution, filter,
                           filter == &job->transfer->filters[CONVOLUTION_SEPARABLE]);
    Job filtering = *job;
    filtering.convolution = &convolution;
    for_each_span(filtering, convert_colors);
    storage_release(storage);
    return true;
}

static void convert_in_general(const Job *job) {
    bool to_colors = job->to->format->content == CONTENT_COLOR;
    for_each_span(*job, to_colors ? convert_colors : convert_depths_and_indices);
}

// More than any of the image's pixels, read as a number. 16-bit images often use only 12 of them.
static int palette_size(const PixelView *from, int bits) {
    if (bits == 8)
        return 256;
    uint16_t all = 0;
    for (int row = 0; row < from->height * from->depth; row++) {
        const uint8_t *pixels = pixel_view_row(from, row % from->height, row / from->height);
        for (int i = 0, width = from->width; i < width; i++)
            all |= short_at(pixels, i);
    }
    return all + 1;
}

// When pixels are one or two bytes, the general path need only convert each possible one. False if
// that is not worth it, or there is no memory for it.
static bool convert_by_palette(Job job) {
    PixelView from = *job.from, to = *job.to;
    int bits = pixel_bits(from.format, from.type);
    if ((bits != 8 && bits != 16) || pixel_bits(to.format, to.type) != 32 ||
        job.stages & ~PIXELWISE_STAGES)
        return false;
    int size = palette_size(&from, bits);
    bool is_worth_it = (int64_t)to.width * to.height * to.depth >= 4 * size;
    uint32_t *palette = is_worth_it ? malloc(size * (sizeof(uint32_t) + sizeof(uint16_t))) : NULL;
    if (!palette)
        return false;
    uint8_t *ramp = (uint8_t *)(palette + size);
    for (int i = 0; i < size; i++) // on a little-endian machine, the low byte comes first
        memcpy(ramp + i * bits / 8, &(uint16_t){i}, sizeof(uint16_t));
    from = pixel_view_crop(&from, 0, 0, 0, size, 1, 1);
    to = pixel_view_crop(&to, 0, 0, 0, size, 1, 1);
    from.data = ramp;
    to.data = (uint8_t *)palette;
    convert_in_general(
        &(Job){.from = &from, .to = &to, .transfer = job.transfer, .stages = job.stages});
    job.palette = palette;
    for_each_whole_row(job, bits == 8 ? look_up_row : look_up_row_of_shorts);
    free(palette);
    return true;
}

// Where the middle needs floats, either end may still be a shuffle.
static bool convert_with_shuffled_ends(Job job) {
    if (job.to->format->content != CONTENT_COLOR || job.stages & ~PIXELWISE_STAGES)
        return false;
    PixelView vectors = as_vectors(job.from);
    Shuffle unpack, pack;
    job.unpack = shuffle_plan(&unpack, job.from, &vectors) ? &unpack : NULL;
    job.pack = shuffle_plan(&pack, &vectors, job.to) ? &pack : NULL;
    for_each_span(job, convert_colors);
    return true;
}

static void copy_whole_row(const Job *job, Span span) {
    memcpy(pixel_view_row(job->to, span.y, span.z), pixel_view_row(job->from, span.y, span.z),
           pixel_view_row_size(job->to));
}

// Whether the client's pixels are already those of a wide image, or the reverse.
static bool is_wide_copy(const Job *job) {
    const PixelView *from = job->from, *to = job->to;
    bool same = from->type == to->type && from->format->count == to->format->count &&
                from->swap_bytes == to->swap_bytes && to->format->content == CONTENT_COLOR &&
                (to->type->name == GL_UNSIGNED_SHORT ||
                 (to->type->encoding == ENCODING_FLOAT && !clamps(job)));
    for (int i = 0; same && i < to->format->count; i++)
        same = to->format->components[i] <= COMPONENT_ALPHA &&
               pixel_format_element(from->format, to->format->components[i]) == i;
    return same;
}

// False if no fast path applies.
static bool convert_fast(Job *job) {
    if (!job->stages && is_wide_copy(job)) {
        for_each_whole_row(*job, copy_whole_row);
        return true;
    }
    if (!job->stages && shuffle_plan(&job->shuffle, job->from, job->to)) {
        for_each_whole_row(*job, shuffle_whole_row);
        return true;
    }
    job->convert_depth = job->stages ? NULL : depth_row_function(job->from, job->to);
    if (job->convert_depth) {
        for_each_whole_row(*job, convert_depth_row);
        return true;
    }
    return convert_by_palette(*job) || convert_with_shuffled_ends(*job);
}

bool pixel_convert(const PixelView *from, const PixelView *to, PixelTransfer *transfer) {
    if (pixel_view_is_empty(from) || pixel_view_is_empty(to))
        return true;
    Job job = {.from = from, .to = to, .transfer = transfer};
    if (transfer)
        job.stages =
            transfer_stages(transfer, from->format->content, to->format->content, from->dimensions);
    if (job.stages & STAGE_CONVOLUTION)
        return convolve(&job);
    if (!fast_path(FAST_PIXEL_CONVERSIONS) || !convert_fast(&job))
        convert_in_general(&job);
    return true;
}

static void copy_elements(const Job *job, Span span) {
    uint32_t elements[SPAN_ELEMENTS];
    span_load(job->from, span, elements);
    span_store(job->to, span, elements);
}

Storage *pixel_duplicate(const PixelView *from, PixelView *copy) {
    Storage *storage = pixel_view_allocate(from, copy);
    if (!storage || pixel_view_is_empty(from))
        return storage;
    Job job = {.from = from, .to = copy};
    if (from->swap_bytes || from->type->encoding == ENCODING_BITMAP)
        for_each_span(job, copy_elements);
    else
        for_each_whole_row(job, copy_whole_row);
    return storage;
}
