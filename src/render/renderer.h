// The inside of a Renderer, shared by the files that record draws and the scheduler.
#pragma once

#include "render/batch_picker.h"

enum { REMEMBERED_STATES = 512 };

typedef struct Reference {
    struct Reference *next;
    Storage *storage;
} Reference;

// Copies of the state as of the last draw. They are in the renderer's arena.
typedef struct {
    const TransformState *transform;
    const TexCoordState *texcoord;
    const BoundShader *vertex_shader;
    RecipeParts parts;
    const Recipe *recipe;
    const Pipeline *pixel_pipelines[PIXELS_DEPTH_STENCIL + 1]; // made when first needed
} Snapshot;

// What was made from a part of the state. Parts of different types may have the same bytes.
typedef enum { KEPT_AS_COPY, KEPT_WITH_SAMPLERS, KEPT_AS_RASTER, KEPT_AS_RECIPE } Keeping;

// A part of the state that this scene has already copied.
typedef struct {
    const void *key; // the copy
    const void *value;
    uint64_t scene; // both are gone when that scene is finished
    uint32_t size;
    Keeping keeping;
} Remembered;

// The buffer that render_draw_packed is filling.
typedef struct {
    const RecordedDraw *draw; // NULL: the next call starts a new one
    char *next;
    uint32_t vertex_count;
    size_t room;
    Run waiting; // its last vertices, which are not queued yet since more may join them
} PackedVertices;

struct Renderer {
    RenderState *state;
    const Kernels *kernels;
    bool recording; // the scene has a target, and holds references
    bool show_pipelines;

    Arena arena; // all that is recorded
    Reference *read, *written;
    size_t accounted;
    unsigned stale; // StateParts that the snapshot lacks
    Snapshot snapshot;
    uint64_t scene_number;
    Remembered remembered[REMEMBERED_STATES];
    PackedVertices packed;

    Scene scene;
    Arena portions; // of the batches; emptied whenever those are rendered, even within a draw
    Batch batches[MAX_BATCHES]; // the last of them is still open
    int batch_count;
    int batch_work;           // in the open batch
    size_t primitive_bytes;   // that the batches may turn into
    int stipple_counter;      // where the batches that were last rendered left it
    TaskGroup geometry_tasks; // one for each batch that is full
    BatchPicker picker;
    RenderStatistics statistics;
    int thread_count;
    Worker workers[];
};

// record.c and capture.c

// Makes `recorded` point to the caller's own vertices, without copying them.
static inline void describe_vertices(RecordedDraw *recorded, const Draw *draw) {
    recorded->first_vertex = draw->first_vertex;
    recorded->vertex_count = draw->vertex_count;
    recorded->index_size = draw->index_size;
    RecordedStream *source = recorded->sources;
    for (AttribSet attribs = draw->streamed; attribs; source++) {
        const Stream *stream = &draw->streams[take_lowest_bit(&attribs)];
        const char *first =
            (const char *)stream->data + (size_t)draw->first_vertex * stream->stride;
        *source = (RecordedStream){first, stream->stride, stream->format};
    }
}

static inline const void *run_indices(const Draw *draw, Run run) {
    return draw->indices ? (const char *)draw->indices + (size_t)run.first * draw->index_size
                         : NULL;
}

// Must come before anything else is queued, and before the scene is finished.
bool queue_waiting_run(Renderer *renderer);

// shader.c

// Computes the constants of the state's shader, whatever the program's floating-point mode.
void compute_shader_constants(const ShaderState *state, float *constants);

// snapshot.c

// Starts a scene if there is none, and brings the snapshot up to date.
bool update_snapshot(Renderer *renderer);

// Keeps `storage`, which may be NULL, alive until the scene is finished.
bool hold(Renderer *renderer, Reference **list, Storage *storage);

// schedule.c

// Queues a whole run, in as many portions and batches as it needs.
bool queue_run(Renderer *renderer, const RecordedDraw *draw, const void *indices, Run run);

bool queue_primitive(Renderer *renderer, const Primitive *primitive);

// Renders the batches, but keeps what was recorded for them.
void render_batches(Renderer *renderer);

// Ends every call that queues work: finishes the scene if it has grown too large.
bool limit_queue(Renderer *renderer);
