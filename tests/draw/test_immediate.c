// glBegin to glEnd: attributes reach the right vertices, however a primitive is merged or cut up.
#include "draw/probe.h"

#include <math.h>
#include <sys/resource.h>

static void vertices_keep_the_values_they_were_given(void **state) {
    (void)state;
    use_window_coordinates();
    feedback_start();
    glColor3f(1, 0, 0);
    glBegin(GL_POINTS);
    glVertex2f(1, 2);
    glTexCoord2f(3, 4);
    glVertex2f(5, 6);
    glColor3f(0, 1, 0);
    glVertex2f(7, 8);
    glColor3f(0, 0, 1);
    glEnd();
    const Fed *fed = feedback_stop();
    assert_int_equal(fed->vertex_count, 3);
    assert_roughly((const float *)&fed->vertices[0], 1, 2, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1);
    assert_roughly((const float *)&fed->vertices[1], 5, 6, 0, 1, 1, 0, 0, 1, 3, 4, 0, 1);
    assert_roughly((const float *)&fed->vertices[2], 7, 8, 0, 1, 0, 1, 0, 1, 3, 4, 0, 1);
    assert_state(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

static void values_change_between_primitives(void **state) {
    (void)state;
    use_window_coordinates();
    for (int lit = 0; lit < 2; lit++) {
        for (int x = 0; x < 8; x++) {
            const float color[] = {x & 1, x >> 1 & 1, x >> 2, 1};
            if (lit)
                glMaterialfv(GL_FRONT, GL_EMISSION, color);
            else
                glColor4fv(color);
            glRecti(x, lit, x + 1, lit + 1);
        }
        glEnable(GL_LIGHTING);
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[4]){0});
    }
    for (unsigned x = 0; x < 8; x++)
        assert_rect(x, 0, 1, 2,
                    (x & 1) * 0xff000000 + (x >> 1 & 1) * 0xff0000 + (x >> 2) * 0xff00 + 0xff);
}

static void a_value_set_while_unused_counts_later(void **state) {
    (void)state;
    use_window_coordinates();
    glEnable(GL_LIGHTING);
    glRecti(0, 0, 1, 1);
    glColor3f(0, 1, 0);
    glRecti(1, 0, 2, 1);
    glDisable(GL_LIGHTING);
    glRecti(2, 0, 3, 1);
    assert_rect(0, 0, 2, 1, 0x0a0a0aff); // 0.2 of the ambient light, which is 0.2
    assert_pixel(2, 0, 0x00ff00ff);
}

static void popping_the_current_values_reaches_the_next_draw(void **state) {
    (void)state;
    use_window_coordinates();
    glPushAttrib(GL_CURRENT_BIT);
    glColor3f(1, 0, 0);
    glRecti(0, 0, 1, 1);
    glPopAttrib();
    glRecti(1, 0, 2, 1);
    assert_pixel(0, 0, 0xff0000ff);
    assert_pixel(1, 0, 0xffffffff);
}

static void material_varies_by_vertex(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    feedback_start();
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, (const float[]){1, 0.5f, 0, 1});
    glVertex2f(0, 0);
    glEnd();
    const Fed *fed = feedback_stop();
    assert_roughly(fed->vertices[0].color, 0.04f, 0.04f, 0.04f, 1);
    assert_roughly(fed->vertices[1].color, 0.2f, 0.1f, 0, 1);
}

// Vertices around a circle, with a colour that starts to vary at vertex `plain`.
enum { LONG_COUNT = 3001 };
static float positions[LONG_COUNT][2], colors[LONG_COUNT][3];

