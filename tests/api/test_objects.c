// Shader and program objects: their lifetimes, queries and errors, and sharing them.
#include "program.h"

#include <pthread.h>
#include <string.h>

static const char PAINT[] = "uniform vec4 paint; void main() { gl_FragColor = paint; }";

static void an_object_lasts_as_long_as_its_users(void **state) {
    (void)state;
    GLuint program = use_program(NULL, PAINT), shader;
    glGetAttachedShaders(program, 1, NULL, &shader);
    glDeleteProgram(program);
    glDeleteProgram(program);
    assert_true(shader_integer(shader, GL_DELETE_STATUS) && glIsShader(shader));
    assert_true(program_integer(program, GL_DELETE_STATUS) && glIsProgram(program));
    glUniform4f(location_of("paint"), 0, 1, 0, 1);
    glRectf(-1, -1, 1, 1);
    glUseProgram(0);
    assert_false(glIsShader(shader) || glIsProgram(program));
    assert_pixel(0, 0, 0x00ff00ff);
    assert_int_equal(drawn_color(), 0xffffffff);
}

static void the_wrong_name_is_refused(void **state) {
    (void)state;
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();
    assert_raises(GL_INVALID_ENUM, glCreateShader(GL_TEXTURE_2D));
    assert_raises(GL_INVALID_VALUE, glCompileShader(99));
    assert_raises(GL_INVALID_OPERATION, glCompileShader(program));
    assert_raises(GL_INVALID_OPERATION, glDeleteProgram(shader));
    assert_raises(GL_INVALID_OPERATION, glUseProgram(program));
    assert_raises(GL_INVALID_OPERATION, glDetachShader(program, shader));
    assert_raises(GL_NO_ERROR, glAttachShader(program, shader));
    assert_raises(GL_INVALID_OPERATION, glAttachShader(program, shader));
    assert_raises(GL_INVALID_OPERATION, glBindAttribLocation(program, 1, "gl_Color"));
    assert_raises(GL_INVALID_VALUE, glBindAttribLocation(program, 16, "a"));
    assert_raises(GL_INVALID_ENUM, shader_integer(shader, GL_LINK_STATUS));
    glLinkProgram(program);
    assert_false(program_integer(program, GL_LINK_STATUS));
    assert_true(program_integer(program, GL_INFO_LOG_LENGTH) > 1);
}

static void source_is_joined_and_text_is_cut_to_fit(void **state) {
    (void)state;
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 3, (const char *[]){"abc", "de", "f"}, (GLint[]){2, -1, 2});
    assert_int_equal(shader_integer(shader, GL_SHADER_SOURCE_LENGTH), 6);
    char text[8] = "1234567";
    GLsizei length;
    glGetShaderSource(shader, 5, &length, text);
    assert_int_equal(length, 4);
    assert_memory_equal(text,
                        "abde\0"
                        "67",
                        sizeof text);
    assert_int_equal(shader_integer(shader, GL_INFO_LOG_LENGTH), 0);
    glCompileShader(shader);
    assert_false(shader_integer(shader, GL_COMPILE_STATUS));
    assert_true(shader_integer(shader, GL_INFO_LOG_LENGTH) > 1);
}

static void active_variables_are_described(void **state) {
    (void)state;
    GLuint program =
        use_expression("attribute mat2x3 fifth; uniform ivec2 pairs[3]; uniform float idle;",
                       "fifth[1], pairs[2].x");
    char name[16];
    GLint size;
    GLenum type;
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORMS), 1);
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "pairs[0]");
    glGetActiveUniform(program, 0, sizeof name, NULL, &size, &type, name);
    assert_string_equal(name, "pairs[0]");
    assert_true(size == 3 && type == GL_INT_VEC2);
    assert_raises(GL_INVALID_VALUE, glGetActiveUniform(program, 1, 0, NULL, &size, &type, name));

    assert_int_equal(program_integer(program, GL_ACTIVE_ATTRIBUTES), 2);
    for (GLuint index = 0; index < 2; index++) {
        glGetActiveAttrib(program, index, sizeof name, NULL, &size, &type, name);
        bool is_fifth = strcmp(name, "fifth") == 0;
        assert_int_equal(type, is_fifth ? GL_FLOAT_MAT2x3 : GL_FLOAT_VEC4);
        assert_int_equal(glGetAttribLocation(program, name), is_fifth ? 5 : -1);
    }
}

