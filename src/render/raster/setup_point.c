// Point set-up (OpenGL 1.5, 3.3, and ARB_point_sprite). Every point becomes a square of fragments.
// If it should be round, a fragment stage drops the corners.
#include "base/fast_paths.h"
#include "render/raster/setup.h"

enum { LARGEST_DOTTED_POINT = 3 }; // a larger one fills its blocks well enough

static Boxes point_boxes(const Raster *raster, WindowVertices centre, Floats size) {
    const RasterState *state = &raster->state;
    if (state->point_sprite && !raster->multisample)
        return boxes_around(&centre, 1, round_to_ints(maximum(size, splat(1)) * (float)HALF_PIXEL));
    if (state->point_smooth || raster->multisample)
        return boxes_around(&centre, 1, round_to_ints(size * (float)HALF_PIXEL) + HALF_PIXEL);
    // A centre on the border between pixels belongs to the one above or to the right (3.3.1).
    Ints whole_size = maximum_ints(round_to_ints(size), splat_int(1));
    centre.x += 1;
    centre.y += 1;
    return boxes_around(&centre, 1, whole_size * HALF_PIXEL);
}

// Gives a sprite texture coordinates from 0 to 1. Its weights u and v run from -1/2 to 1/2 across
// it.
static void replace_texcoords(const Recipe *recipe, Primitive *point) {
    const RasterState *state = &recipe->raster->state;
    Varying across = {
        {0.5f, 0.5f, 0, 1}, {1, 0, 0, 0}, {0, state->sprite_origin_at_bottom ? 1 : -1, 0, 0}};
    for (unsigned units = state->sprite_units & units_with_slots(recipe); units;)
        point->varyings[recipe->varying_of[SLOT_TEXCOORD + take_lowest_bit(&units)]] = across;
}

void set_up_points(Geometry *geometry, const Corners *corners, unsigned lanes) {
    const Recipe *recipe = geometry->recipe;
    const Raster *raster = recipe->raster;
    WindowVertices centre = load_corner(geometry, corners, 0);
    Ints vertices = (Ints)load_vectors((const Vec4 *)corners).x & 0xffff;
    Floats wanted = (Floats)gather(geometry->point_sizes, vertices, sizeof(float));
    // With multisampling, a point below the threshold fades instead of shrinking.
    float least = raster->multisample ? raster->state.point_fade_threshold : 0;
    Floats size = clamp(maximum(wanted, splat(least)), 1.0f / 16, MAX_POINT_SIZE);

    PrimitiveLanes p;
    p.q_dx = p.q_dy = p.u_dy = p.v_dx = p.z_dx = p.z_dy = splat(0);
    p.box = limit_boxes(point_boxes(raster, centre, size), raster->bounds);
    p.origin_x = pixel_origin(centre.x);
    p.origin_y = pixel_origin(centre.y);
    p.u_dx = p.v_dy = 1 / maximum(size, splat(1));
    p.z = centre.z + load_depth_offsets(corners);
    Mask is_back = load_back_faces(corners);
    lanes &= nonempty_lanes(p.box);
    const Pipeline *pipeline = &recipe->pipelines[POLYGON_POINTS];
    if (suits_dots(pipeline, p.box, less(size, splat(LARGEST_DOTTED_POINT + 0.5f)), lanes)) {
        emit_dots(geometry, POLYGON_POINTS, &p, corners, lanes, mask_bits(is_back));
        return;
    }

    Ints extent = longer_sides(p.box);
    Mask small =
        less_ints(extent, splat_int(fast_path(FAST_SMALL_PRIMITIVES) ? SMALL_BOX_SIZE + 1 : 0));
    p.kind_and_face = choose_ints(small, splat_int(KIND_SMALL_BOX), splat_int(KIND_BOX)) |
                      ints_where(is_back, FACE_BACK << 8);
    UNROLLED for (int i = 0; i < 8; i++) {
        p.shape[i] = (Ints)(size * 0.5f); // only the first is read, but copies cost no shuffles
    }
    PrimitiveHeaders headers;
    transpose_headers(geometry, &p, &headers);

    Primitive *point =
        emit_primitives(geometry, pipeline, &headers, corners, lanes, mask_bits(is_back));
    if (!raster->state.point_sprite && !raster->multisample)
        return;
    EACH_EMITTED (point, lanes, recipe) {
        if (raster->state.point_sprite)
            replace_texcoords(recipe, point);
        if (wanted[lane] < least && has_slot(geometry, SLOT_COLOR))
            point->varyings[recipe->varying_of[SLOT_COLOR]].base[3] *=
                wanted[lane] * wanted[lane] / (least * least);
    }
}
