// FAST_DOTS. A point, or a triangle of a dense mesh, covers few of a block's 16 pixels, so most of
// the work on its blocks is wasted. If such primitives need only a colour and a depth, this file
// rasterizes and shades them at once, a vector of covered pixels at a time. The results, *dots*,
// are sorted by tile, and fragment/dots.c tests and stores them. The arithmetic is that of
// fragment/interpolate.c and fragment/depth_stencil.c.
#include "render/colors.h"
#include "render/raster/setup.h"
#include "render/raster/tile.h"

// A vector of primitives, with their colours as in a Varying.
typedef struct {
    const PrimitiveLanes *p;
    const Recipe *recipe;
    Binner *binner;
    bool is_flat;
    Vectors base, along_u, along_v;
    Words flat_pixels;
} Source;

// A vector of Dots.
typedef struct {
    Ints place, depth, pixel, tile;
} Dots;

ALWAYS_INLINE Words to_pixels(const Source *source, Vectors color) {
    return pack_pixels(colors_from_scaled(color)) | source->binner->set_bits;
}

ALWAYS_INLINE void load_colors(Source *source, const Geometry *geometry, PolygonMode kind,
                               const Corners *corners, unsigned lanes, unsigned back) {
    const Vec4 *const *by_face = geometry->varyings[0];
    Vectors pairs = load_vectors((const Vec4 *)corners);
    Ints face =
        ints_where(mask_from_bits(back & lanes), (int)(by_face[FACE_BACK] - by_face[FACE_FRONT]));
    // The back's slot comes after the front's, so these are never negative.
#define COLORS(pair, shift)                                                                        \
    gather_vectors(by_face[FACE_FRONT], (Ints)((Words)pairs.pair >> (shift)&0xffff) + face)
    source->is_flat = kind == POLYGON_POINTS || source->recipe->raster->state.flat_shading;
    if (source->is_flat) {
        bool provokes = source->recipe->raster->state.flat_shading;
        source->flat_pixels = to_pixels(source, provokes ? COLORS(y, 16) : COLORS(x, 0));
        return;
    }
    Vectors first = COLORS(x, 0), second = COLORS(x, 16), third = COLORS(y, 0);
    source->base = first;
    source->along_u = subtract3(second, first);
    source->along_v = subtract3(third, first);
    source->along_u.w -= first.w;
    source->along_v.w -= first.w;
}

// Shades a vector of pixels. `x` and `y` count from the corner of the box of the primitive that
// `owners` names or, if that is NULL, of the one in the same lane.
ALWAYS_INLINE Dots shade(const Source *source, const Ints *owners, Ints x, Ints y) {
#define OWN(lanes) (owners ? pick_lanes((Floats)(lanes), *owners) : (Floats)(lanes))
    const PrimitiveLanes *p = source->p;
    x += (Ints)OWN(p->box.x0);
    y += (Ints)OWN(p->box.y0);
    Floats dx = to_floats(x) - OWN(p->origin_x), dy = to_floats(y) - OWN(p->origin_y);
#define SLOPE(name) (dx * OWN(p->name##_dx) + dy * OWN(p->name##_dy))
    DepthLimits limits = source->recipe->raster->depth_limits;
    Dots dots = {.place = place_in_tile(x, y),
                 .depth = round_depth(limits, OWN(p->z) + SLOPE(z)),
                 .tile = (Ints)((Words)x >> TILE_SHIFT | (Words)y >> TILE_SHIFT << 8)};
    if (source->is_flat) {
        dots.pixel = (Ints)OWN(source->flat_pixels);
        return dots;
    }
    Floats w = 1 / (1 + SLOPE(q)), u = SLOPE(u) * w, v = SLOPE(v) * w;
#define CHANNEL(c) (OWN(source->base.c) + (u * OWN(source->along_u.c) + v * OWN(source->along_v.c)))
    dots.pixel = (Ints)to_pixels(source, (Vectors){CHANNEL(x), CHANNEL(y), CHANNEL(z), CHANNEL(w)});
    return dots;
}

