// A box filter for mipmaps of any size, with fast paths for plain colour images.
#include "pixel/halve.h"

#include "base/fast_paths.h"
#include "base/macros.h"
#include "base/rows.h"
#include "pixel/lanes.h"
#include "pixel/srgb.h"
#include "render/halve.h"

#include <string.h>

enum { SPAN = 128 }; // texels that are made at a time

typedef struct {
    int from_size, to_size;
    bool border;
    float share; // 1 over the source's size inside any border
} Axis;

typedef struct {
    const Image *from, *to;
    PixelContent content;
    bool is_srgb;
    Axis x, y, z;
    Rect area; // of each layer of `to`
} Job;

// The texels along one axis that make up one texel of the next level.
typedef struct {
    int first, count;
    float weight[3];
} Taps;

static Axis make_axis(int from_size, int to_size, bool border) {
    return (Axis){from_size, to_size, border, 1.0f / (from_size - 2 * border)};
}

ALWAYS_INLINE Taps find_taps(Axis axis, int index) {
    if (axis.border && index == axis.to_size - 1)
        return (Taps){axis.from_size - 1, 1, {1}};
    if (axis.from_size == axis.to_size || (axis.border && index == 0))
        return (Taps){index, 1, {1}};
    int first = 2 * index - axis.border;
    if (axis.from_size % 2 == 0)
        return (Taps){first, 2, {0.5f, 0.5f}};
    // n texels cover 2n + 1, so each takes one whole and parts of both its neighbours.
    int n = axis.to_size - 2 * axis.border, i = index - axis.border;
    return (Taps){first, 3, {(n - i) * axis.share, n * axis.share, (i + 1) * axis.share}};
}

// Changes a range of the source into one that has every texel with a tap in it.
static void halve_range(Axis axis, int *start, int *end) {
    if (axis.from_size == axis.to_size)
        return;
    *start = (*start - 1) / 2;
    *end = min_int(*end / 2 + 1, axis.to_size);
}

// Each lane takes one byte where it lies, the top one offset to make it signed. An average is
// linear, so to_bytes can undo both afterwards.
static inline Vec4 to_lanes(uint32_t pixel) {
    Word4 bytes = (Word4){0xff, 0xff00, 0xff0000, 0xff000000} & (pixel ^ 0x80000000);
    return __builtin_convertvector((Int4)bytes, Vec4);
}

static inline Vec4 to_bytes(Vec4 lanes) {
    return lanes * (Vec4){1, 0x1p-8f, 0x1p-16f, 0x1p-24f} + (Vec4){0, 0, 0, 128};
}

static inline uint32_t to_pixel(PixelContent content, Vec4 sum, uint32_t first_tap) {
    if (content == CONTENT_COLOR)
        return lanes_to_bytes(__builtin_convertvector(to_bytes(sum) + 0.5f, Int4));
    if (content == CONTENT_INDEX)
        return first_tap;
    int depth = (int)((double)sum[0] + sum[1] + sum[2] + 0.5);
    return min_int(depth, DEPTH_BITS) | (first_tap & STENCIL_BITS);
}

// Adds up `count` columns from `first`, over the rows and layers that the taps name.
static void sum_columns(const Image *from, Taps up, Taps deep, int first, int count, Vec4 *sums) {
    memset(sums, 0, count * sizeof *sums);
    for (int z = 0; z < deep.count; z++) {
        const uint32_t *rows[3];
        for (int y = 0; y < 3; y++)
            rows[y] = image_row(from, up.first + min_int(y, up.count - 1), deep.first + z) + first;
        Vec4 weight = (Vec4){up.weight[0], up.weight[1], up.weight[2]} * deep.weight[z];
        for (int x = 0; x < count; x++)
            sums[x] = sums[x] + to_lanes(rows[0][x]) * weight[0] +
                      to_lanes(rows[1][x]) * weight[1] + to_lanes(rows[2][x]) * weight[2];
    }
}

static void halve_any_row(void *argument, int row) {
    const Job job = *(const Job *)argument;
    int height = job.area.y1 - job.area.y0, y = job.area.y0 + row % height, z = row / height;
    Taps up = find_taps(job.y, y), deep = find_taps(job.z, z);
    const uint32_t *picked = image_row(job.from, up.first, deep.first);
    uint32_t *out = image_row(job.to, y, z);
    Vec4 columns[2 * SPAN + 3];
    for (int start = job.area.x0; start < job.area.x1; start += SPAN) {
        int end = min_int(start + SPAN, job.area.x1), first = find_taps(job.x, start).first;
        Taps last = find_taps(job.x, end - 1);
        int count = last.first + last.count - first;
        sum_columns(job.from, up, deep, first, count, columns);
        memset(&columns[count], 0, (3 - last.count) * sizeof *columns); // for taps of no weight
        for (int x = start; x < end; x++) {
            Taps across = find_taps(job.x, x);
            const Vec4 *column = &columns[across.first - first];
            Vec4 sum = column[0] * across.weight[0] + column[1] * across.weight[1] +
                       column[2] * across.weight[2];
            out[x] = to_pixel(job.content, sum, picked[across.first]);
        }
    }
}

