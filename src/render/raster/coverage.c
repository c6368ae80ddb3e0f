// Rasterization: which samples a primitive covers. Every shape is a box cut by up to four edges,
// whose functions are evaluated in integers, so neighbouring triangles share no sample and miss
// none.
#include "render/raster/tile.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_EDGES = 4 };

static const uint16_t COLUMNS_FROM[BLOCK_SIZE + 1] = {0xffff, 0xfafa, 0xf0f0, 0xa0a0, 0};
static const uint16_t ROWS_FROM[BLOCK_SIZE + 1] = {0xffff, 0xffcc, 0xff00, 0xcc00, 0};

ALWAYS_INLINE unsigned range_coverage(const uint16_t from[], int first, int end) {
    return from[clamp_int(first, 0, BLOCK_SIZE)] & ~from[clamp_int(end, 0, BLOCK_SIZE)];
}

unsigned box_coverage(Rect box, int x, int y) {
    return range_coverage(COLUMNS_FROM, box.x0 - x, box.x1 - x) &
           range_coverage(ROWS_FROM, box.y0 - y, box.y1 - y);
}

// Writes the block in any case, and keeps it if it covers anything: a branch would be a coin toss.
ALWAYS_INLINE Block *add_block(Block *next, const Primitive *primitive, int index,
                               Coverage coverage) {
    next->primitive = primitive;
    next->coverage = coverage;
    next->index = index;
    return next + (coverage != 0);
}

// The primitive's box within the tile, relative to the tile.
ALWAYS_INLINE Rect local_box(const Tile *tile, const Primitive *primitive) {
    Rect box = primitive_box(primitive);
    int x = tile->area.x0, y = tile->area.y0;
    return (Rect){max_int(box.x0 - x, 0), max_int(box.y0 - y, 0), min_int(box.x1 - x, TILE_SIZE),
                  min_int(box.y1 - y, TILE_SIZE)};
}

ALWAYS_INLINE Rect blocks_of(Rect box) {
    return (Rect){box.x0 >> 2, box.y0 >> 2, (box.x1 + 3) >> 2, (box.y1 + 3) >> 2};
}

// The blocks of a primitive's box that are in the tile.
typedef struct {
    uint32_t first_index, columns, rows;
    Ints skipped; // the pixels of the blocks before the tile: in x, and in the high half in y
} BlockRange;

// Works on x and y at once, as the halves of a lane.
ALWAYS_INLINE BlockRange block_range(const Tile *tile, const Primitive *primitive) {
    const LooseWord *box = (const LooseWord *)&primitive->box;
    Halves start = (Halves)splat_int((int)box[0]) & (uint16_t)-BLOCK_SIZE;
    Halves end = (Halves)splat_int((int)box[1]) + (BLOCK_SIZE - 1);
    Halves first = subtract_saturated(start, tile->corner);
    Halves size = end - subtract_saturated(end, tile->corner + TILE_SIZE) - tile->corner - first;
    uint32_t blocks = ((Words)(size / BLOCK_SIZE))[0];
    Ints index = multiply_add_halves((Ints)first, splat_int(1 | TILE_SPAN << 16));
    return (BlockRange){(uint32_t)index[0] / BLOCK_SIZE, blocks & 0xffff, blocks >> 16,
                        (Ints)subtract_saturated(tile->corner, start)};
}

// The way through a small primitive's blocks, row by row, for each width that it may have.
typedef struct {
    int32_t position; // in pixels: x, and y in the high half
    uint32_t index;
} SmallStep;

#define STEP(n, width)                                                                             \
    { ((n) % (width) | (n) / (width) << 16) * BLOCK_SIZE, (n) / (width)*TILE_SPAN + (n) % (width) }
#define SEVEN(f, n, width)                                                                         \
    f(7 * (n), width), f(7 * (n) + 1, width), f(7 * (n) + 2, width), f(7 * (n) + 3, width),        \
        f(7 * (n) + 4, width), f(7 * (n) + 5, width), f(7 * (n) + 6, width)
