// Clipping (OpenGL 1.5, 2.12). The vertices' outcodes show at once that most primitives are wholly
// inside, or wholly outside one plane. The few that cross a plane are cut one at a time, before the
// division by w.
#include "render/vertex/geometry.h"

// A convex polygon gains at most one corner a plane, and 12 planes can apply.
enum { MAX_CORNERS = 16 };

// How far inside the plane a vertex is; negative outside. A long edge may be cut very near the eye
// while its ends are 1e10 times as far off, and a float has too few digits to find that place.
static double plane_distance(const Geometry *geometry, int plane, int vertex) {
    static const int AXES[FIXED_PLANES] = {2, 2, 0, 0, 1, 1, 0, 0, 1, 1};
    const Raster *raster = geometry->recipe->raster;
    if (plane >= FIXED_PLANES)
        return vec4_dot(geometry->slots[SLOT_EYE][vertex],
                        raster->state.clip_planes[plane - FIXED_PLANES]);
    Vec4 clip = geometry->slots[SLOT_CLIP][vertex];
    double inward = plane % 2 ? -1 : 1;
    double limit = plane < VIEW_PLANES ? -inward : raster->guard_band[plane - VIEW_PLANES];
    return inward * (clip[AXES[plane]] - limit * clip[3]);
}

// Makes vertex `made` where the plane cuts the edge. Going always from the inside gives the two
// triangles that share an edge the same vertex, so no gap opens between them.
static void cut_edge(Geometry *geometry, int plane, int inside, int outside, int made) {
    double near = plane_distance(geometry, plane, inside),
           far = plane_distance(geometry, plane, outside);
    double t = near / (near - far);
    for (SlotSet slots = geometry->recipe->slots; slots;) {
        Vec4 *values = geometry->slots[take_lowest_bit(&slots)];
        Vec4 from = values[inside], to = values[outside];
        UNROLLED for (int i = 0; i < 4; i++) {
            values[made][i] = (float)(from[i] + t * ((double)to[i] - from[i]));
        }
    }
    geometry->point_sizes[made] = geometry->point_sizes[inside];
}

static bool is_inside(const Geometry *geometry, int plane, int vertex) {
    return plane_distance(geometry, plane, vertex) >= 0;
}

typedef struct {
    int count;
    uint16_t v[MAX_CORNERS];
    uint8_t
        edge[MAX_CORNERS]; // Corners.edges for the edge from that corner, as if it were the first
} Polygon;

static void add_corner(Polygon *polygon, int vertex, unsigned edge) {
    if (polygon->count < MAX_CORNERS) {
        polygon->v[polygon->count] = vertex;
        polygon->edge[polygon->count++] = edge;
    }
}

// Goes round the polygon, keeping the corners that are inside the plane and adding one wherever an
// edge crosses it (Sutherland and Hodgman's algorithm). `*made` is the next free vertex.
static Polygon cut_polygon(Geometry *geometry, const Polygon *polygon, int plane, int *made) {
    Polygon result = {0};
    for (int i = 0; i < polygon->count; i++) {
        int from = polygon->v[i], to = polygon->v[(i + 1) % polygon->count];
        bool from_inside = is_inside(geometry, plane, from);
        if (from_inside)
            add_corner(&result, from, polygon->edge[i]);
        if (from_inside == is_inside(geometry, plane, to) || *made == CLIPPED_LINE)
            continue;
        cut_edge(geometry, plane, from_inside ? from : to, from_inside ? to : from, *made);
        // When the polygon is drawn as lines, an edge along a user's plane is drawn, but not one
        // along a side of the view.
        add_corner(&result, (*made)++, from_inside ? plane >= FIXED_PLANES : polygon->edge[i]);
    }
    return result;
}

static bool is_in_front(const Geometry *geometry, int vertex) {
    return geometry->slots[SLOT_CLIP][vertex][3] > 0;
}

static void deliver(Geometry *geometry, PolygonMode kind, const Corners *corners, int count) {
    for (int i = 0; i < count; i += LANES)
        geometry->sink->take[kind](geometry, corners + i, first_lanes(count - i));
}

