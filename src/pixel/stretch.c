// Scaled copies, driven by a table for each axis that says where each pixel comes from.
#include "pixel/stretch.h"

#include "base/macros.h"
#include "base/rows.h"
#include "pixel/copy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WEIGHT_ONE = 256, SPAN = 256 };

typedef struct {
    int low, high; // the same, unless filtering
    unsigned high_weight;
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
        return (Tap){(int)position, (int)position, 0};
    double low = floor(position - 0.5);
    return (Tap){(int)fmax(low, readable.start), (int)fmin(low + 1, readable.end - 1),
                 (unsigned)((position - 0.5 - low) * WEIGHT_ONE + 0.5)};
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

static void write_span(const Stretch *stretch, const uint32_t *pixels, int count, uint32_t *out) {
    uint32_t mask = stretch->mask;
    Channels channels = stretch->channels;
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
            write_span(job->stretch, in, count, out + x);
        }
    }
}

static bool stretch_between(const Image *from, const Image *to, const Stretch *s) {
    Tap *taps = malloc((to->width + to->height) * sizeof *taps);
    if (!taps)
        return false;
#define RANGES(start, end)                                                                         \
    (Range){s->from.start, s->from.end}, (Range){s->to.start, s->to.end},                          \
        (Range){s->readable.start, s->readable.end}, (Range){s->writable.start, s->writable.end}
    Job job = {from, to, s, map_axis(RANGES(x0, x1), s->linear, taps),
               map_axis(RANGES(y0, y1), s->linear, taps + to->width)};
    for_each_row(job.y.count, job.x.count * (s->linear ? 16 : 2), stretch_row, &job);
    free(taps);
    return true;
}

bool image_stretch(const Image *from, const Image *to, const Stretch *stretch) {
    if (from->pixels != to->pixels)
        return stretch_between(from, to, stretch);
    Image copy;
    bool done = image_duplicate(from, &copy) && stretch_between(&copy, to, stretch);
    image_release(&copy);
    return done;
}
