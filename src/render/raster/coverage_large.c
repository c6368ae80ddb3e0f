// Coverage of triangles and lines of any size. Only the edges that cross the tile are kept, and
// whole blocks are accepted or rejected, a vector at a time, before any pixel is tried.
#include "render/raster/coverage.h"

#include <math.h>
#include <stdlib.h>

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
        has_stage(primitive->pipeline, STAGE_ANTIALIAS) ? (int64_t)(length * HALF_PIXEL) : 0;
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

// How much an edge's function changes over x and y pixels. Outside the primitive's box that may
// overflow, which C allows only for unsigned numbers. Those results are not used.
ALWAYS_INLINE Words edge_steps(const TileEdges *edges, int edge, Ints x, Ints y) {
    return (Words)x * (uint32_t)edges->a[edge] + (Words)y * (uint32_t)edges->b[edge];
}

ALWAYS_INLINE uint32_t edge_step(const TileEdges *edges, int edge, int x, int y) {
    return (uint32_t)x * edges->a[edge] + (uint32_t)y * edges->b[edge];
}

// Blocks are sorted a *band* at a time: four rows of 16, so that a 64-bit word has a bit for each.
enum { BAND_ROWS = 4, BAND_BLOCKS = BAND_ROWS * BLOCKS_ACROSS };

typedef struct {
    Words pixel_steps[MAX_EDGES][BLOCK_VECTORS];  // from a block's first pixel to each of its own
    Words column_steps[MAX_EDGES][BLOCK_VECTORS]; // from a row's first block to each of its own
    uint32_t best[MAX_EDGES],
        worst[MAX_EDGES]; // the function at block 0's most inside corner, and least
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
            int first = row * BLOCKS_ACROSS + part * LANES;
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
        UNROLLED for (int i = 0; i < edge_count; i++) {
            any |= (walk->pixel_steps[i][part] + (uint32_t)edges->c[sample][i]) +
                   walk->block_steps[i][block];
        }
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
        uint64_t in_box = columns >> BLOCKS_ACROSS * max_int(row + BAND_ROWS - blocks.y1, 0);
        Band band = classify_band(&walk, edges, edge_count, row);
        // A block that is wholly inside needs no test of its pixels. But where one vector holds a
        // whole block, that test is cheaper than a separate loop for such blocks.
        uint64_t whole =
            LANES < BLOCK_PIXELS || edges->samples > 1 || !edge_count ? band.whole & in_box : 0;
        for (uint64_t left = whole; left; left &= left - 1)
            *next++ =
                (Block){primitive, 0xffff * repeat, row * BLOCKS_ACROSS + __builtin_ctzll(left)};
        for (uint64_t left = band.touched & in_box & ~whole; left; left &= left - 1) {
            int block = __builtin_ctzll(left);
            Coverage coverage = cover_block(&walk, edges, edge_count, block, 0) *
                                (edges->samples == 1 ? repeat : 1);
            for (int sample = 1; UNLIKELY(sample < edges->samples); sample++)
                coverage |= cover_block(&walk, edges, edge_count, block, sample)
                            << sample * BLOCK_PIXELS;
            next = add_block(next, primitive, row * BLOCKS_ACROSS + block, coverage);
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

// Whether some blocks must also be cut to the primitive's box. A plain triangle's edges already
// keep it inside, except at a side where the scissor or the viewport made the box smaller.
static bool box_cuts_blocks(const Primitive *primitive, Rect box) {
    const Pipeline *pipeline = primitive->pipeline;
    if (primitive->kind != KIND_TRIANGLE || has_stage(pipeline, STAGE_ANTIALIAS))
        return (box.x0 | box.y0 | box.x1 | box.y1) % BLOCK_SIZE;
    Rect bounds = pipeline->recipe->raster->polygon_bounds;
#define CUT(side) (primitive->box.side == bounds.side ? box.side : 0)
    return (CUT(x0) | CUT(y0) | CUT(x1) | CUT(y1)) % BLOCK_SIZE;
}

Block *cover_large(const Tile *tile, const Primitive *primitive, Block *next) {
    Edge edges[MAX_EDGES];
    int count = primitive->kind == KIND_TRIANGLE ? triangle_edges(primitive, edges)
                : primitive->kind == KIND_LINE   ? line_edges(primitive, edges)
                                                 : line_rectangle_edges(primitive, edges);
    Rect box = local_box(tile, primitive), blocks = blocks_of(box);
    Rect walked = {blocks.x0 * BLOCK_SIZE, blocks.y0 * BLOCK_SIZE, blocks.x1 * BLOCK_SIZE,
                   blocks.y1 * BLOCK_SIZE};
    TileEdges crossing = {.samples =
                              primitive->pipeline->recipe->raster->multisample ? tile->samples : 1};
    for (int i = 0; i < count; i++)
        if (!tile_edge(tile, edges[i], walked, &crossing))
            return next;
    Block *end = walk_edges(tile, primitive, next, blocks, &crossing);
    if (box_cuts_blocks(primitive, box))
        for (; next < end; next++)
            next->coverage &=
                EVERY_SAMPLE * box_coverage(box, next->index % BLOCKS_ACROSS * BLOCK_SIZE,
                                            next->index / BLOCKS_ACROSS * BLOCK_SIZE);
    return end;
}
