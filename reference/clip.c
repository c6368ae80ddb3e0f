// Clipping (2.12): what lies outside the view volume, or a plane of the program's, is cut away.
#include "reference/pipeline.h"

// The view volume's six planes, the guard band's four, and then the program's.
enum { NEAR, FAR, LEFT, RIGHT, BOTTOM, TOP, FIRST_GUARD_PLANE, FIRST_USER_PLANE = 10 };

// Choice: a polygon that is to be drawn is not cut at the viewport's sides, where the rasterizer
// stops anyway. It is cut only where its window x or y passes this many pixels: the "guard band".
enum { GUARD_BAND_PIXELS = 16000 };

// Each plane adds at most one corner to a convex polygon.
enum { MAX_CORNERS = 3 + FIRST_USER_PLANE + MAX_CLIP_PLANES };

typedef struct {
    int count;
    Vertex corners[MAX_CORNERS];
} Polygon;

static int plane_count(const Job *job) {
    return FIRST_USER_PLANE + job->state->raster.clip_plane_count;
}

// `side` is 0 for the left, 1 for the right, 2 for the bottom and 3 for the top.
static double distance_inside_guard_band(Rect view, int side, Vector clip) {
    double low = side < 2 ? view.x0 : view.y0, high = side < 2 ? view.x1 : view.y1;
    double window_times_w = low * clip.w + (clip.at[side / 2] + clip.w) / 2 * (high - low);
    double reach = fmax(GUARD_BAND_PIXELS, high + MAX_POINT_SIZE);
    return reach * clip.w + (side % 2 ? -window_times_w : window_times_w);
}

// Negative outside the plane. The view volume is -w <= x, y, z <= w.
static double distance_inside(const Job *job, int plane, const Vertex *vertex) {
    static const Vector VIEW_VOLUME[] = {{{0, 0, 1, 1}},  {{0, 0, -1, 1}}, {{1, 0, 0, 1}},
                                         {{-1, 0, 0, 1}}, {{0, 1, 0, 1}},  {{0, -1, 0, 1}}};
    const RasterState *state = &job->state->raster;
    Vector clip = vertex->ports[PORT_POSITION];
    if (plane >= FIRST_USER_PLANE)
        return dot4(widen(state->clip_planes[plane - FIRST_USER_PLANE]),
                    vertex->ports[PORT_CLIP_VERTEX]);
    if (plane >= FIRST_GUARD_PLANE)
        return distance_inside_guard_band(state->viewport, plane - FIRST_GUARD_PLANE, clip);
    return plane <= FAR && state->depth_clamp ? 1 : dot4(VIEW_VOLUME[plane], clip);
}

static bool is_inside(const Job *job, int plane, const Vertex *vertex) {
    return distance_inside(job, plane, vertex) >= 0;
}

static bool is_wholly_outside(const Job *job, const Shape *shape) {
    for (int i = 0; i < shape->count; i++)
        if (!isfinite(dot4(shape->vertices[i].ports[PORT_POSITION], all(1))))
            return true;
    for (int plane = 0; plane < plane_count(job); plane++) {
        int inside = 0;
        for (int i = 0; i < shape->count; i++)
            inside += is_inside(job, plane, &shape->vertices[i]);
        if (inside == 0)
            return true;
    }
    return false;
}

// The vertex where an edge meets the plane. All that it carries is mixed in proportion (2.14.8).
static Vertex cut(const Job *job, int plane, const Vertex *inner, const Vertex *outer) {
    double in = distance_inside(job, plane, inner), out = distance_inside(job, plane, outer);
    Vertex made = *inner;
    for (int port = 0; port < PORT_COUNT; port++)
        if (port != PORT_POINT_SIZE)
            made.ports[port] = mix(inner->ports[port], outer->ports[port], in / (in - out));
    return made;
}

// Only a vertex at the very tip of the view volume can be left with no positive w to divide by.
static bool can_be_projected(const Shape *shape) {
    for (int i = 0; i < shape->count; i++)
        if (!(shape->vertices[i].ports[PORT_POSITION].w > 0))
            return false;
    return true;
}

bool draw_point(Job *job, Shape *point) {
    if (is_wholly_outside(job, point) || !can_be_projected(point))
        return false;
    project(job, point);
    if (job->capture)
        report_shape(job, point);
    else
        rasterize_point(job, point);
    return true;
}

bool draw_line(Job *job, Shape *line) {
    Vertex *a = &line->vertices[0], *b = &line->vertices[1];
    if (is_wholly_outside(job, line))
        return false;
    for (int plane = 0; plane < plane_count(job); plane++) {
        bool a_inside = is_inside(job, plane, a), b_inside = is_inside(job, plane, b);
        if (!a_inside && !b_inside)
            return false;
        if (!a_inside)
            *a = cut(job, plane, b, a);
        if (!b_inside)
            *b = cut(job, plane, a, b);
    }
    if (!can_be_projected(line))
        return false;
    project(job, line);
    if (job->capture)
        report_shape(job, line);
    else
        rasterize_line(job, line);
    return true;
}

// Sutherland and Hodgman's algorithm: go round, keep the corners inside, and add one at each
// crossing. Choice: as in Mesa, the new edge is outlined only along a plane of the program's.
static void cut_polygon(const Job *job, int plane, const Polygon *polygon, Polygon *kept) {
    kept->count = 0;
    for (int i = 0; i < polygon->count; i++) {
        const Vertex *from = &polygon->corners[i],
                     *to = &polygon->corners[(i + 1) % polygon->count];
        bool inside = is_inside(job, plane, from);
        if (inside && kept->count < MAX_CORNERS)
            kept->corners[kept->count++] = *from;
        if (inside != is_inside(job, plane, to) && kept->count < MAX_CORNERS) {
            Vertex *made = &kept->corners[kept->count++];
            *made = inside ? cut(job, plane, from, to) : cut(job, plane, to, from);
            made->starts_boundary = inside ? plane >= FIRST_USER_PLANE : from->starts_boundary;
            made->edge_flag = inside || from->edge_flag;
        }
    }
}

static bool needs_cutting(const Job *job, int plane, const Polygon *polygon) {
    bool is_side = plane >= LEFT && plane <= TOP;
    if (is_side && !job->capture)
        return false;
    for (int i = 0; i < polygon->count; i++)
        if (!is_inside(job, plane, &polygon->corners[i]))
            return true;
    return false;
}

static void draw_fan(Job *job, const Polygon *polygon) {
    const Vertex *corners = polygon->corners;
    for (int i = 1; i + 1 < polygon->count; i++) {
        Shape part = {.count = 3, .vertices = {corners[i], corners[i + 1], corners[0]}};
        part.vertices[1].starts_boundary &= i + 2 == polygon->count;
        part.vertices[2].starts_boundary &= i == 1;
        if (can_be_projected(&part))
            rasterize_triangle(job, &part);
    }
}

bool draw_triangle(Job *job, Shape *triangle) {
    if (is_wholly_outside(job, triangle))
        return false;
    Polygon polygons[2], *polygon = polygons;
    polygon->count = 3;
    for (int i = 0; i < 3; i++)
        polygon->corners[i] = triangle->vertices[i];
    int cuts = 0;
    for (int plane = 0; plane < plane_count(job); plane++) {
        if (needs_cutting(job, plane, polygon)) {
            Polygon *kept = &polygons[++cuts % 2];
            cut_polygon(job, plane, polygon, kept);
            polygon = kept;
        }
    }
    if (cuts > 0)
        draw_fan(job, polygon);
    else if (can_be_projected(triangle))
        rasterize_triangle(job, triangle);
    return polygon->count >= 3;
}