#define SEVEN_STEPS(n, width) SEVEN(STEP, n, width)
#define STEPS(width)                                                                               \
    [width] = {SEVEN_STEPS(0, width), SEVEN_STEPS(1, width), SEVEN_STEPS(2, width),                \
               SEVEN_STEPS(3, width), SEVEN_STEPS(4, width), SEVEN_STEPS(5, width),                \
               SEVEN_STEPS(6, width)}
_Static_assert(SMALL_SIZE / BLOCK_SIZE + 1 == 7, "the most blocks in a row or a column");
static const SmallStep SMALL_STEPS[8][7 * 7] = {STEPS(1), STEPS(2), STEPS(3), STEPS(4),
                                                STEPS(5), STEPS(6), STEPS(7)};

// The few blocks of a small primitive are simply all tried, with one instruction for each edge.
ALWAYS_INLINE Block *cover_small(const Tile *tile, const Primitive *primitive, Block *next,
                                 int edge_count) {
    Ints ab[MAX_EDGES], c[MAX_EDGES];
    UNROLLED for (int i = 0; i < edge_count; i++) {
        ab[i] = splat_int(primitive->small.ab[i]);
        c[i] = splat_int(primitive->small.c[i]);
    }
    BlockRange range = block_range(tile, primitive);
    const SmallStep *step = SMALL_STEPS[range.columns], *end = step + range.columns * range.rows;
    Coverage repeat = tile->sample_repeat;
    do {
        unsigned outside = 0;
        EACH_BLOCK_VECTOR (part) {
            Ints position =
                     (x_in_block(part) | y_in_block(part) << 16) + range.skipped + step->position,
                 any = {0};
            UNROLLED for (int i = 0; i < edge_count; i++) any |=
                multiply_add_halves(position, ab[i]) + c[i];
            outside |= sign_bits(any) << part * LANES;
        }
        next = add_block(next, primitive, range.first_index + step->index,
                         (outside ^ 0xffff) * repeat);
    } while (++step < end);
    return next;
}

static Block *cover_box(const Tile *tile, const Primitive *primitive, Block *next) {
    Rect box = local_box(tile, primitive), blocks = blocks_of(box);
    for (int row = blocks.y0; row < blocks.y1; row++) {
        Coverage in_row = tile->sample_repeat * range_coverage(ROWS_FROM, box.y0 - row * BLOCK_SIZE,
                                                               box.y1 - row * BLOCK_SIZE);
        for (int column = blocks.x0; column < blocks.x1; column++) {
            unsigned in_column = range_coverage(COLUMNS_FROM, box.x0 - column * BLOCK_SIZE,
                                                box.x1 - column * BLOCK_SIZE);
            next = add_block(next, primitive, row * TILE_SPAN + column,
                             in_row & in_column * EVERY_SAMPLE);
        }
    }
    return next;
}

// The half-plane a * (x - x0) + b * (y - y0) + reach > 0, in subpixels.
typedef struct {
    int32_t a, b, x0, y0;
    int64_t reach;
} Edge;

static int triangle_edges(const Primitive *primitive, Edge *edges) {
    const TriangleShape *shape = &primitive->triangle;
    for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3, a = shape->y[i] - shape->y[next], b = shape->x[next] - shape->x[i];
        // An antialiased edge takes in every pixel that it touches.
        int64_t reach = shape->boundaries >> i & 1 ? (int64_t)(abs(a) + abs(b)) * HALF_PIXEL : 0;
        edges[i] = (Edge){a, b, shape->x[i], shape->y[i], reach};
    }
    return 3;
}

static int line_edges(const Primitive *primitive, Edge *edges) {
    const LineShape *line = &primitive->line;
    int64_t reach =
        (int64_t)max_int(abs(line->dx), abs(line->dy)) * (int)(line->width * HALF_PIXEL);
    edges[0] = (Edge){-line->dy, line->dx, line->x, line->y, reach};
    edges[1] = (Edge){line->dy, -line->dx, line->x, line->y, reach};
    return 2;
}

