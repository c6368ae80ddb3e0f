// Making, drawing and reading back small textures. Colours are 0xRRGGBBAA, as for the probes.
#pragma once

#include "support/fixture.h"

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLUE 0x0000ffffu
#define WHITE 0xffffffffu
#define PACKED_RGBA GL_RGBA, GL_UNSIGNED_INT_8_8_8_8

// Binds and enables a new texture that has GL_NEAREST filters.
GLuint new_texture(GLenum target);

// Gives a level of a 2D target one colour. Neither size is above 16.
void define_solid(GLenum target, int level, GLenum format, int width, int height, uint32_t rgba);

// Covers pixel x, 0 with the same texture coordinates in every unit.
void draw_texel(int x, float s, float t, float r);

// Draws like that, and reads the pixel.
uint32_t sample(float s, float t, float r);

// The first texel of a level of up to 256, from glGetTexImage.
uint32_t first_texel(GLenum target, int level);

int level_parameter(GLenum target, int level, GLenum pname);
int integer_state(GLenum pname);
