// Scaled copies, driven by a table for each axis that says where each pixel comes from.
#include "pixel/stretch.h"

#include "base/macros.h"
#include "base/rows.h"
#include "pixel/copy.h"
#include "pixel/lanes.h"
#include "render/blank.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WEIGHT_ONE = 256, SPAN = 256 };

typedef struct {
    int low, high;        // the same, unless filtering
    unsigned high_weight; // out of WEIGHT_ONE
    float high_share;     // the same out of 1, for wide images
} Tap;

// Destination pixels `first` to `first + count - 1` are written.
typedef struct {
    int first, count;
    Tap *taps;
    bool unscaled;
} Axis;

typedef struct {
    const Image *from, *to;
    const Stretch *stretch;
    Axis x, y;
} Job;

typedef struct {
    double start, end;
} Range;

static Tap make_tap(double position, Range readable, bool linear) {
    if (!linear)
        return (Tap){(int)position, (int)position, 0, 0};
    double low = floor(position - 0.5), share = position - 0.5 - low;
    return (Tap){(int)fmax(low, readable.start), (int)fmin(low + 1, readable.end - 1),
                 (unsigned)(share * WEIGHT_ONE + 0.5), (float)share};
}

static Axis map_axis(Range from, Range to, Range readable, Range writable, bool linear, Tap *taps) {
    Axis axis = {.taps = taps, .unscaled = from.end - from.start == to.end - to.start};
    int first = (int)fmax(fmin(to.start, to.end), writable.start);
    int end = (int)fmin(fmax(to.start, to.end), writable.end);
    for (int i = first; i < end && from.start != from.end; i++) {
        double position =
            from.start + (i + 0.5 - to.start) * (from.end - from.start) / (to.end - to.start);
        if (position < readable.start || position >= readable.end)
            continue;
        if (axis.count == 0)
            axis.first = i;
        taps[axis.count++] = make_tap(position, readable, linear);
    }
    return axis;
}

static inline uint64_t spread_bytes(uint32_t pixel) {
    return (pixel | (uint64_t)pixel << 24) & 0x00ff00ff00ff00ff;
}

static inline uint64_t mix_spread(uint64_t low, uint64_t high, unsigned weight) {
    return (low * (WEIGHT_ONE - weight) + high * weight + 0x0080008000800080) >> 8 &
           0x00ff00ff00ff00ff;
}

static void filter_span(const Image *from, Tap y, const Tap *taps, int count, uint32_t *out) {
    const uint32_t *low = image_row(from, y.low, 0), *high = image_row(from, y.high, 0);
    for (int i = 0; i < count; i++) {
        Tap x = taps[i];
        uint64_t mixed = mix_spread(
            mix_spread(spread_bytes(low[x.low]), spread_bytes(low[x.high]), x.high_weight),
            mix_spread(spread_bytes(high[x.low]), spread_bytes(high[x.high]), x.high_weight),
            y.high_weight);
        out[i] = (uint32_t)(mixed | mixed >> 24);
    }
}

// Returns the pixels: in `buffer`, or in the source itself.
static const uint32_t *read_span(const Job *job, Tap y, int layer, const Tap *taps, int count,
                                 uint32_t *buffer) {
    const Image *from = job->from;
    const uint32_t *row = image_row(from, y.low, min_int(layer, from->layers - 1));
    if (job->stretch->resolve && from->layers > job->to->layers) {
        int run = job->x.unscaled ? count : 1;
        for (int i = 0; i < count; i += run)
            image_resolve_span(from, taps[i].low, y.low, run, buffer + i);
    } else if (job->stretch->linear) {
        filter_span(from, y, taps, count, buffer);
    } else if (job->x.unscaled) {
        return row + taps->low;
    } else {
        for (int i = 0; i < count; i++)
            buffer[i] = row[taps[i].low];
    }
    return buffer;
}

static void write_span(const Job *job, const uint32_t *pixels, int count, uint32_t *out) {
    uint32_t mask = job->stretch->mask;
    Channels channels = job->to->format.channels;
    if (mask == ~0u && channels == CHANNELS_RGBA)
        memcpy(out, pixels, count * sizeof *out);
    else
        for (int i = 0; i < count; i++)
            out[i] = (out[i] & ~mask) | (reduce_to_channels(channels, pixels[i]) & mask);
}

static void stretch_row(void *argument, int row) {
    const Job *job = argument;
    for (int layer = 0; layer < job->to->layers; layer++) {
        uint32_t *out = image_row(job->to, job->y.first + row, layer) + job->x.first;
        for (int x = 0; x < job->x.count; x += SPAN) {
            uint32_t buffer[SPAN];
            int count = min_int(SPAN, job->x.count - x);
            const uint32_t *in =
                read_span(job, job->y.taps[row], layer, job->x.taps + x, count, buffer);
            write_span(job, in, count, out + x);
        }
    }
}

