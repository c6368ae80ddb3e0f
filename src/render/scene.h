// Queued work on its way through the two parallel phases. The geometry phase turns each Batch of
// Spans into Bins of Primitives; the tile phase then draws, for each tile, every bin in order.
#pragma once

#include "base/arena.h"
#include "render/primitive.h"
#include "render/render.h"

enum { TILE_SHIFT = 6, TILE_SIZE = 1 << TILE_SHIFT, MAX_TILES = MAX_IMAGE_SIZE / TILE_SIZE };

typedef struct {
    const char *data; // of the first vertex
    uint32_t stride;
    StreamFormat format;
} Source;

// A draw's vertices and state, all in memory that lasts until the scene is finished.
typedef struct {
    const Program *program;
    const TransformState *transform;
    const TexCoordState *texcoord;
    const Vec4 *constants;
    uint32_t first_vertex, vertex_count;
    int index_size;
    AttribSet streamed;
    Source sources[]; // one for each bit of `streamed`
} Mesh;

// Some of the primitives of a Run. A quad counts as one primitive.
typedef struct {
    const Mesh *mesh;    // NULL: the span is the Primitive at `indices`, which is already set up
    const void *indices; // of the run's first vertex; NULL when vertices are consecutive
    Run run;
    uint32_t begin, end;
} Span;

static inline bool span_continues(const Span *span) {
    return span->begin > 0 || span->run.flags & RUN_CONTINUES;
}

// The first primitive of a run takes `vertices`, and each further one `step` more.
typedef struct {
    uint8_t vertices, step;
    uint8_t parts; // the points, lines or triangles that it becomes
    uint8_t kind;  // PolygonMode: which of the three
} TopologyRule;

extern const TopologyRule TOPOLOGY_RULES[TOPOLOGY_POLYGON + 1];

uint32_t run_primitive_count(Run run);

// From x0, y0 up to but not including x1, y1.
typedef struct {
    uint8_t x0, y0, x1, y1;
} TileRange;

static const TileRange NO_TILES = {MAX_TILES, MAX_TILES, 0, 0};

static inline TileRange tiles_under(Rect box) {
    return (TileRange){box.x0 >> TILE_SHIFT, box.y0 >> TILE_SHIFT,
                       (box.x1 + TILE_SIZE - 1) >> TILE_SHIFT,
                       (box.y1 + TILE_SIZE - 1) >> TILE_SHIFT};
}

static inline TileRange tile_range_join(TileRange a, TileRange b) {
    return (TileRange){min_int(a.x0, b.x0), min_int(a.y0, b.y0), max_int(a.x1, b.x1),
                       max_int(a.y1, b.y1)};
}

enum { BIN_WORDS = 4, BIN_SIZE = 64 * BIN_WORDS };

typedef uint64_t BinSet __attribute__((vector_size(BIN_WORDS * sizeof(uint64_t)), aligned(16)));

// Consecutive primitives, and which of them touch each column and each row of tiles. Those of a
// tile are in both its sets. Unlike lists per tile, this costs the same for any size of primitive.
typedef struct {
    TileRange tiles;
    const BinSet *columns, *rows; // from the first of `tiles`
    const Primitive *const *primitives;
} Bin;

// The program's thread fills one while a worker runs the last, so they share no cache line.
typedef struct {
    _Alignas(64) Span *spans;
    int span_count;
    int stipple_counter; // at its start, and then at its end
    Bin *bins;
    int bin_count;
    TileRange tiles; // that any bin touches
} Batch;

typedef struct {
    TargetState target;
    bool uses_stencil; // if not, clearing depth need not load the stencil values beside it
    const Batch *batches;
    const TileRange *batch_tiles; // each batch's again, close together for every tile to skim
    int batch_count;
    TileRange tiles;
} Scene;

// What one thread keeps for one renderer, on cache lines of its own.
typedef struct {
    _Alignas(128) Arena arena; // primitives and bins
    Storage *geometry, *tile;  // working memory of the two phases
    RenderStatistics statistics;
    bool out_of_memory;
} Worker;

// Returns the working memory in `slot`, zeroed when new, or NULL when out of memory.
void *worker_memory(Worker *worker, Storage **slot, size_t size);

// The renderer's vector code, as compiled for one instruction set.
typedef struct {
    const char *name;
    // Bins the batch's primitives or, given a capture, reports them.
    void (*run_batch)(Worker *worker, const TargetState *target, Batch *batch,
                      const Capture *capture);
    void (*draw_tile)(Worker *worker, const Scene *scene, int column, int row);
} Kernels;

// KILNGL_SIMD, or else the best that the processor has.
const Kernels *kernels(void);
