// What the tests of the state machine have in common.
#include "checks.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static int real_stderr, collected;

void messages_begin(void) {
    real_stderr = dup(STDERR_FILENO);
    collected = memfd_create("messages", 0);
    assert_int_equal(dup2(collected, STDERR_FILENO), STDERR_FILENO);
}

const char *messages_end(void) {
    static char text[8192];
    fflush(stderr);
    dup2(real_stderr, STDERR_FILENO);
    ssize_t length = pread(collected, text, sizeof text - 1, 0);
    close(real_stderr);
    close(collected);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

int count_occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

GLint get_integer(GLenum pname) {
    GLint values[16] = {-12345};
    glGetIntegerv(pname, values);
    return values[0];
}

const float *get_floats(GLenum pname) {
    static float values[16];
    glGetFloatv(pname, values);
    return values;
}

void check_floats(const float *actual, const float *expected, size_t count, const char *file,
                  int line) {
    for (size_t i = 0; i < count; i++) {
        if (!(fabsf(actual[i] - expected[i]) <= 1e-5f)) {
            print_error("value %zu is %g, not %g\n", i, actual[i], expected[i]);
            _fail(file, line);
        }
    }
}
