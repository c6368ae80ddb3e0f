// Copies the parts of the state that changed, so that queued draws keep the state they were given.
#include "base/float_mode.h"
#include "base/settings.h"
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
    renderer->scene_number++;
    renderer->stale = PART_ALL;
    renderer->scene = (Scene){.target = *target, .uses_stencil = !settings()->fast_paths};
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

static unsigned hash_bytes(const void *data, size_t size) {
    uint64_t sum = size, word;
    for (size_t i = 0; i + sizeof word <= size; i += sizeof word) {
        memcpy(&word, (const char *)data + i, sizeof word);
        sum += word * (2 * i + 0x9e3779b97f4a7c15u);
    }
    return (unsigned)((sum ^ sum >> 29) * 0xbf58476d1ce4e5b9u >> 40);
}

// Programs go back and forth among a few states. Sharing one copy of each keeps them in the cache
// of every core that draws a tile. Returns the entry that has the data, or else the one to put it
// in.
static Remembered *recall(Renderer *renderer, const void *data, size_t size, bool *found) {
    Remembered *entry = &renderer->remembered[hash_bytes(data, size) % REMEMBERED_STATES];
    *found = entry->scene == renderer->scene_number && entry->size == size &&
             memcmp(entry->copy, data, size) == 0;
    return entry;
}

static const void *remember(Renderer *renderer, Remembered *entry, const void *copy, size_t size) {
    if (copy)
        *entry = (Remembered){copy, size, renderer->scene_number};
    return copy;
}

static const void *share(Renderer *renderer, const void *data, size_t size) {
    bool found;
    Remembered *entry = recall(renderer, data, size, &found);
    return found ? entry->copy : remember(renderer, entry, copy(renderer, data, size), size);
}

// Arrays at the end of a part are copied only as far as they are in use.
#define SIZE_UP_TO(part, array, count) ((const char *)&(part)->array[count] - (const char *)(part))

static int bit_length(unsigned mask) {
    return mask ? 32 - __builtin_clz(mask) : 0;
}

// A Raster starts with its RasterState.
static const Raster *share_raster(Renderer *renderer) {
    const RasterState *state = &renderer->state->raster;
    bool found;
    Remembered *entry = recall(renderer, state, sizeof *state, &found);
    if (found)
        return entry->copy;
    Raster *raster = arena_allocate(&renderer->arena, sizeof *raster);
    FloatMode program_mode = float_mode_enter(); // glEnd comes here in the program's own mode
    if (raster)
        raster_prepare(raster, state, &renderer->scene.target);
    float_mode_leave(program_mode);
    return remember(renderer, entry, raster, sizeof *state);
}

static const TexturingState *share_texturing(Renderer *renderer) {
    const TexturingState *texturing = &renderer->state->texturing;
    size_t size = SIZE_UP_TO(texturing, units, bit_length(texturing->enabled));
    bool found;
    Remembered *entry = recall(renderer, texturing, size, &found);
    if (found)
        return entry->copy;
    for (unsigned units = texturing->enabled; units;)
        if (!hold(renderer, &renderer->read, texturing->units[take_lowest_bit(&units)].sampler))
            return NULL;
    return remember(renderer, entry, copy(renderer, texturing, size), size);
}

static const FragmentState *share_fragment(Renderer *renderer) {
    const FragmentState *fragment = &renderer->state->fragment;
    if (!hold(renderer, &renderer->written, fragment->sample_counter))
        return NULL;
    return share(renderer, fragment, sizeof *fragment);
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
        to->lighting = share(renderer, &state->lighting,
                             SIZE_UP_TO(&state->lighting, lights, state->lighting.light_count));
    if (stale & PART_RASTER)
        to->raster = share_raster(renderer);
    if (stale & PART_TEXTURING)
        to->texturing = share_texturing(renderer);
    if (stale & PART_FRAGMENT)
        to->fragment = share_fragment(renderer);
    return to->transform && to->texcoord && to->lighting && to->raster && to->texturing &&
           to->fragment;
}

// A Program starts with the four pointers that it follows from.
static bool share_program(Renderer *renderer) {
    Snapshot *snapshot = &renderer->snapshot;
    const void *parts[] = {snapshot->raster, snapshot->lighting, snapshot->texturing,
                           snapshot->fragment};
    bool found;
    Remembered *entry = recall(renderer, parts, sizeof parts, &found);
    if (!found) {
        Program *program = arena_allocate(&renderer->arena, sizeof *program);
        if (!remember(renderer, entry, program, sizeof parts))
            return false;
        *program = (Program){
            .raster = parts[0], .lighting = parts[1], .texturing = parts[2], .fragment = parts[3]};
        program_prepare(program, &renderer->scene.target);
        renderer->scene.uses_stencil |= program->stencil_test;
    }
    snapshot->program = entry->copy;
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
    if (!copy_stale_parts(renderer) ||
        (renderer->stale & PROGRAM_PARTS && !share_program(renderer)))
        return false;
    renderer->stale = 0;
    return true;
}
