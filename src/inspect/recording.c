// Copies whatever the program could change after a draw, and holds on to the rest.
#include "inspect/recording.h"

#include "inspect/images.h"

#include <string.h>

typedef struct Held {
    struct Held *next;
    Storage *storage;
} Held;

// The recording has Samplers of its own, so that it can swap an image for a copy.
typedef struct KeptSampler {
    struct KeptSampler *next;
    const Storage *original; // NULL once they differ
    Storage *own;
} KeptSampler;

void recording_clear(Recording *recording) {
    for (size_t i = 0; i < COUNT_OF(recording->held); i++)
        for (Held *held = recording->held[i]; held; held = held->next)
            storage_release(held->storage);
    for (KeptSampler *kept = recording->samplers; kept; kept = kept->next)
        storage_release(kept->own);
    for (Event *event = recording->first; event; event = event->next)
        if (event->kind == EVENT_CONTENTS)
            target_release(event->contents);
    arena_reset(&recording->arena);
    *recording = (Recording){.arena = recording->arena};
}

static void *allocate(Recording *recording, size_t size) {
    void *memory = arena_allocate(&recording->arena, size);
    recording->is_out_of_memory |= !memory;
    return memory;
}

void *recording_allocate(Recording *recording, size_t size) {
    void *memory = allocate(recording, size);
    return memory ? memset(memory, 0, size) : NULL;
}

void *recording_copy(Recording *recording, const void *bytes, size_t size) {
    void *memory = allocate(recording, size);
    return memory && size ? memcpy(memory, bytes, size) : memory;
}

// Storage counts against the limit, since holding it makes the program's next change copy it all.
static bool hold(Recording *recording, Storage *storage) {
    Held **bucket = &recording->held[(uintptr_t)storage % COUNT_OF(recording->held)];
    for (const Held *held = *bucket; held; held = held->next)
        if (held->storage == storage)
            return true;
    Held *held = recording_copy(recording, &(Held){*bucket, storage}, sizeof *held);
    if (!held)
        return false;
    *bucket = held;
    recording->other_bytes += storage_retain(storage)->size;
    return true;
}

static int image_count(const Sampler *sampler) {
    return sampler->level_count * (sampler->shape == SHAPE_CUBE ? CUBE_FACES : 1);
}

static bool keep_sampler(Recording *recording, Storage **storage) {
    KeptSampler *kept = recording->samplers;
    while (kept && kept->original != *storage)
        kept = kept->next;
    if (!kept) {
        const Sampler *sampler = (*storage)->bytes;
        for (int i = 0; i < image_count(sampler); i++)
            if (!hold(recording, sampler->images[i].storage))
                return false;
        kept = recording_allocate(recording, sizeof *kept);
        if (!kept || !hold(recording, *storage) ||
            !(kept->own = sampler_create(sampler->shape, sampler->level_count)))
            return false;
        memcpy(kept->own->bytes, sampler, sizeof *sampler + image_count(sampler) * sizeof(Image));
        for (int i = 0; i < image_count(sampler); i++)
            storage_retain(sampler->images[i].storage);
        kept->original = *storage;
        kept->next = recording->samplers;
        recording->samplers = kept;
    }
    *storage = kept->own;
    return true;
}

static bool is_in_target(const TargetState *target, const Storage *storage) {
    for (int i = 0; i < target->color_count; i++)
        if (target->color[i].storage == storage)
            return true;
    return target->depth.storage == storage || target->stencil.storage == storage;
}

static bool replace_with_copy(Recording *recording, Image *image) {
    Image copy;
    if (!copy_of_image(&copy, image))
        return false;
    image_release(image);
    *image = copy;
    recording->other_bytes += copy.storage->size;
    return true;
}

void recording_protect_textures(Recording *recording, const TargetState *target) {
    for (KeptSampler *kept = recording->samplers; kept; kept = kept->next) {
        Sampler *sampler = kept->own->bytes;
        for (Image *image = sampler->images; image < sampler->images + image_count(sampler);
             image++) {
            if (is_in_target(target, image->storage)) {
                recording->has_lost_texture |= !replace_with_copy(recording, image);
                kept->original = NULL;
            }
        }
    }
}

// `previous` is the last event's, whose uniforms are often the same.
static bool keep_shader(Recording *recording, ShaderState *state, const ShaderState *previous) {
    if (!state->shader) {
        *state = (ShaderState){0};
        return true;
    }
    const Shader *shader = state->shader->bytes;
    for (int i = 0; i < MAX_SHADER_SAMPLERS; i++) {
        if (!(shader->samplers >> i & 1))
            state->textures[i].sampler = NULL;
        else if (!keep_sampler(recording, &state->textures[i].sampler))
            return false;
    }
    size_t size = shader->source.uniform_count * sizeof(float);
    if (previous && previous->shader == state->shader &&
        (size == 0 || memcmp(previous->uniforms, state->uniforms, size) == 0)) {
        state->uniforms = previous->uniforms;
        return true;
    }
    state->uniforms = recording_copy(recording, state->uniforms, size);
    return state->uniforms && hold(recording, state->shader);
}

