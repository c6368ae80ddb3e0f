// Building programs, and seeing what they compute.
#pragma once

#include "support/fixture.h"

#define assert_raises(error, call) ((call), assert_gl_error(error))

GLuint compile_shader(GLenum type, const char *source);

// Links the program and uses it. Either source may be NULL. The test fails if the link does.
GLuint use_program(const char *vertex, const char *fragment);

// Uses a vertex shader that has these declarations and evaluates a vec4 expression.
GLuint use_expression(const char *declarations, const char *expression);

// The value of that expression now, by way of the raster position.
const float *expression_value(void);

// In the program that is in use.
GLint location_of(const char *uniform);

GLint program_integer(GLuint program, GLenum pname);
GLint shader_integer(GLuint shader, GLenum pname);

// Gives the bound 2D texture one texel, 0xRRGGBBAA.
void load_texel(uint32_t rgba);

// Draws over the whole viewport, and returns the pixel at its corner.
uint32_t drawn_color(void);