static void halve_odd_row(void *argument, int row) {
    const Job *job = argument;
    int y = job->area.y0 + row;
    Taps up = find_taps(job->y, y);
    HalvedRow halved = {.is_odd = job->x.from_size % 2,
                        .share = job->x.share,
                        .to = image_row(job->to, y, 0),
                        .width = job->x.to_size,
                        .start = job->area.x0,
                        .end = job->area.x1};
    for (int i = 0; i < 3; i++) {
        halved.from[i] = image_row(job->from, up.first + min_int(i, up.count - 1), 0);
        halved.weights[i] = up.weight[i];
    }
    if (!render_halve_row(&halved))
        halve_any_row(argument, row);
}

// Adds a share of one row of the source to the texels of the result from `start` up to `end`.
static void add_row(const Job *job, int y, int z, float share, int start, int end, Vec4 *sums) {
    Vec4 colors[2 * SPAN + 1];
    Taps last = find_taps(job->x, end - 1);
    int first = find_taps(job->x, start).first, count = last.first + last.count - first;
    const void *pixels = image_address(job->from, first, y, z);
    if (job->is_srgb)
        srgb_decode(pixels, count, colors);
    else
        pixels_to_colors(job->from->format, pixels, count, colors);
    for (int x = start; x < end; x++) {
        Taps across = find_taps(job->x, x);
        for (int i = 0; i < across.count; i++)
            sums[x - start] += colors[across.first - first + i] * (across.weight[i] * share);
    }
}

// For wide and sRGB images.
static void halve_row_in_floats(void *argument, int row) {
    const Job *job = argument;
    int height = job->area.y1 - job->area.y0, y = job->area.y0 + row % height, z = row / height;
    Taps up = find_taps(job->y, y), deep = find_taps(job->z, z);
    for (int start = job->area.x0; start < job->area.x1; start += SPAN) {
        int count = min_int(SPAN, job->area.x1 - start);
        Vec4 sums[SPAN];
        memset(sums, 0, count * sizeof *sums);
        for (int k = 0; k < deep.count; k++)
            for (int j = 0; j < up.count; j++)
                add_row(job, up.first + j, deep.first + k, up.weight[j] * deep.weight[k], start,
                        start + count, sums);
        void *out = image_address(job->to, start, y, z);
        if (job->is_srgb)
            srgb_encode(sums, count, out);
        else
            colors_to_pixels(job->to->format, sums, count, out);
    }
}

static inline Word4 add_neighbours(Word4 left, Word4 right) {
    return (Word4){left[0], left[2], right[0], right[2]} +
           (Word4){left[1], left[3], right[1], right[3]};
}

// Averages the two bytes at `shift` and `shift` + 16 of four boxes.
static inline Word4 average_alternate_bytes(const Word4 *below, const Word4 *above, int shift) {
    const uint32_t mask = 0x00ff00ff;
    Word4 left = (below[0] >> shift & mask) + (above[0] >> shift & mask);
    Word4 right = (below[1] >> shift & mask) + (above[1] >> shift & mask);
    return ((add_neighbours(left, right) + 0x00020002) >> 2 & mask) << shift;
}

static void halve_even_row(void *argument, int row) {
    const Job *job = argument;
    int x = job->area.x0, y = job->area.y0 + row;
    const Word4 *below = (const Word4 *)(image_row(job->from, 2 * y, 0) + 2 * x);
    const Word4 *above = (const Word4 *)(image_row(job->from, 2 * y + 1, 0) + 2 * x);
    uint32_t *out = image_row(job->to, y, 0) + x;
    // The last loads may run into the storage's padding.
    for (int left = job->area.x1 - x; left > 0; left -= 4, below += 2, above += 2, out += 4) {
        Word4 average =
            average_alternate_bytes(below, above, 0) | average_alternate_bytes(below, above, 8);
        if (left >= 4)
            *(Word4 *)out = average;
        else
            for (int i = 0; i < left; i++)
                out[i] = average[i];
    }
}

Rect image_halve(const Image *from, const Image *to, PixelContent content, bool is_srgb,
                 int border_axes, Rect changed) {
    enum { EVEN_COST = 4, ODD_COST = 8, ANY_COST = 32 };
    Job job = {.from = from,
               .to = to,
               .content = content,
               .is_srgb = is_srgb,
               .x = make_axis(from->width, to->width, border_axes > 0),
               .y = make_axis(from->height, to->height, border_axes > 1),
               .z = make_axis(from->layers, to->layers, border_axes > 2),
               .area = changed};
    halve_range(job.x, &job.area.x0, &job.area.x1);
    halve_range(job.y, &job.area.y0, &job.area.y1);
    size_t width = job.area.x1 - job.area.x0;
    int height = job.area.y1 - job.area.y0;
    bool is_plain = content == CONTENT_COLOR && border_axes == 0 && from->layers == 1;
    if (is_srgb || format_is_wide(from->format))
        for_each_row(height * to->layers, width * ANY_COST, halve_row_in_floats, &job);
    else if (fast_path(FAST_EVEN_MIPMAPS) && is_plain && from->width % 2 == 0 &&
             from->height % 2 == 0)
        for_each_row(height, width * EVEN_COST, halve_even_row, &job);
    else if (fast_path(FAST_ODD_MIPMAPS) && is_plain && width >= MIN_HALVED_TEXELS)
        for_each_row(height, width * ODD_COST, halve_odd_row, &job);
    else
        for_each_row(height * to->layers, width * ANY_COST, halve_any_row, &job);
    return job.area;
}
