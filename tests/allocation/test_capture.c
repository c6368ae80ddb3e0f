// Fails each allocation of a capture, or of the inspector's page, in turn. It must say so, exit
// with 1, and leave no file.
#include "allocator.h"
#include "support/fixture.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// The allocator does not see what libc allocates for its caller, so this asks it instead.
static bool has_memory(void) {
    void *volatile block = malloc(1);
    bool has_block = block != NULL;
    free(block);
    return has_block;
}

FILE *__real_fopen(const char *path, const char *mode);

FILE *__wrap_fopen(const char *path, const char *mode) {
    return has_memory() ? __real_fopen(path, mode) : NULL;
}

int __wrap_asprintf(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = has_memory() ? vasprintf(text, format, arguments) : -1;
    va_end(arguments);
    return length;
}

static char folder[] = "/tmp/kilngl-allocation-XXXXXX";

// Multisampled, so that the picture needs memory of its own.
static _Noreturn void capture_a_frame(const char *name, int successes) {
    const KilnHost *host = kilngl_private_host_v1();
    char path[64];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    setenv(strstr(name, ".html") ? "KILNGL_INSPECT" : "KILNGL_CAPTURE", path, true);
    Fixture fixture = fixture_open(8, 8, (HostConfig){.samples = 4}, NULL);
    clear_color_buffer(0);
    glRectf(0, 0, 1, 1);
    glFinish();
    allocator_fail_after(successes, true);
    HostFrame frame = host->front_frame(fixture.surface);
    host->end_frame(&frame);
    exit(EXIT_SUCCESS);
}

// Returns how many there were.
static size_t remove_files(void) {
    glob_t found = {0};
    glob("*", 0, NULL, &found);
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++)
        unlink(found.gl_pathv[i]);
    globfree(&found);
    return count;
}

// Settings are read once, so each run is a child.
static bool succeeds(const char *name, int successes) {
    int ends[2], status = 0;
    assert_int_equal(pipe(ends), 0);
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        capture_a_frame(name, successes);
    }
    close(ends[1]);
    assert_int_equal(waitpid(child, &status, 0), child);
    char message[256] = "";
    bool has_complained = read(ends[0], message, sizeof message - 1) > 0;
    close(ends[0]);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), has_complained);
    assert_int_equal(remove_files(), !has_complained);
    if (has_complained && !(strstr(message, "cannot write") && strstr(message, "memory")))
        fail_msg("after %d allocations: %s", successes, message);
    return !has_complained;
}

static void each_kind_of_capture(void **state) {
    (void)state;
    static const char *const NAMES[] = {"last.png", "each%d.png", "video.y4m", "page.html"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        int successes = 0;
        while (!succeeds(NAMES[i], successes))
            successes++;
        assert_true(successes >= 5);
    }
}

int main(void) {
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_kind_of_capture)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    remove_files();
    rmdir(folder);
    return failures;
}
