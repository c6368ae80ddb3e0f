// KILNGL_DEBUG explains each mistake once, and says nothing of a correct program.
#include "checks.h"

#include <stdlib.h>
#include <string.h>

typedef void Scene(void);
static int frame;

// Draws some frames and returns what was said.
static const char *messages_of(Scene *scene, HostConfig config, bool swap) {
    Fixture fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, config, NULL);
    messages_begin();
    for (frame = 0; frame < 300; frame++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glClear(GL_COLOR_BUFFER_BIT);
        scene();
        glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
        glPopAttrib();
        if (swap)
            kilngl_private_host_v1()->swap(fixture.surface);
    }
    fixture_close(&fixture);
    return messages_end();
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

static void texture_zero(void) {
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 0);
}

static void texture_finished_after_a_clear(void) {
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, frame + 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glNewList(1, GL_COMPILE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glEndList();
    glCallList(1);
}

static void many_clears(void) {
    for (int i = 0; frame == 0 && i < 1000; i++) {
        (i < 50 ? glDisable : glEnable)(GL_SCISSOR_TEST);
        glClear(GL_COLOR_BUFFER_BIT);
    }
}

static void flies_past(void) {
    glLoadIdentity();
    glTranslatef((float)frame / 10 - 5, 0, 0);
}

static void loading_screen(void) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
}

static void backdrop_resets_depth(void) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glRectf(-1, -1, 1, 1);
    glDepthFunc(GL_LESS);
}

static void a_correct_program_hears_nothing(void **state) {
    (void)state;
    Scene *scenes[] = {correct,    texture_zero,   texture_finished_after_a_clear, many_clears,
                       flies_past, loading_screen, backdrop_resets_depth};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++)
        assert_string_equal(messages_of(scenes[i], USUAL, true), "");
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

static void mistakes_in_a_list(void) {
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    glBegin(GL_QUADS);
    glEnd();
    glEnd();
    glDrawArrays(GL_TRIANGLES, 0, -1);
    glEndList();
    glCallList(1);
    glDrawArrays(GL_LINES, 0, -1);
}

static void a_list_is_not_blamed_for_its_contents(void **state) {
    (void)state;
    const char *messages = messages_of(mistakes_in_a_list, USUAL, true);
    assert_non_null(strstr(messages, "in glBegin(GL_QUADS) in a display list: "));
    assert_non_null(strstr(messages, "in glEnd() in a display list: "));
    assert_non_null(strstr(messages, "in glDrawArrays in a display list: "));
    assert_non_null(strstr(messages, "in glDrawArrays(GL_LINES, 0, -1): "));
    assert_null(strstr(messages, "glCallList"));
}

// One frame, in a window whose sibling is only ever cleared.
static const char *messages_of_frame(Scene *scene) {
    messages_begin();
    Fixture windows[2];
    for (int i = 0; i < 2; i++) {
        windows[i] = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, (HostConfig){0}, NULL);
        glClear(GL_COLOR_BUFFER_BIT);
        glFlush();
    }
    scene();
    glFlush();
    fixture_close(&windows[0]);
    fixture_close(&windows[1]);
    return messages_end();
}

static void no_vertices(void) {
    glBegin(GL_TRIANGLES);
    glEnd();
}

static void only_text(void) {
    glNewList(1, GL_COMPILE);
    glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){0x80});
    glEndList();
    glCallList(1);
}

static void points_flushed_one_by_one(void) {
    for (int x = 200; x >= 0; x--) {
        glBegin(GL_POINTS);
        glVertex2i(x, 0);
        glEnd();
        glFlush();
    }
}

static void canvas(void) {
    kilngl_private_host_v1()->display_returned(true);
}

static void viewer_without_its_model(void) {
    glEnable(GL_LIGHTING);
    canvas();
}

static void only_a_program_that_draws_nothing_is_told_so(void **state) {
    (void)state;
    assert_only_message(messages_of_frame(no_vertices), "nothing was drawn");
    assert_only_message(messages_of_frame(viewer_without_its_model), "nothing was drawn");
    assert_string_equal(messages_of_frame(canvas), "");
    assert_string_equal(messages_of_frame(only_text), "");
    assert_string_equal(messages_of_frame(points_flushed_one_by_one), "");
}

static void texture_without_mipmaps(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glEnable(GL_TEXTURE_2D);
    glClear(GL_COLOR_BUFFER_BIT);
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

static void depth_never_cleared_in_perspective(void) {
    loading_screen();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 9);
    glTranslatef(0, 0, -2);
    glMatrixMode(GL_MODELVIEW);
}

static void a_blank_window_is_explained(void **state) {
    (void)state;
    assert_only_message(messages_of(texture_without_mipmaps, USUAL, true), "GL_TEXTURE_MIN_FILTER");
    assert_only_message(messages_of(near_plane_at_zero, USUAL, true), "near plane is at zero");
    assert_only_message(messages_of(out_of_view, USUAL, true), "was clipped");
    assert_only_message(messages_of(facing_away, USUAL, true), "was culled");
    assert_only_message(messages_of(empty_viewport, USUAL, true), "viewport is empty");
    assert_only_message(messages_of(depth_never_cleared, USUAL, true), "never been cleared");
    assert_only_message(messages_of(depth_never_cleared_in_perspective, USUAL, true), "never been");
    assert_only_message(messages_of(correct, (HostConfig){0}, true), "no depth buffer");
    assert_only_message(messages_of(correct, USUAL, false), "not swapped");
}

static GLuint link_fragment_shader(const char *source) {
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    return program;
}

static void bad_shader(void) {
    if (frame == 0)
        link_fragment_shader("void main() { misspelt; }");
}

static void samplers_on_one_unit(void) {
    if (frame == 0)
        glUseProgram(
            link_fragment_shader("uniform sampler1D a; uniform sampler2D b; void main() {"
                                 "gl_FragColor = texture1D(a, 0.0) + texture2D(b, vec2(0)); }"));
}

static void shaders_that_cannot_run_are_explained(void **state) {
    (void)state;
    const char *messages = messages_of(bad_shader, USUAL, true);
    assert_int_equal(count_occurrences(messages, "could not compile fragment shader 2"), 1);
    assert_int_equal(count_occurrences(messages, "misspelt"), 1);
    assert_int_equal(count_occurrences(messages, "could not link program 1"), 1);
    messages = messages_of(samplers_on_one_unit, USUAL, true);
    assert_int_equal(count_occurrences(messages, "samplers of different types"), 1);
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
        cmocka_unit_test(a_list_is_not_blamed_for_its_contents),
        cmocka_unit_test(only_a_program_that_draws_nothing_is_told_so),
        cmocka_unit_test(a_blank_window_is_explained),
        cmocka_unit_test(shaders_that_cannot_run_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