static void draw_circle(GLenum mode, int count, int plain, bool as_array) {
    for (int i = 0; i < count; i++) {
        float angle = 6.2f * i / count, radius = mode == GL_POLYGON || i % 2 ? 0.9f : 0.6f;
        positions[i][0] = radius * cosf(angle);
        positions[i][1] = radius * sinf(angle);
        colors[i][0] = i < plain ? 1 : i % 7 / 7.0f;
    }
    if (as_array) {
        glVertexPointer(2, GL_FLOAT, 0, positions);
        glColorPointer(3, GL_FLOAT, 0, colors);
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_COLOR_ARRAY);
        glDrawArrays(mode, 0, count);
        return;
    }
    glColor3f(1, 0, 0);
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        glColor3fv(colors[i]);
        glVertex2fv(positions[i]);
    }
    glEnd();
}

// An array goes to the renderer whole, so it shows what the pieces must add up to.
static void compare_long_primitive(GLenum mode, int count, int plain) {
    static Fed whole;
    feedback_start();
    draw_circle(mode, count, plain, true);
    whole = *feedback_stop();
    feedback_start();
    draw_circle(mode, count, plain, false);
    const Fed *pieces = feedback_stop();
    assert_true(whole.vertex_count >= count - 3);
    assert_int_equal(pieces->vertex_count, whole.vertex_count);
    assert_int_equal(pieces->line_reset_count, whole.line_reset_count);
    assert_memory_equal(pieces->vertices, whole.vertices, whole.vertex_count * sizeof(FedVertex));
}

static void long_primitives_are_seamless(void **state) {
    (void)state;
    glShadeModel(GL_FLAT);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glPolygonMode(GL_FRONT_AND_BACK, mode == GL_POLYGON ? GL_LINE : GL_FILL);
        for (int plain = 0; plain < LONG_COUNT; plain += 499) {
            compare_long_primitive(mode, LONG_COUNT, plain);
            compare_long_primitive(mode, plain + 1000 < LONG_COUNT ? plain + 1000 : 1001, plain);
        }
    }
}

static long peak_kilobytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static void one_endless_primitive_needs_bounded_memory(void **state) {
    (void)state;
    enum { COUNT = 30 << 20, AS_STORED_KILOBYTES = COUNT / 1024 * 16 };
    long before = peak_kilobytes();
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < COUNT; i++)
        glVertex2f(2, 2);
    glVertex2f(-1, -1);
    glVertex2f(3, -1);
    glVertex2f(-1, 3);
    glEnd();
    assert_pixel(5, 5, 0xffffffff);
    assert_true(peak_kilobytes() - before < AS_STORED_KILOBYTES * 3 / 4);
}

static void misplaced_commands_are_refused(void **state) {
    (void)state;
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    glBegin(GL_POLYGON + 1);
    assert_gl_error(GL_INVALID_ENUM);
    feedback_start();
    glVertex2f(0, 0);
    glBegin(GL_POINTS);
    glBegin(GL_LINES);
    glRectf(0, 0, 1, 1);
    glVertex2f(0, 0);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(feedback_stop()->vertex_count, 1);
}

static void an_open_primitive_follows_its_context_to_another_surface(void **state) {
    const Fixture *first = *state;
    Fixture second = fixture_open(8, 8, FIXTURE_CONFIG, NULL);
    fixture_make_current(first);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glVertex2f(3, -1);
    fixture_make_current(&(Fixture){first->context, second.surface});
    glVertex2f(-1, 3);
    glEnd();
    assert_rect(0, 0, 8, 8, 0xffffffff);
    fixture_close(&second);
    fixture_make_current(first);
    assert_rect(0, 0, 8, 8, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(vertices_keep_the_values_they_were_given),
        GL_TEST(values_change_between_primitives),
        GL_TEST(a_value_set_while_unused_counts_later),
        GL_TEST(popping_the_current_values_reaches_the_next_draw),
        GL_TEST(material_varies_by_vertex),
        GL_TEST(long_primitives_are_seamless),
        GL_TEST(one_endless_primitive_needs_bounded_memory),
        GL_TEST(misplaced_commands_are_refused),
        GL_TEST(an_open_primitive_follows_its_context_to_another_surface),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
