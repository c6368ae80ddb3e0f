// one_triangle FOLDER: draws the triangle of docs/one-triangle.md with the reference renderer. It
// saves that page's pictures in the folder, and prints its numbers.
#include "base/png_file.h"
#include "reference/pipeline.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 32, HEIGHT = 24, ZOOM = 8, TEXTURE_LEVELS = 7, CHOSEN_X = 17, CHOSEN_Y = 11 };
enum { COVERED, LIT, LEVEL, TEXTURED, TESTED, BLENDED, PICTURES };
static const char *const NAMES[] = {"covered", "lit", "level", "textured", "tested", "blended"};

static uint32_t pictures[PICTURES][HEIGHT][WIDTH];
static Vector parts[2][3]; // the triangles that clipping leaves, in window coordinates
static int part_count;
static const Fragment *current;

static void print(const char *name, Vector v) {
    printf("%-10s %.3f, %.3f, %.3f, %.3f\n", name, v.x, v.y, v.z, v.w);
}

static bool is_chosen(void) {
    return current->x == CHOSEN_X && current->y == CHOSEN_Y;
}

static void see_shape(Observer *self, Moment moment, Shape *shape) {
    (void)self;
    for (int i = 0; i < 3; i++) {
        const Vertex *vertex = &shape->vertices[i];
        if (moment == AFTER_ASSEMBLY) {
            print("object", vertex->object);
            print("  eye", vertex->ports[PORT_CLIP_VERTEX]);
            print("  clip", vertex->ports[PORT_POSITION]);
            print("  colour", vertex->ports[PORT_COLOR]);
        } else {
            print("window", parts[part_count][i] = vertex->window);
        }
    }
    part_count += moment == AFTER_PROJECTION;
}

static void see_lookup(Observer *self, Moment moment, Lookup *lookup) {
    static const uint32_t COLORS[TEXTURE_LEVELS] = {0x3b3b98, 0x1f7fc4, 0x17b3a3, 0x8ed04f,
                                                    0xf7e03c, 0xffb27a, 0xffffff};
    (void)self;
    pictures[LEVEL][current->y][current->x] = COLORS[lookup->level];
    if (moment == AFTER_FILTERING && is_chosen()) {
        print("s, t", lookup->at);
        print("  right", lookup->dx);
        print("  up", lookup->dy);
        print("  lambda", all(lookup->lambda));
        print("  texture", lookup->color);
    }
}

static void see_fragment(Observer *self, Moment moment, Fragment *fragment) {
    (void)self;
    current = fragment;
    int x = fragment->x, y = fragment->y;
    if (moment == AFTER_RASTERIZATION)
        pictures[COVERED][y][x] = part_count == 1 ? 0x7db3ff : 0xffc46b;
    if (moment == AFTER_COLORING || moment == AFTER_TEXTURING)
        pictures[moment == AFTER_COLORING ? LIT : TEXTURED][y][x] = pack_color(fragment->color);
    if (moment == AFTER_FRAGMENT)
        pictures[TESTED][y][x] = fragment->fate == FATE_WRITTEN ? 0x6fd48c : 0xd0453c;
    if (is_chosen() && (moment == AFTER_COLORING || moment == AFTER_TEXTURING))
        print("fragment", fragment->color);
    if (is_chosen() && moment == AFTER_FRAGMENT) {
        print("depths",
              vector(fragment->compared[0] / DEPTH_BITS, fragment->compared[1] / DEPTH_BITS, 0, 0));
        print("blended", fragment->blended);
    }
}

// Eight by eight squares, which the last levels average to grey.
static Storage *make_chessboard(void) {
    Storage *storage = sampler_create(SHAPE_2D, TEXTURE_LEVELS);
    Sampler *sampler = storage->bytes;
    sampler->magnify = sampler->minify = FILTER_LINEAR;
    sampler->mipmap = MIPMAP_LINEAR;
    sampler->max_anisotropy = 1;
    sampler->max_lod = TEXTURE_LEVELS;
    for (int level = 0, size = 64; level < TEXTURE_LEVELS; level++, size /= 2) {
        if (!image_create(&sampler->images[level], size, size, 1))
            abort();
        for (int i = 0; i < size * size; i++) {
            double grey = size < 8                                          ? 0.7
                          : (i % size * 8 / size + i / size * 8 / size) % 2 ? 1
                                                                            : 0.4;
            write_color(&sampler->images[level], i % size, i / size, 0, vector(grey, grey, grey, 1),
                        ~0u);
        }
    }
    return storage;
}

// A dark blue background, with a grey post standing in it.
static void make_target(TargetState *target) {
    *target = (TargetState){WIDTH, HEIGHT, 1, .color_count = 1};
    if (!image_create(&target->color[0], WIDTH, HEIGHT, 1) ||
        !image_create(&target->depth, WIDTH, HEIGHT, 1))
        abort();
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            bool is_post = x >= 19 && x < 23;
            image_row(&target->color[0], y, 0)[x] = is_post ? 0xff999999 : 0xff000066;
            image_row(&target->depth, y, 0)[x] = is_post ? DEPTH_BITS / 2 : DEPTH_BITS;
            for (int i = 0; i < PICTURES; i++)
                pictures[i][y][x] = 0x20242c;
        }
    }
}

