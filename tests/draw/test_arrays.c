// Vertex arrays: types, layouts, indices and state.
#include "draw/probe.h"

#include <stdlib.h>
#include <string.h>

// Enough elements not to be taken for a tiny draw.
enum { MANY = 16 };

static const Fed *feed_points(GLsizei count) {
    feedback_start();
    glDrawArrays(GL_POINTS, 0, count);
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->vertex_count, count);
    return fed;
}

// Gives every element the same colour, at each alignment and through each way of drawing.
static void check_color(GLenum type, int size, const void *color, size_t bytes,
                        const float *expected) {
    static const float origin[MANY][2];
    glVertexPointer(2, GL_FLOAT, 0, origin);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    for (size_t gap = 0; gap < 2; gap++) {
        _Alignas(8) uint8_t array[MANY * (4 * sizeof(double) + 1)];
        for (int i = 0; i < MANY; i++)
            memcpy(array + gap + i * (bytes + gap), color, bytes);
        glColorPointer(size, type, gap ? bytes + gap : 0, array + gap);
        check_floats(feed_points(MANY)->vertices[MANY - 1].color, expected, 4, ROUGH_TOLERANCE,
                     __FILE__, __LINE__);
        check_floats(feed_points(2)->vertices[1].color, expected, 4, ROUGH_TOLERANCE, __FILE__,
                     __LINE__);
    }
}

#define CHECK_COLOR(name, type, expected, ...)                                                     \
    check_color(name, COUNT_OF(((type[]){__VA_ARGS__})), (type[]){__VA_ARGS__},                    \
                sizeof((type[]){__VA_ARGS__}), expected)

// Table 2.9: c / (2^b - 1) if unsigned, and (2c + 1) / (2^b - 1) if signed.
static void colors_of_every_type_are_scaled(void **state) {
    (void)state;
    const float opaque[] = {1, 0.2f, 0.6f, 1}, translucent[] = {1, 0.2f, 0.6f, 0.2f};
    CHECK_COLOR(GL_BYTE, GLbyte, opaque, 127, 25, 76);
    CHECK_COLOR(GL_UNSIGNED_BYTE, GLubyte, opaque, 255, 51, 153);
    CHECK_COLOR(GL_UNSIGNED_BYTE, GLubyte, translucent, 255, 51, 153, 51);
    CHECK_COLOR(GL_SHORT, GLshort, translucent, 32767, 6553, 19660, 6553);
    CHECK_COLOR(GL_UNSIGNED_SHORT, GLushort, opaque, 65535, 13107, 39321);
    CHECK_COLOR(GL_INT, GLint, opaque, 2147483647, 429496729, 1288490188);
    CHECK_COLOR(GL_UNSIGNED_INT, GLuint, opaque, 4294967295, 858993459, 2576980377);
    CHECK_COLOR(GL_FLOAT, GLfloat, opaque, 1, 0.2f, 0.6f);
    CHECK_COLOR(GL_DOUBLE, GLdouble, translucent, 1, 0.2, 0.6, 0.2);
}

static void coordinates_are_not_scaled(void **state) {
    (void)state;
    const GLshort positions[MANY][2] = {{10, 20}};
    const GLint texcoords[MANY] = {-7};
    use_window_coordinates();
    glVertexPointer(2, GL_SHORT, 0, positions);
    glTexCoordPointer(1, GL_INT, 0, texcoords);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    const FedVertex *vertex = feed_points(MANY)->vertices;
    assert_roughly(vertex->position, 10, 20, 0, 1);
    assert_roughly(vertex->texcoord, -7, 0, 0, 1);
    feed_points(1);
    assert_state(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
}

// Each vertex's s is its number.
static void check_indices(GLenum type, size_t index_size, unsigned lowest, unsigned span) {
    enum { COUNT = 200 };
    float(*vertices)[3] = calloc(lowest + span, sizeof *vertices);
    for (unsigned i = 0; i < lowest + span; i++)
        vertices[i][2] = i;
    glVertexPointer(2, GL_FLOAT, sizeof *vertices, vertices);
    glTexCoordPointer(1, GL_FLOAT, sizeof *vertices, &vertices[0][2]);

    uint32_t seed = span, expected[COUNT], indices[COUNT + 1];
    for (size_t misalignment = 0; misalignment < 2; misalignment++) {
        uint8_t *first = (uint8_t *)indices + misalignment;
        for (int i = 0; i < COUNT; i++) {
            expected[i] = lowest + random_below(&seed, span);
            memcpy(first + i * index_size, &expected[i], index_size);
        }
        feedback_start();
        glDrawRangeElements(GL_POINTS, lowest, lowest, COUNT, type, first); // a wrong range
        const Fed *fed = feedback_stop();
        assert_int_equal(fed->vertex_count, COUNT);
        for (int i = 0; i < COUNT; i++)
            assert_int_equal(fed->vertices[i].texcoord[0], expected[i]);
    }
    free(vertices);
}

static void dense_and_sparse_indices_find_their_vertices(void **state) {
    (void)state;
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    check_indices(GL_UNSIGNED_BYTE, 1, 100, 156);
    check_indices(GL_UNSIGNED_SHORT, 2, 32700, 150);
    check_indices(GL_UNSIGNED_SHORT, 2, 0, 65536);
    check_indices(GL_UNSIGNED_INT, 4, 70000, 90);
    check_indices(GL_UNSIGNED_INT, 4, 5, 2000000);
}

static void wide_strides_and_huge_counts_are_drawn(void **state) {
    (void)state;
    enum { HUGE_COUNT = 3 << 20, WIDE = 4096 };
    GLshort(*positions)[2] = calloc(HUGE_COUNT, sizeof *positions);
    float(*spaced)[WIDE] = calloc(MANY, sizeof *spaced);
    positions[HUGE_COUNT - 2][0] = positions[HUGE_COUNT - 1][1] = 8;
    spaced[MANY - 1][1] = 5;
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, positions);
    glDrawArrays(GL_TRIANGLES, 0, HUGE_COUNT);
    glVertexPointer(2, GL_FLOAT, sizeof *spaced, spaced);
    const Fed *fed = feed_points(MANY);
    free(positions);
    free(spaced);
    assert_roughly(fed->vertices[MANY - 1].position, 0, 5);
    assert_pixel(2, 2, 0xffffffff);
}

