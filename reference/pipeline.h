// The steps of the reference renderer, in the order in which a triangle meets them.
#pragma once

#include "reference/reference.h"

#define OBSERVE(job, kind, moment, subject)                                                        \
    ((job)->observer ? (job)->observer->kind((job)->observer, moment, subject) : (void)0)

static inline PortSet port_bit(int port) {
    return (PortSet)1 << port;
}

// Visits the ports of a set, lowest first.
#define EACH_PORT(port, set)                                                                       \
    for (PortSet left = (set), port; left && (port = __builtin_ctzll(left), true); left &= left - 1)

static inline bool rect_holds(Rect rect, int x, int y) {
    return x >= rect.x0 && x < rect.x1 && y >= rect.y0 && y < rect.y1;
}

// An empty rectangle must be one whose corners are crossed over, as NO_PIXELS' are.
#define NO_PIXELS ((Rect){MAX_IMAGE_SIZE, MAX_IMAGE_SIZE, 0, 0})
static inline Rect rect_union(Rect a, Rect b) {
    return (Rect){a.x0 < b.x0 ? a.x0 : b.x0, a.y0 < b.y0 ? a.y0 : b.y0, a.x1 > b.x1 ? a.x1 : b.x1,
                  a.y1 > b.y1 ? a.y1 : b.y1};
}

// vertex.c
PortSet interpolated_ports(const Job *job);
void process_vertex(Job *job, const Draw *draw, uint32_t element, Vertex *vertex);

// lighting.c. A vertex carries its two materials in these ports, for lighting at each pixel.
enum { PORT_MATERIAL = PORT_GENERIC };
bool lights_each_pixel(const RenderState *state);
void light(const RenderState *state, const Vector ports[PORT_COUNT], Face face, Vector *primary,
           Vector *secondary);

// clip.c. Each returns whether any part was inside.
bool draw_point(Job *job, Shape *point);
bool draw_line(Job *job, Shape *line);
bool draw_triangle(Job *job, Shape *triangle);

// window.c
void project(Job *job, Shape *shape);
void report_shape(Job *job, const Shape *shape);
bool is_multisampled(const RenderState *state);
Vector sample_position(const RenderState *state, int x, int y, int sample);
Rect drawable_area(const RenderState *state);
Rect pixels_between(Vector a, Vector b, double margin, Rect within);
Rect pixels_near(const Shape *shape, double margin, Rect within);

// point.c, line.c and polygon.c
void rasterize_point(Job *job, Shape *point);
bool lines_are_rectangles(const RenderState *state);
void rasterize_line(Job *job, const Shape *line);
void rasterize_triangle(Job *job, Shape *triangle);

// interpolate.c. x and y are window coordinates.
double edge_function(Vector from, Vector to, double x, double y);
double depth_at(const Job *job, const Shape *shape, double x, double y);
void interpolate(const Job *job, const Shape *shape, double x, double y, PortSet wanted,
                 Vector ports[PORT_COUNT]);

// fragment.c
void make_fragment(Job *job, const Shape *shape, int x, int y, unsigned samples, double coverage);
void shade_fragment(Job *job, Fragment *fragment);
double fog_distance(const RenderState *state, double interpolated);

// texture.c and filter.c
Vector sample_texture(Job *job, Lookup lookup);
Vector filter_image(Job *job, Lookup *lookup, const Image *image, Filter filter);

// environment.c
Vector apply_environment(const TextureUnitState *unit, Vector previous, Vector primary,
                         const Vector texture_colors[MAX_TEXTURE_UNITS]);

// shader.c
bool start_shaders(Job *job);
void stop_shaders(Job *job);
PortSet shader_inputs(const Job *job, ShaderKind kind);
PortSet shader_outputs(const Job *job, ShaderKind kind);
void run_vertex_shader(Job *job, const Vector inputs[PORT_COUNT], Vector outputs[PORT_COUNT]);
bool run_fragment_shader(Job *job, Fragment *fragment); // false if it discards
void forget_shaded_pixels(Job *job);

// per_fragment.c and blend.c
bool compare(Compare function, double a, double b);
void test_and_write(Job *job, Fragment *fragment);
void blend_and_write(Job *job, Fragment *fragment);

// framebuffer.c. A colour mask has a byte for each channel, as FragmentState's has.
Vector unpack_color(uint32_t pixel);
uint32_t pack_color(Vector color);
Vector keep_channels(Channels channels, Vector color);
Vector read_color(const Image *image, int x, int y, int layer);
void write_color(const Image *image, int x, int y, int layer, Vector color, uint32_t mask);
void write_bits(const Image *image, int x, int y, int layer, uint32_t bits, uint32_t mask);
