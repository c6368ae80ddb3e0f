// render.h, by the reference renderer. Nothing is queued: each draw is done before it returns.
#include "reference/reference.h"
#include "render/halve.h"

#include <stdlib.h>

struct Renderer {
    Job job;
};

Renderer *render_create(RenderState *state) {
    Renderer *renderer = calloc(1, sizeof *renderer);
    if (renderer)
        renderer->job.state = state;
    return renderer;
}

void render_destroy(Renderer *renderer) {
    free(renderer);
}

bool render_halve_row(const HalvedRow *row) {
    (void)row;
    return false;
}

const char *render_instruction_set(void) {
    return "reference";
}

bool render_draw(Renderer *renderer, const Draw *draw) {
    return reference_draw(&renderer->job, draw);
}

bool render_draw_packed(Renderer *renderer, Run run, const Vec4 *vertices, AttribSet streamed,
                        const Vec4 *constants, bool same_constants) {
    (void)same_constants;
    Stream streams[ATTRIB_COUNT];
    Draw draw = reference_unpack(&run, vertices, streamed, constants, streams);
    return reference_draw(&renderer->job, &draw);
}

bool render_clear(Renderer *renderer, const Clear *clear) {
    reference_clear(&renderer->job, clear);
    return true;
}

bool render_pixels(Renderer *renderer, const PixelRectangle *rectangle) {
    return reference_pixels(&renderer->job, rectangle);
}

bool render_capture(Renderer *renderer, const Draw *draw, const Capture *capture) {
    return reference_draw(&(Job){.state = renderer->job.state, .capture = capture}, draw);
}

bool render_finish(Renderer *renderer) {
    (void)renderer;
    return true;
}

bool render_is_writing(const Renderer *renderer, const Storage *storage) {
    (void)renderer, (void)storage;
    return false;
}

void render_account(Renderer *renderer, size_t size) {
    (void)renderer, (void)size;
}

RenderStatistics render_statistics(const Renderer *renderer) {
    return renderer->job.statistics;
}
