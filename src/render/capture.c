// Captures: draws whose primitives are reported to the caller at once, and never queued.
#include "base/float_mode.h"
#include "render/renderer.h"

bool render_capture(Renderer *renderer, const Draw *draw, const Capture *capture) {
    if (draw->vertex_count == 0)
        return true;
    const RenderState *state = renderer->state;
    const TargetState no_target = {0};
    FloatMode mode = float_mode_enter_flushing();
    Raster raster;
    raster_prepare(&raster, &state->raster, &no_target);
    Recipe recipe = {.raster = &raster, .lighting = &state->lighting, .fragment = &state->fragment};
    recipe_prepare_capture(&recipe, capture->positions_only);

    _Alignas(
        RecordedDraw) char memory[sizeof(RecordedDraw) + ATTRIB_COUNT * sizeof(RecordedStream)];
    RecordedDraw *recorded = (RecordedDraw *)memory;
    *recorded = (RecordedDraw){&recipe, &state->transform, &state->texcoord, draw->constants,
                               .streamed = draw->streamed};
    describe_vertices(recorded, draw);

    Worker *worker = &renderer->workers[0];
    bool scene_lost_work = worker->out_of_memory;

    for (int i = 0; i < draw->run_count; i++) {
        Run run = draw->runs[i];
        Portion portion = {recorded, {run_indices(draw, run)}, run, 0, run_primitive_count(run)};
        renderer->kernels->run_capture(worker, &portion, capture);
    }
    float_mode_set(mode);
    worker->out_of_memory = scene_lost_work;
    return worker->geometry != NULL;
}
