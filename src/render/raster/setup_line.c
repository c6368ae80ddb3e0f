// Line set-up (OpenGL 1.5, 3.4).
#include "render/raster/setup.h"

// A point, or a step, along the line's longer axis and across it.
typedef struct {
    Ints major, minor;
} Axes;

ALWAYS_INLINE Axes to_axes(Mask y_major, Ints x, Ints y) {
    return (Axes){choose_ints(y_major, y, x), choose_ints(y_major, x, y)};
}

// A line draws a pixel if it leaves the diamond whose corners are the middles of that pixel's sides
// (3.4.1). Along the line that gives one pixel in each column, or row, so all that is left to
// decide is whether the run of pixels is cut before or after the one that holds each end. On a tie,
// the end counts as moved by (-e, -e * e), as the specification says. But an end that is midway
// between two columns is in neither's diamond, as in Mesa: so a line from x = 20 to 30 fills
// columns 20 to 29.
ALWAYS_INLINE Ints cut_at_end(Ints x, Ints y, Mask y_major, Mask backward) {
    Ints from_centre_x = ((x - 1) & (SUBPIXELS - 1)) + 1 - HALF_PIXEL;
    Ints from_centre_y = ((y - 1) & (SUBPIXELS - 1)) + 1 - HALF_PIXEL;
    Ints distance = absolute_ints(from_centre_x) + absolute_ints(from_centre_y);
    Mask in_diamond = less_ints(distance - ints_where(less_ints(splat_int(0), from_centre_x), 1),
                                splat_int(HALF_PIXEL));
    in_diamond &= y_major | less_ints(from_centre_x, splat_int(HALF_PIXEL));
    Mask past_centre =
        less_ints(splat_int(0), to_axes(y_major, from_centre_x, from_centre_y).major);
    Mask after = (in_diamond & backward) | (~in_diamond & past_centre);
    return ((to_axes(y_major, x, y).major - 1) >> SUBPIXEL_BITS) + ints_where(after, 1);
}

typedef struct {
    Mask y_major, backward;
    Ints start, end; // the cuts at the first and the second vertex
} PixelRun;

// A wide line is a thin one moved down, or left, by (width - 1) / 2 and repeated (3.4.2).
ALWAYS_INLINE PixelRun pixel_run(const WindowVertices v[2], int width) {
    Ints dx = v[1].x - v[0].x, dy = v[1].y - v[0].y;
    Mask y_major = less_ints(absolute_ints(dx), absolute_ints(dy));
    Mask backward = less_ints(to_axes(y_major, dx, dy).major, splat_int(0));
    int shift = (width - 1) * HALF_PIXEL;
    Ints shift_x = ints_where(y_major, shift), shift_y = shift - shift_x;
    return (PixelRun){y_major, backward,
                      cut_at_end(v[0].x - shift_x, v[0].y - shift_y, y_major, backward),
                      cut_at_end(v[1].x - shift_x, v[1].y - shift_y, y_major, backward)};
}

// The first pixel's centre may be half a pixel before the line starts, hence the wider margin.
ALWAYS_INLINE Boxes run_boxes(const WindowVertices v[2], PixelRun run, int width) {
    Boxes box = boxes_around(v, 2, splat_int((width + 1) * HALF_PIXEL));
    Ints low = minimum_ints(run.start, run.end), high = maximum_ints(run.start, run.end);
    return (Boxes){choose_ints(run.y_major, box.x0, low), choose_ints(run.y_major, low, box.y0),
                   choose_ints(run.y_major, box.x1, high), choose_ints(run.y_major, high, box.y1)};
}

// In a rectangle, values vary with the projection onto the line (equation 3.5). Otherwise all the
// pixels of a column, or a row, have the same values (3.4.2).
ALWAYS_INLINE void set_slopes(PrimitiveLanes *p, const WindowVertices v[2], PixelRun run,
                              bool is_rectangle, Floats depth_offset) {
    Floats dx = to_floats(v[1].x - v[0].x), dy = to_floats(v[1].y - v[0].y);
    if (!is_rectangle) {
        dx = choose(run.y_major, splat(0), dx);
        dy = choose(run.y_major, dy, splat(0));
    }
    Floats scale = (float)SUBPIXELS / (dx * dx + dy * dy);
    Floats t_dx = dx * scale, t_dy = dy * scale, q = v[1].q / v[0].q, dz = v[1].z - v[0].z;
    p->origin_x = pixel_origin(v[0].x);
    p->origin_y = pixel_origin(v[0].y);
    p->q_dx = t_dx * (q - 1);
    p->q_dy = t_dy * (q - 1);
    p->u_dx = t_dx * q;
    p->u_dy = t_dy * q;
    p->v_dx = p->v_dy = splat(0);
    p->z = v[0].z + depth_offset;
    p->z_dx = t_dx * dz;
    p->z_dy = t_dy * dz;
}