static void only_a_good_link_replaces_what_is_in_use(void **state) {
    (void)state;
    GLuint program = use_program(NULL, PAINT), old;
    glUniform4f(location_of("paint"), 1, 0, 0, 1);
    glGetAttachedShaders(program, 1, NULL, &old);
    glAttachShader(program, compile_shader(GL_FRAGMENT_SHADER,
                                           "void main() { gl_FragColor = vec4(0, 0, 1, 1); }"));
    glLinkProgram(program);
    assert_false(program_integer(program, GL_LINK_STATUS));
    assert_int_equal(drawn_color(), 0xff0000ff);
    glDetachShader(program, old);
    glLinkProgram(program);
    assert_int_equal(drawn_color(), 0x0000ffff);
}

static void the_arb_commands_reach_the_same_objects(void **state) {
    (void)state;
    GLhandleARB program = glCreateProgramObjectARB();
    glAttachObjectARB(program, compile_shader(GL_FRAGMENT_SHADER_ARB, PAINT));
    glLinkProgramARB(program);
    glUseProgramObjectARB(program);
    assert_int_equal(glGetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    GLfloat type;
    glGetObjectParameterfvARB(program, GL_OBJECT_TYPE_ARB, &type);
    assert_true(type == GL_PROGRAM_OBJECT_ARB);
    glUniform4fARB(location_of("paint"), 1, 1, 0, 1);
    assert_int_equal(drawn_color(), 0xffff00ff);
    glDeleteObjectARB(program);
    assert_true(program_integer(program, GL_DELETE_STATUS));
}

static void contexts_share_uniforms_but_not_state(void **state) {
    Fixture *first = *state;
    GLuint program = use_expression("uniform float u;", "u, gl_Fog.end, 0, 0");
    glFogf(GL_FOG_END, 7);
    assert_floats(expression_value(), 0, 7);
    Fixture second = fixture_open(1, 1, FIXTURE_CONFIG, first);
    glUseProgram(program);
    glUniform1f(location_of("u"), 3);
    glDeleteProgram(program);
    assert_floats(expression_value(), 3, 1);
    fixture_close(&second);
    fixture_make_current(first);
    assert_floats(expression_value(), 3, 7);
    glUseProgram(0);
    assert_false(glIsProgram(program));
}

typedef struct {
    Fixture fixture;
    GLuint program;
    int end, mistakes;
} Worker;

static void *draw_and_build(void *argument) {
    Worker *worker = argument;
    fixture_make_current(&worker->fixture);
    for (int i = 0; i < 100; i++) {
        glUseProgram(worker->program);
        glFogi(GL_FOG_END, worker->end + i);
        GLfloat value[4]; // expression_value has one buffer for all threads
        glRasterPos2f(0, 0);
        glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, value);
        worker->mistakes += value[0] != (float)(worker->end + i);
        glDeleteProgram(use_program(NULL, PAINT));
    }
    fixture_close(&worker->fixture);
    return NULL;
}

static void threads_use_one_program_at_once(void **state) {
    Fixture *first = *state;
    GLuint program = use_expression("", "gl_Fog.end");
    Worker workers[2];
    pthread_t threads[COUNT_OF(workers)];
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        workers[i] = (Worker){fixture_open(1, 1, FIXTURE_CONFIG, first), program, 1000 * i, 0};
    fixture_make_current(first);
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, draw_and_build, &workers[i]), 0);
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(workers[0].mistakes + workers[1].mistakes, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(an_object_lasts_as_long_as_its_users),
        GL_TEST(the_wrong_name_is_refused),
        GL_TEST(source_is_joined_and_text_is_cut_to_fit),
        GL_TEST(active_variables_are_described),
        GL_TEST(only_a_good_link_replaces_what_is_in_use),
        GL_TEST(the_arb_commands_reach_the_same_objects),
        GL_TEST(contexts_share_uniforms_but_not_state),
        GL_TEST(threads_use_one_program_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
