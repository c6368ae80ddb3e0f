// A box filter, one axis at a time: the old rows under a new row are summed, and then the pixels
// along that sum. Components are never told apart, so they stay in the format's own order.
#include "glu/image/resample.h"

#include "base/float_mode.h"
#include "base/macros.h"
#include "base/workers.h"
#include "pixel/span.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Loops of this constant length become vector code.
enum { BLOCK = 16 };

enum { PIXELS_PER_TASK = 1 << 16 };

// The old pixels under a new one, along one axis. Those between the first and last count whole.
typedef struct {
    int first, last;
    float first_weight, inner_weight, last_weight;
} Footprint;

typedef struct {
    PixelView from, to;
    Enlargement enlargement;
    bool bytes; // both types are GL_UNSIGNED_BYTE, so values stay in the range 0 to 255
    int rows_per_task;
    Footprint *columns;
    float *scratch; // an old row and a new row for each thread
    size_t old_row_room, scratch_per_thread;
} Resampler;

static Footprint find_footprint(int index, int old_size, int new_size, Enlargement enlargement) {
    double step = (double)old_size / new_size, middle = (index + 0.5) * step;
    double reach = (enlargement == ENLARGE_LINEARLY ? fmax(step, 1) : step) / 2;
    double low = fmax(middle - reach, 0), high = fmin(middle + reach, old_size);
    int first = (int)low, last = (int)ceil(high) - 1;
    if (last <= first)
        return (Footprint){first, first, 1, 0, 0};
    double unit = 1 / (high - low);
    return (Footprint){first, last, (first + 1 - low) * unit, unit, (high - last) * unit};
}

static float weight_of(const Footprint *footprint, int index) {
    if (index == footprint->first)
        return footprint->first_weight;
    return index == footprint->last ? footprint->last_weight : footprint->inner_weight;
}

static void add_bytes(float *restrict sum, const uint8_t *restrict bytes, size_t count,
                      float weight) {
    size_t i = 0;
    for (; i + BLOCK <= count; i += BLOCK)
        for (size_t lane = 0; lane < BLOCK; lane++)
            sum[i + lane] += bytes[i + lane] * weight;
    for (; i < count; i++)
        sum[i] += bytes[i] * weight;
}

static void store_bytes(uint8_t *restrict bytes, const float *restrict values, size_t count) {
    size_t i = 0;
    for (; i + BLOCK <= count; i += BLOCK)
        for (size_t lane = 0; lane < BLOCK; lane++)
            bytes[i + lane] = (uint8_t)(int)(values[i + lane] + 0.5f);
    for (; i < count; i++)
        bytes[i] = (uint8_t)(int)(values[i] + 0.5f);
}

static void add_span(float *sum, const PixelView *view, Span span, float weight) {
    if (view->format->content == CONTENT_COLOR) {
        Vec4 colors[SPAN_SIZE];
        span_read_colors(view, span, colors);
        for (int i = 0; i < span.count; i++)
            for (int lane = 0; lane < view->format->count; lane++)
                *sum++ += colors[i][lane] * weight;
        return;
    }
    uint32_t elements[SPAN_SIZE];
    int64_t indices[SPAN_SIZE];
    span_load(view, span, elements);
    span_get_indices(view, elements, span.count, indices);
    for (int i = 0; i < span.count; i++)
        sum[i] += (float)indices[i] * weight;
}

// Unlike OpenGL, which packs only values from 0 to 1, this keeps a negative value. The inverse of
// table 2.9 is ((2^b - 1) c - 1) / 2, and rounding that to the nearest is rounding it plus 1/2
// down.
static void store_signed_span(const PixelView *view, Span span, const float *values) {
    uint32_t elements[SPAN_ELEMENTS];
    double reach = pixel_type_max(view->type, 0) / 2.0;
    double scale = view->format->content == CONTENT_COLOR ? reach : 1;
    double offset = view->format->content == CONTENT_COLOR ? 0 : 0.5; // an index is only rounded
    for (int i = 0; i < span.count * view->format->count; i++) {
        double value = isnan(values[i]) ? 0 : values[i] * scale + offset;
        elements[i] = (uint32_t)(int32_t)floor(fmin(fmax(value, -reach), reach));
    }
    span_store(view, span, elements);
}

static void store_span(const PixelView *view, Span span, const float *values) {
    if (view->type->encoding == ENCODING_SIGNED) {
        store_signed_span(view, span, values);
        return;
    }
    if (view->format->content == CONTENT_COLOR) {
        Vec4 colors[SPAN_SIZE];
        for (int i = 0; i < span.count; i++)
            colors[i] = *(const Vec4 *)&values[i * view->format->count];
        span_write_colors(view, span, colors, false);
        return;
    }
    uint32_t elements[SPAN_SIZE];
    int64_t indices[SPAN_SIZE];
    for (int i = 0; i < span.count; i++)
        indices[i] = llroundf(values[i]);
    span_put_indices(view, elements, span.count, indices);
    span_store(view, span, elements);
}

static size_t row_values(const PixelView *view) {
    return (size_t)view->width * view->format->count;
}

static void add_row(const Resampler *job, float *sum, int y, int z, float weight) {
    const PixelView *view = &job->from;
    if (job->bytes) {
        add_bytes(sum, pixel_view_row(view, y, z), row_values(view), weight);
        return;
    }
    for (int x = 0, count; x < view->width; x += count) {
        count = min_int(view->width - x, SPAN_SIZE);
        add_span(sum + (size_t)x * view->format->count, view, (Span){x, y, z, count}, weight);
    }
}

