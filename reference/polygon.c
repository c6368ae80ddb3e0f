// Polygons (3.5), which have all been cut into triangles by now.
#include "reference/pipeline.h"

// One side of a triangle, directed so that the inside is on its left.
typedef struct {
    Vector from, to;
    bool is_soft; // antialiased
} Edge;

// Twice the area, and positive if the vertices go round counter-clockwise (equation 2.6).
static double signed_area(const Shape *triangle) {
    const Vertex *v = triangle->vertices;
    return edge_function(v[0].window, v[1].window, v[2].window.x, v[2].window.y);
}

// The fill rule: a point exactly on an edge must belong to just one of the two triangles that share
// it (3.5.1). Choice: to the one whose left edge, or level bottom edge, it is.
static bool is_inside(Edge edge, Vector point) {
    double side = edge_function(edge.from, edge.to, point.x, point.y);
    bool is_left = edge.to.y < edge.from.y;
    bool is_bottom = edge.to.y == edge.from.y && edge.to.x > edge.from.x;
    return side > 0 || (side == 0 && (is_left || is_bottom));
}

// Choice: an antialiased edge's coverage rises evenly, from where it first touches the pixel's
// square to where it has passed it. The coverages of the three edges are multiplied.
static double edge_coverage(Edge edge, int x, int y) {
    double reach = fabs(edge.to.x - edge.from.x) + fabs(edge.to.y - edge.from.y);
    return clamp(edge_function(edge.from, edge.to, x + 0.5, y + 0.5) / reach + 0.5, 0, 1);
}

static void fill_pixel(Job *job, const Shape *triangle, const Edge edges[3], int x, int y) {
    const RenderState *state = job->state;
    if (state->raster.polygon_stipple && !(state->raster.polygon_pattern[y % 32] >> x % 32 & 1))
        return;
    unsigned samples = 0;
    for (int i = 0; i < state->target.samples; i++) {
        Vector at = sample_position(state, x, y, i);
        bool inside = true;
        for (const Edge *edge = edges; inside && edge < edges + 3; edge++)
            inside = edge->is_soft || is_inside(*edge, at);
        samples |= inside << i;
    }
    double coverage = 1;
    for (const Edge *edge = edges; samples && edge < edges + 3; edge++)
        coverage *= edge->is_soft ? edge_coverage(*edge, x, y) : 1;
    if (samples)
        make_fragment(job, triangle, x, y, samples, coverage);
}

static void fill(Job *job, const Shape *triangle, double area) {
    const RenderState *state = job->state;
    bool smooth = state->raster.polygon_smooth && !is_multisampled(state);
    Edge edges[3];
    for (int i = 0; i < 3; i++) {
        const Vertex *from = &triangle->vertices[i], *to = &triangle->vertices[(i + 1) % 3];
        bool is_soft = smooth && from->starts_boundary;
        edges[i] = area > 0 ? (Edge){from->window, to->window, is_soft}
                            : (Edge){to->window, from->window, is_soft};
    }
    Rect box =
        pixels_near(triangle, 0, rect_intersect(drawable_area(state), state->raster.viewport));
    // In squares of four pixels, which a fragment shader works on together.
    for (int y = box.y0 & ~1; y < box.y1; y += 2)
        for (int x = box.x0 & ~1; x < box.x1; x += 2)
            for (int i = 0; i < 4; i++)
                if (rect_holds(box, x + i % 2, y + i / 2))
                    fill_pixel(job, triangle, edges, x + i % 2, y + i / 2);
}

// 3.5.4: the boundary edges as lines, or their first vertices as points.
static void outline(Job *job, const Shape *triangle, PolygonMode mode) {
    for (int i = 0; i < 3; i++) {
        Shape part = *triangle;
        part.count = mode == POLYGON_LINES ? 2 : 1;
        part.vertices[0] = triangle->vertices[(i + 2) % 3];
        part.vertices[1] = triangle->vertices[i];
        if (part.vertices[0].starts_boundary && part.vertices[0].edge_flag)
            (mode == POLYGON_LINES ? draw_line : draw_point)(job, &part);
    }
}

// 3.5.5. Choice: the least difference in depth, r, is two steps of the depth buffer.
static double depth_offset(const Job *job, const Shape *triangle, double area) {
    const RasterState *state = &job->state->raster;
    Vector a = subtract(triangle->vertices[1].window, triangle->vertices[0].window);
    Vector b = subtract(triangle->vertices[2].window, triangle->vertices[0].window);
    double dz_dx = (a.z * b.y - b.z * a.y) / area, dz_dy = (b.z * a.x - a.z * b.x) / area;
    double m = area == 0 ? 0 : fmax(fabs(dz_dx), fabs(dz_dy)), r = 2.0 / DEPTH_BITS;
    return m * state->offset_factor + r * state->offset_units + state->offset_bias;
}

static void use_back_colors(const RenderState *state, Shape *triangle) {
    bool two_sided = state->shaders[VERTEX_SHADER].shader
                         ? state->raster.shader_two_sided
                         : state->lighting.enabled && state->lighting.two_sided;
    for (int i = 0; two_sided && i < 3; i++) {
        Vector *ports = triangle->vertices[i].ports;
        ports[PORT_COLOR] = ports[PORT_BACK_COLOR];
        ports[PORT_SECONDARY_COLOR] = ports[PORT_BACK_SECONDARY_COLOR];
    }
}

void rasterize_triangle(Job *job, Shape *triangle) {
    const RasterState *state = &job->state->raster;
    project(job, triangle);
    double area = signed_area(triangle);
    triangle->face = (state->front_is_clockwise ? area < 0 : area > 0) ? FACE_FRONT : FACE_BACK;
    if (state->cull[triangle->face]) {
        OBSERVE(job, shape, AFTER_CULLING, triangle);
        job->statistics.culled++;
        return;
    }
    if (triangle->face == FACE_BACK)
        use_back_colors(job->state, triangle);
    PolygonMode mode = state->polygon_mode[triangle->face];
    if (state->offset_enabled[mode])
        triangle->depth_offset = depth_offset(job, triangle, area);
    if (mode != POLYGON_FILL)
        outline(job, triangle, mode);
    else if (job->capture)
        report_shape(job, triangle);
    else if (area != 0)
        fill(job, triangle, area);
}
