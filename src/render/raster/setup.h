// *Set-up* works out all that is the same for every pixel of a primitive: the box around it, its
// edges and the slopes of its values. It does so for a vector of primitives at a time, and stores
// the results as Primitives. This file has what points, lines and triangles share.
#pragma once

#include "base/simd_gather.h"
#include "render/raster/binner.h"
#include "render/vertex/geometry.h"

// Its memory is the Binner that takes the primitives.
extern const Sink DRAWING_SINK PER_ISA(DRAWING_SINK);

// A vertex in each lane.
typedef struct {
    Ints x, y; // in subpixels
    Floats z, q;
} WindowVertices;

ALWAYS_INLINE WindowVertices load_corner(const Geometry *geometry, const Corners *corners,
                                         int corner) {
#define WINDOW_POSITION(lane) geometry->slots[SLOT_WINDOW][corners[lane].v[corner]]
    Vectors loaded = GATHER_VECTORS(WINDOW_POSITION);
    return (WindowVertices){(Ints)loaded.x, (Ints)loaded.y, loaded.z, loaded.w};
}

ALWAYS_INLINE Floats load_depth_offsets(const Corners *corners) {
    _Static_assert(offsetof(Corners, depth_offset) == 3 * sizeof(float), "read as the w of a Vec4");
    return load_vectors((const Vec4 *)corners).w;
}

ALWAYS_INLINE Mask load_back_faces(const Corners *corners) {
    _Static_assert(offsetof(Corners, face) == 2 * sizeof(float) + 1, "read from the z of a Vec4");
    return less_ints(splat_int(0), (Ints)load_vectors((const Vec4 *)corners).z & FACE_BACK << 8);
}

typedef struct {
    Ints x0, y0, x1, y1;
} Boxes;

ALWAYS_INLINE Ints longer_sides(Boxes box) {
    return maximum_ints(box.x1 - box.x0, box.y1 - box.y0);
}

// The first pixel whose centre is at or after this subpixel.
ALWAYS_INLINE Ints first_pixel_from(Ints subpixel) {
    return (subpixel + (HALF_PIXEL - 1)) >> SUBPIXEL_BITS;
}

// The pixels whose centres are within `margin` subpixels of the vertices' bounds.
ALWAYS_INLINE Boxes boxes_around(const WindowVertices *v, int count, Ints margin) {
    Boxes bounds = {v->x, v->y, v->x, v->y};
    UNROLLED for (int i = 1; i < count; i++) {
        bounds = (Boxes){minimum_ints(bounds.x0, v[i].x), minimum_ints(bounds.y0, v[i].y),
                         maximum_ints(bounds.x1, v[i].x), maximum_ints(bounds.y1, v[i].y)};
    }
    return (Boxes){first_pixel_from(bounds.x0 - margin), first_pixel_from(bounds.y0 - margin),
                   first_pixel_from(bounds.x1 + margin), first_pixel_from(bounds.y1 + margin)};
}

ALWAYS_INLINE Floats pixel_origin(Ints subpixel) {
    return to_floats(subpixel - HALF_PIXEL) * (1.0f / SUBPIXELS);
}

ALWAYS_INLINE Boxes limit_boxes(Boxes box, Rect bounds) {
    return (Boxes){
        maximum_ints(box.x0, splat_int(bounds.x0)), maximum_ints(box.y0, splat_int(bounds.y0)),
        minimum_ints(box.x1, splat_int(bounds.x1)), minimum_ints(box.y1, splat_int(bounds.y1))};
}

ALWAYS_INLINE unsigned nonempty_lanes(Boxes box) {
    return mask_bits(less_ints(box.x0, box.x1) & less_ints(box.y0, box.y1));
}

// The primitives for which a SmallShape will do: those that are small, and that limit_boxes left
// whole. A SmallShape is bounded only by its edges, so it could not obey a scissor that cuts it.
ALWAYS_INLINE Mask is_small(const Pipeline *pipeline, Boxes whole, Boxes box) {
    Ints cut =
        (whole.x0 ^ box.x0) | (whole.y0 ^ box.y0) | (whole.x1 ^ box.x1) | (whole.y1 ^ box.y1);
    Ints size = longer_sides(box);
    return equal_ints(cut, splat_int(0)) &
           less_ints(size, splat_int(pipeline->plain_shape ? SMALL_SIZE + 1 : 0));
}

ALWAYS_INLINE Ints join_halves(Ints low, Ints high) {
    return (Ints)(((Words)low & 0xffff) | (Words)high << 16);
}

typedef struct {
    Ints ab, c;
} SmallEdges;

// The centre of the pixel that a SmallShape is relative to, in subpixels.
ALWAYS_INLINE Ints small_origin(Ints box_start) {
    return (box_start & ~3) * SUBPIXELS + HALF_PIXEL;
}

