// glGetString, and the settings that edit the extension string.
#include "checks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TEXT_SIZE = 4096 };

// Settings are read once, so each string comes from a process of its own.
static const char *string_under(GLenum name, const char *edits, const char *length) {
    static char text[TEXT_SIZE];
    char *shared = mmap(NULL, TEXT_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(shared, MAP_FAILED);
    pid_t child = fork();
    if (child == 0) {
        setenv("KILNGL_THREADS", "3", true);
        if (edits)
            setenv("KILNGL_EXTENSIONS", edits, true);
        if (length)
            setenv("KILNGL_EXTENSIONS_LENGTH", length, true);
        fixture_open(1, 1, FIXTURE_CONFIG, NULL);
        snprintf(shared, TEXT_SIZE, "%s", (const char *)glGetString(name));
        _exit(0);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    memcpy(text, shared, TEXT_SIZE);
    munmap(shared, TEXT_SIZE);
    return text;
}

static void the_strings_say_what_this_is(void **state) {
    (void)state;
    assert_memory_equal(string_under(GL_VERSION, NULL, NULL), "2.1 ", 4);
    assert_string_equal(string_under(GL_SHADING_LANGUAGE_VERSION, NULL, NULL), "1.20");
    const char *renderer = string_under(GL_RENDERER, NULL, NULL);
    assert_memory_equal(renderer, "KilnGL (", 8);
    assert_non_null(strstr(renderer, ", 3 threads)"));
}

static void version_1_5_has_a_short_string_that_2_1_continues(void **state) {
    (void)state;
    static const char LAST[] = " GL_WIN_phong_shading ";
    char old[TEXT_SIZE];
    setenv("KILNGL_GL_VERSION", "1.5", true);
    assert_memory_equal(string_under(GL_VERSION, NULL, NULL), "1.5 ", 4);
    strcpy(old, string_under(GL_EXTENSIONS, NULL, NULL));
    unsetenv("KILNGL_GL_VERSION");
    assert_in_range(strlen(old), 1000, 2047);
    assert_string_equal(old + strlen(old) - strlen(LAST), LAST);

    const char *extensions = string_under(GL_EXTENSIONS, NULL, NULL);
    assert_in_range(strlen(extensions), strlen(old), 3999);
    assert_memory_equal(extensions, old, strlen(old));
}

static void whole_names_are_hidden_and_added(void **state) {
    (void)state;
    const char *extensions =
        string_under(GL_EXTENSIONS, "-GL_EXT_texture, +GL_OLD_name +GL_EXT_bgra + -", NULL);
    assert_int_equal(count_occurrences(extensions, "GL_EXT_texture "), 0);
    assert_int_equal(count_occurrences(extensions, "GL_EXT_texture3D "), 1);
    assert_int_equal(count_occurrences(extensions, "GL_OLD_name "), 1);
    assert_int_equal(count_occurrences(extensions, "GL_EXT_bgra "), 1);
    assert_int_equal(count_occurrences(extensions, "  "), 0);
}

static void a_limit_keeps_whole_names(void **state) {
    (void)state;
    assert_string_equal(string_under(GL_EXTENSIONS, "+GL_EXT_bgra", "40"),
                        "GL_EXT_bgra GL_ARB_depth_texture ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_strings_say_what_this_is),
        cmocka_unit_test(version_1_5_has_a_short_string_that_2_1_continues),
        cmocka_unit_test(whole_names_are_hidden_and_added),
        cmocka_unit_test(a_limit_keeps_whole_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