static const RenderState *keep_state(Recording *recording, const RenderState *given) {
    const RenderState *previous = recording->last ? recording->last->state : NULL;
    RenderState state;
    memcpy(&state, given, sizeof state);
    state.changed = 0;
    state.fragment.sample_counter = NULL;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (state.texturing.enabled >> unit & 1 &&
            !keep_sampler(recording, &state.texturing.units[unit].sampler))
            return NULL;
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        if (!keep_shader(recording, &state.shaders[kind],
                         previous ? &previous->shaders[kind] : NULL))
            return NULL;
    // Padding that differs costs only a needless copy.
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
    bool is_same = previous && memcmp(previous, &state, sizeof state) == 0;
    return is_same ? previous : recording_copy(recording, &state, sizeof state);
}

// The copy is packed, and `data` still says where vertex 0 would be.
static bool keep_stream(Recording *recording, const Draw *draw, Stream *stream) {
    if (stream->owner)
        return hold(recording, stream->owner);
    size_t size = stream->format == STREAM_UNORM8X4 ? 4 : stream->format * sizeof(float);
    char *copy = allocate(recording, size * draw->vertex_count);
    for (size_t i = 0; copy && i < draw->vertex_count; i++)
        memcpy(copy + i * size,
               (const char *)stream->data + (draw->first_vertex + i) * stream->stride, size);
    stream->data = (const void *)((uintptr_t)copy - size * draw->first_vertex);
    stream->stride = size;
    return copy != NULL;
}

static bool keep_indices(Recording *recording, Draw *draw) {
    if (!draw->indices || draw->index_owner)
        return !draw->indices || hold(recording, draw->index_owner);
    size_t end = 0;
    for (const Run *run = draw->runs; run < draw->runs + draw->run_count; run++)
        end = run->first + run->count > end ? run->first + run->count : end;
    draw->indices = recording_copy(recording, draw->indices, end * draw->index_size);
    return draw->indices != NULL;
}

static bool keep_draw(Recording *recording, Draw *draw) {
    Stream *streams = recording_allocate(recording, ATTRIB_COUNT * sizeof *streams);
    for (int attrib = 0; streams && attrib < ATTRIB_COUNT; attrib++) {
        if (!(draw->streamed >> attrib & 1))
            continue;
        streams[attrib] = draw->streams[attrib];
        if (!keep_stream(recording, draw, &streams[attrib]))
            return false;
    }
    draw->streams = streams;
    draw->constants = recording_copy(recording, draw->constants, ATTRIB_COUNT * sizeof(Vec4));
    draw->runs = recording_copy(recording, draw->runs, draw->run_count * sizeof(Run));
    return streams && draw->constants && draw->runs && keep_indices(recording, draw);
}

static bool keep_contents(Recording *recording, Event *event, const TargetState *target) {
    event->contents = recording_allocate(recording, sizeof *target);
    if (!event->contents || !target_duplicate(event->contents, target))
        return false;
    Image *images[MAX_TARGET_IMAGES];
    for (int i = 0, count = target_images(event->contents, images); i < count; i++)
        recording->other_bytes += images[i]->storage->size;
    return true;
}

static bool keep_arguments(Recording *recording, Event *event, const RenderState *state) {
    PixelRectangle *pixels = &event->pixels;
    switch (event->kind) {
    case EVENT_CONTENTS: return keep_contents(recording, event, &state->target);
    case EVENT_DRAW: return keep_draw(recording, &event->draw);
    case EVENT_PIXELS:
        pixels->origin = recording_copy(recording, pixels->origin, sizeof(ShadedVertex));
        return pixels->origin && hold(recording, pixels->pixels);
    default: return true;
    }
}

void recording_add(Recording *recording, Event event, const RenderState *state) {
    bool has_room = !recording->left_out && !recording->is_out_of_memory &&
                    recording->count < MAX_EVENTS &&
                    recording->arena.size + recording->other_bytes < MAX_RECORDING_BYTES;
    Event *kept = has_room ? recording_copy(recording, &event, sizeof event) : NULL;
    if (!kept || !(kept->state = keep_state(recording, state)) ||
        !keep_arguments(recording, kept, state)) {
        recording->left_out++;
        return;
    }
    if (event.command) {
        kept->findings = recording->findings;
        recording->findings = NULL;
    }
    *(recording->last ? &recording->last->next : &recording->first) = kept;
    recording->last = kept;
    recording->count++;
}

bool recording_add_finding(Recording *recording, const Finding **list, const void *caller,
                           const char *text) {
    enum { MOST = 64 };
    int count = 0;
    for (const Finding *finding = *list; finding; finding = finding->next)
        if (++count == MOST || strcmp(finding->text, text) == 0)
            return false;
    size_t size = strlen(text) + 1;
    Finding *added = recording_allocate(recording, sizeof *added + size);
    if (!added)
        return false;
    added->next = *list;
    added->caller = caller;
    memcpy(added->text, text, size);
    *list = added;
    return true;
}
