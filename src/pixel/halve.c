// A box filter for mipmaps of any size, with a fast path for the usual 2x2 box.
#include "pixel/halve.h"

#include "base/macros.h"
#include "base/rows.h"
#include "base/vector.h"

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

static inline Taps find_taps(int index, int from_size, int to_size, bool border) {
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

// Depth, too, is filtered as three bytes, whose sums are then put together with their carries.
static inline Vec4 split_bytes(uint32_t pixel) {
    FourPixels bytes = (FourPixels){pixel, pixel >> 8, pixel >> 16, pixel >> 24} & 255;
    return __builtin_convertvector((FourInts)bytes, Vec4);
}

static inline uint32_t join_bytes(PixelContent content, Vec4 sum, uint32_t first_tap) {
    if (content == CONTENT_COLOR) {
        FourPixels bytes = (FourPixels) __builtin_convertvector(sum + 0.5f, FourInts);
        return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | bytes[3] << 24;
    }
    if (content == CONTENT_INDEX)
        return first_tap;
    int depth = (int)(sum[0] + sum[1] * 256.0 + sum[2] * 65536.0 + 0.5);
    return min_int(depth, DEPTH_BITS) | (first_tap & STENCIL_BITS);
}

static void halve_any_row(void *argument, int row) {
    const Job *job = argument;
    const Image *from = job->from, *to = job->to;
    int y = row % to->height, z = row / to->height;
    Taps up = find_taps(y, from->height, to->height, job->border_axes > 1);
    Taps deep = find_taps(z, from->layers, to->layers, job->border_axes > 2);
    const uint32_t *rows[9] = {image_row(from, up.first, deep.first)};
    float weights[9] = {0};
    int row_count = up.count * deep.count;
    for (int i = 0; i < row_count; i++) {
        rows[i] = image_row(from, up.first + i % up.count, deep.first + i / up.count);
        weights[i] = up.weight[i % up.count] * deep.weight[i / up.count];
    }

    uint32_t *out = image_row(to, y, z);
    for (int x = 0; x < to->width; x++) {
        Taps across = find_taps(x, from->width, to->width, job->border_axes > 0);
        Vec4 sum = {0};
        for (int tap = 0; tap < across.count; tap++) {
            Vec4 column = {0};
            for (int i = 0; i < row_count; i++)
                column += split_bytes(rows[i][across.first + tap]) * weights[i];
            sum += column * across.weight[tap];
        }
        out[x] = join_bytes(job->content, sum, rows[0][across.first]);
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
