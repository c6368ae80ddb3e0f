// Captures: draws whose primitives are reported to the caller at once, and never queued.
#include "base/float_mode.h"
#include "render/renderer.h"

static bool capture_runs(Renderer *renderer, const Draw *draw, const Capture *capture,
                         const BoundShader *vertex_shader) {
    const RenderState *state = renderer->state;
    Raster raster;
    raster_prepare(&raster, &state->raster, &(TargetState){0});
    raster.outcode_mask &= ~OUTSIDE_GUARD_BAND; // nothing is rasterized
    Recipe recipe = {.parts = {.raster = &raster,
                               .lighting = &state->lighting,
                               .fragment = &state->fragment,
                               .vertex_shader = vertex_shader ? vertex_shader->shader : NULL}};
    recipe_prepare_capture(&recipe, capture->positions_only);

    _Alignas(
        RecordedDraw) char memory[sizeof(RecordedDraw) + ATTRIB_COUNT * sizeof(RecordedStream)];
    RecordedDraw *recorded = (RecordedDraw *)memory;
    *recorded = (RecordedDraw){&recipe,       &state->transform, &state->texcoord,
                               vertex_shader, draw->constants,   .streamed = draw->streamed};
    describe_vertices(recorded, draw);

    // The worker's flag is borrowed from the scene that it may be in the middle of.
    Worker *worker = &renderer->workers[0];
    bool scene_lost_work = worker->out_of_memory;
    worker->out_of_memory = false;
    for (int i = 0; i < draw->run_count; i++) {
        Run run = draw->runs[i];
        Portion portion = {recorded, {run_indices(draw, run)}, run, 0, run_primitive_count(run)};
        renderer->kernels->run_capture(worker, &portion, capture);
    }
    bool succeeded = !worker->out_of_memory;
    worker->out_of_memory = scene_lost_work;
    return succeeded;
}

static bool capture_with_shader(Renderer *renderer, const Draw *draw, const Capture *capture) {
    const ShaderState *state = &renderer->state->shaders[VERTEX_SHADER];
    const Shader *shader = state->shader->bytes;
    Storage *constants = storage_create_uninitialized(shader->code.constant_count * sizeof(float));
    if (!constants)
        return false;
    compute_shader_constants(state, constants->bytes);
    bool succeeded = capture_runs(renderer, draw, capture,
                                  &(BoundShader){shader, state->textures, constants->bytes});
    storage_release(constants);
    return succeeded;
}

bool render_capture(Renderer *renderer, const Draw *draw, const Capture *capture) {
    if (draw->vertex_count == 0)
        return true;
    FloatMode mode = float_mode_enter_flushing();
    bool succeeded = renderer->state->shaders[VERTEX_SHADER].shader
                         ? capture_with_shader(renderer, draw, capture)
                         : capture_runs(renderer, draw, capture, NULL);
    float_mode_set(mode);
    return succeeded;
}
