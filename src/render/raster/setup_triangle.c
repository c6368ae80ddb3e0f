// Triangle set-up (OpenGL 1.5, 3.5): facing, culling, edges and the slopes to interpolate with.
#include "render/raster/setup.h"

// The smallest step in depth that survives the rounding of interpolated depths, for polygon offset.
enum { RESOLVABLE_DEPTH = 2 };

// With multisampling or antialiasing, a triangle can affect a pixel whose centre it misses by up to
// this many subpixels.
enum { SAMPLE_REACH = HALF_PIXEL };

// Twice the signed area, in subpixels. For a long, thin triangle it is the small difference of two
// large products, which floats could get wrong even in sign. Integers overflow on those products,
// but their difference still comes out exact if it fits. So floats say whether the area is small,
// and if it is, the integers' answer is used.
ALWAYS_INLINE Floats double_area(const WindowVertices v[3]) {
    Ints dx1 = v[1].x - v[0].x, dy1 = v[1].y - v[0].y, dx2 = v[2].x - v[0].x, dy2 = v[2].y - v[0].y;
    Floats rounded = to_floats(dx1) * to_floats(dy2) - to_floats(dx2) * to_floats(dy1);
    Ints wrapped = (Ints)((Words)dx1 * (Words)dy2 - (Words)dx2 * (Words)dy1);
    return choose(less(absolute(rounded), splat(0x1p30f)), to_floats(wrapped), rounded);
}

ALWAYS_INLINE void set_slopes(PrimitiveLanes *p, const WindowVertices v[3], Floats area) {
    // How the second and the third barycentric coordinate change from one pixel to the next.
    Floats scale = (float)SUBPIXELS / choose(less(splat(0), absolute(area)), area, splat(1e30f));
    Floats b1_dx = to_floats(v[2].y - v[0].y) * scale, b1_dy = to_floats(v[0].x - v[2].x) * scale;
    Floats b2_dx = to_floats(v[0].y - v[1].y) * scale, b2_dy = to_floats(v[1].x - v[0].x) * scale;
    Floats q1 = v[1].q / v[0].q, q2 = v[2].q / v[0].q;
    Floats z1 = v[1].z - v[0].z, z2 = v[2].z - v[0].z;
    p->origin_x = pixel_origin(v[0].x);
    p->origin_y = pixel_origin(v[0].y);
    p->q_dx = b1_dx * (q1 - 1) + b2_dx * (q2 - 1);
    p->q_dy = b1_dy * (q1 - 1) + b2_dy * (q2 - 1);
    p->u_dx = b1_dx * q1;
    p->u_dy = b1_dy * q1;
    p->v_dx = b2_dx * q2;
    p->v_dy = b2_dy * q2;
    p->z = v[0].z;
    p->z_dx = b1_dx * z1 + b2_dx * z2;
    p->z_dy = b1_dy * z1 + b2_dy * z2;
}

// Polygon offset (3.5.5).
ALWAYS_INLINE Floats depth_offsets(const RasterState *state, const PrimitiveLanes *p) {
    return maximum(absolute(p->z_dx), absolute(p->z_dy)) * state->offset_factor +
           (state->offset_units * RESOLVABLE_DEPTH + state->offset_bias * DEPTH_BITS);
}

ALWAYS_INLINE void set_shapes(PrimitiveLanes *p, const WindowVertices v[3], Mask clockwise,
                              Mask small) {
    Ints x[3] = {v[0].x, choose_ints(clockwise, v[2].x, v[1].x),
                 choose_ints(clockwise, v[1].x, v[2].x)};
    Ints y[3] = {v[0].y, choose_ints(clockwise, v[2].y, v[1].y),
                 choose_ints(clockwise, v[1].y, v[2].y)};
    const Ints large[8] = {x[0], x[1], x[2], y[0], y[1], y[2]};
    UNROLLED for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3;
        SmallEdges edge = small_edge(y[i] - y[next], x[next] - x[i], x[i], y[i], p->box);
        p->shape[i] = choose_ints(small, edge.ab, large[i]);
        p->shape[4 + i] = choose_ints(small, edge.c, large[4 + i]);
    }
    p->shape[3] = large[3];
    p->shape[7] = large[7];
}

// Swapping the second and the third corner reverses the order of the edges.
static unsigned counter_clockwise_edges(unsigned edges, bool clockwise) {
    return clockwise ? (edges & 2) | (edges >> 2 & 1) | (edges & 1) << 2 : edges & ALL_EDGES;
}

static unsigned lanes_facing(const bool by_face[2], unsigned back) {
    return (by_face[FACE_FRONT] ? ~back : 0) | (by_face[FACE_BACK] ? back : 0);
}

