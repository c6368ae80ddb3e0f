// Divides queued work among threads. A batch goes to the workers as soon as it is full, so geometry
// overlaps the program's own calls; tiles are drawn when the picture is needed.
#include "render/renderer.h"

enum {
    BATCH_WORK = 1024, // in primitives
    SPAN_WORK = 8,     // what starting a span costs
    MAX_SPANS = 128,
    MAX_PRIMITIVE_BYTES = 32 << 20,
    TILE_BINS_PER_THREAD = 3, // less work is not worth waking a thread for
};

static void run_batch_task(void *argument, int task, int thread) {
    (void)task;
    Renderer *renderer = argument;
    Batch *batch = &renderer->batches[batch_picker_take(&renderer->picker, thread)];
    renderer->kernels->run_batch(&renderer->workers[thread], &renderer->scene.target, batch, NULL);
}

static void draw_tile_task(void *argument, int task, int thread) {
    Renderer *renderer = argument;
    TileRange tiles = renderer->scene.tiles;
    int columns = tiles.x1 - tiles.x0;
    renderer->kernels->draw_tile(&renderer->workers[thread], &renderer->scene,
                                 tiles.x0 + task % columns, tiles.y0 + task / columns);
}

static void draw_tiles(Renderer *renderer) {
    TileRange batch_tiles[MAX_BATCHES], all = NO_TILES;
    int bin_count = 0;
    for (int i = 0; i < renderer->batch_count; i++) {
        batch_tiles[i] = renderer->batches[i].tiles;
        all = tile_range_join(all, batch_tiles[i]);
        bin_count += renderer->batches[i].bin_count;
    }
    if (bin_count == 0)
        return;
    Scene *scene = &renderer->scene;
    scene->batches = renderer->batches;
    scene->batch_tiles = batch_tiles;
    scene->batch_count = renderer->batch_count;
    scene->tiles = all;
    int count = (all.x1 - all.x0) * (all.y1 - all.y0);
    int threads = min_int(bin_count, MAX_THREADS) * count / TILE_BINS_PER_THREAD;
    batch_picker_learn(&renderer->picker, scene, parallel_for_shares(threads, count));
    parallel_for_on(threads, count, draw_tile_task, renderer);
    scene->batch_tiles = NULL;
}

static void reset_worker(Renderer *renderer, Worker *worker) {
    arena_reset(&worker->arena);
    renderer->statistics.submitted += worker->statistics.submitted;
    renderer->statistics.clipped += worker->statistics.clipped;
    renderer->statistics.culled += worker->statistics.culled;
    worker->statistics = (RenderStatistics){0};
}

void render_batches(Renderer *renderer) {
    if (renderer->batch_count == 0)
        return;
    batch_picker_offer(&renderer->picker, renderer->batch_count - 1);
    task_group_finish(&renderer->geometry_tasks, 1);
    draw_tiles(renderer);
    for (int i = 0; i < renderer->thread_count; i++)
        reset_worker(renderer, &renderer->workers[i]);
    renderer->stipple_counter = renderer->batches[renderer->batch_count - 1].stipple_counter;
    renderer->batch_count = 0;
    renderer->primitive_bytes = 0;
}

static Batch *start_batch(Renderer *renderer) {
    Span *spans = arena_allocate(&renderer->arena, MAX_SPANS * sizeof *spans);
    if (!spans)
        return NULL;
    if (renderer->batch_count == MAX_BATCHES || renderer->primitive_bytes > MAX_PRIMITIVE_BYTES)
        render_batches(renderer);
    if (renderer->batch_count > 0) {
        batch_picker_offer(&renderer->picker, renderer->batch_count - 1);
        task_group_add(&renderer->geometry_tasks, 1);
    } else {
        renderer->geometry_tasks = (TaskGroup){.run = run_batch_task, .argument = renderer};
    }
    renderer->batch_work = 0;
    Batch *batch = &renderer->batches[renderer->batch_count++];
    *batch = (Batch){.spans = spans, .tiles = NO_TILES};
    return batch;
}

static Batch *last_batch_if_not_full(Renderer *renderer) {
    Batch *batch = renderer->batch_count > 0 ? &renderer->batches[renderer->batch_count - 1] : NULL;
    return batch && batch->span_count < MAX_SPANS ? batch : NULL;
}

// A batch that can take another span.
static Batch *open_batch(Renderer *renderer) {
    Batch *batch = last_batch_if_not_full(renderer);
    return batch && renderer->batch_work < BATCH_WORK ? batch : start_batch(renderer);
}

// The stipple counter runs along a whole strip, so its parts cannot run side by side: they stay in
// one batch, and when that is full the next waits for it.
static Batch *batch_for_rest_of_strip(Renderer *renderer) {
    Batch *batch = last_batch_if_not_full(renderer);
    if (batch && renderer->primitive_bytes <= MAX_PRIMITIVE_BYTES)
        return batch;
    render_batches(renderer);
    batch = start_batch(renderer);
    if (batch)
        batch->stipple_counter = renderer->stipple_counter;
    return batch;
}

// Separate glBegin(GL_QUADS) ... glEnd() pairs, and their like, are just one longer run.
static bool extend_last_span(Batch *batch, const Span *span) {
    if (batch->span_count == 0 || span->indices || span->begin > 0)
        return false;
    Span *last = &batch->spans[batch->span_count - 1];
    TopologyRule rule = TOPOLOGY_RULES[span->run.topology];
    if (last->mesh != span->mesh || last->run.topology != span->run.topology ||
        rule.step != rule.vertices || last->indices ||
        last->run.first + last->end * rule.step != span->run.first)
        return false;
    last->run.count = last->end * rule.step + span->run.count;
    last->end += span->end;
    return true;
}

bool queue_run(Renderer *renderer, const Mesh *mesh, const void *indices, Run run) {
    TopologyRule rule = TOPOLOGY_RULES[run.topology];
    const Program *program = mesh->program;
    bool stippled = program->raster->state.line_stipple && rule.step < rule.vertices &&
                    (rule.kind == POLYGON_LINES || program->unfilled);
    uint32_t count = run_primitive_count(run);
    for (Span span = {mesh, indices, run, 0, 0}; span.end < count; span.begin = span.end) {
        Batch *batch = stippled && span_continues(&span) ? batch_for_rest_of_strip(renderer)
                                                         : open_batch(renderer);
        if (!batch)
            return false;
        uint32_t taken = count - span.begin < BATCH_WORK ? count - span.begin : BATCH_WORK;
        span.end += taken;
        size_t parts = (size_t)taken * rule.parts * (program->unfilled ? 3 : 1);
        renderer->batch_work += parts < BATCH_WORK ? (int)parts : BATCH_WORK;
        renderer->primitive_bytes += parts * primitive_size(program);
        if (!extend_last_span(batch, &span)) {
            prefetch_after_writing(&batch->spans[batch->span_count], 1);
            batch->spans[batch->span_count++] = span;
            renderer->batch_work += SPAN_WORK;
        }
    }
    return true;
}

bool queue_primitive(Renderer *renderer, const Primitive *primitive) {
    Batch *batch = open_batch(renderer);
    if (batch)
        batch->spans[batch->span_count++] = (Span){.indices = primitive};
    return batch != NULL;
}
