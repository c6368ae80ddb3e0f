// Shorthands for the tests of pixel rectangles.
#pragma once

#include "support/fixture.h"

#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})
#define BYTES(...) ((const GLubyte[]){__VA_ARGS__})

// Draws with the bottom left corner at the origin.
void draw_at_origin(int width, int height, GLenum format, GLenum type, const void *pixels);

// Draws one pixel at the origin and returns what arrived there, as 0xRRGGBBAA. Transfer operations
// act on the way in alone.
uint32_t draw_and_read(GLenum format, GLenum type, const void *pixel);

// Reads with the initial pixel transfer state, whatever the current one is.
void read_untransferred(int x, int y, int width, int height, GLenum format, GLenum type,
                        void *pixels);

#define assert_bytes(actual, ...)                                                                  \
    assert_memory_equal(actual, BYTES(__VA_ARGS__), sizeof BYTES(__VA_ARGS__))
