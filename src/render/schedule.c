// Divides queued work among threads. A batch goes to the workers as soon as it is full, so they do
// its geometry while the program goes on calling. Tiles are drawn only when the picture is needed.
#include "render/renderer.h"

enum {
    BATCH_WORK = 1024, // in primitives
    PORTION_WORK = 8,  // starting a portion costs as much as this many
    MAX_PORTIONS = 128,
    MAX_PRIMITIVE_BYTES = 32 << 20,
    TILE_BINS_PER_THREAD = 3, // less work is not worth waking a thread for
};

static void run_batch_task(void *argument, int task, int thread) {
    (void)task;
    Renderer *renderer = argument;
    Batch *batch = &renderer->batches[batch_picker_take(&renderer->picker, thread)];
    renderer->kernels->run_batch(&renderer->workers[thread], &renderer->scene.target, batch);
}

static void draw_tile_task(void *argument, int task, int thread) {
    Renderer *renderer = argument;
    TileRange tiles = renderer->scene.tiles;
    int columns = tile_columns(tiles);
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
    int count = tile_count(all);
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
    arena_reset(&renderer->portions);
    renderer->batch_count = 0;
    renderer->primitive_bytes = 0;
}

static Batch *start_batch(Renderer *renderer) {
    if (renderer->batch_count == MAX_BATCHES || renderer->primitive_bytes > MAX_PRIMITIVE_BYTES)
        render_batches(renderer);
    Portion *portions = arena_allocate(&renderer->portions, MAX_PORTIONS * sizeof *portions);
    if (!portions)
        return NULL;
    if (renderer->batch_count > 0) {
        batch_picker_offer(&renderer->picker, renderer->batch_count - 1);
        task_group_add(&renderer->geometry_tasks, 1);
    } else {
        renderer->geometry_tasks = (TaskGroup){.run = run_batch_task, .argument = renderer};
    }
    renderer->batch_work = 0;
    Batch *batch = &renderer->batches[renderer->batch_count++];
    *batch = (Batch){.portions = portions, .tiles = NO_TILES};
    return batch;
}

static Batch *last_batch_if_not_full(Renderer *renderer) {
    Batch *batch = renderer->batch_count > 0 ? &renderer->batches[renderer->batch_count - 1] : NULL;
    return batch && batch->portion_count < MAX_PORTIONS ? batch : NULL;
}

// A batch that can take another portion.
static Batch *open_batch(Renderer *renderer) {
    Batch *batch = last_batch_if_not_full(renderer);
    return batch && renderer->batch_work < BATCH_WORK ? batch : start_batch(renderer);
}

// Line stipple counts pixels along a whole strip, so each portion of a stippled strip needs the
// count that the one before it ended with. They therefore stay in one batch. When that is full, it
// is rendered before the next is started.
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

bool queue_run(Renderer *renderer, const RecordedDraw *draw, const void *indices, Run run) {
    TopologyRule rule = TOPOLOGY_RULES[run.topology];
    const Recipe *recipe = draw->recipe;
    bool stippled = recipe->raster->state.line_stipple && rule.step < rule.vertices &&
                    (rule.kind == POLYGON_LINES || recipe->unfilled);
    uint32_t count = run_primitive_count(run);
    if (UNLIKELY(renderer->show_pipelines))
        pipeline_print_once(&recipe->pipelines[rule.kind], rule.kind);
    for (Portion portion = {draw, {indices}, run, 0, 0}; portion.end < count;
         portion.begin = portion.end) {
        Batch *batch = stippled && portion_continues(&portion) ? batch_for_rest_of_strip(renderer)
                                                               : open_batch(renderer);
        if (!batch)
            return false;
        uint32_t taken = count - portion.begin < BATCH_WORK ? count - portion.begin : BATCH_WORK;
        portion.end += taken;
        size_t parts = (size_t)taken * rule.parts * (recipe->unfilled ? 3 : 1);
        renderer->batch_work += parts < BATCH_WORK ? (int)parts : BATCH_WORK;
        renderer->primitive_bytes += parts * primitive_size(recipe);
        renderer->batch_work += PORTION_WORK;
        prefetch_after_writing(&batch->portions[batch->portion_count], 1);
        batch->portions[batch->portion_count++] = portion;
    }
    return true;
}

bool queue_primitive(Renderer *renderer, const Primitive *primitive) {
    Batch *batch = open_batch(renderer);
    if (batch)
        batch->portions[batch->portion_count++] = (Portion){.ready = primitive};
    return batch != NULL;
}
