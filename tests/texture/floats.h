// Giving and reading colours as floats, for the tests of wide images.
#pragma once

#include "framebuffers.h"

#define FLOAT_RGBA GL_RGBA, GL_FLOAT

// Binds a new framebuffer with one colour buffer, FIXTURE_SIZE square.
GLuint new_target(GLenum format, int samples);

// Each is valid until its next call.
const float *read_floats(int x, int y);
const float *first_floats(int level); // of the bound 2D texture, which has at most 64 texels

// Makes a program of this fragment shader alone current.
GLuint use_fragment_shader(const char *source);

// Covers the viewport with fragments of an unclamped colour.
void draw_floats(float red, float green, float blue, float alpha);

#define assert_exactly(actual, ...) assert_floats_near(actual, 0, __VA_ARGS__)
