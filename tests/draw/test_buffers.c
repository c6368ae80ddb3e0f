// Buffer objects: their contents, their bounds, and changes while draws are queued.
#include "draw/probe.h"

#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

enum { COUNT = 16 };
typedef struct {
    float xy[COUNT][2];
} Row;

// The centres of the first pixels of row `y`.
static Row row_at(int y) {
    Row row;
    for (int i = 0; i < COUNT; i++) {
        row.xy[i][0] = i + 0.5f;
        row.xy[i][1] = y + 0.5f;
    }
    return row;
}

static void bind_row(GLuint name, int y) {
    Row row = row_at(y);
    use_window_coordinates();
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof row, &row, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void queued_draws_keep_the_old_contents(void **state) {
    (void)state;
    const GLuint name = UINT_MAX;
    bind_row(name, 0);
    glDrawArrays(GL_POINTS, 0, COUNT);
    for (int y = 1; y < 3; y++) {
        Row row = row_at(y);
        glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof row, &row);
        glDrawArrays(GL_POINTS, 0, COUNT);
    }
    bind_row(name, 3);
    glDrawArrays(GL_POINTS, 0, COUNT);
    *(Row *)glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = row_at(4);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
    glDrawArrays(GL_POINTS, 0, COUNT);
    bind_row(name, 5);
    glDrawArrays(GL_POINTS, 0, COUNT);
    glDeleteBuffers(1, &name);
    glDrawArrays(GL_POINTS, 0, COUNT);
    assert_rect(0, 0, COUNT, 6, 0xffffffff);
    assert_state(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
}

static void nothing_is_read_outside_a_buffer(void **state) {
    (void)state;
    bind_row(1, 0);
    feedback_start();
    glDrawArrays(GL_POINTS, 4, INT_MAX);
    glDrawArrays(GL_POINTS, INT_MAX, INT_MAX);
    glBegin(GL_POINTS);
    glArrayElement(COUNT);
    glEnd();
    assert_int_equal(feedback_stop()->vertex_count, COUNT - 4);

    const GLuint indices[] = {1, 2, 3, 4, 5, 6, 7, COUNT, 1u << 30, UINT_MAX};
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    for (size_t skipped = 0; skipped < COUNT_OF(indices) - 3; skipped += 6) {
        feedback_start();
        glDrawElements(GL_POINTS, INT_MAX, GL_UNSIGNED_INT, (void *)(skipped * sizeof(GLuint)));
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, (void *)UINTPTR_MAX);
        const Fed *fed = feedback_stop();
        assert_int_equal(fed->vertex_count, COUNT_OF(indices) - skipped);
        for (int i = 0; i < fed->vertex_count; i++)
            assert_roughly(&fed->vertices[i].position[1], 0.5f);
    }

    glVertexPointer(2, GL_FLOAT, 0, (void *)(sizeof(Row) - 4));
    feedback_start();
    glDrawElements(GL_POINTS, COUNT_OF(indices), GL_UNSIGNED_INT, NULL);
    assert_int_equal(feedback_stop()->vertex_count, 0);
}

static void ranges_and_mappings_are_checked(void **state) {
    (void)state;
    char bytes[8] = "1234567";
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW);
    assert_gl_error(GL_INVALID_OPERATION);
    bind_row(1, 0);
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW - 1);
    assert_gl_error(GL_INVALID_ENUM);
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_DYNAMIC_COPY);
    glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, NULL, GL_STATIC_DRAW);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glBufferSubData(GL_ARRAY_BUFFER, 1, 8, bytes);
    assert_gl_error(GL_INVALID_VALUE);
    glBufferSubData(GL_ARRAY_BUFFER, -1, 2, bytes);
    assert_gl_error(GL_INVALID_VALUE);
    glBufferSubData(GL_ARRAY_BUFFER, 2, 3, bytes);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 8, bytes);
    assert_memory_equal(bytes, ((char[8]){0, 0, '1', '2', '3'}), 8);

    void *mapping = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), *queried = NULL;
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &queried);
    assert_ptr_equal(mapping, queried);
    assert_null(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
    assert_false(glUnmapBuffer(GL_ARRAY_BUFFER));
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_buffer_outlives_its_name_in_another_context(void **state) {
    const GLuint name = 7;
    bind_row(name, 0);
    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    assert_true(glIsBuffer(name));
    glDeleteBuffers(1, &name);
    fixture_close(&other);
    fixture_make_current(*state);
    assert_false(glIsBuffer(name));
    glDrawArrays(GL_POINTS, 0, COUNT);
    assert_rect(0, 0, COUNT, 1, 0xffffffff);
}

static void bindings_are_pushed_with_their_groups(void **state) {
    (void)state;
    bind_row(1, 0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 3);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    bind_row(4, 0);
    glDeleteBuffers(1, (GLuint[]){2});
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 5);
    glPopClientAttrib();
    assert_state(GL_ARRAY_BUFFER_BINDING, 1);
    assert_state(GL_VERTEX_ARRAY_BUFFER_BINDING, 1);
    assert_state(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    assert_state(GL_PIXEL_PACK_BUFFER_BINDING, 5);
}

static atomic_bool replacing;

// The size alternates, so that each call frees the old contents.
static void *replace_contents_repeatedly(void *fixture) {
    static Row rows[2][1024];
    rows[0][0] = rows[1][0] = row_at(0);
    fixture_make_current(fixture);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    for (int i = 0; i < 400; i++)
        glBufferData(GL_ARRAY_BUFFER, sizeof rows >> i % 2, rows, GL_STREAM_DRAW);
    kilngl_private_host_v1()->make_current(NULL, NULL);
    replacing = false;
    return NULL;
}

static void another_thread_may_replace_a_buffer_in_use(void **state) {
    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    fixture_make_current(*state);
    bind_row(1, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    pthread_t thread;
    replacing = true;
    assert_int_equal(pthread_create(&thread, NULL, replace_contents_repeatedly, &other), 0);
    int wrong_frames = 0;
    do {
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2i(0, 1);
        glDrawPixels(COUNT, 1, GL_RED, GL_FLOAT, NULL); // 0.5, 0.5, 1.5, ...
        glDrawArrays(GL_POINTS, 1, COUNT - 1);
        glBegin(GL_POINTS);
        glArrayElement(0);
        glEnd();
        wrong_frames +=
            count_pixels(0, 0, COUNT, 1, 0xffffffff) != COUNT || read_pixel(2, 1) != 0xff0000ff;
    } while (replacing);
    pthread_join(thread, NULL);
    fixture_close(&other);
    fixture_make_current(*state);
    assert_int_equal(wrong_frames, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(queued_draws_keep_the_old_contents),
        GL_TEST(nothing_is_read_outside_a_buffer),
        GL_TEST(ranges_and_mappings_are_checked),
        GL_TEST(a_buffer_outlives_its_name_in_another_context),
        GL_TEST(another_thread_may_replace_a_buffer_in_use),
        GL_TEST(bindings_are_pushed_with_their_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
