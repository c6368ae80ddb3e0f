#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("kilngl: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_TROUBLE);
}

int create_memory_file(void) {
    int file = memfd_create("kilngl", MFD_CLOEXEC);
    if (file < 0)
        die("cannot make a file in memory: %s", strerror(errno));
    return file;
}

const char *own_number_in_proc(void) {
    char self[32] = "";
    (void)!readlink("/proc/self", self, sizeof self - 1);
    return text("%s", self);
}

const char *path_of_descriptor(int descriptor) {
    return text("/proc/%s/fd/%d", own_number_in_proc(), descriptor);
}

static void redirect(int descriptor, const char *path) {
    if (path)
        dup2(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), descriptor);
}

int run_command(List command, const char *output, const char *errors) {
    fflush(NULL);
    pid_t child = fork();
    if (child < 0)
        die("cannot start %s: %s", command.items[0], strerror(errno));
    if (child == 0) {
        redirect(STDOUT_FILENO, output);
        redirect(STDERR_FILENO, errors);
        execvp(command.items[0], (char *const *)command.items);
        fprintf(stderr, "kilngl: cannot run %s: %s\n", command.items[0], strerror(errno));
        _exit(127);
    }
    // As in system(): Ctrl-C stops the child, and leaves this process to tidy up.
    sighandler_t old_handler = signal(SIGINT, SIG_IGN);
    int status = 0;
    if (waitpid(child, &status, 0) < 0)
        die("lost %s: %s", command.items[0], strerror(errno));
    signal(SIGINT, old_handler);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
