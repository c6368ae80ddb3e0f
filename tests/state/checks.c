// What the tests of the state machine have in common.
#include "checks.h"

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
