#include "comparison.h"

#include "reference/pipeline.h"
#include "rounding.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// How many runs with random rounding are tried in vain before a pixel is called wrong.
enum { MAX_RUNS = 150 };

// A sample's depth, its stencil value, and then the channels of each colour buffer.
enum { DEPTH, STENCIL, COLORS, MAX_VALUES = COLORS + 4 * MAX_COLOR_TARGETS };

typedef struct {
    int count;
    double at[MAX_VALUES]; // in steps of an 8-bit colour, or of the depth and stencil buffers
} Values;

// A sample whose values are not yet explained.
typedef struct {
    int x, y, sample;
    Values fast, exact, least, most;
    long bits_in_doubt[MAX_VALUES];
} Doubt;

typedef struct {
    const RenderState *state;
    const TargetState *before;
    Command command;
    int stipple_counter;
    Doubt *doubts;
    int doubt_count;
    uint16_t *passes[3]; // for a query: in the last run, and the least and the most in any
} Trial;

static int last_stipple_counter; // a long line comes as several draws

static size_t sample_count(const TargetState *target) {
    return (size_t)target->width * target->height * target->samples;
}

TargetState copy_target(const TargetState *target) {
    TargetState copy;
    if (!target_duplicate(&copy, target))
        abort();
    return copy;
}

static uint32_t read_bits(const Image *image, int x, int y, int sample) {
    return image->storage ? image_row(image, y, sample)[x] : 0;
}

static void read_values(const TargetState *target, int x, int y, int sample, Values *values) {
    values->count = COLORS + 4 * target->color_count;
    values->at[DEPTH] = read_bits(&target->depth, x, y, sample) & DEPTH_BITS;
    values->at[STENCIL] = read_bits(&target->stencil, x, y, sample) >> STENCIL_SHIFT;
    for (int i = 0; i < target->color_count; i++) {
        Vector color = scale(read_color(&target->color[i], x, y, sample), 255);
        memcpy(&values->at[COLORS + 4 * i], &color, sizeof color);
    }
}

static bool have_same_bits(const TargetState *a, const TargetState *b, int x, int y, int sample) {
    for (int i = 0; i < a->color_count; i++)
        if (memcmp(image_address(&a->color[i], x, y, sample),
                   image_address(&b->color[i], x, y, sample),
                   format_pixel_size(a->color[i].format)) != 0)
            return false;
    return !((read_bits(&a->depth, x, y, sample) ^ read_bits(&b->depth, x, y, sample)) &
             DEPTH_BITS) &&
           !((read_bits(&a->stencil, x, y, sample) ^ read_bits(&b->stencil, x, y, sample)) &
             STENCIL_BITS);
}

// The last rounding, to the buffer's own steps, can go either way for the least of reasons. Depth
// is computed in floats, whose steps near 1 are those of the depth buffer: 8 operations again.
static bool is_explained(const Doubt *doubt) {
    for (int i = 0; i < doubt->fast.count; i++) {
        double value = doubt->fast.at[i];
        double slack = i == DEPTH ? 8 : i == STENCIL ? 0 : fmax(1.001, fabs(value) * 0x1p-10);
        if (value < doubt->least.at[i] - slack || value > doubt->most.at[i] + slack)
            return false;
    }
    return true;
}

// Draws within `area` of a new copy of the target. Run 0 is exact.
static TargetState run_reference(Trial *trial, Rect area, unsigned run) {
    RenderState state = *trial->state;
    state.target = copy_target(trial->before);
    state.raster.scissor = rect_intersect(state.raster.scissor, area);
    state.fragment.sample_counter = NULL;
    size_t count = trial->passes[0] ? sample_count(&state.target) : 0;
    for (size_t i = 0; i < count; i++)
        trial->passes[0][i] = 0;
    Rounding rounding = rounding_observer(&state, run, trial->passes[0]);
    Job job = {
        .state = &state, .observer = &rounding.observer, .stipple_counter = trial->stipple_counter};
    if (trial->command.clear)
        reference_clear(&job, trial->command.clear);
    else if (!(trial->command.draw ? reference_draw(&job, trial->command.draw)
                                   : reference_pixels(&job, trial->command.pixels)))
        abort();
    for (size_t i = 0; i < count; i++) {
        if (!rect_holds(area, (int)(i % state.target.width),
                        (int)(i / state.target.width % state.target.height)))
            continue;
        uint16_t passes = trial->passes[0][i], *least = &trial->passes[1][i],
                 *most = &trial->passes[2][i];
        *least = run == 0 || passes < *least ? passes : *least;
        *most = passes > *most ? passes : *most;
    }
    if (run == 0)
        last_stipple_counter = job.stipple_counter;
    return state.target;
}

static void find_doubts(Trial *trial, const TargetState *drawn, Tally *tally) {
    const TargetState *fast = &trial->state->target;
    for (int sample = 0; sample < fast->samples; sample++) {
        for (int i = 0; i < fast->width * fast->height; i++) {
            int x = i % fast->width, y = i / fast->width;
            bool same = have_same_bits(fast, drawn, x, y, sample);
            tally->changed += !trial->command.clear &&
                              !(same && have_same_bits(fast, trial->before, x, y, sample));
            if (same)
                continue;
            Doubt *doubt = &trial->doubts[trial->doubt_count];
            *doubt = (Doubt){.x = x, .y = y, .sample = sample};
            read_values(fast, x, y, sample, &doubt->fast);
            read_values(drawn, x, y, sample, &doubt->least);
            doubt->exact = doubt->most = doubt->least;
            trial->doubt_count += !is_explained(doubt);
            tally->inexact++;
        }
    }
    tally->doubted += trial->doubt_count;
}

