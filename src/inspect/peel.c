#include "inspect/peel.h"

#include <stdlib.h>
#include <string.h>

// Every fragment adds 1 to the stencil, and only the one that finds `layer` there writes its depth.
static void choose_peeling_state(RenderState *state, const Image *image, Rect area, int layer) {
    state->target.color_count = 0;
    state->target.depth = state->target.stencil = *image;
    state->raster.scissor = area;
    state->texturing.enabled = 0;
    state->shaders[FRAGMENT_SHADER].shader = NULL;
    StencilFace counting = {COMPARE_EQUAL,    layer, 255, 255, STENCIL_INCREMENT, STENCIL_INCREMENT,
                            STENCIL_INCREMENT};
    state->fragment = (FragmentState){.sample_coverage = 1,
                                      .alpha_compare = COMPARE_ALWAYS,
                                      .stencil_test = true,
                                      .stencil = {counting, counting},
                                      .depth_compare = COMPARE_ALWAYS,
                                      .depth_write = true,
                                      .logic_op = LOGIC_COPY};
}

// Returns the most fragments that any sample had.
static int draw_layer(Report *report, const Event *event, Peel *peel, int layer) {
    const TargetState *target = &report->state.target;
    Image *image = &peel->layers[layer];
    Rect area = peel->area;
    if (!image_create_uninitialized(image, target->width, target->height, target->samples))
        return 0;
    for (int sample = 0; sample < image->layers; sample++)
        for (int y = area.y0; y < area.y1; y++)
            memset(image_row(image, y, sample) + area.x0, 0,
                   (area.x1 - area.x0) * sizeof(uint32_t));
    RenderState saved = report->state;
    choose_peeling_state(&report->state, image, area, layer);
    peel->layer_count += play_fast(report, event);
    report->state = saved;

    uint32_t most = 0;
    for (int sample = 0; sample < image->layers; sample++)
        for (int y = area.y0; y < area.y1; y++)
            for (int x = area.x0; x < area.x1; x++)
                most =
                    image_row(image, y, sample)[x] > most ? image_row(image, y, sample)[x] : most;
    return (int)(most >> STENCIL_SHIFT);
}

void peel_depths(Report *report, const Event *event, Rect area, Peel *peel) {
    const RenderState *state = &report->state;
    *peel = (Peel){.area = area};
    if (event->kind != EVENT_DRAW || !state->target.depth.storage ||
        (state->fragment.depth_compare == COMPARE_ALWAYS && !state->fragment.depth_write))
        return;
    peel->seen = calloc((size_t)(area.x1 - area.x0) * (area.y1 - area.y0), state->target.samples);
    for (int layer = 0, most = 1; peel->seen && layer < most && layer < PEELED_LAYERS; layer++)
        most = draw_layer(report, event, peel, layer);
}

void peel_correct(Peel *peel, Fragment *fragment) {
    const double same_fragment = 0x1p-12; // far more than rounding: they have lost count
    Rect area = peel->area;
    if (peel->layer_count == 0 || !rect_holds(area, fragment->x, fragment->y))
        return;
    size_t pixel = (size_t)(fragment->y - area.y0) * (area.x1 - area.x0) + fragment->x - area.x0;
    int samples = peel->layers[0].layers;
    for (int sample = 0; sample < samples; sample++) {
        uint8_t *seen = &peel->seen[pixel * samples + sample];
        if (!(fragment->samples >> sample & 1) || *seen == peel->layer_count)
            continue;
        uint32_t bits = image_row(&peel->layers[(*seen)++], fragment->y, sample)[fragment->x];
        double depth = (double)(bits & DEPTH_BITS) / DEPTH_BITS;
        if (fabs(depth - fragment->depths[sample]) < same_fragment)
            fragment->depths[sample] = depth;
    }
}

void peel_destroy(Peel *peel) {
    for (int i = 0; i < PEELED_LAYERS; i++)
        image_release(&peel->layers[i]);
    free(peel->seen);
}