static int line_rectangle_edges(const Primitive *primitive, Edge *edges) {
    const LineShape *line = &primitive->line;
    double length = sqrt((double)line->dx * line->dx + (double)line->dy * line->dy);
    int64_t fringe =
        primitive->pipeline->stages >> STAGE_ANTIALIAS & 1 ? (int64_t)(length * HALF_PIXEL) : 0;
    int64_t reach = (int64_t)(length * line->width * HALF_PIXEL) + fringe;
    edges[0] = (Edge){-line->dy, line->dx, line->x, line->y, reach};
    edges[1] = (Edge){line->dy, -line->dx, line->x, line->y, reach};
    edges[2] = (Edge){line->dx, line->dy, line->x, line->y, fringe};
    edges[3] = (Edge){-line->dx, -line->dy, line->x + line->dx, line->y + line->dy, fringe};
    return 4;
}

// The edges that cross the tile, in pixels from its corner: inside is a * x + b * y + c >= 0.
typedef struct {
    int count;
    int samples; // that have a `c` of their own
    int32_t a[MAX_EDGES], b[MAX_EDGES], c[MAX_SAMPLES][MAX_EDGES];
    int32_t least_c[MAX_EDGES], most_c[MAX_EDGES];
} TileEdges;

// A sample exactly on an edge is inside if that is a left edge, or a level bottom one. Pixels are a
// whole number of subpixels apart, so dropping the fraction of c changes no sign.
// Returns false if the box is wholly outside; an edge that it is wholly inside of is left out.
ALWAYS_INLINE bool tile_edge(const Tile *tile, Edge edge, Rect box, TileEdges *out) {
    int64_t a = edge.a, b = edge.b, c[MAX_SAMPLES], least = INT64_MAX, most = INT64_MIN;
    int64_t at_corner = a * (tile->area.x0 * SUBPIXELS + HALF_PIXEL - edge.x0) +
                        b * (tile->area.y0 * SUBPIXELS + HALF_PIXEL - edge.y0) + edge.reach -
                        ((a ? a : b) <= 0);
    for (int sample = 0; sample < out->samples; sample++) {
        SampleOffset offset = sample_offset(out->samples, sample);
        c[sample] = (at_corner + a * offset.x + b * offset.y) >> SUBPIXEL_BITS;
        least = c[sample] < least ? c[sample] : least;
        most = c[sample] > most ? c[sample] : most;
    }
    if (most + a * (a > 0 ? box.x1 - 1 : box.x0) + b * (b > 0 ? box.y1 - 1 : box.y0) < 0)
        return false;
    if (least + a * (a > 0 ? box.x0 : box.x1 - 1) + b * (b > 0 ? box.y0 : box.y1 - 1) >= 0)
        return true;
    int i = out->count++;
    out->a[i] = edge.a;
    out->b[i] = edge.b;
    out->least_c[i] = (int32_t)least;
    out->most_c[i] = (int32_t)most;
    for (int sample = 0; sample < out->samples; sample++)
        out->c[sample][i] = (int32_t)c[sample];
    return true;
}

// Sums are made without sign: outside the box they may wrap, and are not used.
ALWAYS_INLINE Words edge_steps(const TileEdges *edges, int edge, Ints x, Ints y) {
    return (Words)x * (uint32_t)edges->a[edge] + (Words)y * (uint32_t)edges->b[edge];
}

ALWAYS_INLINE uint32_t edge_step(const TileEdges *edges, int edge, int x, int y) {
    return (uint32_t)x * edges->a[edge] + (uint32_t)y * edges->b[edge];
}

// Four rows of blocks make a band, which has a bit for each in one word.
enum { BAND_ROWS = 4, BAND_BLOCKS = BAND_ROWS * TILE_SPAN };

