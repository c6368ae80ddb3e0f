// Strings, lists, files and child processes for the kilngl command.
#include "command.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

// Zeroed. Blocks are chained so that leak checkers see them as still in use.
static void *allocate(size_t size) {
    static void **volatile newest;
    void **block = calloc(1, sizeof(void *) + size);
    if (!block)
        die("out of memory");
    *block = newest;
    newest = block;
    return block + 1;
}

char *text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *result = allocate(size);
    va_start(arguments, format);
    vsnprintf(result, size, format, arguments);
    va_end(arguments);
    return result;
}

char *lower_case(const char *string) {
    char *result = text("%s", string);
    for (char *c = result; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return result;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool is_listed(const char *word, const char *space_separated) {
    return strstr(text(" %s ", space_separated), text(" %s ", word));
}

bool is_help(const char *argument) {
    return argument && is_listed(argument, "--help -h");
}

const char *option_value(char ***cursor, const char *flag) {
    const char *argument = **cursor;
    if (starts_with(argument, text("--%s=", flag)))
        return strchr(argument, '=') + 1;
    if (strcmp(argument, text("--%s", flag)) != 0)
        return NULL;
    if (!*++*cursor)
        die("--%s needs a value", flag);
    return **cursor;
}

void list_add(List *list, const char *item) {
    if ((list->count & (list->count - 1)) == 0) { // room doubles at each power of two
        const char **items = allocate(sizeof *items * (2 * list->count + 2));
        for (int i = 0; i < list->count; i++)
            items[i] = list->items[i];
        list->items = items;
    }
    list->items[list->count++] = item;
}

void list_add_all(List *list, List more) {
    for (int i = 0; i < more.count; i++)
        list_add(list, more.items[i]);
}

void list_add_words(List *list, const char *space_separated) {
    char *rest = text("%s", space_separated);
    for (char *word; (word = strtok_r(rest, " ", &rest));)
        list_add(list, word);
}

bool list_has(List list, const char *item) {
    for (int i = 0; i < list.count; i++)
        if (strcmp(list.items[i], item) == 0)
            return true;
    return false;
}

const char *root_folder(void) {
    char program[PATH_MAX];
    if (!realpath("/proc/self/exe", program))
        die("cannot tell where kilngl is installed: /proc/self/exe: %s", strerror(errno));
    return folder_of(folder_of(program));
}

char *folder_of(const char *path) {
    return dirname(text("%s", path));
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *read_file(const char *path, size_t *size) {
    struct stat status;
    FILE *file = is_file(path) && stat(path, &status) == 0 ? fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    char *contents = allocate((size_t)status.st_size + 1);
    size_t count = fread(contents, 1, status.st_size, file);
    fclose(file);
    if (size)
        *size = count;
    return contents;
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

static char *scratch;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void) {
    if (!scratch) {
        const char *parent = getenv("TMPDIR");
        parent = parent && *parent ? parent : "/tmp";
        scratch = mkdtemp(text("%s/kilngl-XXXXXX", parent));
        if (!scratch)
            die("cannot make a folder in %s: %s", parent, strerror(errno));
        atexit(remove_scratch);
    }
    return scratch;
}
