// Runs shell commands for the tests of the kilngl command.
#include "shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

int enter_scratch_folder(void **state) {
    (void)state;
    static char folder[] = "/tmp/kilngl-test-XXXXXX", path[8192];
    snprintf(path, sizeof path, "%s/bin:%s", BUILD_FOLDER, getenv("PATH"));
    return !mkdtemp(folder) || chdir(folder) || setenv("SCRATCH", folder, 1) ||
           setenv("PATH", path, 1) || unsetenv("DISPLAY");
}

int leave_scratch_folder(void **state) {
    (void)state;
    return system("rm -r \"$SCRATCH\"");
}

void write_file(const char *path, const char *contents) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(contents, file);
    assert_int_equal(fclose(file), 0);
}

// When KilnGL is built with a sanitizer, the linker warns of functions that its runtime refers to.
static void drop_warnings_about_the_sanitizer(char *printed) {
    for (char *line = printed; *line;) {
        char *end = strchrnul(line, '\n'), *next = end + (*end != '\0');
        const char *library = memmem(line, end - line, "/libasan.so", strlen("/libasan.so"));
        if (library &&
            memmem(library, end - library, "warning: the use of", strlen("warning: the use of")))
            memmove(line, next, strlen(next) + 1);
        else
            line = next;
    }
}

void check_command(const char *command, int status, const char *output, const char *file,
                   int line) {
    static char script[4096], printed[65536];
    snprintf(script, sizeof script, "exec 2>&1 </dev/null; %s", command);
    FILE *pipe = popen(script, "r");
    assert_non_null(pipe);
    printed[fread(printed, 1, sizeof printed - 1, pipe)] = '\0';
    int result = pclose(pipe);
    drop_warnings_about_the_sanitizer(printed);
    if (WIFEXITED(result) && WEXITSTATUS(result) == status &&
        (*output ? strstr(printed, output) != NULL : !*printed))
        return;
    print_error("%s\nexpected status %d and \"%s\", but got %d and:\n%s\n", command, status, output,
                WEXITSTATUS(result), printed);
    _fail(file, line);
}
