// Copies the parts of the state that changed, so that queued draws keep the state they were given.
#include "base/fast_paths.h"
#include "base/float_mode.h"
#include "render/renderer.h"

#include <string.h>

enum {
    RECIPE_PARTS =
        PART_LIGHTING | PART_RASTER | PART_TEXTURING | PART_FRAGMENT | PART_FRAGMENT_SHADER
};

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
    return a->storage == b->storage && a->pixels == b->pixels && a->stride == b->stride &&
           format_equals(a->format, b->format);
}

static bool same_target(const TargetState *a, const TargetState *b) {
    bool same = a->width == b->width && a->height == b->height && a->samples == b->samples &&
                a->color_count == b->color_count && same_image(&a->depth, &b->depth) &&
                same_image(&a->stencil, &b->stencil);
    for (int i = 0; same && i < a->color_count; i++)
        same = same_image(&a->color[i], &b->color[i]) && a->output[i] == b->output[i];
    return same;
}

static bool start_scene(Renderer *renderer) {
    const TargetState *target = &renderer->state->target;
    renderer->recording = true;
    renderer->scene_number++;
    renderer->stale = PART_ALL;
    renderer->scene = (Scene){.target = *target, .uses_stencil = !fast_path(FAST_UNUSED_STENCIL)};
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
// of every core that draws a tile. Returns the entry that has the key, or else the one to put it
// in. Keys are compared as bytes: padding that differs only costs a second copy.
static Remembered *recall(Renderer *renderer, Keeping keeping, const void *key, size_t size,
                          bool *found) {
    Remembered *entry = &renderer->remembered[hash_bytes(key, size) % REMEMBERED_STATES];
    *found = entry->scene == renderer->scene_number && entry->size == size &&
             entry->keeping == keeping && memcmp(entry->key, key, size) == 0;
    if (!*found)
        *entry = (Remembered){.size = size, .keeping = keeping};
    return entry;
}

// Completes the entry that recall gave. Returns `value`, which is NULL when memory ran out. `key`
// must last as long as the scene.
static const void *remember(Renderer *renderer, Remembered *entry, const void *key,
                            const void *value) {
    entry->key = key;
    entry->value = value;
    entry->scene = value ? renderer->scene_number : 0;
    return value;
}

static const void *remember_copy(Renderer *renderer, Remembered *entry, const void *data) {
    const void *copied = copy(renderer, data, entry->size);
    return remember(renderer, entry, copied, copied);
}

static const void *share(Renderer *renderer, const void *data, size_t size) {
    bool found;
    Remembered *entry = recall(renderer, KEPT_AS_COPY, data, size, &found);
    return found ? entry->value : remember_copy(renderer, entry, data);
}

// The size of a part that ends with an array, of which only the first `count` elements are in use.
#define SIZE_UP_TO(part, array, count)                                                             \
    ({                                                                                             \
        _Static_assert(offsetof(__typeof__(*(part)), array) + sizeof(part)->array ==               \
                           sizeof *(part),                                                         \
                       "the array must be the last member");                                       \
        offsetof(__typeof__(*(part)), array) + (count) * sizeof *(part)->array;                    \
    })

static int bit_length(unsigned mask) {
    return mask ? 32 - __builtin_clz(mask) : 0;
}

static const Raster *share_raster(Renderer *renderer) {
    const RasterState *state = &renderer->state->raster;
    bool found;
    Remembered *entry = recall(renderer, KEPT_AS_RASTER, state, sizeof *state, &found);
    if (found)
        return entry->value;
    Raster *raster = arena_allocate(&renderer->arena, sizeof *raster);
    if (!raster)
        return NULL;
    FloatMode program_mode = float_mode_enter(); // glEnd comes here in the program's own mode
    raster_prepare(raster, state, &renderer->scene.target);
    float_mode_leave(program_mode);
    return remember(renderer, entry, &raster->state, raster);
}

static const TexturingState *share_texturing(Renderer *renderer) {
    const TexturingState *texturing = &renderer->state->texturing;
    size_t size = SIZE_UP_TO(texturing, units, bit_length(texturing->enabled));
    bool found;
    Remembered *entry = recall(renderer, KEPT_WITH_SAMPLERS, texturing, size, &found);
    if (found)
        return entry->value;
    for (unsigned units = texturing->enabled; units;)
        if (!hold(renderer, &renderer->read, texturing->units[take_lowest_bit(&units)].sampler))
            return NULL;
    return remember_copy(renderer, entry, texturing);
}

static const FragmentState *share_fragment(Renderer *renderer) {
    const FragmentState *fragment = &renderer->state->fragment;
    if (!hold(renderer, &renderer->written, fragment->sample_counter))
        return NULL;
    return share(renderer, fragment, sizeof *fragment);
}

// Fills `bound`, and keeps what it points to alive.
static bool bind_shader(Renderer *renderer, const ShaderState *state, BoundShader *bound) {
    const Shader *shader = state->shader->bytes;
    bool held = hold(renderer, &renderer->read, state->shader);
    for (unsigned samplers = shader->samplers; held && samplers;)
        held = hold(renderer, &renderer->read, state->textures[take_lowest_bit(&samplers)].sampler);
    float *constants =
        arena_allocate(&renderer->arena, shader->code.constant_count * sizeof(float));
    if (!held || !constants)
        return false;
    compute_shader_constants(state, constants);
    size_t textures_size = bit_length(shader->samplers) * sizeof *state->textures;
    *bound = (BoundShader){shader, share(renderer, state->textures, textures_size), constants};
    return bound->textures != NULL;
}

static bool copy_vertex_shader(Renderer *renderer) {
    const ShaderState *state = &renderer->state->shaders[VERTEX_SHADER];
    Snapshot *to = &renderer->snapshot;
    const Shader *shader = state->shader ? state->shader->bytes : NULL;
    if (shader != to->parts.vertex_shader)
        renderer->stale |= PART_LIGHTING; // which it replaces, so the recipe changes
    to->parts.vertex_shader = shader;
    to->vertex_shader = NULL;
    BoundShader bound;
    if (shader && bind_shader(renderer, state, &bound))
        to->vertex_shader = copy(renderer, &bound, sizeof bound);
    return !shader || to->vertex_shader;
}

// A wave of fragments ends wherever the recipe changes. So it pays to notice when the uniforms have
// been set to values that give the same constants as before.
static bool share_fragment_shader(Renderer *renderer) {
    const ShaderState *state = &renderer->state->shaders[FRAGMENT_SHADER];
    const BoundShader **shared = &renderer->snapshot.parts.fragment_shader;
    BoundShader bound;
    *shared = NULL;
    if (!state->shader || !bind_shader(renderer, state, &bound))
        return !state->shader;
    bool found;
    size_t size = bound.shader->code.constant_count * sizeof(float);
    Remembered *entry = recall(renderer, KEPT_AS_COPY, bound.constants, size, &found);
    bound.constants =
        found ? entry->value : remember(renderer, entry, bound.constants, bound.constants);
    *shared = share(renderer, &bound, sizeof bound);
    return *shared != NULL;
}

static bool copy_stale_parts(Renderer *renderer) {
    const RenderState *state = renderer->state;
    Snapshot *to = &renderer->snapshot;
    unsigned stale = renderer->stale;
    if ((stale & PART_VERTEX_SHADER && !copy_vertex_shader(renderer)) ||
        (stale & PART_FRAGMENT_SHADER && !share_fragment_shader(renderer)))
        return false;
    if (stale & PART_TRANSFORM)
        to->transform = copy(renderer, &state->transform, sizeof state->transform);
    if (stale & PART_TEXCOORD)
        to->texcoord =
            copy(renderer, &state->texcoord,
                 SIZE_UP_TO(&state->texcoord, units, bit_length(state->texcoord.active)));
    if (stale & PART_LIGHTING)
        to->parts.lighting =
            share(renderer, &state->lighting,
                  SIZE_UP_TO(&state->lighting, lights, state->lighting.light_count));
    if (stale & PART_RASTER)
        to->parts.raster = share_raster(renderer);
    if (stale & PART_TEXTURING)
        to->parts.texturing = share_texturing(renderer);
    if (stale & PART_FRAGMENT)
        to->parts.fragment = share_fragment(renderer);
    return to->transform && to->texcoord && to->parts.lighting && to->parts.raster &&
           to->parts.texturing && to->parts.fragment;
}

// The parts are themselves shared, so their addresses say whether two states are the same.
static const Recipe *share_recipe(Renderer *renderer) {
    const RecipeParts *parts = &renderer->snapshot.parts;
    bool found;
    Remembered *entry = recall(renderer, KEPT_AS_RECIPE, parts, sizeof *parts, &found);
    if (found)
        return entry->value;
    Recipe *recipe = arena_allocate(&renderer->arena, sizeof *recipe);
    if (!recipe)
        return NULL;
    *recipe = (Recipe){.parts = *parts};
    recipe_prepare(recipe, &renderer->scene.target);
    renderer->scene.uses_stencil |= recipe->stencil_test;
    return remember(renderer, entry, &recipe->parts, recipe);
}

static bool update_recipe(Renderer *renderer) {
    Snapshot *snapshot = &renderer->snapshot;
    memset(snapshot->pixel_pipelines, 0, sizeof snapshot->pixel_pipelines);
    snapshot->recipe = share_recipe(renderer);
    return snapshot->recipe != NULL;
}

bool update_snapshot(Renderer *renderer) {
    RenderState *state = renderer->state;
    if (renderer->packed.waiting.count && !queue_waiting_run(renderer))
        return false;
    if (state->changed & PART_TARGET && renderer->recording &&
        !same_target(&state->target, &renderer->scene.target) && !render_finish(renderer))
        return false;
    if (!renderer->recording && !start_scene(renderer))
        return false;
    renderer->stale |= state->changed & ~PART_TARGET;
    state->changed = 0;
    if (!renderer->stale)
        return true;
    renderer->packed.draw = NULL;
    if (!copy_stale_parts(renderer) || (renderer->stale & RECIPE_PARTS && !update_recipe(renderer)))
        return false;
    renderer->stale = 0;
    return true;
}
