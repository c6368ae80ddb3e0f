// The sink that reports primitives instead of drawing them.
#include "render/vertex/geometry.h"

#include <math.h>

static Vec4 window_position(const Geometry *geometry, int vertex) {
    const Raster *raster = geometry->recipe->raster;
    Vec4 clip = geometry->slots[SLOT_CLIP][vertex];
    Vec4 window = clip / clip[3] * raster->scale + raster->offset;
    if (raster->state.depth_clamp)
        window[2] = clamp_float(window[2], raster->depth_limits.least / DEPTH_BITS,
                                raster->depth_limits.most / DEPTH_BITS);
    window[3] = clip[3];
    return window;
}

static void describe_values(const Geometry *geometry, const Corners *corners, int corner,
                            ShadedVertex *out) {
    const Recipe *recipe = geometry->recipe;
    const RasterState *state = &recipe->raster->state;
    int vertex = corners->v[corner], colored = state->flat_shading ? corners->provoking : vertex;
    int first_slot = recipe->two_sided ? corners->face * SLOT_BACK : 0;
    float fog = geometry->slots[SLOT_SECONDARY][vertex][3];
    out->color = geometry->slots[first_slot + SLOT_COLOR][colored] /
                 (state->color_index ? INDEX_SCALE : COLOR_SCALE);
    out->secondary_color = geometry->slots[first_slot + SLOT_SECONDARY][colored] / COLOR_SCALE;
    out->secondary_color[3] = 1;
    out->fog_distance = fog_needs_absolute(recipe) ? fabsf(fog) : fog;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        out->texcoord[unit] = geometry->slots[SLOT_TEXCOORD + unit][vertex];
}

static void report(const Geometry *geometry, const Corners *corners, CapturedKind kind, int count) {
    const Capture *capture = geometry->sink_memory;
    ShadedVertex vertices[3];
    for (int corner = 0; corner < count; corner++) {
        vertices[corner].window = window_position(geometry, corners->v[corner]);
        if (!capture->positions_only)
            describe_values(geometry, corners, corner, &vertices[corner]);
    }
    capture->report(capture->user, kind, vertices, count);
}

static void capture_points(Geometry *geometry, const Corners *corners, unsigned lanes) {
    while (lanes)
        report(geometry, &corners[take_lowest_bit(&lanes)], CAPTURED_POINT, 1);
}

static void capture_lines(Geometry *geometry, const Corners *corners, unsigned lanes) {
    while (lanes) {
        const Corners *line = &corners[take_lowest_bit(&lanes)];
        report(geometry, line,
               line->strip == geometry->last_strip ? CAPTURED_LINE : CAPTURED_LINE_RESET, 2);
        geometry->last_strip = line->strip;
    }
}

static Face find_face(const Geometry *geometry, const Corners *triangle) {
    Vec4 origin = window_position(geometry, triangle->v[0]);
    Vec4 a = window_position(geometry, triangle->v[1]) - origin;
    Vec4 b = window_position(geometry, triangle->v[2]) - origin;
    float area = a[0] * b[1] - a[1] * b[0];
    return (geometry->recipe->raster->state.front_is_clockwise ? area < 0 : area > 0) ? FACE_FRONT
                                                                                      : FACE_BACK;
}

static void capture_triangles(Geometry *geometry, const Corners *corners, unsigned lanes) {
    const RasterState *state = &geometry->recipe->raster->state;
    while (lanes) {
        Corners triangle = corners[take_lowest_bit(&lanes)];
        triangle.face = find_face(geometry, &triangle);
        if (state->cull[triangle.face])
            continue;
        if (state->polygon_mode[triangle.face] == POLYGON_FILL) {
            flush_unfilled(geometry);
            report(geometry, &triangle, CAPTURED_POLYGON, 3);
        } else {
            draw_unfilled(geometry, triangle);
        }
    }
}

const Sink CAPTURE_SINK = {{capture_points, capture_lines, capture_triangles},
                           OUTSIDE_VIEW | OUTSIDE_USER_PLANES};