// An edge of a SmallShape, whose inside is where a * (x - x0) + b * (y - y0) > 0, all in subpixels.
// A pixel exactly on the edge is treated as tile_edge in coverage_large.c treats it, so small and
// large triangles meet without gaps. For a primitive that is not small, the result means nothing.
ALWAYS_INLINE SmallEdges small_edge(Ints a, Ints b, Ints x0, Ints y0, Boxes box) {
    Ints ab = join_halves(a, b);
    Ints at_origin =
        multiply_add_halves(ab, join_halves(small_origin(box.x0) - x0, small_origin(box.y0) - y0));
    Mask owns_ties = less_ints(splat_int(0), choose_ints(equal_ints(a, splat_int(0)), b, a));
    return (SmallEdges){ab, (Ints)((Words)at_origin - (Words)ints_where(~owns_ties, 1)) >>
                                SUBPIXEL_BITS};
}

// The fields of a Primitive, a lane for each primitive.
typedef struct {
    Floats origin_x, origin_y, q_dx, q_dy;
    Floats u_dx, u_dy, v_dx, v_dy;
    Floats z, z_dx, z_dy;
    Ints kind_and_face;
    Ints shape[8];
    Boxes box;
} PrimitiveLanes;

enum { HEADER_QUADS = 6 };

// The same fields after transposing, so that each primitive's can be copied out 16 bytes at a time.
typedef struct {
    Vectors quads[HEADER_QUADS];
    Ints tiles; // a TileRange in each lane
} PrimitiveHeaders;

ALWAYS_INLINE Ints tile_ranges(Boxes box) {
    Words first = (Words)box.x0 >> TILE_SHIFT | (Words)box.y0 >> TILE_SHIFT << 8;
    Words last = (Words)(box.x1 - 1) >> TILE_SHIFT | (Words)(box.y1 - 1) >> TILE_SHIFT << 8;
    return (Ints)(first | last << 16);
}

ALWAYS_INLINE void transpose_headers(const Geometry *geometry, const PrimitiveLanes *p,
                                     PrimitiveHeaders *out) {
    _Static_assert(offsetof(Primitive, box) == (HEADER_QUADS - 1) * sizeof(Vec4),
                   "the layout below");
    Floats shape[8];
    UNROLLED for (int i = 0; i < 8; i++) {
        shape[i] = (Floats)p->shape[i];
    }
    Floats flags = (Floats)(p->kind_and_face | (int)geometry->projective << 16);
    Floats low = (Floats)join_halves(p->box.x0, p->box.y0),
           high = (Floats)join_halves(p->box.x1, p->box.y1);
    out->quads[0] = transpose_quads((Vectors){p->origin_x, p->origin_y, p->q_dx, p->q_dy});
    out->quads[1] = transpose_quads((Vectors){p->u_dx, p->u_dy, p->v_dx, p->v_dy});
    out->quads[2] = transpose_quads((Vectors){p->z, p->z_dx, p->z_dy, flags});
    out->quads[3] = transpose_quads((Vectors){shape[0], shape[1], shape[2], shape[3]});
    out->quads[4] = transpose_quads((Vectors){shape[4], shape[5], shape[6], shape[7]});
    out->quads[5] = transpose_quads((Vectors){low, high, low, high});
    out->tiles = tile_ranges(p->box);
}

// Makes and bins the primitives of `lanes`, of which those in `back` face away. They lie one after
// another; it returns the first, or NULL when out of memory.
Primitive *emit_primitives(Geometry *geometry, const Pipeline *pipeline,
                           const PrimitiveHeaders *headers, const Corners *corners, unsigned lanes,
                           unsigned back) PER_ISA(emit_primitives);

// Runs its body with `lane`, and with `made` stepping through what emit_primitives returned.
#define EACH_EMITTED(made, lanes, recipe)                                                          \
    for (unsigned left = (made) ? (lanes) : 0, lane;                                               \
         left && (lane = take_lowest_bit(&left), true);                                            \
         (made) = (Primitive *)((char *)(made) + primitive_size(recipe)))

// dots.c

enum { DOT_BOX_SIZE = 8 };

// Whether the primitives of `lanes` are to become dots. Only those of `eligible` may: a line
// or triangle needs a SmallShape.
ALWAYS_INLINE bool suits_dots(const Pipeline *pipeline, Boxes box, Mask eligible, unsigned lanes) {
    Ints size = longer_sides(box);
    return pipeline->makes_dots &&
           !(lanes & ~mask_bits(eligible & less_ints(size, splat_int(DOT_BOX_SIZE + 1))));
}

// Stands in for emit_primitives. Points need no shape.
void emit_dots(Geometry *geometry, PolygonMode kind, const PrimitiveLanes *p,
               const Corners *corners, unsigned lanes, unsigned back) PER_ISA(emit_dots);

void set_up_points(Geometry *geometry, const Corners *corners, unsigned lanes)
    PER_ISA(set_up_points);
void set_up_lines(Geometry *geometry, const Corners *corners, unsigned lanes) PER_ISA(set_up_lines);
void set_up_triangles(Geometry *geometry, const Corners *corners, unsigned lanes)
    PER_ISA(set_up_triangles);
