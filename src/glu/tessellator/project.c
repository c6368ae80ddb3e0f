// Flattens a polygon by dropping the coordinate that its normal is nearest to, which is exact.
#include "glu/tessellator/tessellator.h"
#include "glu/vec3.h"

#include <string.h>

typedef struct {
    double low[3], high[3];
    int lowest[3], highest[3]; // vertices
} Bounds;

static Bounds find_bounds(const GLUtesselator *tess) {
    Bounds bounds = {0};
    for (int i = 0; i < tess->vertices.count; i++)
        for (int axis = 0; axis < 3; axis++) {
            double value = tess->vertices.items[i].position[axis];
            if (i == 0 || value < bounds.low[axis]) {
                bounds.low[axis] = value;
                bounds.lowest[axis] = i;
            }
            if (i == 0 || value > bounds.high[axis]) {
                bounds.high[axis] = value;
                bounds.highest[axis] = i;
            }
        }
    return bounds;
}

static int largest_axis(const double v[3]) {
    int axis = fabs(v[1]) > fabs(v[0]);
    return fabs(v[2]) > fabs(v[axis]) ? 2 : axis;
}

// From one vertex to another, in units of `size` so that products neither overflow nor vanish.
static Vec3 offset(const GLUtesselator *tess, int from, int to, double size) {
    const double *a = tess->vertices.items[from].position, *b = tess->vertices.items[to].position;
    return (Vec3){(b[0] - a[0]) / size, (b[1] - a[1]) / size, (b[2] - a[2]) / size};
}

// Uses the largest triangle on the polygon's longest side. A sum over the edges would come to
// nothing for a figure of eight.
static void fit_normal(const GLUtesselator *tess, const Bounds *bounds, double normal[3]) {
    double extent[3];
    for (int axis = 0; axis < 3; axis++)
        extent[axis] = bounds->high[axis] - bounds->low[axis];
    int axis = largest_axis(extent), origin = bounds->lowest[axis];
    Vec3 best = {0},
         side = extent[axis] > 0 ? offset(tess, origin, bounds->highest[axis], extent[axis]) : best;
    double best_length = 0;
    for (int i = 0; extent[axis] > 0 && i < tess->vertices.count; i++) {
        Vec3 cross = vec3_cross(side, offset(tess, origin, i, extent[axis]));
        double length = vec3_length(cross);
        if (length > best_length) {
            best = cross;
            best_length = length;
        }
    }
    memcpy(normal, (double[]){best.x, best.y, best.z}, 3 * sizeof(double));
}

static double signed_area(const SegmentArray *segments) {
    double area = 0;
    for (int i = 0; i < segments->count; i++)
        area += turn(segments->items[0].from, segments->items[i].from, segments->items[i].to);
    return area;
}

static Point mirror(Point point) {
    return (Point){point.x, -point.y};
}

bool tess_project(const GLUtesselator *tess, SegmentArray *segments) {
    if (!ARRAY_RESERVE(*segments, tess->vertices.count))
        return false;
    Bounds bounds = find_bounds(tess);
    double normal[3] = {tess->normal[0], tess->normal[1], tess->normal[2]};
    bool given = normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
    if (!given)
        fit_normal(tess, &bounds, normal);

    int z = largest_axis(normal), x = (z + 1) % 3, y = (z + 2) % 3;
    GridAxis x_axis = grid_axis(bounds.low[x], bounds.high[x]);
    GridAxis y_axis = grid_axis(bounds.low[y], bounds.high[y]);
    Segment *items = segments->items;
    segments->count = tess->vertices.count;
    for (int i = 0; i < segments->count; i++) {
        const double *position = tess->vertices.items[i].position;
        items[i].from = (Point){to_grid(x_axis, position[x]), to_grid(y_axis, position[y])};
    }
    for (int i = 0; i < segments->count; i++)
        items[i] = (Segment){items[i].from, items[tess->vertices.items[i].next].from, 1};

    // A fitted normal points the way that makes the contours' total area positive (5.5).
    if (given ? normal[z] < 0 : signed_area(segments) < 0)
        for (int i = 0; i < segments->count; i++)
            items[i] = (Segment){mirror(items[i].from), mirror(items[i].to), 1};
    return true;
}
