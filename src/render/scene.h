// A Scene is the work that has been queued for one target. It is rendered in two phases, each of
// which runs on all cores. The geometry phase takes a Batch of about a thousand primitives at a
// time, and turns its vertices into Bins of Primitives that are ready to draw. The tile phase takes
// a 64x64 tile of the target at a time, and draws the primitives that touch it, in order.
#pragma once

#include "base/arena.h"
#include "render/blank.h"
#include "render/halve.h"
#include "render/primitive.h"
#include "render/render.h"

enum { MAX_TILES = MAX_IMAGE_SIZE / TILE_SIZE };

typedef struct {
    const char *data; // of the first vertex
    uint32_t stride;
    StreamFormat format;
} RecordedStream;

// A draw's vertices and state, all in memory that lasts until the scene is finished.
typedef struct {
    const Recipe *recipe;
    const TransformState *transform;
    const TexCoordState *texcoord;
    const BoundShader *vertex_shader; // NULL for fixed function
    const Vec4 *constants;
    uint32_t first_vertex, vertex_count;
    int index_size;
    AttribSet streamed;
    RecordedStream sources[]; // one for each bit of `streamed`
} RecordedDraw;

// Some of the primitives of a Run, from `begin` up to `end`; a quad counts as one. Or else, when
// `draw` is NULL, a clear or a pixel rectangle, which needs no geometry.
typedef struct {
    const RecordedDraw *draw;
    union {
        const void *indices;    // of the run's first vertex; NULL when vertices are consecutive
        const Primitive *ready; // the clear or the pixel rectangle
    };
    Run run;
    uint32_t begin, end;
} Portion;

// Whether it starts in the middle of what the program gave as one strip or polygon.
static inline bool portion_continues(const Portion *portion) {
    return portion->begin > 0 || portion->run.flags & RUN_CONTINUES;
}

// The first primitive of a run takes `vertices`, and each further one `step` more.
typedef struct {
    uint8_t vertices, step;
    uint8_t parts; // the points, lines or triangles that it becomes
    uint8_t kind;  // PolygonMode: which of the three
} TopologyRule;

extern const TopologyRule TOPOLOGY_RULES[TOPOLOGY_POLYGON + 1];

uint32_t run_primitive_count(Run run);

// The tiles from column x0 and row y0 to column x1 and row y1. Unlike a Rect, it includes those.
typedef struct {
    uint8_t x0, y0, x1, y1;
} TileRange;
_Static_assert(MAX_TILES <= 256, "a tile's column and row are a byte each");

static const TileRange NO_TILES = {MAX_TILES - 1, MAX_TILES - 1, 0, 0};

static inline TileRange tiles_under(Rect box) {
    return (TileRange){box.x0 >> TILE_SHIFT, box.y0 >> TILE_SHIFT, (box.x1 - 1) >> TILE_SHIFT,
                       (box.y1 - 1) >> TILE_SHIFT};
}

static inline int tile_columns(TileRange tiles) {
    return tiles.x1 + 1 - tiles.x0;
}

static inline int tile_count(TileRange tiles) {
    return tile_columns(tiles) * (tiles.y1 + 1 - tiles.y0);
}

static inline TileRange tile_range_join(TileRange a, TileRange b) {
    return (TileRange){min_int(a.x0, b.x0), min_int(a.y0, b.y0), max_int(a.x1, b.x1),
                       max_int(a.y1, b.y1)};
}

enum { BIN_WORDS = 4, BIN_SIZE = 64 * BIN_WORDS };

typedef uint64_t BinSet __attribute__((vector_size(BIN_WORDS * sizeof(uint64_t)), aligned(16)));

// Up to BIN_SIZE consecutive primitives, with a set of bits for each column and each row of tiles
// that says which of them touch it. A tile's primitives are those in both its column's set and its
// row's. Unlike a list for each tile, this costs the same for a primitive of any size.
typedef struct {
    TileRange tiles;
    const BinSet *columns, *rows; // from the first of `tiles`
    const Primitive *const *primitives;
} Bin;

// One task of the geometry phase. The program's thread fills a batch while a worker runs the one
// before it, so batches are aligned to share no cache line.
typedef struct {
    _Alignas(64) Portion *portions;
    int portion_count;
    int stipple_counter; // of line stipple: at the batch's start and, once it has run, at its end
    Bin *bins;
    int bin_count;
    TileRange tiles; // that any bin touches
} Batch;

typedef struct {
    TargetState target;
    bool uses_stencil; // if not, clearing depth need not load the stencil values beside it
    const Batch *batches;
    const TileRange
        *batch_tiles; // a copy of each batch's `tiles`, packed so that it is quick to scan
    int batch_count;
    TileRange tiles;
} Scene;

// What one thread keeps for one renderer, on cache lines of its own.
typedef struct {
    _Alignas(128) Arena arena;    // primitives and bins
    Storage *geometry, *tile;     // working memory of the two phases
    Storage *machine, *registers; // and of the shader interpreter
    Storage *tile_colors; // the tile's buffers, for a target with many or wide colour images
    RenderStatistics statistics;
    bool out_of_memory;
} Worker;

// Returns the working memory in `slot`, which it replaces with zeroed memory if that is too small.
// NULL when out of memory.
void *worker_memory(Worker *worker, Storage **slot, size_t size);

// The renderer's vector code, as compiled for one instruction set.
typedef struct {
    const char *name;
    void (*run_batch)(Worker *worker, const TargetState *target, Batch *batch);
    void (*run_capture)(Worker *worker, const Portion *portion, const Capture *capture);
    void (*draw_tile)(Worker *worker, const Scene *scene, int column, int row);
    void (*halve_row)(const HalvedRow *row);
} Kernels;

// KILNGL_SIMD, or else the best that the processor has.
const Kernels *kernels(void);