static void clip_triangle(Geometry *geometry, Corners triangle, unsigned planes) {
    flush_unfilled(geometry);
    Polygon polygon = {0};
    for (int i = 0; i < 3; i++)
        add_corner(&polygon, triangle.v[i], triangle.edges >> i & (1 | 1 << HIDDEN_SHIFT));
    int made = CLIPPED_TRIANGLE;
    while (planes && polygon.count >= 3)
        polygon = cut_polygon(geometry, &polygon, take_lowest_bit(&planes), &made);
    for (int i = 0; i < polygon.count; i++)
        if (!is_in_front(geometry, polygon.v[i]))
            return;
    project_vertices(geometry, CLIPPED_TRIANGLE, made - CLIPPED_TRIANGLE);
    // Rounding may leave a new corner just outside the plane that made it.
    for (int i = CLIPPED_TRIANGLE; i < made; i++)
        geometry->outcodes[i] &= ~geometry->sink->triangle_planes;

    Corners *fan = geometry->clipped[POLYGON_FILL];
    for (int i = 0; i + 2 < polygon.count; i++) {
        fan[i] = triangle;
        fan[i].v[0] = polygon.v[i + 1];
        fan[i].v[1] = polygon.v[i + 2];
        fan[i].v[2] = polygon.v[0];
        fan[i].edges = polygon.edge[i + 1] |
                       (i + 3 == polygon.count ? polygon.edge[i + 2] : 0) << 1 |
                       (i == 0 ? polygon.edge[0] : 0) << 2;
    }
    deliver(geometry, POLYGON_FILL, fan, polygon.count - 2);
}

static void clip_line(Geometry *geometry, Corners line, unsigned planes) {
    int made = CLIPPED_LINE;
    while (planes) {
        int plane = take_lowest_bit(&planes);
        bool inside[2] = {is_inside(geometry, plane, line.v[0]),
                          is_inside(geometry, plane, line.v[1])};
        if (!inside[0] && !inside[1])
            return;
        if (inside[0] != inside[1]) {
            int outer = inside[0];
            cut_edge(geometry, plane, line.v[!outer], line.v[outer], made);
            line.v[outer] = made++;
        }
    }
    if (!is_in_front(geometry, line.v[0]) || !is_in_front(geometry, line.v[1]))
        return;
    project_vertices(geometry, CLIPPED_LINE, made - CLIPPED_LINE);
    line.v[2] = line.v[1];
    geometry->clipped[POLYGON_LINES][0] = line;
    deliver(geometry, POLYGON_LINES, geometry->clipped[POLYGON_LINES], 1);
}

// Clips up to LANES primitives, and hands the sink runs of those that need no cutting. Returns how
// many were wholly outside.
static int clip_vector(Geometry *geometry, const Corners *corners, int count, PolygonMode kind) {
    unsigned planes = kind == POLYGON_FILL
                          ? geometry->sink->triangle_planes
                          : OUTSIDE_VIEW | OUTSIDE_GUARD_BAND | OUTSIDE_USER_PLANES;
    SinkFunction *take = geometry->sink->take[kind];
    unsigned whole = 0;
    int outside = 0;
    for (int i = 0; i < count; i++) {
        const uint16_t *v = corners[i].v;
        unsigned a = geometry->outcodes[v[0]], b = geometry->outcodes[v[1]],
                 c = geometry->outcodes[v[2]];
        bool rejected = (a & b & c) | ((a | b | c) & OUTSIDE_NUMBERS);
        unsigned crossed = rejected ? 0 : (a | b | c) & planes;
        outside += rejected;
        whole |= (unsigned)(!rejected && !crossed) << i;
        if (!crossed)
            continue;
        if (whole)
            take(geometry, corners, whole);
        whole = 0;
        (kind == POLYGON_FILL ? clip_triangle : clip_line)(geometry, corners[i], crossed);
    }
    if (whole)
        take(geometry, corners, whole);
    return outside;
}

int clip_and_deliver(Geometry *geometry, CornerList *list, PolygonMode kind) {
    int count = list->count, outside = 0;
    list->count = 0;
    if (!geometry->any_outside)
        deliver(geometry, kind, list->corners, count);
    else
        for (int i = 0; i < count; i += LANES)
            outside += clip_vector(geometry, list->corners + i, min_int(count - i, LANES), kind);
    return outside;
}
