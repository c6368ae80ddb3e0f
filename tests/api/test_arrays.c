// The extensions to vertex arrays. Each draw is made in every way that the library has.
#include "program.h"

#include <string.h>

enum { VERTICES = 200, RESTART = 0xffff };

// Vertex i is at x = i.
static GLfloat positions[VERTICES][2];
static GLfloat fed[1024];

typedef enum { FROM_MEMORY, FROM_BUFFERS, FROM_A_LIST, WAYS } Way;

// Returns the argument for the indices.
static const void *start(Way way, const GLushort *indices, size_t size) {
    for (int i = 0; i < VERTICES; i++)
        positions[i][0] = i;
    glViewport(0, 0, 256, 256);
    use_window_coordinates();
    bool is_buffered = way == FROM_BUFFERS;
    glBindBuffer(GL_ARRAY_BUFFER, is_buffered);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2 * is_buffered);
    if (is_buffered) {
        glBufferData(GL_ARRAY_BUFFER, sizeof positions, positions, GL_STATIC_DRAW);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, size, indices, GL_STATIC_DRAW);
    }
    glVertexPointer(2, GL_FLOAT, 0, is_buffered ? NULL : positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glFeedbackBuffer(COUNT_OF(fed), GL_2D, fed);
    glRenderMode(GL_FEEDBACK);
    if (way == FROM_A_LIST)
        glNewList(1, GL_COMPILE);
    return is_buffered ? NULL : indices;
}

// The x of each vertex of the points or lines that were drawn.
static const float *finish(Way way, int expected_count) {
    if (way == FROM_A_LIST) {
        glEndList();
        glCallList(1);
    }
    static float xs[COUNT_OF(fed)];
    int count = 0;
    const GLfloat *end = fed + glRenderMode(GL_RENDER);
    for (const GLfloat *next = fed; next < end;)
        for (int vertices = *next++ == GL_POINT_TOKEN ? 1 : 2; vertices > 0; vertices--, next += 2)
            xs[count++] = *next;
    assert_int_equal(count, expected_count);
    return xs;
}

static void the_base_vertex_is_added_to_each_index(void **state) {
    (void)state;
    for (Way way = 0; way < WAYS; way++) {
        for (int base = -20; base <= 20; base += 40) {
            for (int last = 28; last <= 150; last += 122) { // dense, and then sparse
                const GLushort indices[] = {21, 22, 23, 24, 25, 26, 27, last};
                const void *argument = start(way, indices, sizeof indices);
                glDrawElementsBaseVertex(GL_POINTS, 8, GL_UNSIGNED_SHORT, argument, base);
                glDrawElementsBaseVertex(GL_POINTS, 1, GL_UNSIGNED_SHORT, argument, base + 1);
                assert_floats(finish(way, 9) + 6, 27 + base, last + base, 22 + base);
            }
        }
    }
}

static void a_base_vertex_cannot_leave_the_buffer(void **state) {
    (void)state;
    static const GLushort INDICES[] = {1, 2, 3, 4, 5, 6, 7, 8};
    static const GLint BASES[] = {INT32_MIN, -9, VERTICES - 2, VERTICES, INT32_MAX};
    for (size_t i = 0; i < COUNT_OF(BASES); i++) {
        start(FROM_BUFFERS, INDICES, sizeof INDICES);
        glDrawElementsBaseVertex(GL_POINTS, 8, GL_UNSIGNED_SHORT, NULL, BASES[i]);
        assert_floats(finish(FROM_BUFFERS, 8) + 7, BASES[i] < 0 ? 0 : VERTICES - 1);
    }
}

static void the_restart_index_ends_a_primitive(void **state) {
    (void)state;
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    glPrimitiveRestartIndexNV(RESTART);
    for (Way way = 0; way < WAYS; way++) {
        for (int last = 6; last <= 150; last += 144) {
            const GLushort indices[] = {RESTART, 1, 2, 3, RESTART, RESTART, 9, RESTART, 4, last};
            const void *argument = start(way, indices, sizeof indices);
            glDrawElementsBaseVertex(GL_LINE_STRIP, 10, GL_UNSIGNED_SHORT, argument, 10);
            assert_floats(finish(way, 6), 11, 12, 12, 13, 14, 10 + last);
        }
        start(way, NULL, 0);
        glBegin(GL_LINES);
        glArrayElement(1);
        glArrayElement(RESTART);
        glArrayElement(2);
        glPrimitiveRestartNV();
        glArrayElement(3);
        glArrayElement(4);
        glEnd();
        assert_floats(finish(way, 2), 3, 4);
    }
    assert_raises(GL_INVALID_OPERATION, glPrimitiveRestartNV());
}

