#include "render/raster/tile.h"

#include "render/fragment/fragments.h"

#include <string.h>

typedef struct {
    Tile tile;
    Fragments fragments;
} TileMemory;

static const Pipeline *current_pipeline(const Tile *tile) {
    return tile->segment_count ? tile->segments[tile->segment_count - 1].pipeline : NULL;
}

static void test_new_blocks(Tile *tile) {
    const Pipeline *pipeline = current_pipeline(tile);
    Block *blocks = tile->queue + tile->tested;
    if (pipeline->tests_early)
        test_depth_stencil(tile, pipeline->program, blocks, tile->count - tile->tested, NULL);
    else if (pipeline->stages >> STAGE_DEPTH_STENCIL & 1)
        drop_surely_hidden(tile, pipeline->program, blocks, tile->count - tile->tested);
    if (!pipeline->stages)
        tile->count = tile->tested;
    tile->tested = tile->count;
}

// Walks the queue backward, taking from each block what later opaque ones cover. So a pixel is
// shaded once however its triangles were ordered. What is left moves to the end of the queue.
static void remove_hidden_blocks(Tile *tile) {
    Coverage hidden[TILE_BLOCKS];
    memset(hidden, 0, sizeof hidden);
    Block *kept = tile->queue + tile->count, *block = kept;
    for (Segment *segment = tile->segments + tile->segment_count; segment-- > tile->segments;) {
        Coverage hides = segment->pipeline->opaque ? ~(Coverage)0 : 0;
        for (const Block *first = tile->queue + segment->start; block > first;) {
            Block visible = *--block;
            Coverage covered = hidden[visible.index];
            hidden[visible.index] = covered | (visible.coverage & hides);
            visible.coverage &= ~covered;
            kept[-1] = visible;
            kept -= visible.coverage != 0;
        }
        segment->start = (int)(kept - tile->queue);
    }
}

// Neither happens to blended 2D drawing.
static bool tests_or_hides(const Tile *tile) {
    for (const Segment *segment = tile->segments; segment < tile->segments + tile->segment_count;
         segment++)
        if (segment->pipeline->opaque || segment->pipeline->program->depth_test ||
            segment->pipeline->tests_early)
            return true;
    return false;
}

static void drain_queue(Tile *tile) {
    if (tile->segment_count == 0)
        return;
    test_new_blocks(tile);
    if (tests_or_hides(tile))
        remove_hidden_blocks(tile);
    for (int i = 0; i < tile->segment_count; i++) {
        int start = tile->segments[i].start;
        int end = i + 1 < tile->segment_count ? tile->segments[i + 1].start : tile->count;
        shade_blocks(tile, tile->segments[i].pipeline, tile->queue + start, end - start);
    }
    tile->count = tile->tested = tile->segment_count = 0;
}

static void use_pipeline(Tile *tile, const Pipeline *pipeline) {
    const Pipeline *previous = current_pipeline(tile);
    if (previous)
        test_new_blocks(tile);
    // Late tests must leave their marks before later primitives are tested.
    if ((previous && previous->tests_late) || tile->segment_count == MAX_SEGMENTS)
        drain_queue(tile);
    tile->segments[tile->segment_count++] = (Segment){pipeline, tile->count};

    const Program *program = pipeline->program;
    if (pipeline->tests_early || pipeline->tests_late)
        plane_open(tile, &tile->depth,
                   pipeline->tests_late || program->stencil_test || program->fragment->depth_write);
    for (int i = 0; i < tile->target->color_count && pipeline->stages >> STAGE_OUTPUT & 1; i++)
        plane_open(tile, &tile->color[i], true);
}

static void clear_tile(Tile *tile, const Primitive *primitive) {
    const Clear *clear = &primitive->clear;
    Rect box = rect_intersect(primitive_box(primitive), tile->area);
    drain_queue(tile);
    for (int i = 0; i < tile->target->color_count; i++)
        plane_clear(tile, &tile->color[i], box, clear->color, clear->color_mask);
    plane_clear(tile, &tile->depth, box, clear->depth_stencil, clear->depth_stencil_mask);
}

void draw_primitives(Tile *tile, const Primitive *const *primitives, int count) {
    for (int i = 0; i < count;) {
        if (primitives[i]->kind == KIND_CLEAR) {
            clear_tile(tile, primitives[i++]);
            continue;
        }
        const Pipeline *pipeline = primitives[i]->pipeline;
        if (tile->count > QUEUE_SIZE - TILE_BLOCKS)
            drain_queue(tile);
        if (pipeline != current_pipeline(tile))
            use_pipeline(tile, pipeline);
        i += rasterize(tile, pipeline, primitives + i, count - i);
    }
}

static void choose_images(Tile *tile, const Scene *scene) {
    const TargetState *target = &scene->target;
    for (int i = 0; i < target->color_count; i++) {
        tile->color[i].image = &target->color[i];
        tile->color[i].bits = ~0u;
    }
    const Image *depth = target->depth.storage ? &target->depth : NULL;
    const Image *stencil = target->stencil.storage && scene->uses_stencil ? &target->stencil : NULL;
    tile->depth.image = depth ? depth : stencil;
    tile->depth.stencil = depth && stencil && depth->pixels != stencil->pixels ? stencil : NULL;
    tile->depth.bits =
        (depth ? DEPTH_BITS : 0) | (stencil && !tile->depth.stencil ? STENCIL_BITS : 0);
}

static void start_tile(TileMemory *memory, const TargetState *target, int column, int row) {
    Tile *tile = &memory->tile;
    int x = column * TILE_SIZE, y = row * TILE_SIZE;
    tile->target = target;
    tile->fragments = &memory->fragments;
    tile->area =
        (Rect){x, y, min_int(x + TILE_SIZE, target->width), min_int(y + TILE_SIZE, target->height)};
    tile->corner = (Halves)splat_int(x | y << 16);
    tile->samples = target->samples;
    tile->sample_repeat = EVERY_SAMPLE >> BLOCK_PIXELS * (MAX_SAMPLES - target->samples);
    for (int i = 0; i < TILE_SPAN; i++) {
        EACH_BLOCK_VECTOR (part) {
            tile->pixel_x[i][part] = to_floats(x_in_block(part) + (x + i * BLOCK_SIZE));
            tile->pixel_y[i][part] = to_floats(y_in_block(part) + (y + i * BLOCK_SIZE));
        }
    }
}

void draw_tile(Worker *worker, const Scene *scene, int column, int row) {
    TileMemory *memory = worker_memory(worker, &worker->tile, sizeof *memory);
    if (!memory)
        return;
    Tile *tile = &memory->tile;
    start_tile(memory, &scene->target, column, row);
    choose_images(tile, scene);
    draw_bins(tile, scene, column, row);
    drain_queue(tile);
    plane_write_back(tile, &tile->depth);
    for (int i = 0; i < scene->target.color_count; i++)
        plane_write_back(tile, &tile->color[i]);
}
