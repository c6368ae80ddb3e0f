// What most tests need: cmocka, the GL headers, a context that draws to memory, and probes.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include "base/macros.h"
#include "surface/host.h"

enum { FIXTURE_SIZE = 64 };

// Single-buffered RGBA with depth, stencil and accumulation buffers.
extern const HostConfig FIXTURE_CONFIG;

typedef struct {
    Context *context;
    Surface *surface;
} Fixture;

// Makes a context and a surface, and makes them current. `share` may be NULL.
Fixture fixture_open(int width, int height, HostConfig config, const Fixture *share);
void fixture_make_current(const Fixture *fixture);
void fixture_close(Fixture *fixture);

// A test that runs in a fresh context of FIXTURE_CONFIG, FIXTURE_SIZE square, with every state at
// its initial value. `*state` is the Fixture. The test fails if it leaves a GL error.
#define GL_TEST(function) cmocka_unit_test_setup_teardown(function, fixture_setup, fixture_teardown)
int fixture_setup(void **state);
int fixture_teardown(void **state);

// Sets the matrices so that x and y are pixels of the viewport, and z from 0 to 1 is window depth.
void use_window_coordinates(void);

// Sets the clear colour to 0xRRGGBBAA, and clears the colour buffer.
void clear_color_buffer(uint32_t rgba);

// Probes go through glReadPixels, so they obey the read buffer and the pixel state.
uint32_t read_pixel(int x, int y); // 0xRRGGBBAA
float read_depth(int x, int y);
int read_stencil(int x, int y);
int count_pixels(int x, int y, int width, int height, uint32_t rgba);

// Colours are 0xRRGGBBAA. `tolerance` is for each channel, in 255ths.
#define assert_pixel(x, y, rgba) assert_pixel_near(x, y, rgba, 0)
#define assert_pixel_near(x, y, rgba, tolerance) assert_rect_near(x, y, 1, 1, rgba, tolerance)
#define assert_rect(x, y, width, height, rgba) assert_rect_near(x, y, width, height, rgba, 0)
#define assert_rect_near(x, y, width, height, rgba, tolerance)                                     \
    check_rect(x, y, width, height, rgba, tolerance, __FILE__, __LINE__)
void check_rect(int x, int y, int width, int height, uint32_t rgba, int tolerance, const char *file,
                int line);

GLint get_integer(GLenum pname);       // negative if the query fails
const float *get_floats(GLenum pname); // up to 16, valid until the next call

// Compares `actual` with the list of numbers that follows.
#define assert_floats(actual, ...) assert_floats_near(actual, 1e-5f, __VA_ARGS__)
#define assert_floats_near(actual, tolerance, ...)                                                 \
    check_floats(actual, (const float[]){__VA_ARGS__}, COUNT_OF(((const float[]){__VA_ARGS__})),   \
                 tolerance, __FILE__, __LINE__)
void check_floats(const float *actual, const float *expected, size_t count, float tolerance,
                  const char *file, int line);

#define assert_gl_error(expected) assert_int_equal(glGetError(), expected)