static void store_row(const Resampler *job, const float *values, int y, int z) {
    const PixelView *view = &job->to;
    if (job->bytes) {
        store_bytes(pixel_view_row(view, y, z), values, row_values(view));
        return;
    }
    for (int x = 0, count; x < view->width; x += count) {
        count = min_int(view->width - x, SPAN_SIZE);
        store_span(view, (Span){x, y, z, count}, values + (size_t)x * view->format->count);
    }
}

// Works on four values whatever a pixel has. The next pixel overwrites the extra ones.
static void filter_row(const Footprint *columns, int width, size_t step, const float *in,
                       float *out) {
    for (const Footprint *column = columns; column < columns + width; column++, out += step) {
        Vec4 sum = *(const Vec4 *)&in[column->first * step] * column->first_weight +
                   *(const Vec4 *)&in[column->last * step] * column->last_weight;
        for (int x = column->first + 1; x < column->last; x++)
            sum += *(const Vec4 *)&in[x * step] * column->inner_weight;
        *(Vec4 *)out = sum;
    }
}

static void make_row(const Resampler *job, int y, int z, float *sum) {
    Footprint rows = find_footprint(y, job->from.height, job->to.height, job->enlargement);
    Footprint layers = find_footprint(z, job->from.depth, job->to.depth, job->enlargement);
    memset(sum, 0, job->old_row_room * sizeof *sum);
    for (int layer = layers.first; layer <= layers.last; layer++)
        for (int row = rows.first; row <= rows.last; row++)
            add_row(job, sum, row, layer, weight_of(&layers, layer) * weight_of(&rows, row));
    float *result = sum + job->old_row_room;
    filter_row(job->columns, job->to.width, job->to.format->count, sum, result);
    store_row(job, result, y, z);
}

// Averages each byte with the next pixel's and the two above them.
static void average_squares(uint8_t *restrict out, const uint8_t *restrict low,
                            const uint8_t *restrict high, size_t count, size_t step) {
    size_t i = 0;
    for (; i + BLOCK <= count; i += BLOCK)
        for (size_t at = 0; at < BLOCK; at++)
            out[i + at] =
                (low[i + at] + low[i + at + step] + high[i + at] + high[i + at + step] + 2) / 4;
    for (; i < count; i++)
        out[i] = (low[i] + low[i + step] + high[i] + high[i + step] + 2) / 4;
}

// What make_row gives for the usual mipmap level, without leaving integers.
static void halve_byte_row(const Resampler *job, int y, uint8_t *averages) {
    size_t step = job->from.format->count, width = job->to.width;
    average_squares(averages, pixel_view_row(&job->from, 2 * y, 0),
                    pixel_view_row(&job->from, 2 * y + 1, 0), row_values(&job->from) - step, step);
    uint8_t *result = averages + job->old_row_room;
    for (size_t x = 0; x < width; x++)
        memcpy(result + x * step, averages + 2 * x * step, 4);
    memcpy(pixel_view_row(&job->to, y, 0), result, width * step);
}

static bool is_half(int new_size, int old_size) {
    return old_size - new_size == new_size;
}

static void make_rows(void *argument, int task, int thread) {
    const Resampler *job = argument;
    int height = job->to.height, first = task * job->rows_per_task;
    int end = first + min_int(job->rows_per_task, height * job->to.depth - first);
    float *scratch = job->scratch + thread * job->scratch_per_thread;
    bool halving = job->bytes && job->from.depth == 1 && is_half(job->to.width, job->from.width) &&
                   is_half(height, job->from.height);
    for (int row = first; row < end; row++)
        if (halving)
            halve_byte_row(job, row, (uint8_t *)scratch);
        else
            make_row(job, row % height, row / height, scratch);
}

static NEVER_INLINE void run(Resampler *job, int tasks) {
    for (int x = 0; x < job->to.width; x++)
        job->columns[x] = find_footprint(x, job->from.width, job->to.width, job->enlargement);
    if (tasks > 1)
        parallel_for(tasks, make_rows, job);
    else
        make_rows(job, 0, 0);
}

bool resample(const PixelView *from, const PixelView *to, Enlargement enlargement) {
    Resampler job = {.from = *from, .to = *to, .enlargement = enlargement};
    job.bytes = from->type->name == GL_UNSIGNED_BYTE && to->type->name == GL_UNSIGNED_BYTE;
    const PixelFormat in_order = {
        GL_RGBA,
        CONTENT_COLOR,
        from->format->count,
        {COMPONENT_RED, COMPONENT_GREEN, COMPONENT_BLUE, COMPONENT_ALPHA}};
    if (from->format->components[0] != COMPONENT_INDEX)
        job.from.format = job.to.format = &in_order;

    int rows = to->height * to->depth;
    job.rows_per_task = PIXELS_PER_TASK / max_int(from->width, to->width) + 1;
    int tasks = (rows - 1) / job.rows_per_task + 1;
    job.old_row_room = row_values(from) + BLOCK;
    job.scratch_per_thread = job.old_row_room + row_values(to) + BLOCK;
    job.scratch =
        calloc(job.scratch_per_thread, sizeof(float) * (tasks > 1 ? workers_thread_count() : 1));
    job.columns = calloc(to->width, sizeof *job.columns);
    bool ok = job.scratch && job.columns;
    FloatMode program_mode = float_mode_enter();
    if (ok)
        run(&job, tasks);
    float_mode_leave(program_mode);
    free(job.scratch);
    free(job.columns);
    return ok;
}
