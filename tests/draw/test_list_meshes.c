// A compiled list must do exactly what its vertex commands do.
#include "draw/probe.h"

#include <string.h>

enum { LIST = 1, SCRIPTS = 400 };

// Few different values, so that vertices repeat.
static float random_value(uint32_t *seed) {
    return random_below(seed, 4) / 4.0f;
}

static void random_attribute(uint32_t *seed, unsigned kinds) {
    const float value[] = {random_value(seed), random_value(seed), 0.5f, 1};
    switch (random_below(seed, kinds)) {
    case 0: glColor3fv(value); break;
    case 1: glNormal3fv(value); break;
    case 2: glTexCoord2fv(value); break;
    case 3: glEdgeFlag(value[0] > 0); break;
    default: glMaterialfv(GL_FRONT, value[0] > 0.3f ? GL_EMISSION : GL_DIFFUSE, value);
    }
}

// Mostly well-formed primitives, with now and then a glBegin or a glEnd left out.
static void random_script(uint32_t seed) {
    unsigned kinds = 1 + random_below(&seed, 5);
    GLenum mode = GL_TRIANGLES;
    for (unsigned primitives = 1 + random_below(&seed, 6); primitives > 0; primitives--) {
        while (random_below(&seed, 2))
            random_attribute(&seed, kinds);
        if (random_below(&seed, 2))
            mode = random_below(&seed, GL_POLYGON + 1);
        if (random_below(&seed, 12))
            glBegin(mode);
        for (unsigned vertices = random_below(&seed, 14); vertices > 0; vertices--) {
            float x = random_value(&seed);
            glVertex2f(x, random_value(&seed));
            if (!random_below(&seed, 3))
                random_attribute(&seed, kinds);
        }
        if (random_below(&seed, 12))
            glEnd();
    }
}

typedef struct {
    Fed fed;
    Picture picture;
    GLenum error;
} Outcome;

// The point at the end shows the current values that are left.
static void draw_script(uint32_t seed, bool compiled) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    if (seed & 1) {
        glEnable(GL_LIGHTING);
        glEnable(GL_LIGHT0);
    }
    if (seed & 2)
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glColor3f(0.1f, 0.2f, 0.3f);
    glTexCoord2f(8, 9);
    if (seed & 4) {
        glBegin(GL_TRIANGLE_FAN);
        glVertex2f(-1, -1);
    }
    if (compiled)
        glCallList(LIST);
    else
        random_script(seed * 2654435761u);
    glBegin(GL_POINTS);
    glVertex2f(-0.5f, -0.5f);
    glEnd();
    glPopAttrib();
}

static void observe(uint32_t seed, bool compiled, Outcome *outcome) {
    feedback_start();
    draw_script(seed, compiled);
    const Fed *fed = feedback_stop();
    memcpy(&outcome->fed, fed, offsetof(Fed, vertices) + fed->vertex_count * sizeof(FedVertex));
    outcome->error = glGetError();
    draw_script(seed, compiled);
    assert_gl_error(outcome->error);
    take_picture(&outcome->picture);
}

static void random_lists_equal_their_commands(void **state) {
    (void)state;
    static Outcome direct, listed;
    int vertices = 0;
    for (uint32_t seed = 0; seed < SCRIPTS; seed++) {
        glNewList(LIST, GL_COMPILE);
        random_script(seed * 2654435761u);
        glEndList();
        observe(seed, false, &direct);
        observe(seed, true, &listed);
        size_t size = offsetof(Fed, vertices) + direct.fed.vertex_count * sizeof(FedVertex);
        if (listed.error != direct.error ||
            memcmp((const char *)&listed.fed, (const char *)&direct.fed, size) != 0)
            fail_msg("script %u gives other vertices or errors when compiled", seed);
        if (memcmp(&listed.picture, &direct.picture, sizeof(Picture)) != 0)
            fail_msg("script %u gives another picture when compiled", seed);
        vertices += direct.fed.vertex_count;
    }
    assert_true(vertices > 10 * SCRIPTS);
}

static void compile_diagonal(int count) {
    glNewList(LIST, GL_COMPILE);
    for (int i = 0; i < count; i++) {
        glBegin(GL_POINTS);
        glTexCoord1i(i);
        glVertex3f((float)i / (count - 1), (float)i / (count - 1), (float)i / (count - 1));
        glEnd();
    }
    glEndList();
}

static void a_mesh_is_rejected_only_when_wholly_outside(void **state) {
    (void)state;
    compile_diagonal(17);
    for (int plane = 0; plane < 6; plane++) {
        for (int touches = 0; touches < 2; touches++) {
            float offset[] = {-0.5f, -0.5f, -0.5f}, gap = touches ? 0 : 0.01f;
            offset[plane / 2] = plane % 2 ? 1 + gap : -2 - gap;
            glLoadIdentity();
            glTranslatef(offset[0], offset[1], offset[2]);
            glTexCoord1i(0);
            feedback_start();
            glCallList(LIST);
            assert_int_equal(feedback_stop()->vertex_count, touches);
            assert_state(GL_CURRENT_TEXTURE_COORDS, 16);
        }
    }
}

static void a_big_list_keeps_every_vertex_in_order(void **state) {
    (void)state;
    enum { COUNT = 50000 };
    compile_diagonal(COUNT);
    feedback_start();
    glCallList(LIST);
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->vertex_count, COUNT);
    for (int i = 0; i < COUNT; i++)
        assert_int_equal(fed->vertices[i].texcoord[0], i);
}

static void a_deleted_list_is_still_drawn(void **state) {
    (void)state;
    compile_diagonal(500);
    glCallList(LIST);
    glDeleteLists(LIST, 1);
    assert_pixel(40, 40, 0xffffffff);
}

static void arrays_are_read_when_compiled(void **state) {
    (void)state;
    GLint corners[][2] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}};
    const GLubyte indices[] = {0, 1, 2, 0, 2, 3, 0, 1, 2, 0, 2, 3};
    use_window_coordinates();
    glVertexPointer(2, GL_INT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(LIST, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, COUNT_OF(indices), GL_UNSIGNED_BYTE, indices);
    glEndList();
    memset(corners, 0, sizeof corners);

    glBegin(GL_TRIANGLES);
    glCallList(LIST);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    assert_rect(0, 0, 4, 4, 0);
    glColor3f(0, 0, 1);
    glCallList(LIST);
    assert_rect(0, 0, 4, 4, 0x0000ffff);
}

static void errors_wait_until_the_list_is_called(void **state) {
    (void)state;
    glNewList(LIST, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, -1);
    glEndList();
    assert_gl_error(GL_NO_ERROR);
    glCallList(LIST);
    assert_gl_error(GL_INVALID_VALUE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(random_lists_equal_their_commands),
        GL_TEST(a_mesh_is_rejected_only_when_wholly_outside),
        GL_TEST(a_big_list_keeps_every_vertex_in_order),
        GL_TEST(a_deleted_list_is_still_drawn),
        GL_TEST(arrays_are_read_when_compiled),
        GL_TEST(errors_wait_until_the_list_is_called),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
