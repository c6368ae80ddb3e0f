// A context that draws to memory, and probes of what it drew.
#include "support/fixture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const HostConfig FIXTURE_CONFIG = {.alpha = true, .depth = true, .stencil = true, .accum = true};

Fixture fixture_open(int width, int height, HostConfig config, const Fixture *share) {
    const KilnHost *host = kilngl_private_host_v1();
    Fixture fixture = {host->create_context(&config, share ? share->context : NULL),
                       host->create_memory_surface(&config, width, height)};
    assert_non_null(fixture.context);
    assert_non_null(fixture.surface);
    fixture_make_current(&fixture);
    return fixture;
}

void fixture_make_current(const Fixture *fixture) {
    kilngl_private_host_v1()->make_current(fixture->context, fixture->surface);
}

void fixture_close(Fixture *fixture) {
    kilngl_private_host_v1()->destroy_context(fixture->context);
    kilngl_private_host_v1()->destroy_surface(fixture->surface);
    *fixture = (Fixture){0};
}

int fixture_setup(void **state) {
    static Fixture fixture;
    fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, FIXTURE_CONFIG, NULL);
    *state = &fixture;
    return 0;
}

int fixture_teardown(void **state) {
    fixture_make_current(*state);
    GLenum error = glGetError();
    fixture_close(*state);
    if (error)
        print_error("the test left GL error 0x%04x\n", error);
    return error ? -1 : 0;
}

void use_window_coordinates(void) {
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, viewport[2], 0, viewport[3], 0, -1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

void clear_color_buffer(uint32_t rgba) {
    glClearColor((rgba >> 24) / 255.0f, (rgba >> 16 & 0xff) / 255.0f, (rgba >> 8 & 0xff) / 255.0f,
                 (rgba & 0xff) / 255.0f);
    glClear(GL_COLOR_BUFFER_BIT);
}

uint32_t read_pixel(int x, int y) {
    uint32_t rgba = 0;
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &rgba);
    return rgba;
}

float read_depth(int x, int y) {
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

int read_stencil(int x, int y) {
    GLint stencil = -1;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_INT, &stencil);
    return stencil;
}

int count_pixels(int x, int y, int width, int height, uint32_t rgba) {
    int count = 0;
    for (int i = 0; i < width * height; i++)
        count += read_pixel(x + i % width, y + i / width) == rgba;
    return count;
}

static bool colors_are_near(uint32_t a, uint32_t b, int tolerance) {
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > tolerance)
            return false;
    return true;
}

void check_rect(int x, int y, int width, int height, uint32_t rgba, int tolerance, const char *file,
                int line) {
    for (int i = 0; i < width * height; i++) {
        int column = x + i % width, row = y + i / width;
        uint32_t found = read_pixel(column, row);
        if (!colors_are_near(found, rgba, tolerance)) {
            print_error("pixel (%d, %d) is 0x%08x, not 0x%08x\n", column, row, found, rgba);
            _fail(file, line);
        }
    }
}

GLint get_integer(GLenum pname) {
    GLint values[16] = {-12345};
    glGetIntegerv(pname, values);
    return values[0];
}

const float *get_floats(GLenum pname) {
    static float values[16];
    memset(values, 0xff, sizeof values);
    glGetFloatv(pname, values);
    return values;
}

void check_floats(const float *actual, const float *expected, size_t count, float tolerance,
                  const char *file, int line) {
    for (size_t i = 0; i < count; i++) {
        if (!(fabsf(actual[i] - expected[i]) <= tolerance)) {
            print_error("value %zu is %g, not %g\n", i, actual[i], expected[i]);
            _fail(file, line);
        }
    }
}