static void read_colors(const Job *job, int y, int layer, const Tap *taps, int count, bool high,
                        Vec4 *colors) {
    const Image *from = job->from;
    int run = job->x.unscaled && !job->stretch->linear ? count : 1;
    for (int i = 0; i < count; i += run)
        pixels_to_colors(from->format,
                         image_address(from, high ? taps[i].high : taps[i].low, y, layer), run,
                         colors + i);
}

// Exactly `low` where the other has no share, even if that is infinite.
static Vec4 mix(Vec4 low, Vec4 high, float high_share) {
    if (high_share == 0)
        return low;
    return low + (high - low) * high_share;
}

static void filter_across(const Job *job, int y, const Tap *taps, int count, Vec4 *colors) {
    Vec4 high[SPAN];
    read_colors(job, y, 0, taps, count, false, colors);
    read_colors(job, y, 0, taps, count, true, high);
    for (int i = 0; i < count; i++)
        colors[i] = mix(colors[i], high[i], taps[i].high_share);
}

static void read_wide_span(const Job *job, Tap y, int layer, const Tap *taps, int count,
                           Vec4 *colors) {
    Vec4 others[SPAN];
    int samples = job->from->layers;
    if (job->stretch->linear) {
        filter_across(job, y.low, taps, count, colors);
        filter_across(job, y.high, taps, count, others);
        for (int i = 0; i < count; i++)
            colors[i] = mix(colors[i], others[i], y.high_share);
        return;
    }
    read_colors(job, y.low, min_int(layer, samples - 1), taps, count, false, colors);
    // A running mean keeps the exact value where all samples agree, and cannot overflow.
    for (int sample = 1; samples > job->to->layers && sample < samples; sample++) {
        read_colors(job, y.low, sample, taps, count, false, others);
        for (int i = 0; i < count; i++)
            colors[i] = lanes_select(colors[i] == others[i], colors[i],
                                     mix(colors[i], others[i], 1.0f / (float)(sample + 1)));
    }
}

// For colours, when either image is wide.
static void stretch_wide_row(void *argument, int row) {
    const Job *job = argument;
    for (int layer = 0; layer < job->to->layers; layer++) {
        for (int x = 0; x < job->x.count; x += SPAN) {
            Vec4 colors[SPAN];
            int count = min_int(SPAN, job->x.count - x);
            read_wide_span(job, job->y.taps[row], layer, job->x.taps + x, count, colors);
            colors_to_pixels(job->to->format, colors, count,
                             image_address(job->to, job->x.first + x, job->y.first + row, layer));
        }
    }
}

static void run(Job *job) {
    bool is_wide = format_is_wide(job->from->format) || format_is_wide(job->to->format);
    for_each_row(job->y.count, job->x.count * (job->stretch->linear || is_wide ? 16 : 2),
                 is_wide ? stretch_wide_row : stretch_row, job);
}

// Makes an axis's taps count from the least of them, which it returns. `*size` gets their span.
static int rebase_taps(const Axis *axis, int *size) {
    Tap first = axis->taps[0], last = axis->taps[axis->count - 1];
    int least = min_int(first.low, last.low);
    *size = max_int(first.high, last.high) + 1 - least;
    for (int i = 0; i < axis->count; i++) {
        axis->taps[i].low -= least;
        axis->taps[i].high -= least;
    }
    return least;
}

// Within one image, the part that is read is first set aside. False when out of memory.
static bool run_from_copy(Job job) {
    Image part = *job.from, copy;
    int x = rebase_taps(&job.x, &part.width), y = rebase_taps(&job.y, &part.height);
    part.pixels = image_address(job.from, x, y, 0);
    if (!image_duplicate(&part, &copy))
        return false;
    job.from = &copy;
    run(&job);
    image_release(&copy);
    return true;
}

bool image_stretch(const Image *from, const Image *to, const Stretch *stretch) {
    Tap *taps = malloc((to->width + to->height) * sizeof *taps);
    if (!taps)
        return false;
#define RANGES(start, end)                                                                         \
    (Range){stretch->from.start, stretch->from.end}, (Range){stretch->to.start, stretch->to.end},  \
        (Range){stretch->readable.start, stretch->readable.end},                                   \
        (Range){stretch->writable.start, stretch->writable.end}
    Job job = {from, to, stretch, map_axis(RANGES(x0, x1), stretch->linear, taps),
               map_axis(RANGES(y0, y1), stretch->linear, taps + to->width)};
    bool done = true;
    image_forget_blanks(to);
    if (from->pixels == to->pixels && job.x.count && job.y.count)
        done = run_from_copy(job);
    else
        run(&job);
    free(taps);
    return done;
}
