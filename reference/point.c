// Points (3.3): squares, sprites and discs.
#include "reference/pipeline.h"

static bool is_within(double offset, double radius) {
    return -radius <= offset && offset < radius;
}

// Choice: an antialiased disc fades out over a rim one pixel wide. One that is under a pixel wide
// is spread over a pixel and dimmed, so that its coverage still adds up to its area.
static double disc_coverage(double radius, double distance) {
    double spread = fmax(radius, 0.5), rim = spread > 1 ? 0 : 1.0 / 12;
    return clamp(spread + 0.5 - distance, 0, 1) * radius * radius / (spread * spread + rim);
}

static bool covers(const RenderState *state, const Shape *point, Vector at) {
    Vector centre = point->vertices[0].window;
    if (state->raster.point_sprite) {
        double radius = fmax(point->point_size, is_multisampled(state) ? 0 : 1) / 2;
        return is_within(at.x - centre.x, radius) && is_within(at.y - centre.y, radius);
    }
    if (is_multisampled(state))
        return hypot(at.x - centre.x, at.y - centre.y) <= point->point_size / 2;
    // 3.3.1: a whole number of pixels wide, around the middle of a pixel if odd or a corner if
    // even.
    double width = fmax(rint(point->point_size), 1), shift = fmod(width, 2) / 2;
    return is_within(at.x - (floor(centre.x + 0.5 - shift) + shift), width / 2) &&
           is_within(at.y - (floor(centre.y + 0.5 - shift) + shift), width / 2);
}

// With multisampling, a point below the threshold fades instead of shrinking (equation 3.2).
static void choose_size(const RenderState *state, Shape *point) {
    const RasterState *raster = &state->raster;
    Vector *ports = point->vertices[0].ports;
    double size = clamp(ports[PORT_POINT_SIZE].x, raster->point_min_size, raster->point_max_size);
    if (is_multisampled(state) && size < raster->point_fade_threshold) {
        ports[PORT_COLOR].a *= pow(size / raster->point_fade_threshold, 2);
        size = raster->point_fade_threshold;
    }
    point->point_size = clamp(size, 1.0 / 16, MAX_POINT_SIZE);
}

void rasterize_point(Job *job, Shape *point) {
    const RenderState *state = job->state;
    choose_size(state, point);
    bool smooth =
        state->raster.point_smooth && !state->raster.point_sprite && !is_multisampled(state);
    Vector centre = point->vertices[0].window;
    Rect box = pixels_near(point, point->point_size / 2 + !smooth, drawable_area(state));
    for (int y = box.y0; y < box.y1; y++) {
        for (int x = box.x0; x < box.x1; x++) {
            unsigned samples = 0;
            for (int i = 0; i < state->target.samples; i++)
                samples |= (smooth || covers(state, point, sample_position(state, x, y, i))) << i;
            double distance = hypot(x + 0.5 - centre.x, y + 0.5 - centre.y);
            make_fragment(job, point, x, y, samples,
                          smooth ? disc_coverage(point->point_size / 2, distance) : 1);
        }
    }
}
