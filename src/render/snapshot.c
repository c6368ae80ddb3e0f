// Copies the parts of the state that changed, so that queued draws keep the state they were given.
#include "render/renderer.h"

#include <string.h>

enum { PROGRAM_PARTS = PART_LIGHTING | PART_RASTER | PART_TEXTURING | PART_FRAGMENT };

bool hold(Renderer *renderer, Reference **list, Storage *storage) {
    if (!storage || (*list && (*list)->storage == storage))
        return true;
    Reference *reference = arena_allocate(&renderer->arena, sizeof *reference);
    if (!reference)
        return false;
    *reference = (Reference){*list, storage_retain(storage)};
    *list = reference;
    return true;
}

static bool same_image(const Image *a, const Image *b) {
    return a->storage == b->storage && a->pixels == b->pixels && a->stride == b->stride;
}

static bool same_target(const TargetState *a, const TargetState *b) {
    bool same = a->width == b->width && a->height == b->height && a->samples == b->samples &&
                a->channels == b->channels && a->color_count == b->color_count &&
                same_image(&a->depth, &b->depth) && same_image(&a->stencil, &b->stencil);
    for (int i = 0; same && i < a->color_count; i++)
        same = same_image(&a->color[i], &b->color[i]);
    return same;
}

static bool start_scene(Renderer *renderer) {
    const TargetState *target = &renderer->state->target;
    renderer->recording = true;
    renderer->stale = PART_ALL;
    renderer->scene.target = *target;
    bool held = hold(renderer, &renderer->written, target->depth.storage) &&
                hold(renderer, &renderer->written, target->stencil.storage);
    for (int i = 0; i < target->color_count; i++)
        held = held && hold(renderer, &renderer->written, target->color[i].storage);
    if (!held)
        render_finish(renderer);
    return held;
}

static const void *copy(Renderer *renderer, const void *data, size_t size) {
    void *memory = arena_allocate(&renderer->arena, size);
    return memory ? memcpy(memory, data, size) : NULL;
}

// Arrays at the end of a part are copied only as far as they are in use.
#define SIZE_UP_TO(part, array, count) ((const char *)&(part)->array[count] - (const char *)(part))

static int bit_length(unsigned mask) {
    return mask ? 32 - __builtin_clz(mask) : 0;
}

static const Raster *copy_raster(Renderer *renderer) {
    Raster *raster = arena_allocate(&renderer->arena, sizeof *raster);
    if (raster)
        raster_prepare(raster, &renderer->state->raster, &renderer->scene.target);
    return raster;
}

static const TexturingState *copy_texturing(Renderer *renderer) {
    const TexturingState *texturing = &renderer->state->texturing;
    for (unsigned units = texturing->enabled; units;)
        if (!hold(renderer, &renderer->read, texturing->units[take_lowest_bit(&units)].sampler))
            return NULL;
    return copy(renderer, texturing, SIZE_UP_TO(texturing, units, bit_length(texturing->enabled)));
}

static const FragmentState *copy_fragment(Renderer *renderer) {
    const FragmentState *fragment = &renderer->state->fragment;
    if (!hold(renderer, &renderer->written, fragment->sample_counter))
        return NULL;
    return copy(renderer, fragment, sizeof *fragment);
}

static bool copy_stale_parts(Renderer *renderer) {
    const RenderState *state = renderer->state;
    Snapshot *to = &renderer->snapshot;
    unsigned stale = renderer->stale;
    if (stale & PART_TRANSFORM)
        to->transform = copy(renderer, &state->transform, sizeof state->transform);
    if (stale & PART_TEXCOORD)
        to->texcoord =
            copy(renderer, &state->texcoord,
                 SIZE_UP_TO(&state->texcoord, units, bit_length(state->texcoord.active)));
    if (stale & PART_LIGHTING)
        to->lighting = copy(renderer, &state->lighting,
                            SIZE_UP_TO(&state->lighting, lights, state->lighting.light_count));
    if (stale & PART_RASTER)
        to->raster = copy_raster(renderer);
    if (stale & PART_TEXTURING)
        to->texturing = copy_texturing(renderer);
    if (stale & PART_FRAGMENT)
        to->fragment = copy_fragment(renderer);
    return to->transform && to->texcoord && to->lighting && to->raster && to->texturing &&
           to->fragment;
}

static bool make_program(Renderer *renderer) {
    Snapshot *snapshot = &renderer->snapshot;
    Program *program = arena_allocate(&renderer->arena, sizeof *program);
    if (!program)
        return false;
    *program = (Program){.raster = snapshot->raster,
                         .lighting = snapshot->lighting,
                         .texturing = snapshot->texturing,
                         .fragment = snapshot->fragment};
    program_prepare(program, &renderer->scene.target);
    snapshot->program = program;
    memset(snapshot->pixel_pipelines, 0, sizeof snapshot->pixel_pipelines);
    return true;
}

bool update_snapshot(Renderer *renderer) {
    RenderState *state = renderer->state;
    if (state->changed & PART_TARGET && renderer->recording &&
        !same_target(&state->target, &renderer->scene.target) && !render_finish(renderer))
        return false;
    if (!renderer->recording && !start_scene(renderer))
        return false;
    renderer->stale |= state->changed & ~PART_TARGET;
    state->changed = 0;
    if (!renderer->stale)
        return true;
    renderer->packed.mesh = NULL;
    if (!copy_stale_parts(renderer) || (renderer->stale & PROGRAM_PARTS && !make_program(renderer)))
        return false;
    renderer->stale = 0;
    return true;
}
