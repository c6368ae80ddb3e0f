// The GL's commands for ARB_vertex_program and ARB_fragment_program, and drawing with them.
#include "support/fixture.h"

#include <string.h>

static const GLenum VERTEX = GL_VERTEX_PROGRAM_ARB, FRAGMENT = GL_FRAGMENT_PROGRAM_ARB;

static void load(GLenum target, const char *text) {
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(text), text);
    glEnable(target);
}

static GLint program_integer(GLenum target, GLenum pname) {
    GLint value = -1;
    glGetProgramivARB(target, pname, &value);
    return value;
}

static uint32_t drawn_color(void) {
    glRectf(-1, -1, 1, 1);
    return read_pixel(FIXTURE_SIZE / 2, FIXTURE_SIZE / 2);
}

static void objects_keep_their_target(void **state) {
    (void)state;
    GLuint name;
    glGenProgramsARB(1, &name);
    assert_false(glIsProgramARB(name));
    glBindProgramARB(VERTEX, name);
    assert_true(glIsProgramARB(name));
    assert_false(glIsProgram(name));
    glBindProgramARB(FRAGMENT, name);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(program_integer(VERTEX, GL_PROGRAM_BINDING_ARB), name);
    glDeleteProgramsARB(1, &name);
    assert_int_equal(program_integer(VERTEX, GL_PROGRAM_BINDING_ARB), 0);
    program_integer(VERTEX, GL_PROGRAM_TEX_INSTRUCTIONS_ARB);
    assert_gl_error(GL_INVALID_ENUM);
}

static void a_refused_text_leaves_the_old_program(void **state) {
    (void)state;
    assert_int_equal(get_integer(GL_PROGRAM_ERROR_POSITION_ARB), -1);
    glEnable(FRAGMENT);
    glRectf(-1, -1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    static const char GREEN[] = "!!ARBfp1.0 MOV result.color, {0, 1, 0}; END";
    load(FRAGMENT, GREEN);
    load(FRAGMENT, "!!ARBfp1.0 MOV nothing, 1; END");
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(get_integer(GL_PROGRAM_ERROR_POSITION_ARB), 15);
    assert_non_null(strstr((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB), "`nothing'"));
    assert_int_equal(drawn_color(), 0x00ff00ff);
    char text[sizeof GREEN] = "";
    assert_int_equal(program_integer(FRAGMENT, GL_PROGRAM_LENGTH_ARB), strlen(GREEN));
    glGetProgramStringARB(FRAGMENT, GL_PROGRAM_STRING_ARB, text);
    assert_string_equal(text, GREEN);
}

static void locals_belong_to_a_program_and_the_environment_to_a_target(void **state) {
    (void)state;
    for (GLuint name = 1; name <= 2; name++) {
        glBindProgramARB(FRAGMENT, name);
        glProgramLocalParameter4dARB(FRAGMENT, 1023, name * 0.2, 0, 0, 0);
        load(FRAGMENT, "!!ARBfp1.0 ADD result.color, program.local[1023], program.env[4]; END");
    }
    glProgramEnvParameter4fARB(VERTEX, 4, 1, 1, 1, 1);
    assert_int_equal(drawn_color(), 0x66000000);
    glProgramEnvParameters4fvEXT(FRAGMENT, 3, 2, (float[]){1, 1, 1, 1, 0, 1, 0, 1});
    assert_int_equal(drawn_color(), 0x66ff00ff);
    glBindProgramARB(FRAGMENT, 1);
    assert_int_equal(drawn_color(), 0x33ff00ff);
    float values[8] = {0};
    glProgramEnvParameters4fvEXT(FRAGMENT, 255, 2, values);
    assert_gl_error(GL_INVALID_VALUE);
    glGetProgramEnvParameterfvARB(FRAGMENT, 4, values);
    assert_floats(values, 0, 1, 0, 1);
}

static void state_is_read_at_each_draw(void **state) {
    (void)state;
    load(VERTEX, "!!ARBvp1.0 OPTION ARB_position_invariant;"
                 "MUL result.color, state.matrix.program[7].inverse.row[0].wxxx, "
                 "state.lightprod[1].back.specular; END");
    glLightfv(GL_LIGHT1, GL_SPECULAR, (float[]){1, 1, 0, 0});
    glMaterialfv(GL_BACK, GL_SPECULAR, (float[]){1, 0.2f, 1, 1});
    assert_int_equal(drawn_color(), 0x003300ff);
    glMatrixMode(GL_MATRIX7_ARB);
    glTranslatef(-0.4f, 0, 0);
    assert_floats(get_floats(GL_CURRENT_MATRIX_ARB) + 12, -0.4f, 0, 0, 1);
    assert_int_equal(drawn_color(), 0x663300ff);
}

static void the_fog_option_needs_no_enable(void **state) {
    (void)state;
    load(FRAGMENT, "!!ARBfp1.0 OPTION ARB_fog_linear; MOV result.color, {9, 0, 0}; END");
    glFogfv(GL_FOG_COLOR, (float[]){0, 1, 0, 0});
    glTranslatef(0, 0, -0.2f);
    assert_int_equal(drawn_color(), 0xcc3300ff);
}

static void lists_copy_texts_and_parameters(void **state) {
    (void)state;
    char text[] = "!!ARBfp1.0 MOV result.color, program.local[0]; END";
    float color[] = {0, 0, 1, 1};
    glNewList(1, GL_COMPILE);
    glBindProgramARB(FRAGMENT, 5);
    load(FRAGMENT, text);
    glProgramLocalParameters4fvEXT(FRAGMENT, 0, 1, color);
    glEndList();
    text[0] = color[2] = 0;
    assert_int_equal(drawn_color(), 0xffffffff);
    glCallList(1);
    assert_int_equal(drawn_color(), 0x0000ffff);
}

static void contexts_share_programs(void **state) {
    glBindProgramARB(FRAGMENT, 1);
    load(FRAGMENT, "!!ARBfp1.0 MOV result.color, 1; END");
    assert_int_equal(drawn_color(), 0xffffffff);
    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    glBindProgramARB(FRAGMENT, 1);
    load(FRAGMENT, "!!ARBfp1.0 MOV result.color, program.local[0]; END");
    glProgramLocalParameter4fARB(FRAGMENT, 0, 1, 0, 0, 1);
    glDeleteProgramsARB(1, &(GLuint){1});
    fixture_close(&other);
    fixture_make_current(*state);
    assert_int_equal(drawn_color(), 0xff0000ff);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(objects_keep_their_target),
        GL_TEST(a_refused_text_leaves_the_old_program),
        GL_TEST(locals_belong_to_a_program_and_the_environment_to_a_target),
        GL_TEST(state_is_read_at_each_draw),
        GL_TEST(the_fog_option_needs_no_enable),
        GL_TEST(lists_copy_texts_and_parameters),
        GL_TEST(contexts_share_programs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
