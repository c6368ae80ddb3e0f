// What the benchmark's scenes share. It is an ordinary GLX program that knows nothing of KilnGL.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glu.h>
#include <stdbool.h>
#include <stddef.h>

// Each group gets a geometric mean, but for "window", whose scenes swap. "core" has each kind of
// work once; a scene that repeats the geometry of one of those goes in "further".
typedef struct Scene {
    const char *name, *group;
    void (*set_up)(void);
    void (*draw)(int frame); // the picture depends on `frame` alone
} Scene;

// A scene with one thing changed. They show whether any state falls off a cliff.
typedef struct Variation {
    const char *name, *base;
    void (*change)(void);    // follows the base's set_up
    void (*draw)(int frame); // NULL: the base's
} Variation;

// Each ends with an empty row.
extern const Scene fill_scenes[], geometry_scenes[], effect_scenes[], pixel_scenes[];
extern const Scene shape_habits[], flat_habits[], data_habits[], shader_scenes[];
extern const Variation texture_variations[], state_variations[], call_variations[];

typedef struct Workload {
    int width, height;
    double scale; // multiplies the triangles and draws, while the area that they cover stays
} Workload;

extern Workload workload;

_Noreturn void fail(const char *message);

// scenes.c

void list_scenes(void);
Scene choose_scene(const char *name);

// window.c

void open_window(void);
void open_glut_window(void); // for the habits, which use GLUT
void swap_buffers(void);

// images.c

typedef enum Pattern { BRICKS, CLOUDS, GLOW, LEAF, BUMPS } Pattern;

void *allocate(size_t size);

// From 0 to 1; the same for the same arguments.
float hash(int a, int b);

// RGBA bytes, which the caller frees.
GLubyte *make_image(Pattern pattern, int width, int height, int seed);

// Leaves the new texture bound.
GLuint make_texture(Pattern pattern, int size, int seed, GLenum min_filter);

// models.c

typedef struct Vertex {
    float position[3], normal[3], texcoord[2], color[3];
} Vertex;

// A grid of vertices, with indices for its triangles.
typedef struct Mesh {
    int columns, rows, index_count;
    Vertex *vertices;
    GLuint *indices;
} Mesh;

int scaled_count(int count);

Mesh make_torus(int columns, int rows);
Mesh make_wall(int seed);
void upload_mesh(const Mesh *mesh); // into new buffer objects, which it leaves bound
void draw_mesh(const Mesh *mesh);
void draw_mesh_immediately(const Mesh *mesh);
void point_at_vertices(const Vertex *vertices);
void draw_rectangle(float x, float y, float width, float height, float s, float t);

void clear(void);
void multiply_perspective(void);
void use_perspective(void);
void use_window_coordinates(void);
void use_lights(void);
void use_material(int seed);

// Moves to the place of one of TORUS_COUNT tumbling objects that together fill the view.
enum { TORUS_COUNT = 35 };
void place_torus(int index, int frame);
void draw_tori(const Mesh *mesh, void (*draw)(const Mesh *), int frame);
