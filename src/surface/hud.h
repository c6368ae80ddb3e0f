// KILNGL_HUD: frame time and triangle counts, written over the picture but not into GL's buffers.
#pragma once

#include "render/render.h"
#include "surface/clock.h"

typedef struct Context Context;

typedef struct {
    Nanoseconds period_start; // frame times are averaged over a period, to be readable
    int period_frames;
    Nanoseconds frame_time;
    RenderStatistics totals; // when the last frame ended
    uint64_t submitted, drawn;
} Hud;

// Measures the frame that `ctx` has just finished. `ctx` may be NULL.
void hud_end_frame(Hud *hud, const Context *ctx);

void hud_draw(const Hud *hud, const Image *picture);