static void outline(Geometry *geometry, Corners triangle, Face face, float depth_offset) {
    const RasterState *state = &geometry->recipe->raster->state;
    triangle.face = face;
    triangle.depth_offset = state->offset_enabled[state->polygon_mode[face]] ? depth_offset : 0;
    draw_unfilled(geometry, triangle);
}

// A vector of triangles that are not culled.
typedef struct {
    const Corners *corners;
    unsigned filled, unfilled, back, clockwise; // a bit for each lane
    Floats depth_offsets;
    PrimitiveHeaders headers;
} Triangles;

static void emit_triangles(Geometry *geometry, const Triangles *triangles, unsigned lanes) {
    const Pipeline *pipeline = &geometry->recipe->pipelines[POLYGON_FILL];
    if (UNLIKELY(geometry->unfilled.count))
        flush_unfilled(geometry);
    Primitive *made = emit_primitives(geometry, pipeline, &triangles->headers, triangles->corners,
                                      lanes, triangles->back);
    if (has_stage(pipeline, STAGE_ANTIALIAS))
        EACH_EMITTED (made, lanes, pipeline->recipe)
            made->triangle.boundaries = counter_clockwise_edges(triangles->corners[lane].edges,
                                                                triangles->clockwise >> lane & 1);
}

// Front and back faces may have different polygon modes. Then the filled triangles are emitted in
// runs between the outlined ones, so that all keep their order.
static void deliver_triangles(Geometry *geometry, const Triangles *triangles) {
    unsigned filled = triangles->filled;
    for (unsigned unfilled = triangles->unfilled; unfilled;) {
        int lane = take_lowest_bit(&unfilled);
        unsigned earlier = filled & ((1u << lane) - 1);
        if (earlier)
            emit_triangles(geometry, triangles, earlier);
        filled ^= earlier;
        outline(geometry, triangles->corners[lane], triangles->back >> lane & 1,
                triangles->depth_offsets[lane]);
    }
    if (filled)
        emit_triangles(geometry, triangles, filled);
}

static unsigned unfilled_lanes(const RasterState *state, unsigned back) {
    return lanes_facing((bool[]){state->polygon_mode[FACE_FRONT] != POLYGON_FILL,
                                 state->polygon_mode[FACE_BACK] != POLYGON_FILL},
                        back);
}

void set_up_triangles(Geometry *geometry, const Corners *corners, unsigned lanes) {
    const Pipeline *pipeline = &geometry->recipe->pipelines[POLYGON_FILL];
    const Raster *raster = geometry->recipe->raster;
    const RasterState *state = &raster->state;
    WindowVertices v[3] = {load_corner(geometry, corners, 0), load_corner(geometry, corners, 1),
                           load_corner(geometry, corners, 2)};
    Floats area = double_area(v);
    Mask clockwise = less(area, splat(0)), counter_clockwise = less(splat(0), area);
    Mask is_back = state->front_is_clockwise ? ~clockwise : ~counter_clockwise;
    Triangles triangles;
    triangles.corners = corners;
    triangles.clockwise = mask_bits(clockwise);
    triangles.back = mask_bits(is_back);
    unsigned culled = lanes & lanes_facing(state->cull, triangles.back);
    geometry->worker->statistics.culled += __builtin_popcount(culled);
    lanes &= ~culled;

    bool smooth = has_stage(pipeline, STAGE_ANTIALIAS);
    Boxes whole = boxes_around(v, 3, splat_int(smooth || raster->multisample ? SAMPLE_REACH : 0));
    PrimitiveLanes p;
    p.box = limit_boxes(whole, raster->polygon_bounds);
    triangles.unfilled = lanes & unfilled_lanes(state, triangles.back);
    triangles.filled = lanes & ~triangles.unfilled & nonempty_lanes(p.box) &
                       mask_bits(clockwise | counter_clockwise);
    if (!(triangles.filled | triangles.unfilled))
        return;

    set_slopes(&p, v, area);
    triangles.depth_offsets = depth_offsets(state, &p);
    if (triangles.filled) {
        Mask small = is_small(pipeline, whole, p.box);
        if (state->offset_enabled[POLYGON_FILL])
            p.z += triangles.depth_offsets;
        p.kind_and_face =
            choose_ints(small, splat_int(KIND_SMALL_TRIANGLE), splat_int(KIND_TRIANGLE)) |
            ints_where(is_back, FACE_BACK << 8);
        set_shapes(&p, v, clockwise, small);
        if (!geometry->recipe->unfilled && suits_dots(pipeline, p.box, small, triangles.filled)) {
            emit_dots(geometry, POLYGON_FILL, &p, corners, triangles.filled, triangles.back);
            return;
        }
        transpose_headers(geometry, &p, &triangles.headers);
    }
    deliver_triangles(geometry, &triangles);
}