static void each_instance_has_its_number_and_divided_attributes(void **state) {
    (void)state;
    use_program("#extension GL_ARB_draw_instanced : require\n attribute float fifth; void main() {"
                "gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(fifth + float(10 * "
                "gl_InstanceIDARB), 1, 0, 0)); }",
                NULL);
    static const GLubyte SHIFTS[] = {100, 200};
    glVertexAttribPointer(5, 1, GL_UNSIGNED_BYTE, GL_FALSE, 0, SHIFTS);
    glVertexAttribDivisorARB(5, 2);
    glEnableVertexAttribArray(5);
    for (int count = 1; count <= 9; count += 8) {
        start(FROM_MEMORY, NULL, 0);
        glDrawArraysInstancedARB(GL_POINTS, 1, count, 3);
        glDrawArrays(GL_POINTS, 1, 1);
        const float *xs = finish(FROM_MEMORY, 3 * count + 1);
        assert_floats(((float[]){xs[0], xs[count], xs[2 * count], xs[3 * count]}), 101, 111, 221,
                      101);
    }
    GLfloat current[4];
    glGetVertexAttribfv(5, GL_CURRENT_VERTEX_ATTRIB, current);
    assert_floats(current, 0, 0, 0, 1);
}

static void bgra_colors_are_turned_round(void **state) {
    (void)state;
    static const GLshort STRIP[] = {-1, -1, 1, -1, -1, 0, 1, 0, -1, 1, 1, 1, -1, 2, 1, 2};
    uint32_t colors[8];
    for (size_t i = 0; i < COUNT_OF(colors); i++)
        memcpy(&colors[i], (GLubyte[]){1, 2, 3, 4}, sizeof *colors);
    glVertexPointer(2, GL_SHORT, 0, STRIP);
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, colors);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 8);
    assert_rect(0, 0, 64, 64, 0x03020104);
    assert_int_equal(get_integer(GL_COLOR_ARRAY_SIZE), GL_BGRA);
    assert_raises(GL_INVALID_OPERATION, glColorPointer(GL_BGRA, GL_FLOAT, 0, colors));
    assert_raises(GL_INVALID_VALUE, glVertexPointer(GL_BGRA, GL_SHORT, 0, colors));
}

static void an_array_object_keeps_its_arrays_and_their_buffers(void **state) {
    (void)state;
    GLuint object;
    assert_raises(GL_INVALID_OPERATION, glBindVertexArray(7));
    glGenVertexArrays(1, &object);
    assert_false(glIsVertexArray(object));
    glBindVertexArray(object);
    start(FROM_BUFFERS, (GLushort[]){42}, sizeof(GLushort));
    glBindVertexArray(0);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY) || get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING));
    assert_int_equal(get_integer(GL_ARRAY_BUFFER_BINDING), 1);
    glDeleteBuffers(2, (GLuint[]){1, 2});
    glBindVertexArray(object);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, NULL);
    assert_floats(finish(FROM_BUFFERS, 1), 42);

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteVertexArrays(1, &object);
    glPopClientAttrib();
    assert_false(get_integer(GL_VERTEX_ARRAY_BINDING) || glIsEnabled(GL_VERTEX_ARRAY));
}

static void mapping_or_copying_leaves_a_queued_draw_alone(void **state) {
    (void)state;
    static const GLfloat STRIP[] = {-1, -1, 0, -1, -1, 0, 0, 0, -1, 1, 0, 1, -1, 2, 0, 2};
    const GLenum array = GL_ARRAY_BUFFER;
    glBindBuffer(array, 1);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int way = 0; way < 2; way++) {
        clear_color_buffer(0);
        glBufferData(array, sizeof STRIP, STRIP, GL_STATIC_DRAW);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 8);
        if (way == 0) {
            glCopyBufferSubData(array, array, 32, 0, 16);
        } else {
            GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
            memcpy(glMapBufferRange(array, 4, 12, access), &STRIP[9], 12);
            assert_raises(GL_INVALID_OPERATION, glFlushMappedBufferRange(array, 0, 4));
            glUnmapBuffer(array);
        }
        assert_rect(0, 0, 32, 64, 0xffffffff);
        GLfloat values[5];
        glGetBufferSubData(array, 0, sizeof values, values);
        assert_floats(values, -1, 1, 0, 1, -1);
    }
    assert_raises(GL_INVALID_VALUE, glCopyBufferSubData(array, array, 8, 0, 16));
    assert_raises(GL_INVALID_VALUE, glMapBufferRange(array, 60, 8, GL_MAP_READ_BIT));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(the_base_vertex_is_added_to_each_index),
        GL_TEST(a_base_vertex_cannot_leave_the_buffer),
        GL_TEST(the_restart_index_ends_a_primitive),
        GL_TEST(each_instance_has_its_number_and_divided_attributes),
        GL_TEST(bgra_colors_are_turned_round),
        GL_TEST(an_array_object_keeps_its_arrays_and_their_buffers),
        GL_TEST(mapping_or_copying_leaves_a_queued_draw_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
