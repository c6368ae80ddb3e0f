// A renderer's life, and the end of each scene.
#include "render/renderer.h"

#include "base/settings.h"

#include <stdlib.h>
#include <string.h>

// A scene keeps its vertices and state in memory, and also the old copies of textures that have
// since been changed. When all that passes this size, it is rendered without waiting to be asked.
enum { MAX_RECORDED_BYTES = 48 << 20 };

Renderer *render_create(RenderState *state) {
    int thread_count = workers_thread_count();
    size_t size = sizeof(Renderer) + thread_count * sizeof(Worker);
    Renderer *renderer = aligned_alloc(_Alignof(Renderer), size);
    if (!renderer)
        return NULL;
    memset(renderer, 0, size);
    renderer->state = state;
    renderer->kernels = kernels();
    renderer->thread_count = thread_count;
    renderer->show_pipelines = settings()->show_pipelines;
    return renderer;
}

void render_destroy(Renderer *renderer) {
    if (!renderer)
        return;
    render_finish(renderer);
    arena_destroy(&renderer->arena);
    arena_destroy(&renderer->portions);
    for (int i = 0; i < renderer->thread_count; i++) {
        arena_destroy(&renderer->workers[i].arena);
        storage_release(renderer->workers[i].geometry);
        storage_release(renderer->workers[i].tile);
        storage_release(renderer->workers[i].tile_colors);
        storage_release(renderer->workers[i].machine);
        storage_release(renderer->workers[i].registers);
    }
    free(renderer);
}

static void release_all(Reference **list) {
    for (; *list; *list = (*list)->next)
        storage_release((*list)->storage);
}

bool render_finish(Renderer *renderer) {
    if (!renderer->recording)
        return true;
    bool succeeded = queue_waiting_run(renderer);
    render_batches(renderer);
    release_all(&renderer->read);
    release_all(&renderer->written);
    arena_reset(&renderer->arena);
    renderer->packed = (PackedVertices){0};
    renderer->accounted = 0;
    renderer->recording = false;

    for (int i = 0; i < renderer->thread_count; i++) {
        succeeded &= !renderer->workers[i].out_of_memory;
        renderer->workers[i].out_of_memory = false;
    }
    return succeeded;
}

bool limit_queue(Renderer *renderer) {
    return renderer->arena.size + renderer->accounted < MAX_RECORDED_BYTES ||
           render_finish(renderer);
}

bool render_is_writing(const Renderer *renderer, const Storage *storage) {
    for (const Reference *written = renderer->written; written; written = written->next)
        if (written->storage == storage)
            return true;
    return false;
}

void render_account(Renderer *renderer, size_t size) {
    if (renderer->recording)
        renderer->accounted += size;
}

RenderStatistics render_statistics(const Renderer *renderer) {
    return renderer->statistics;
}
