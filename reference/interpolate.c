// The values at any point of a shape, from those at its vertices (3.4.1 and 3.5.1).
#include "reference/pipeline.h"

// Twice the area of the triangle that the edge makes with a point: positive on the edge's left.
double edge_function(Vector from, Vector to, double x, double y) {
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

// How far a point is along a line, from 0 to 1 (equation 3.5). Choice: unless the line is a
// rectangle only its major axis counts, so that a wide line's column has the same values all over.
static double along_line(const Job *job, Vector a, Vector b, double x, double y) {
    double dx = b.x - a.x, dy = b.y - a.y;
    if (lines_are_rectangles(job->state))
        return ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy);
    return fabs(dy) > fabs(dx) ? (y - a.y) / dy : (x - a.x) / dx;
}

// The share that each vertex has in a point, as seen in the window. The shares add up to 1. In a
// triangle they are the barycentric coordinates: each is the part of the area opposite its vertex.
static Vector window_weights(const Job *job, const Shape *shape, double x, double y) {
    Vector a = shape->vertices[0].window, b = shape->vertices[1].window,
           c = shape->vertices[2].window;
    if (shape->count == 1)
        return vector(1, 0, 0, 0);
    if (shape->count == 2) {
        double t = along_line(job, a, b, x, y);
        return vector(1 - t, t, 0, 0);
    }
    Vector areas =
        vector(edge_function(b, c, x, y), edge_function(c, a, x, y), edge_function(a, b, x, y), 0);
    return scale(areas, 1 / (areas.x + areas.y + areas.z));
}

// Depth has been divided by w already, so it changes evenly across the window (equation 3.10).
double depth_at(const Job *job, const Shape *shape, double x, double y) {
    Vector weights = window_weights(job, shape, x, y);
    double depth = shape->depth_offset;
    for (int i = 0; i < shape->count; i++)
        depth += weights.at[i] * shape->vertices[i].window.z;
    return depth;
}

// Equations 3.3 and 3.4: from 0 to 1 across a point.
static Vector point_coordinates(const RasterState *state, const Shape *point, double x, double y) {
    Vector centre = point->vertices[0].window;
    double size = fmax(point->point_size, 1), up = state->sprite_origin_at_bottom ? 1 : -1;
    return vector(0.5 + (x - centre.x) / size, 0.5 + up * (y - centre.y) / size, 0, 1);
}

// Perspective correction (equation 3.9): values change evenly in the scene, not in the window.
// Dividing each weight by its vertex's w undoes the perspective.
void interpolate(const Job *job, const Shape *shape, double x, double y, PortSet wanted,
                 Vector ports[PORT_COUNT]) {
    Vector weights = window_weights(job, shape, x, y);
    for (int i = 0; i < shape->count; i++)
        weights.at[i] /= shape->vertices[i].window.w;
    double inverse_w = weights.x + weights.y + weights.z;
    weights = scale(weights, 1 / inverse_w);
    EACH_PORT (port, wanted) {
        Vector sum = all(0);
        for (int i = 0; i < shape->count; i++)
            sum = add(sum, scale(shape->vertices[i].ports[port], weights.at[i]));
        ports[port] = sum;
    }

    const RasterState *state = &job->state->raster;
    if (wanted & port_bit(PORT_POSITION))
        ports[PORT_POSITION] = vector(x, y, depth_at(job, shape, x, y), inverse_w);
    ports[PORT_FRONT_FACING] = vector(shape->face == FACE_FRONT, 0, 0, 1);
    if (shape->point_size > 0) {
        PortSet replaced = state->point_sprite ? (PortSet)state->sprite_units << PORT_TEXCOORD : 0;
        EACH_PORT (port, wanted & (replaced | port_bit(PORT_POINT_COORD)))
            ports[port] = point_coordinates(state, shape, x, y);
    }
}