// Each triangle covers one pixel, unless a cut between pieces puts the indices out of step.
static void millions_of_indices_are_drawn_in_whole_triangles(void **state) {
    (void)state;
    static const float CORNERS[][2] = {{0, 0}, {1.5f, 0},  {0, 1.5f},
                                       {9, 9}, {10.5f, 9}, {9, 10.5f}};
    static GLubyte indices[9 << 20];
    for (size_t i = 0; i < COUNT_OF(indices); i++)
        indices[i] = i % COUNT_OF(CORNERS);
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, CORNERS);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glDrawElements(GL_TRIANGLES, COUNT_OF(indices), GL_UNSIGNED_BYTE, indices);
    glEndQuery(GL_SAMPLES_PASSED);
    GLuint samples = 0;
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    assert_int_equal(samples, COUNT_OF(indices) / 3);
}

static void interleaved_arrays_follow_the_table(void **state) {
    (void)state;
    const struct {
        float texcoord[2];
        GLubyte color[4];
        float position[3];
    } vertices[2] = {[1] = {{3, 4}, {255, 0, 51, 0}, {5, 6, 0.5f}}};
    use_window_coordinates();
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_FOG_COORD_ARRAY);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
    assert_false(glIsEnabled(GL_NORMAL_ARRAY) || glIsEnabled(GL_FOG_COORD_ARRAY));
    assert_roughly((const float *)&feed_points(2)->vertices[1], 5, 6, 0.5f, 1, 1, 0, 0.2f, 0, 3, 4);

    static const int STRIDES[] = {8, 12, 12, 16, 24, 24, 40, 20, 32, 24, 32, 32, 48, 60};
    for (size_t i = 0; i < COUNT_OF(STRIDES); i++) {
        glInterleavedArrays(GL_V2F + i, 0, vertices);
        assert_state(GL_VERTEX_ARRAY_STRIDE, STRIDES[i]);
    }
}

static void array_element_sets_current_values(void **state) {
    (void)state;
    const GLbyte normals[] = {0, 0, 0, 127, -128, 25};
    const GLboolean flags[] = {GL_TRUE, GL_FALSE};
    glNormalPointer(GL_BYTE, 0, normals);
    glEdgeFlagPointer(0, flags);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY); // never given
    glArrayElement(1);
    assert_state(GL_CURRENT_NORMAL, 1, -1, 0.2f);
    assert_state(GL_EDGE_FLAG, 0);
}

static void multi_draws_are_all_or_nothing(void **state) {
    (void)state;
    static const float origin[MANY][2];
    glVertexPointer(2, GL_FLOAT, 0, origin);
    glEnableClientState(GL_VERTEX_ARRAY);
    feedback_start();
    glMultiDrawArrays(GL_LINE_STRIP, (GLint[]){0, 4, 1}, (GLsizei[]){3, 0, 10}, 3);
    glMultiDrawArrays(GL_LINE_STRIP, (GLint[]){0, 0}, (GLsizei[]){3, -1}, 2);
    assert_gl_error(GL_INVALID_VALUE);
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->primitive_count, 2 + 9);
    assert_int_equal(fed->line_reset_count, 2);
}

static void bad_arguments_change_nothing(void **state) {
    (void)state;
    glVertexPointer(1, GL_FLOAT, 0, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glVertexPointer(2, GL_BYTE, 0, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glVertexPointer(2, GL_FLOAT, -1, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    assert_state(GL_VERTEX_ARRAY_SIZE, 4);
    glDrawElements(GL_POINTS, 1, GL_INT, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glDrawRangeElements(GL_POINTS, 1, 0, 1, GL_UNSIGNED_INT, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glUnlockArraysEXT();
    assert_gl_error(GL_INVALID_OPERATION);
    glLockArraysEXT(2, 3);
    glLockArraysEXT(4, 5);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_state(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 3);
}

static void arrays_are_pushed_for_every_unit(void **state) {
    glClientActiveTexture(GL_TEXTURE3);
    glTexCoordPointer(2, GL_SHORT, 12, state);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glTexCoordPointer(3, GL_INT, 0, NULL);
    glClientActiveTexture(GL_TEXTURE0);
    assert_state(GL_TEXTURE_COORD_ARRAY_SIZE, 4);
    glPopClientAttrib();
    assert_state(GL_TEXTURE_COORD_ARRAY_SIZE, 2);
    void *pointer = NULL;
    glGetPointerv(GL_TEXTURE_COORD_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(colors_of_every_type_are_scaled),
        GL_TEST(coordinates_are_not_scaled),
        GL_TEST(dense_and_sparse_indices_find_their_vertices),
        GL_TEST(wide_strides_and_huge_counts_are_drawn),
        GL_TEST(millions_of_indices_are_drawn_in_whole_triangles),
        GL_TEST(interleaved_arrays_follow_the_table),
        GL_TEST(array_element_sets_current_values),
        GL_TEST(multi_draws_are_all_or_nothing),
        GL_TEST(bad_arguments_change_nothing),
        GL_TEST(arrays_are_pushed_for_every_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
