// Every command that the registry lists for OpenGL 2.1 and the advertised extensions.
// The linker has already shown that each leads to an implementation.
#include "checks.h"

#include <dlfcn.h>
#include <regex.h>
#include <string.h>

#define COMMAND(name, call)                                                                        \
    static intptr_t call_##name(void *function, int number, void *memory) {                        \
        (void)number, (void)memory;                                                                \
        return call;                                                                               \
    }
#include "every_command.inc"
#undef COMMAND

typedef struct {
    const char *name;
    intptr_t (*call)(void *function, int number, void *memory);
} Command;

static const Command COMMANDS[] = {
#define COMMAND(name, call) {#name, call_##name},
#include "every_command.inc"
};

static const Command *const END = COMMANDS + COUNT_OF(COMMANDS);

// Every number is `number`, and every pointer is to zeros.
static intptr_t call_with(const Command *command, int number) {
    static double memory[1024];
    memset(memory, 0, sizeof memory);
    void *function = dlsym(RTLD_DEFAULT, command->name);
    if (!function)
        fail_msg("%s is not exported", command->name);
    return command->call(function, number, memory);
}

static bool matches(const Command *command, const char *pattern) {
    regex_t regex;
    assert_int_equal(regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB), 0);
    bool found = regexec(&regex, command->name, 0, NULL, 0) == 0;
    regfree(&regex);
    return found;
}

static void none_is_a_stub(void **state) {
    (void)state;
    assert_true(COUNT_OF(COMMANDS) > 650);
    for (const Command *command = COMMANDS; command < END; command++) {
        Fixture fixture = fixture_open(1, 1, FIXTURE_CONFIG, NULL);
        messages_begin();
        call_with(command, 0);
        assert_string_equal(messages_end(), "");
        fixture_close(&fixture);
    }
}

static void all_do_nothing_without_a_context(void **state) {
    (void)state;
    for (const Command *command = COMMANDS; command < END; command++)
        assert_int_equal(call_with(command, 1), 0);
}

// Section 2.6.3.
static void only_vertex_commands_are_allowed_inside_begin(void **state) {
    (void)state;
    for (const Command *command = COMMANDS; command < END; command++) {
        if (strcmp(command->name, "glEnd") == 0)
            continue;
        bool allowed =
            matches(command, "^gl((Vertex|Normal|Color|SecondaryColor|TexCoord|"
                             "MultiTexCoord|VertexAttrib|EvalCoord|EvalPoint)[1-4]|FogCoord[fd]|"
                             "Index[dfisu]|EdgeFlagv?$|Material|ArrayElement|CallList|"
                             "PrimitiveRestartNV)");
        glBegin(GL_TRIANGLES);
        intptr_t result = call_with(command, 0);
        glEnd();
        GLenum error = glGetError();
        // A command with two errors may raise either, and a list needs these to check their
        // arguments first.
        bool refused = matches(command, "^gl(Map[12]|(Multi)?Draw(Range)?Elements)")
                           ? error != GL_NO_ERROR
                           : error == GL_INVALID_OPERATION;
        if (refused == allowed || result != 0)
            fail_msg("%s", command->name);
    }
}

// Section 5.4: a command's errors come when the list is called, and are the same.
static void compiled_commands_raise_their_errors_later(void **state) {
    (void)state;
    for (const Command *command = COMMANDS; command < END; command++) {
        if (matches(command, "^gl(Get|Is|Gen|Delete|NewList|EndList|Begin$|PixelStore|ReadPixels|"
                             "Feedback|Select|RenderMode|Are|Interleaved|Lock|Unlock|Check)|"
                             "Pointer|Client|(gl|Bind|Map|Unmap)Buffer|(Frame|Render)buffer|"
                             "Create|(At|De)tach|ShaderSource|Compile|Link|Validate|BindAttrib|"
                             "AttribArray|Divisor|BindVertexArray|"
                             "RestartIndex|Instanced|BufferRange|CopyBuffer|Sync|Debug|Label"))
            continue;
        Fixture fixture = fixture_open(1, 1, FIXTURE_CONFIG, NULL);
        glNewList(7, GL_COMPILE);
        call_with(command, -1);
        glEndList();
        GLenum while_compiling = glGetError();
        glCallList(7);
        GLenum when_called = glGetError();
        call_with(command, -1);
        if (while_compiling != GL_NO_ERROR || when_called != glGetError())
            fail_msg("%s: %#x, then %#x", command->name, while_compiling, when_called);
        fixture_close(&fixture);
    }
}

static void unadvertised_commands_say_so_once(void **state) {
    (void)state;
    messages_begin();
    GLuint index = glGetUniformBlockIndex(1, "block");
    GLenum error = glGetError();
    glGetUniformBlockIndex(1, "block");
    GLfloat length = glGetPathLengthNV(1, 0, 0);
    const char *messages = messages_end();
    assert_int_equal(index, 0);
    assert_true(length == 0);
    assert_int_equal(error, GL_INVALID_OPERATION);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(count_occurrences(messages, "glGetUniformBlockIndex "), 1);
    assert_int_equal(count_occurrences(messages, "glGetPathLengthNV "), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_do_nothing_without_a_context),
        cmocka_unit_test(none_is_a_stub),
        GL_TEST(only_vertex_commands_are_allowed_inside_begin),
        cmocka_unit_test(compiled_commands_raise_their_errors_later),
        GL_TEST(unadvertised_commands_say_so_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