// A logical operation works on each bit by itself, so any mixture of the runs' bits may come out.
static void widen_by_bits(Doubt *doubt, const Values *values) {
    for (int i = COLORS; i < values->count; i++) {
        long differing = lrint(values->at[i]) ^ lrint(doubt->exact.at[i]);
        doubt->bits_in_doubt[i] |= differing;
        if (doubt->bits_in_doubt[i] > 0 &&
            !((lrint(doubt->fast.at[i]) ^ lrint(doubt->exact.at[i])) & ~doubt->bits_in_doubt[i]))
            doubt->least.at[i] = doubt->most.at[i] = doubt->fast.at[i];
    }
}

static void settle_doubts(Trial *trial, const TargetState *drawn, Rect area) {
    for (int i = trial->doubt_count - 1; i >= 0; i--) {
        Doubt *doubt = &trial->doubts[i];
        if (!rect_holds(area, doubt->x, doubt->y))
            continue;
        Values values;
        read_values(drawn, doubt->x, doubt->y, doubt->sample, &values);
        for (int j = 0; j < values.count; j++) {
            doubt->least.at[j] = fmin(doubt->least.at[j], values.at[j]);
            doubt->most.at[j] = fmax(doubt->most.at[j], values.at[j]);
        }
        if (trial->state->fragment.logic_op != LOGIC_COPY)
            widen_by_bits(doubt, &values);
        if (is_explained(doubt))
            *doubt = trial->doubts[--trial->doubt_count];
    }
}

// Of the first `count` doubts.
static Rect area_in_doubt(const Trial *trial, int count) {
    Rect area = NO_PIXELS;
    for (const Doubt *doubt = trial->doubts; doubt < trial->doubts + count; doubt++)
        area = rect_union(area, (Rect){doubt->x, doubt->y, doubt->x + 1, doubt->y + 1});
    return area;
}

static bool count_is_explained(const Trial *trial, uint64_t passed) {
    uint64_t least = 0, most = 0;
    for (size_t i = 0; trial->passes[0] && i < sample_count(trial->before); i++) {
        least += trial->passes[1][i];
        most += trial->passes[2][i];
    }
    return least <= passed && passed <= most;
}

// Runs cover all that is in doubt while that helps, and then one pixel until it is settled.
// Returns whether the query's count is explained.
static bool explain(Trial *trial, uint64_t passed) {
    bool counts_agree = count_is_explained(trial, passed);
    for (unsigned run = 1, in_vain = 0; in_vain < MAX_RUNS && (trial->doubt_count || !counts_agree);
         run++) {
        int doubt_count = trial->doubt_count;
        Rect area = doubt_count ? area_in_doubt(trial, in_vain < 2 ? doubt_count : 1)
                                : drawable_area(trial->state);
        TargetState drawn = run_reference(trial, area, run);
        settle_doubts(trial, &drawn, area);
        target_release(&drawn);
        counts_agree = counts_agree || count_is_explained(trial, passed);
        in_vain = trial->doubt_count < doubt_count ? 0 : in_vain + 1;
    }
    return counts_agree;
}

static void print_command(const RenderState *state, Command command) {
    const RasterState *raster = &state->raster;
    printf(
        "  %s: topology %d, polygon modes %d %d, smooth %d %d %d, stipple %d, sprite %d, size %g, "
        "width %g, multisample %d, textures %x, shaders %d %d\n",
        command.draw    ? "draw"
        : command.clear ? "clear"
                        : "pixels",
        command.draw ? command.draw->runs[0].topology : -1, raster->polygon_mode[0],
        raster->polygon_mode[1], raster->point_smooth, raster->line_smooth, raster->polygon_smooth,
        raster->line_stipple, raster->point_sprite, raster->point_size, raster->line_width,
        is_multisampled(state), state->texturing.enabled, !!state->shaders[0].shader,
        !!state->shaders[1].shader);
}

static void print_doubt(const Doubt *doubt) {
    printf("  pixel %d, %d, sample %d: depth, stencil and colours are", doubt->x, doubt->y,
           doubt->sample);
    for (int i = 0; i < doubt->fast.count; i++)
        printf(" %.8g (%.8g to %.8g)", doubt->fast.at[i], doubt->least.at[i], doubt->most.at[i]);
    printf("\n");
}

void compare_with_reference(const RenderState *state, const TargetState *before, Command command,
                            uint64_t passed, Tally *tally) {
    size_t count = sample_count(before);
    Trial trial = {state, before, command, last_stipple_counter,
                   .doubts = malloc((count + 1) * sizeof(Doubt))};
    for (int i = 0; i < 3 && state->fragment.sample_counter; i++)
        trial.passes[i] = calloc(count + 1, sizeof(uint16_t));
    Rect everything = {0, 0, before->width, before->height};
    TargetState drawn = run_reference(&trial, everything, 0);
    find_doubts(&trial, &drawn, tally);
    target_release(&drawn);

    bool counts_agree = explain(&trial, passed);
    if (trial.doubt_count || !counts_agree)
        print_command(state, command);
    if (!counts_agree)
        printf("  an occlusion query counted %llu samples\n", (unsigned long long)passed);
    if (trial.doubt_count)
        print_doubt(&trial.doubts[0]);
    tally->wrong += trial.doubt_count || !counts_agree;
    free(trial.doubts);
    for (int i = 0; i < 3; i++)
        free(trial.passes[i]);
}