// Scattered points leave lists nearly empty, so a tile's first is short. NULL when out of memory.
static NEVER_INLINE Primitive *start_list(const Source *source, OpenDots *open, uint64_t key,
                                          int room) {
    enum { SHORT_LIST = 8, LONG_LIST = 64 };
    Binner *binner = source->binner;
    int capacity = open->key == key || room > 1 ? LONG_LIST : SHORT_LIST;
    Primitive *list = arena_allocate(&binner->worker->arena, sizeof *list + capacity * sizeof(Dot));
    if (!list) {
        binner->worker->out_of_memory = true;
        return NULL;
    }
    list->kind = KIND_DOTS;
    list->pipeline = NULL;
    list->dots = (DotList){source->recipe, 0, capacity};
    uint8_t column = (uint8_t)key, row = (uint8_t)(key >> 8);
    binner_add(binner, list, &(TileRange){column, row, column, row});
    *open = (OpenDots){key, list};
    return list;
}

// A list of the tile's that has room for so many more dots.
ALWAYS_INLINE Primitive *list_for(const Source *source, uint32_t tile, int room) {
    OpenDots *open = &source->binner->open_dots[(tile & 0xf) | (tile >> 4 & 0xf0)];
    uint64_t key = source->binner->dot_round << 16 | tile;
    if (LIKELY(open->key == key && open->list->dots.count + room <= open->list->dots.capacity))
        return open->list;
    return start_list(source, open, key, room);
}

ALWAYS_INLINE void add_dots(const Source *source, Dots dots, unsigned lanes) {
    Vectors fields = {(Floats)dots.place, (Floats)dots.depth, (Floats)dots.pixel,
                      (Floats)dots.tile};
    uint32_t first_tile = dots.tile[0];
    bool are_first_lanes = !(lanes & (lanes + 1));
    if (are_first_lanes &&
        !(lanes & ~mask_bits(equal_ints(dots.tile, splat_int((int)first_tile))))) {
        Primitive *list = list_for(source, first_tile, LANES);
        if (list) {
            store_vectors((Vec4 *)primitive_dots(list) + list->dots.count, fields);
            list->dots.count += __builtin_popcount(lanes);
        }
        return;
    }
    Dot each[LANES];
    store_vectors((Vec4 *)each, fields);
    while (lanes) {
        const Dot *dot = &each[take_lowest_bit(&lanes)];
        Primitive *list = list_for(source, dot->tile, 1);
        if (list)
            primitive_dots(list)[list->dots.count++] = *dot;
    }
}

// The pixels that each primitive covers: a byte for each row of its box, four in each word.
typedef struct {
    Words rows[2];
} Covered;
_Static_assert(DOT_BOX_SIZE == 8, "a Covered has a bit for each pixel");

ALWAYS_INLINE unsigned lanes_over(Ints sizes, int size) {
    return mask_bits(less_ints(splat_int(size), sizes));
}

// Tries the first `width` pixels of each row that any of the lanes has.
ALWAYS_INLINE Covered cover_edges(const PrimitiveLanes *p, unsigned lanes, int edge_count,
                                  int width) {
    Ints a[4], b[4], row_start[4];
    Ints corner = join_halves(p->box.x0 & 3, p->box.y0 & 3), height = p->box.y1 - p->box.y0;
    UNROLLED for (int i = 0; i < edge_count; i++) {
        a[i] = multiply_add_halves(p->shape[i], splat_int(1));
        b[i] = p->shape[i] >> 16;
        row_start[i] =
            (Ints)((Words)multiply_add_halves(p->shape[i], corner) + (Words)p->shape[4 + i]);
    }
    Covered covered = {0};
    for (int y = 0; lanes & lanes_over(height, y); y++) {
        Words values[4], outside = {0};
        UNROLLED for (int x = 0; x < width; x++) {
            Words any = {0};
            UNROLLED for (int i = 0; i < edge_count; i++) {
                any |= values[i] = x ? values[i] + (Words)a[i] : (Words)row_start[i];
            }
            outside |= any >> 31 << x;
        }
        covered.rows[y / 4] |= (outside ^ ((1u << width) - 1)) << 8 * (y % 4);
        UNROLLED for (int i = 0; i < edge_count; i++) {
            row_start[i] = (Ints)((Words)row_start[i] + (Words)b[i]);
        }
    }
    return covered;
}

