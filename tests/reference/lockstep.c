// The linker's --wrap sends src/gl's calls of the renderer here first.
#include "comparison.h"

#include "render/renderer.h"

bool lockstep_is_on, lockstep_goes_on;
Tally lockstep_tally;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
__typeof__(render_draw) __real_render_draw, __wrap_render_draw;
__typeof__(render_draw_packed) __real_render_draw_packed, __wrap_render_draw_packed;
__typeof__(render_clear) __real_render_clear, __wrap_render_clear;
__typeof__(render_pixels) __real_render_pixels, __wrap_render_pixels;

typedef struct {
    TargetState target;
    uint64_t passed;
} Before;

static uint64_t samples_passed(const RenderState *state) {
    const Storage *counter = state->fragment.sample_counter;
    return counter ? *(const uint64_t *)counter->bytes : 0;
}

static Before start(Renderer *renderer) {
    if (!lockstep_is_on)
        return (Before){0};
    render_finish(renderer);
    return (Before){copy_target(&renderer->state->target), samples_passed(renderer->state)};
}

static bool check(Renderer *renderer, Before *before, Command command, bool succeeded) {
    if (lockstep_is_on) {
        render_finish(renderer);
        if (!lockstep_tally.wrong || lockstep_goes_on)
            compare_with_reference(renderer->state, &before->target, command,
                                   samples_passed(renderer->state) - before->passed,
                                   &lockstep_tally);
        target_release(&before->target);
    }
    return succeeded;
}

bool __wrap_render_draw(Renderer *renderer, const Draw *draw) {
    Before before = start(renderer);
    return check(renderer, &before, (Command){.draw = draw}, __real_render_draw(renderer, draw));
}

bool __wrap_render_draw_packed(Renderer *renderer, Run run, const Vec4 *vertices,
                               AttribSet streamed, const Vec4 *constants, bool same_constants) {
    Stream streams[ATTRIB_COUNT];
    Draw draw = reference_unpack(&run, vertices, streamed, constants, streams);
    Before before = start(renderer);
    return check(
        renderer, &before, (Command){.draw = &draw},
        __real_render_draw_packed(renderer, run, vertices, streamed, constants, same_constants));
}

bool __wrap_render_clear(Renderer *renderer, const Clear *clear) {
    Before before = start(renderer);
    return check(renderer, &before, (Command){.clear = clear},
                 __real_render_clear(renderer, clear));
}

bool __wrap_render_pixels(Renderer *renderer, const PixelRectangle *rectangle) {
    Before before = start(renderer);
    return check(renderer, &before, (Command){.pixels = rectangle},
                 __real_render_pixels(renderer, rectangle));
}
// NOLINTEND(bugprone-reserved-identifier)