typedef struct {
    Words pixel_steps[MAX_EDGES][BLOCK_VECTORS];  // from a block's first pixel to each of its own
    Words column_steps[MAX_EDGES][BLOCK_VECTORS]; // from a row's first block to each of its own
    uint32_t best[MAX_EDGES], worst[MAX_EDGES];   // the function at those corners of block 0
    _Alignas(Words) uint32_t block_steps[MAX_EDGES][BAND_BLOCKS]; // from block 0 to each of a band
} Walk;

ALWAYS_INLINE void start_walk(Walk *walk, const TileEdges *edges, int edge_count) {
    UNROLLED for (int i = 0; i < edge_count; i++) {
        int best_x = edges->a[i] > 0 ? 3 : 0, best_y = edges->b[i] > 0 ? 3 : 0;
        walk->best[i] = edges->most_c[i] + edge_step(edges, i, best_x, best_y);
        walk->worst[i] = edges->least_c[i] + edge_step(edges, i, 3 - best_x, 3 - best_y);
        EACH_BLOCK_VECTOR (part) {
            walk->pixel_steps[i][part] = edge_steps(edges, i, x_in_block(part), y_in_block(part));
            walk->column_steps[i][part] =
                edge_steps(edges, i, (LANE_NUMBERS + part * LANES) * BLOCK_SIZE, splat_int(0));
        }
    }
}

// The blocks that the edges may leave something of, and those that they leave whole.
typedef struct {
    uint64_t touched, whole;
} Band;

ALWAYS_INLINE Band classify_band(Walk *walk, const TileEdges *edges, int edge_count,
                                 int first_row) {
    Band outside = {0};
    UNROLLED for (int row = 0; row < BAND_ROWS; row++) {
        EACH_BLOCK_VECTOR (part) {
            int first = row * TILE_SPAN + part * LANES;
            Words best = {0}, worst = {0};
            UNROLLED for (int i = 0; i < edge_count; i++) {
                Words steps = walk->column_steps[i][part] +
                              edge_step(edges, i, 0, (first_row + row) * BLOCK_SIZE);
                *(Words *)&walk->block_steps[i][first] = steps;
                best |= steps + walk->best[i];
                worst |= steps + walk->worst[i];
            }
            outside.touched |= (uint64_t)sign_bits((Ints)best) << first;
            outside.whole |= (uint64_t)sign_bits((Ints)worst) << first;
        }
    }
    return (Band){~outside.touched, ~outside.whole};
}

ALWAYS_INLINE Coverage cover_block(const Walk *walk, const TileEdges *edges, int edge_count,
                                   int block, int sample) {
    unsigned outside = 0;
    EACH_BLOCK_VECTOR (part) {
        Words any = {0};
        UNROLLED for (int i = 0; i < edge_count; i++) any |=
            (walk->pixel_steps[i][part] + (uint32_t)edges->c[sample][i]) +
            walk->block_steps[i][block];
        outside |= sign_bits((Ints)any) << part * LANES;
    }
    return outside ^ 0xffff;
}

ALWAYS_INLINE Block *walk_blocks(const Tile *tile, const Primitive *primitive, Block *next,
                                 Rect blocks, const TileEdges *edges, int edge_count) {
    Walk walk;
    start_walk(&walk, edges, edge_count);
    Coverage repeat = tile->sample_repeat;
    uint64_t columns = ((1u << blocks.x1) - (1u << blocks.x0)) * 0x0001000100010001u;
    for (int row = blocks.y0; row < blocks.y1; row += BAND_ROWS) {
        uint64_t in_box = columns >> TILE_SPAN * max_int(row + BAND_ROWS - blocks.y1, 0);
        Band band = classify_band(&walk, edges, edge_count, row);
        // With a vector as wide as a block, telling the two apart costs more than it saves.
        uint64_t whole =
            LANES < BLOCK_PIXELS || edges->samples > 1 || !edge_count ? band.whole & in_box : 0;
        for (uint64_t left = whole; left; left &= left - 1)
            *next++ = (Block){primitive, 0xffff * repeat, row * TILE_SPAN + __builtin_ctzll(left)};
        for (uint64_t left = band.touched & in_box & ~whole; left; left &= left - 1) {
            int block = __builtin_ctzll(left);
            Coverage coverage = cover_block(&walk, edges, edge_count, block, 0) *
                                (edges->samples == 1 ? repeat : 1);
            for (int sample = 1; UNLIKELY(sample < edges->samples); sample++)
                coverage |= cover_block(&walk, edges, edge_count, block, sample)
                            << sample * BLOCK_PIXELS;
            next = add_block(next, primitive, row * TILE_SPAN + block, coverage);
        }
    }
    return next;
}