// Two edges along the line, and two that cut the run of pixels.
ALWAYS_INLINE void set_shapes(PrimitiveLanes *p, const WindowVertices v[2], PixelRun run,
                              Mask small, float width) {
    Ints dx = v[1].x - v[0].x, dy = v[1].y - v[0].y;
    Ints reach = splat_int((int)width * HALF_PIXEL);
    reach = choose_ints(run.backward, -reach, reach);
    Ints right_x = choose_ints(run.y_major, reach, splat_int(0)), right_y = right_x - reach;
    Ints along = choose_ints(run.y_major, splat_int(1 << 16), splat_int(1));
    Ints origin = to_axes(run.y_major, p->box.x0, p->box.y0).major & ~3;
    SmallEdges edges[4] = {
        small_edge(-dy, dx, v[0].x + right_x, v[0].y + right_y, p->box),
        small_edge(dy, -dx, v[0].x - right_x, v[0].y - right_y, p->box),
        {along, origin - minimum_ints(run.start, run.end)},
        {(Ints) - (Halves)along, maximum_ints(run.start, run.end) - 1 - origin},
    };
    const Ints large[8] = {v[0].x, v[0].y, dx, dy, (Ints)splat(width)};
    UNROLLED for (int i = 0; i < 4; i++) {
        p->shape[i] = choose_ints(small, edges[i].ab, large[i]);
        p->shape[4 + i] = choose_ints(small, edges[i].c, large[4 + i]);
    }
}

// Returns the stipple counter at the line's start, and moves it on by `steps`.
static int advance_stipple(Geometry *geometry, const Corners *line, int steps) {
    if (line->strip != geometry->last_strip)
        geometry->stipple_counter = 0;
    geometry->last_strip = line->strip;
    int counter = geometry->stipple_counter,
        period = 16 * geometry->recipe->raster->state.line_repeat;
    geometry->stipple_counter = (counter + steps) % max_int(period, 1);
    return counter;
}

// Gives each line's LineShape.stipple_base. The counter takes a step for each pixel that is drawn
// or, along a rectangle, for each pixel of its length (3.4.2 and 3.4.4).
static Ints count_stipple(Geometry *geometry, const Corners *corners, unsigned lanes,
                          const WindowVertices v[2], const PixelRun *run, bool is_rectangle) {
    Floats dx = to_floats(v[1].x - v[0].x), dy = to_floats(v[1].y - v[0].y);
    Ints steps = is_rectangle
                     ? -truncate_to_ints(round_down(square_root(dx * dx + dy * dy) / -SUBPIXELS))
                     : absolute_ints(run->end - run->start);
    Ints counters = {0};
    while (lanes) {
        int lane = take_lowest_bit(&lanes);
        counters[lane] = advance_stipple(geometry, &corners[lane], steps[lane]);
    }
    if (is_rectangle)
        return counters;
    return counters + choose_ints(less_ints(run->end, run->start), run->start - 1, -run->start);
}

void set_up_lines(Geometry *geometry, const Corners *corners, unsigned lanes) {
    const Pipeline *pipeline = &geometry->recipe->pipelines[POLYGON_LINES];
    const Raster *raster = geometry->recipe->raster;
    bool is_rectangle = raster->multisample || raster->state.line_smooth;
    float width = clamp_float(raster->state.line_width, 1, MAX_LINE_WIDTH);
    if (!is_rectangle)
        width = (int)(width + 0.5f);

    WindowVertices v[2] = {load_corner(geometry, corners, 0), load_corner(geometry, corners, 1)};
    PixelRun run = pixel_run(v, is_rectangle ? 1 : (int)width);
    Boxes whole = is_rectangle
                      ? boxes_around(v, 2, splat_int((int)(width * HALF_PIXEL) + SUBPIXELS))
                      : run_boxes(v, run, (int)width);
    PrimitiveLanes p;
    p.box = limit_boxes(whole, raster->bounds);
    unsigned visible =
        nonempty_lanes(p.box) & ~mask_bits(equal_ints(v[0].x, v[1].x) & equal_ints(v[0].y, v[1].y));
    Mask small = is_small(pipeline, whole, p.box), is_back = load_back_faces(corners);
    p.kind_and_face = choose_ints(small, splat_int(KIND_SMALL_LINE),
                                  splat_int(is_rectangle ? KIND_LINE_RECTANGLE : KIND_LINE)) |
                      ints_where(is_back, FACE_BACK << 8);
    set_slopes(&p, v, run, is_rectangle, load_depth_offsets(corners));
    set_shapes(&p, v, run, small, width);
    if (width == 1 && suits_dots(pipeline, p.box, small, lanes & visible)) {
        emit_dots(geometry, POLYGON_LINES, &p, corners, lanes & visible, mask_bits(is_back));
        return;
    }
    PrimitiveHeaders headers;
    transpose_headers(geometry, &p, &headers);

    Primitive *made =
        emit_primitives(geometry, pipeline, &headers, corners, lanes & visible, mask_bits(is_back));
    if (!raster->state.line_stipple)
        return;
    Ints bases = count_stipple(geometry, corners, lanes, v, &run, is_rectangle);
    EACH_EMITTED (made, lanes & visible, pipeline->recipe)
        made->line.stipple_base = bases[lane];
}
