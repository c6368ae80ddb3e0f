// KILNGL_DEBUG explains each mistake once, and says nothing of a correct program.
#include "checks.h"

#include <stdlib.h>

typedef void Scene(void);

// Draws some frames and returns what was said.
static const char *messages_of(Scene *scene, HostConfig config, bool swap) {
    Fixture fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, config, NULL);
    messages_begin();
    for (int frame = 0; frame < 20; frame++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glClear(GL_COLOR_BUFFER_BIT);
        scene();
        glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
        glPopAttrib();
        if (swap)
            kilngl_private_host_v1()->swap(fixture.surface);
    }
    const char *messages = messages_end();
    fixture_close(&fixture);
    return messages;
}

static const HostConfig USUAL = {.double_buffered = true, .depth = true};

static void assert_only_message(const char *messages, const char *part) {
    if (count_occurrences(messages, "\n") != 1 || count_occurrences(messages, part) != 1)
        fail_msg("expected one line with \"%s\", but got \"%s\"", part, messages);
}

static void correct(void) {
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
}

static void a_correct_program_hears_nothing(void **state) {
    (void)state;
    assert_string_equal(messages_of(correct, USUAL, true), "");
}

static void wrong_arguments(void) {
    static float width;
    glBlendFunc(GL_SRC_ALPHA, GL_FOG);
    glEnable(GL_FLAT);
    glEnable(0x1234);
    glLineWidth(--width);
    glFogi(GL_FOG_MODE, GL_NEAREST);
    glMaterialf(GL_FRONT, GL_AMBIENT, 1);
    glFrustum(-1, 1, -1, 1, 0, 2.5);
    glNewList(1, GL_COMPILE);
    glDepthFunc(GL_CW);
    glEndList();
    glCallList(1);
    glBegin(GL_POINTS);
    glLoadIdentity();
    glEnd();
}

static void errors_name_the_call_and_the_argument(void **state) {
    (void)state;
    assert_string_equal(
        messages_of(wrong_arguments, USUAL, true),
        "kilngl: GL_INVALID_ENUM in glBlendFunc(GL_SRC_ALPHA, GL_FOG): dfactor cannot be GL_FOG\n"
        "kilngl: GL_INVALID_ENUM in glEnable(GL_FLAT): cap cannot be GL_FLAT\n"
        "kilngl: GL_INVALID_ENUM in glEnable(0x1234): cap cannot be that value\n"
        "kilngl: GL_INVALID_VALUE in glLineWidth(-1): it must be above zero\n"
        "kilngl: GL_INVALID_ENUM in glFogi(GL_FOG_MODE, GL_NEAREST): param cannot be GL_NEAREST\n"
        "kilngl: glMaterialf gives GL_AMBIENT only its first value, and the rest become zero: "
        "use glMaterialfv\n"
        "kilngl: GL_INVALID_VALUE in glFrustum(-1, 1, -1, 1, 0, 2.5): "
        "the near plane must be at a distance above zero\n"
        "kilngl: GL_INVALID_ENUM in glDepthFunc(GL_CW) in a display list: func cannot be GL_CW\n"
        "kilngl: GL_INVALID_OPERATION in glLoadIdentity(): "
        "it is not allowed between glBegin and glEnd\n");
}

static void texture_without_mipmaps(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glEnable(GL_TEXTURE_2D);
}

static void near_plane_at_zero(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixf((GLfloat[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0});
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -1);
}

static void out_of_view(void) {
    glTranslatef(0, 0, -5);
}

static void facing_away(void) {
    correct();
    glFrontFace(GL_CW);
}

static void empty_viewport(void) {
    glViewport(0, 0, 0, 0);
}

static void depth_never_cleared(void) {
    glEnable(GL_DEPTH_TEST);
}

static void a_blank_window_is_explained(void **state) {
    (void)state;
    assert_only_message(messages_of(texture_without_mipmaps, USUAL, true), "GL_TEXTURE_MIN_FILTER");
    assert_only_message(messages_of(near_plane_at_zero, USUAL, true), "near plane is at zero");
    assert_only_message(messages_of(out_of_view, USUAL, true), "was clipped");
    assert_only_message(messages_of(facing_away, USUAL, true), "was culled");
    assert_only_message(messages_of(empty_viewport, USUAL, true), "viewport is empty");
    assert_only_message(messages_of(depth_never_cleared, USUAL, true), "never been cleared");
    assert_only_message(messages_of(correct, (HostConfig){0}, true), "no depth buffer");
    assert_only_message(messages_of(correct, USUAL, false), "not swapped");
}

static void a_call_without_a_context_is_explained(void **state) {
    (void)state;
    messages_begin();
    glEnable(GL_FOG);
    glEnable(GL_FOG);
    assert_only_message(messages_end(), "glEnable was called with no current context");
}

int main(void) {
    setenv("KILNGL_DEBUG", "1", true);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_call_without_a_context_is_explained),
        cmocka_unit_test(a_correct_program_hears_nothing),
        cmocka_unit_test(errors_name_the_call_and_the_argument),
        cmocka_unit_test(a_blank_window_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
