// Window coordinates (2.11.1), and the pixels and samples that lie in them.
#include "reference/pipeline.h"

// Rasterization is exact once vertices lie on a grid of 1/256 pixel (GL_SUBPIXEL_BITS).
static double snap(double coordinate) {
    return rint(coordinate * (1 << SUBPIXEL_BITS)) / (1 << SUBPIXEL_BITS);
}

// The perspective division, and then the viewport transformation.
void project(Job *job, Shape *shape) {
    const RasterState *state = &job->state->raster;
    Rect view = state->viewport;
    for (int i = 0; i < shape->count; i++) {
        Vector clip = shape->vertices[i].ports[PORT_POSITION], device = scale(clip, 1 / clip.w);
        shape->vertices[i].window =
            vector(view.x0 + (device.x + 1) / 2 * ((double)view.x1 - view.x0),
                   view.y0 + (device.y + 1) / 2 * ((double)view.y1 - view.y0),
                   state->depth_near + (device.z + 1) / 2 * (state->depth_far - state->depth_near),
                   clip.w);
    }
    OBSERVE(job, shape, AFTER_PROJECTION, shape);
    for (int i = 0; i < shape->count && !job->capture; i++) {
        Vector *window = &shape->vertices[i].window;
        window->x = snap(window->x);
        window->y = snap(window->y);
    }
    OBSERVE(job, shape, AFTER_SNAPPING, shape);
    forget_shaded_pixels(job);
}

// Selection, feedback and the raster position (5.2, 5.3 and 2.13) stop short of rasterization.
void report_shape(Job *job, const Shape *shape) {
    ShadedVertex reported[3];
    for (int i = 0; i < shape->count; i++) {
        const Vector *ports = shape->vertices[i].ports;
        reported[i] = (ShadedVertex){
            .window = narrow(shape->vertices[i].window),
            .color = narrow(scale(ports[PORT_COLOR], job->state->raster.color_index ? 255 : 1)),
            .secondary_color = narrow(ports[PORT_SECONDARY_COLOR]),
            .fog_distance = (float)fog_distance(job->state, ports[PORT_FOG].x),
        };
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            reported[i].texcoord[unit] = narrow(ports[PORT_TEXCOORD + unit]);
    }
    CapturedKind line = job->stipple_restarted ? CAPTURED_LINE_RESET : CAPTURED_LINE;
    CapturedKind kind = shape->count == 1   ? CAPTURED_POINT
                        : shape->count == 2 ? line
                                            : CAPTURED_POLYGON;
    job->stipple_restarted = false;
    job->capture->report(job->capture->user, kind, reported, shape->count);
}

bool is_multisampled(const RenderState *state) {
    return state->raster.multisample && state->target.samples > 1;
}

// 3.2.1. Choice: the positions that graphics cards use, here in sixteenths of a pixel.
Vector sample_position(const RenderState *state, int x, int y, int sample) {
    static const int TWO[][2] = {{12, 12}, {4, 4}},
                     FOUR[][2] = {{6, 2}, {14, 6}, {2, 10}, {10, 14}};
    if (!is_multisampled(state))
        return vector(x + 0.5, y + 0.5, 0, 0);
    const int *offset = state->target.samples == 2 ? TWO[sample] : FOUR[sample];
    return vector(x + offset[0] / 16.0, y + offset[1] / 16.0, 0, 0);
}

// The scissor test (4.1.2) is made by not rasterizing outside this.
Rect drawable_area(const RenderState *state) {
    return rect_intersect(state->raster.scissor,
                          (Rect){0, 0, state->target.width, state->target.height});
}

// The pixels that touch the box with the corners a and b, once it is widened by `margin`.
Rect pixels_between(Vector a, Vector b, double margin, Rect within) {
    return (Rect){(int)clamp(ceil(fmin(a.x, b.x) - margin) - 1, within.x0, within.x1),
                  (int)clamp(ceil(fmin(a.y, b.y) - margin) - 1, within.y0, within.y1),
                  (int)clamp(ceil(fmax(a.x, b.x) + margin), within.x0, within.x1),
                  (int)clamp(ceil(fmax(a.y, b.y) + margin), within.y0, within.y1)};
}

// The same for the box around the shape's vertices.
Rect pixels_near(const Shape *shape, double margin, Rect within) {
    const Vertex *v = shape->vertices;
    return rect_union(pixels_between(v[0].window, v[shape->count > 1].window, margin, within),
                      pixels_between(v[0].window, v[shape->count - 1].window, margin, within));
}