static void make_state(RenderState *state) {
    make_target(&state->target);
    // glTranslatef(0, -1, -3), and glFrustum(-1, 1, -1.25, 0.25, 1, 9).
    Mat4 modelview = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, -1, -3, 1}}};
    Mat4 projection = {
        {{1, 0, 0, 0}, {0, 4.0f / 3, 0, 0}, {0, -2.0f / 3, -1.25f, -1}, {0, 0, -2.25f, 0}}};
    state->transform = (TransformState){modelview, mat4_multiply(&projection, &modelview),
                                        .normal_matrix = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    state->lighting =
        (LightingState){.enabled = true, .color_material = 1 << MATERIAL_DIFFUSE, .light_count = 1};
    state->lighting.lights[0] = (Light){.diffuse = {1, 1, 1, 1},
                                        .position = {0, 4, -3, 1},
                                        .spot_cos_cutoff = -1,
                                        .attenuation = {1}};
    Rect whole = {0, 0, WIDTH, HEIGHT};
    state->raster = (RasterState){whole, 0, 1, whole, .polygon_mode = {POLYGON_FILL, POLYGON_FILL}};
    Combiner modulate = {COMBINE_MODULATE,
                         .arguments = {{.source = SOURCE_PREVIOUS}, {.source = SOURCE_TEXTURE}}};
    state->texturing =
        (TexturingState){1, {{make_chessboard(), .color = modulate, .alpha = modulate}}};
    BlendFunction over = {EQUATION_ADD, BLEND_SOURCE_ALPHA, BLEND_ONE_MINUS_SOURCE_ALPHA};
    state->fragment = (FragmentState){.alpha_compare = COMPARE_ALWAYS,
                                      .depth_compare = COMPARE_LESS,
                                      .depth_write = true,
                                      .blend = true,
                                      .blend_color = over,
                                      .blend_alpha = over,
                                      .logic_op = LOGIC_COPY,
                                      .color_write_mask = ~0u};
}

static bool is_on_edge(double x, double y) {
    for (int i = 0; i < 3 * part_count; i++) {
        Vector a = parts[i / 3][i % 3], b = parts[i / 3][(i + 1) % 3];
        double size = hypot(b.x - a.x, b.y - a.y);
        double along = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / size;
        if (along >= 0 && along <= size && fabs(edge_function(a, b, x, y)) / size < 0.6 / ZOOM)
            return true;
    }
    return false;
}

// Enlarged, with a frame around the chosen pixel. The first also has the edges and pixel centres.
static bool save(const char *folder, int picture) {
    static uint32_t large[HEIGHT * ZOOM][WIDTH * ZOOM];
    for (int y = 0; y < HEIGHT * ZOOM; y++) {
        for (int x = 0; x < WIDTH * ZOOM; x++) {
            bool is_rim = (x + 1) % ZOOM < 2 || (y + 1) % ZOOM < 2;
            bool is_centre = (x + 5) % ZOOM < 2 && (y + 5) % ZOOM < 2;
            uint32_t color = pictures[picture][y / ZOOM][x / ZOOM];
            if (picture == COVERED)
                color = is_on_edge((x + 0.5) / ZOOM, (y + 0.5) / ZOOM) ? 0xffffff
                        : is_centre                                    ? 0x4a5260
                                                                       : color;
            large[y][x] = is_rim && x / ZOOM == CHOSEN_X && y / ZOOM == CHOSEN_Y ? 0xff00ff : color;
        }
    }
    char path[4096];
    snprintf(path, sizeof path, "%s/%s.png", folder, NAMES[picture]);
    return png_file_write(path, large[HEIGHT * ZOOM - 1], WIDTH * ZOOM, HEIGHT * ZOOM,
                          -WIDTH * ZOOM);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: one_triangle FOLDER\n");
        return 2;
    }
    static RenderState state;
    make_state(&state);
    // Each vertex's position, colour and texture coordinates.
    static const Vec4 VERTICES[] = {{0, 0, 2.5f, 1}, {1, 0.3f, 0.2f, 0.8f}, {0.5f, 0, 0, 1},
                                    {3, 0, -1, 1},   {0.3f, 1, 0.3f, 0.8f}, {1, 0.6f, 0, 1},
                                    {-4, 0, -4, 1},  {1, 1, 1, 0.8f},       {0, 1, 0, 1}};
    static const Vec4 CONSTANTS[ATTRIB_COUNT] = {[ATTRIB_NORMAL] = {0, 1, 0}};
    Stream streams[ATTRIB_COUNT];
    Run run = {TOPOLOGY_TRIANGLES, .count = 3};
    Draw draw = reference_unpack(&run, VERTICES,
                                 1 << ATTRIB_POSITION | 1 << ATTRIB_COLOR | 1 << ATTRIB_TEXCOORD,
                                 CONSTANTS, streams);
    bool succeeded = reference_draw(
        &(Job){.state = &state, .observer = &(Observer){see_shape, see_lookup, see_fragment, NULL}},
        &draw);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        pictures[BLENDED][i / WIDTH][i % WIDTH] =
            image_row(&state.target.color[0], i / WIDTH, 0)[i % WIDTH];
    for (int picture = 0; picture < PICTURES; picture++)
        succeeded &= save(argv[1], picture);
    return succeeded ? 0 : 1;
}
