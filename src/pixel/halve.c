// A box filter for mipmaps of any size, with a fast path for the usual 2x2 box.
#include "pixel/halve.h"

#include "base/macros.h"
#include "base/rows.h"
#include "base/vector.h"

#include <string.h>

typedef uint32_t FourPixels __attribute__((vector_size(16), aligned(4), may_alias));
typedef int32_t FourInts __attribute__((vector_size(16)));

typedef struct {
    const Image *from, *to;
    PixelContent content;
    int border_axes;
} Job;

// The texels along one axis that make up one texel of the next level.
typedef struct {
    int first, count;
    float weight[3];
} Taps;

ALWAYS_INLINE Taps find_taps(int index, int from_size, int to_size, bool border) {
    if (border && index == to_size - 1)
        return (Taps){from_size - 1, 1, {1}};
    if (from_size == to_size || (border && index == 0))
        return (Taps){index, 1, {1}};
    int first = 2 * index - border;
    if (from_size % 2 == 0)
        return (Taps){first, 2, {0.5f, 0.5f}};
    // n texels cover 2n + 1, so each takes one whole and parts of both its neighbours.
    int n = to_size - 2 * border, i = index - border;
    float share = 1.0f / (2 * n + 1);
    return (Taps){first, 3, {(n - i) * share, n * share, (i + 1) * share}};
}

// Each lane takes one byte where it lies, the top one offset to make it signed. An average is
// linear, so to_bytes can undo both afterwards.
static inline Vec4 to_lanes(uint32_t pixel) {
    FourPixels bytes = (FourPixels){0xff, 0xff00, 0xff0000, 0xff000000} & (pixel ^ 0x80000000);
    return __builtin_convertvector((FourInts)bytes, Vec4);
}

static inline Vec4 to_bytes(Vec4 lanes) {
    return lanes * (Vec4){1, 0x1p-8f, 0x1p-16f, 0x1p-24f} + (Vec4){0, 0, 0, 128};
}

static inline uint32_t to_pixel(PixelContent content, Vec4 sum, uint32_t first_tap) {
    if (content == CONTENT_COLOR) {
        FourPixels bytes = (FourPixels) __builtin_convertvector(to_bytes(sum) + 0.5f, FourInts);
        return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | bytes[3] << 24;
    }
    if (content == CONTENT_INDEX)
        return first_tap;
    int depth = (int)((double)sum[0] + sum[1] + sum[2] + 0.5);
    return min_int(depth, DEPTH_BITS) | (first_tap & STENCIL_BITS);
}

// Adds up `count` columns from `first`, over the rows and layers that the taps name.
static void sum_columns(const Image *from, Taps up, Taps deep, int first, int count, Vec4 *sums) {
    memset(sums, 0, count * sizeof *sums);
    for (int z = 0; z < deep.count; z++) {
        for (int y = 0; y < up.count; y++) {
            const uint32_t *row = image_row(from, up.first + y, deep.first + z) + first;
            float weight = up.weight[y] * deep.weight[z];
            for (int x = 0; x < count; x++)
                sums[x] += to_lanes(row[x]) * weight;
        }
    }
}

static void halve_any_row(void *argument, int row) {
    enum { SPAN = 128 };
    const Job *job = argument;
    const Image *from = job->from, *to = job->to;
    int y = row % to->height, z = row / to->height;
    bool border = job->border_axes > 0;
    Taps up = find_taps(y, from->height, to->height, job->border_axes > 1);
    Taps deep = find_taps(z, from->layers, to->layers, job->border_axes > 2);
    const uint32_t *picked = image_row(from, up.first, deep.first);
    uint32_t *out = image_row(to, y, z);
    Vec4 columns[2 * SPAN + 1] = {0}; // taps past the end of a row have no weight
    for (int start = 0; start < to->width; start += SPAN) {
        int first = find_taps(start, from->width, to->width, border).first;
        sum_columns(from, up, deep, first, min_int(COUNT_OF(columns), from->width - first),
                    columns);
        for (int x = start, end = min_int(start + SPAN, to->width); x < end; x++) {
            Taps across = find_taps(x, from->width, to->width, border);
            const Vec4 *column = &columns[across.first - first];
            Vec4 sum = column[0] * across.weight[0] + column[1] * across.weight[1] +
                       column[2] * across.weight[2];
            out[x] = to_pixel(job->content, sum, picked[across.first]);
        }
    }
}

static inline FourPixels add_neighbours(FourPixels left, FourPixels right) {
    return (FourPixels){left[0], left[2], right[0], right[2]} +
           (FourPixels){left[1], left[3], right[1], right[3]};
}

// Averages the two bytes at `shift` and `shift` + 16 of four boxes.
static inline FourPixels average_alternate_bytes(const FourPixels *below, const FourPixels *above,
                                                 int shift) {
    const uint32_t mask = 0x00ff00ff;
    FourPixels left = (below[0] >> shift & mask) + (above[0] >> shift & mask);
    FourPixels right = (below[1] >> shift & mask) + (above[1] >> shift & mask);
    return ((add_neighbours(left, right) + 0x00020002) >> 2 & mask) << shift;
}

static void halve_even_row(void *argument, int y) {
    const Job *job = argument;
    const FourPixels *below = (const FourPixels *)image_row(job->from, 2 * y, 0);
    const FourPixels *above = (const FourPixels *)image_row(job->from, 2 * y + 1, 0);
    uint32_t *out = image_row(job->to, y, 0);
    // The last loads may run into the storage's padding.
    for (int left = job->to->width; left > 0; left -= 4, below += 2, above += 2, out += 4) {
        FourPixels average =
            average_alternate_bytes(below, above, 0) | average_alternate_bytes(below, above, 8);
        if (left >= 4)
            *(FourPixels *)out = average;
        else
            for (int i = 0; i < left; i++)
                out[i] = average[i];
    }
}

void image_halve(const Image *from, const Image *to, PixelContent content, int border_axes) {
    enum { EVEN_COST = 4, ANY_COST = 32 };
    Job job = {from, to, content, border_axes};
    if (content == CONTENT_COLOR && border_axes == 0 && from->layers == 1 && from->width % 2 == 0 &&
        from->height % 2 == 0)
        for_each_row(to->height, to->width * EVEN_COST, halve_even_row, &job);
    else
        for_each_row(to->height * to->layers, to->width * ANY_COST, halve_any_row, &job);
}