static Block *walk_edges(const Tile *tile, const Primitive *primitive, Block *next, Rect blocks,
                         const TileEdges *edges) {
    switch (edges->count) {
    case 0: return walk_blocks(tile, primitive, next, blocks, edges, 0);
    case 1: return walk_blocks(tile, primitive, next, blocks, edges, 1);
    case 2: return walk_blocks(tile, primitive, next, blocks, edges, 2);
    case 3: return walk_blocks(tile, primitive, next, blocks, edges, 3);
    default: return walk_blocks(tile, primitive, next, blocks, edges, 4);
    }
}

// A plain triangle's edges keep it within its box, unless the scissor made that smaller.
static bool box_cuts_blocks(const Primitive *primitive, Rect box) {
    const Pipeline *pipeline = primitive->pipeline;
    if (primitive->kind != KIND_TRIANGLE || pipeline->stages >> STAGE_ANTIALIAS & 1)
        return (box.x0 | box.y0 | box.x1 | box.y1) % BLOCK_SIZE;
    Rect bounds = pipeline->program->raster->polygon_bounds;
#define CUT(side) (primitive->box.side == bounds.side ? box.side : 0)
    return (CUT(x0) | CUT(y0) | CUT(x1) | CUT(y1)) % BLOCK_SIZE;
}

static NEVER_INLINE Block *cover_large(const Tile *tile, const Primitive *primitive, Block *next) {
    Edge edges[MAX_EDGES];
    int count = primitive->kind == KIND_TRIANGLE ? triangle_edges(primitive, edges)
                : primitive->kind == KIND_LINE   ? line_edges(primitive, edges)
                                                 : line_rectangle_edges(primitive, edges);
    Rect box = local_box(tile, primitive), blocks = blocks_of(box);
    Rect walked = {blocks.x0 * BLOCK_SIZE, blocks.y0 * BLOCK_SIZE, blocks.x1 * BLOCK_SIZE,
                   blocks.y1 * BLOCK_SIZE};
    TileEdges crossing = {
        .samples = primitive->pipeline->program->raster->multisample ? tile->samples : 1};
    for (int i = 0; i < count; i++)
        if (!tile_edge(tile, edges[i], walked, &crossing))
            return next;
    Block *end = walk_edges(tile, primitive, next, blocks, &crossing);
    if (box_cuts_blocks(primitive, box))
        for (; next < end; next++)
            next->coverage &= EVERY_SAMPLE * box_coverage(box, next->index % TILE_SPAN * BLOCK_SIZE,
                                                          next->index / TILE_SPAN * BLOCK_SIZE);
    return end;
}

int rasterize(Tile *tile, const Pipeline *pipeline, const Primitive *const *primitives, int count) {
    Block *next = tile->queue + tile->count;
    const Block *limit = tile->queue + QUEUE_SIZE - TILE_BLOCKS;
    int done = 0;
    for (; done < count && primitives[done]->pipeline == pipeline && next <= limit; done++) {
        const Primitive *primitive = primitives[done];
        prefetch_primitive(primitives[done + PREFETCH_DISTANCE]);
        if (primitive->kind == KIND_SMALL_TRIANGLE)
            next = cover_small(tile, primitive, next, 3);
        else if (primitive->kind == KIND_SMALL_LINE)
            next = cover_small(tile, primitive, next, 4);
        else if (primitive->kind == KIND_BOX)
            next = cover_box(tile, primitive, next);
        else
            next = cover_large(tile, primitive, next);
    }
    tile->count = (int)(next - tile->queue);
    return done;
}
