// Debug messages, labels and fences.
#include "program.h"

#include <stdio.h>
#include <string.h>

static struct {
    int count;
    GLenum source;
    char text[256];
} heard;

static void GLAPIENTRY hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                            const GLchar *message, const void *user) {
    (void)type, (void)id, (void)severity;
    assert_ptr_equal(user, &heard);
    assert_int_equal(length, strlen(message));
    heard.count++;
    heard.source = source;
    snprintf(heard.text, sizeof heard.text, "%s", message);
}

static void insert(GLuint id, GLenum severity) {
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, 2, "abc");
}

static void errors_and_failed_builds_reach_the_callback(void **state) {
    (void)state;
    glDebugMessageCallback(hear, &heard);
    assert_raises(GL_INVALID_ENUM, glCullFace(GL_FOG));
    assert_int_equal(heard.count, 0);
    glEnable(GL_DEBUG_OUTPUT);
    assert_raises(GL_INVALID_ENUM, glCullFace(GL_FOG));
    assert_string_equal(heard.text, "GL_INVALID_ENUM in glCullFace(GL_FOG): mode cannot be GL_FOG");
    GLuint program = glCreateProgram();
    glAttachShader(program, compile_shader(GL_VERTEX_SHADER, "void main() { mistake; }"));
    assert_int_equal(heard.source, GL_DEBUG_SOURCE_SHADER_COMPILER);
    assert_non_null(strstr(heard.text, "mistake"));
    glLinkProgram(program);
    assert_int_equal(heard.count, 3);
}

static void the_log_holds_what_the_filters_pass(void **state) {
    (void)state;
    const GLenum any = GL_DONT_CARE, high = GL_DEBUG_SEVERITY_HIGH;
    glEnable(GL_DEBUG_OUTPUT);
    insert(1, GL_DEBUG_SEVERITY_LOW);
    insert(2, high);
    glPushDebugGroup(GL_DEBUG_SOURCE_THIRD_PARTY, 3, -1, "group");
    glDebugMessageControl(any, any, any, 0, NULL, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, any, 1, &(GLuint){5},
                          GL_TRUE);
    insert(4, high);
    insert(5, high);
    glPopDebugGroup();
    insert(4, high);

    GLuint ids[8];
    char texts[10];
    assert_int_equal(glGetDebugMessageLog(8, sizeof texts, NULL, NULL, ids, NULL, NULL, texts), 2);
    assert_memory_equal(texts, "ab\0group", 9);
    assert_int_equal(glGetDebugMessageLog(6, 0, NULL, NULL, ids + 2, NULL, NULL, NULL), 3);
    assert_memory_equal(ids, ((GLuint[]){2, 3, 5, 3, 4}), 5 * sizeof *ids);
    assert_raises(GL_STACK_UNDERFLOW, glPopDebugGroup());
}

static void a_label_goes_with_its_name(void **state) {
    (void)state;
    char label[8];
    glBindTexture(GL_TEXTURE_2D, 4);
    glObjectLabel(GL_TEXTURE, 4, 4, "bricks");
    glGenTextures(100, (GLuint[100]){0});
    glGetObjectLabel(GL_TEXTURE, 4, sizeof label, NULL, label);
    assert_string_equal(label, "bric");
    glDeleteTextures(1, &(GLuint){4});
    assert_raises(GL_INVALID_VALUE, glObjectLabel(GL_TEXTURE, 4, -1, "gone"));
    glBindTexture(GL_TEXTURE_2D, 4);
    glGetObjectLabel(GL_TEXTURE, 4, sizeof label, NULL, label);
    assert_string_equal(label, "");
    assert_raises(GL_INVALID_VALUE, glObjectLabel(GL_SHADER, glCreateProgram(), -1, "program"));
}

static void a_fence_shows_the_work_before_it_to_another_context(void **state) {
    Fixture *first = *state;
    Fixture second = fixture_open(1, 1, FIXTURE_CONFIG, first);
    glBindTexture(GL_TEXTURE_2D, 1);
    load_texel(0);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glRectf(-1, -1, 1, 1);
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);

    fixture_make_current(first);
    assert_int_equal(glClientWaitSync(fence, 0, 0), GL_ALREADY_SIGNALED);
    uint32_t texel;
    glBindTexture(GL_TEXTURE_2D, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
    assert_int_equal(texel, 0xffffffff);
    glDeleteSync(fence);
    assert_false(glIsSync(fence) || glIsSync((GLsync)&texel));
    assert_raises(GL_INVALID_VALUE, glWaitSync(fence, 0, GL_TIMEOUT_IGNORED));
    fixture_close(&second);
    fixture_make_current(first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(errors_and_failed_builds_reach_the_callback),
        GL_TEST(the_log_holds_what_the_filters_pass),
        GL_TEST(a_label_goes_with_its_name),
        GL_TEST(a_fence_shows_the_work_before_it_to_another_context),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
