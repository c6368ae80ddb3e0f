// What the parts of a random scene share.
//
// Each random number is drawn in a statement of its own, or in an order that C fixes, because
// compilers differ in the order in which they evaluate arguments. A change to the order changes the
// scenes, and so their pinned hashes: give new features a SceneKind of their own.
#pragma once

#include "random.h"
#include "random_scene.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include <stddef.h>

#define PICK(...)                                                                                  \
    pick((const GLenum[]){__VA_ARGS__}, sizeof((GLenum[]){__VA_ARGS__}) / sizeof(GLenum))

enum { MAX_NOISE_SIZE = 70 };
extern _Thread_local SceneKind scene_kind;
extern _Thread_local GLubyte noise[MAX_NOISE_SIZE * MAX_NOISE_SIZE * 4];

GLenum pick(const GLenum *choices, int count);
float number(float low, float high);
const float *numbers(float low, float high); // four of them, good until the next call
void maybe_enable(GLenum capability, int chances);
void make_noise(void);

// For what the specification leaves to the implementation, or that Mesa lacks.
bool peculiar_one_in(int chances);

// random_state.c
void choose_state(int width, int height);
void choose_texture(GLenum target); // and enable it

// random_extended_state.c
void choose_extended_state(int width, int height);
GLenum any_extended_format(void);
void choose_extended_sampling(GLenum target);

// random_shader.c
void choose_shader_textures(void);
void choose_shaders(void);
void choose_uniforms(void);

// random_geometry.c
void draw_walk(void);
void draw_rectangle_of_pixels(void);