ALWAYS_INLINE Covered cover_boxes(Boxes box, unsigned lanes) {
    Words row = {0};
    UNROLLED for (int x = 0; x < DOT_BOX_SIZE; x++) {
        row |= (Words)ints_where(less_ints(splat_int(x), box.x1 - box.x0), 1 << x);
    }
    Covered covered = {0};
    for (int y = 0; lanes & lanes_over(box.y1 - box.y0, y); y++)
        covered.rows[y / 4] |=
            (Words)choose_ints(less_ints(splat_int(y), box.y1 - box.y0), (Ints)row, splat_int(0))
            << 8 * (y % 4);
    return covered;
}

ALWAYS_INLINE Covered cover_shapes(const PrimitiveLanes *p, unsigned lanes, int edge_count) {
    return lanes & lanes_over(p->box.x1 - p->box.x0, 4) ? cover_edges(p, lanes, edge_count, 8)
                                                        : cover_edges(p, lanes, edge_count, 4);
}

// Lists the covered pixels in the primitives' order, each as 64 * lane + 8 * y + x, and returns how
// many there are. Writing them four at a time saves branches that would be guessed wrong.
ALWAYS_INLINE int list_pixels(const Covered *covered, unsigned lanes, uint32_t *pixels) {
    int count = 0;
    while (lanes) {
        int lane = take_lowest_bit(&lanes);
        uint64_t bits = covered->rows[0][lane] | (uint64_t)covered->rows[1][lane] << 32;
        uint32_t *next = pixels + count;
        count += count_bits(bits);
        do {
            UNROLLED for (int i = 0; i < 4; i++, bits &= bits - 1) {
                *next++ = 64 * lane + __builtin_ctzll(bits | bit_at(63));
                __asm__("" : "+r"(next)); // or GCC joins the four in a vector, which is slower
            }
        } while (bits);
    }
    return count;
}

void emit_dots(Geometry *geometry, PolygonMode kind, const PrimitiveLanes *p,
               const Corners *corners, unsigned lanes, unsigned back) {
    Source source;
    source.p = p;
    source.recipe = geometry->recipe;
    Binner *binner = source.binner = geometry->sink_memory;
    binner->dot_round += binner->dot_pipeline != &source.recipe->pipelines[kind];
    binner->dot_pipeline = &source.recipe->pipelines[kind];

    bool are_single = !(lanes & lanes_over(longer_sides(p->box), 1));
    Covered covered;
    if (kind == POLYGON_POINTS)
        covered = are_single ? (Covered){{(Words)splat_int(1)}} : cover_boxes(p->box, lanes);
    else
        covered = kind == POLYGON_LINES ? cover_shapes(p, lanes, 4) : cover_shapes(p, lanes, 3);
    lanes &= ~mask_bits(equal_ints((Ints)(covered.rows[0] | covered.rows[1]), splat_int(0)));
    if (!lanes)
        return;
    load_colors(&source, geometry, kind, corners, lanes, back);
    if (are_single) {
        add_dots(&source, shade(&source, NULL, splat_int(0), splat_int(0)), lanes);
        return;
    }
    _Alignas(Ints) uint32_t pixels[LANES * DOT_BOX_SIZE * DOT_BOX_SIZE + LANES];
    int count = list_pixels(&covered, lanes, pixels);
    store_unaligned(pixels + count, splat(0));
    for (int i = 0; i < count; i += LANES) {
        Ints listed = *(const Ints *)(pixels + i), owners = listed >> 6;
        add_dots(&source, shade(&source, &owners, listed & 7, listed >> 3 & 7),
                 first_lanes(count - i));
    }
}
