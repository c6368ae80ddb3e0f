// The tile phase. bin_search.c finds a tile's primitives, and raster/ turns them into blocks of
// fragments. This file queues the blocks, tests their depth, drops those that later ones hide, and
// has fragment/ shade the rest.
#include "render/fragment/fragments.h"
#include "render/phase/phases.h"

#include <string.h>

typedef struct {
    Tile tile;
    Fragments fragments;
} TileMemory;

static const Pipeline *current_pipeline(const Tile *tile) {
    return tile->section_count ? tile->sections[tile->section_count - 1].pipeline : NULL;
}

static void test_new_blocks(Tile *tile) {
    const Pipeline *pipeline = current_pipeline(tile);
    const Recipe *recipe = pipeline->recipe;
    Block *blocks = tile->queue + tile->tested;
    int count = tile->count - tile->tested;
    if (pipeline->tests_early || pipeline->tests_late)
        buffers_open(tile, &tile->depth, 1, blocks, count,
                     pipeline->tests_late || recipe->stencil_test || recipe->fragment->depth_write);
    if (pipeline->tests_early)
        test_depth_stencil(tile, recipe, blocks, count, NULL);
    else if (has_stage(pipeline, STAGE_DEPTH_STENCIL))
        drop_surely_hidden(tile, recipe, blocks, count);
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
    for (Section *section = tile->sections + tile->section_count; section-- > tile->sections;) {
        Coverage hides = section->pipeline->opaque ? ~(Coverage)0 : 0;
        for (const Block *first = tile->queue + section->start; block > first;) {
            Block visible = *--block;
            Coverage covered = hidden[visible.index];
            hidden[visible.index] = covered | (visible.coverage & hides);
            visible.coverage &= ~covered;
            kept[-1] = visible;
            kept -= visible.coverage != 0;
        }
        section->start = (int)(kept - tile->queue);
    }
}

// Whether remove_hidden_blocks can find anything to remove: a block that failed its test, or one
// that is covered. Blended drawing with no depth test, as in most 2D programs, has neither.
static bool tests_or_hides(const Tile *tile) {
    for (const Section *section = tile->sections; section < tile->sections + tile->section_count;
         section++)
        if (section->pipeline->opaque || section->pipeline->recipe->depth_test ||
            section->pipeline->tests_early)
            return true;
    return false;
}

static void drain_queue(Tile *tile) {
    if (tile->section_count == 0)
        return;
    test_new_blocks(tile);
    if (tests_or_hides(tile))
        remove_hidden_blocks(tile);
    for (int i = 0; i < tile->section_count; i++) {
        int start = tile->sections[i].start;
        int end = i + 1 < tile->section_count ? tile->sections[i + 1].start : tile->count;
        const Pipeline *pipeline = tile->sections[i].pipeline;
        if (has_stage(pipeline, STAGE_OUTPUT))
            buffers_open(tile, tile->color[0], tile->color_buffer_count, tile->queue + start,
                         end - start, true);
        shade_blocks(tile, pipeline, tile->queue + start, end - start);
    }
    tile->count = tile->tested = tile->section_count = 0;
}

static void use_pipeline(Tile *tile, const Pipeline *pipeline) {
    const Pipeline *previous = current_pipeline(tile);
    if (previous)
        test_new_blocks(tile);
    // A late test writes depth or stencil only when its blocks are shaded, and that must happen
    // before the next primitives are tested against them.
    if ((previous && previous->tests_late) || tile->section_count == MAX_SECTIONS)
        drain_queue(tile);
    tile->sections[tile->section_count++] = (Section){pipeline, tile->count};
}

static void clear_tile(Tile *tile, const Primitive *primitive) {
    const Clear *clear = &primitive->clear;
    Rect box = rect_intersect(primitive_box(primitive), tile->area);
    drain_queue(tile);
    clear_colors(tile, box, clear);
    buffer_clear(tile, &tile->depth, box, clear->depth_stencil, clear->depth_stencil_mask);
}

enum { DOT_LISTS_AHEAD = 2 };

ALWAYS_INLINE void prefetch_dots(const Primitive *list) {
    for (int i = 0; list->kind == KIND_DOTS && i < list->dots.count; i += CACHE_LINE / sizeof(Dot))
        __builtin_prefetch(primitive_dots(list) + i);
}

void draw_primitives(Tile *tile, const Primitive *const *primitives, int count) {
    for (int i = 0; i < count;) {
        if (primitives[i]->kind == KIND_CLEAR) {
            clear_tile(tile, primitives[i++]);
            continue;
        }
        if (primitives[i]->kind == KIND_DOTS) {
            prefetch_primitive(primitives[i + PREFETCH_DISTANCE]);
            if (i + DOT_LISTS_AHEAD < count)
                prefetch_dots(primitives[i + DOT_LISTS_AHEAD]);
            drain_queue(tile);
            draw_dots(tile, primitives[i++]);
            continue;
        }
        const Pipeline *pipeline = primitives[i]->pipeline;
        if (!has_room(tile))
            drain_queue(tile);
        if (pipeline != current_pipeline(tile))
            use_pipeline(tile, pipeline);
        i += rasterize(tile, pipeline, primitives + i, count - i);
    }
}

static void attach_depth_stencil(Tile *tile, const Scene *scene) {
    const TargetState *target = &scene->target;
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
    for (int i = 0; i < BLOCKS_ACROSS; i++) {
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
    tile->worker = worker;
    start_tile(memory, &scene->target, column, row);
    if (!attach_colors(tile))
        return;
    attach_depth_stencil(tile, scene);
    draw_bins(tile, scene, column, row);
    drain_queue(tile);
    buffer_write_back(tile, &tile->depth);
    for (int i = 0; i < tile->color_buffer_count; i++)
        buffer_write_back(tile, tile->color[0] + i);
}
