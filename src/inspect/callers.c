// Turns addresses in the program into source files and lines, with addr2line from binutils.
#include "inspect/report.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_CALLERS = 2048, ADDRESS_SIZE = 20, FIRST_ADDRESS = 5 };

// -1 if it is not known.
int number_caller(Report *report, const void *caller) {
    for (int i = report->caller_count - 1; i >= 0; i--)
        if (report->callers[i] == caller)
            return i;
    if (!report->callers)
        report->callers = calloc(MAX_CALLERS, sizeof(void *));
    if (!caller || !report->callers || report->caller_count == MAX_CALLERS)
        return -1;
    report->callers[report->caller_count] = caller;
    return report->caller_count++;
}

static const struct link_map *module_of(const void *address) {
    Dl_info info;
    struct link_map *module = NULL;
    return dladdr1(address, &info, (void **)&module, RTLD_DL_LINKMAP) ? module : NULL;
}

// Gives its output, or NULL. It has no environment, so that it does not load KilnGL.
static FILE *start(char *const arguments[], pid_t *process) {
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int error = posix_spawnp(process, arguments[0], &actions, NULL, arguments, (char *[]){NULL});
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    FILE *output = error ? NULL : fdopen(ends[0], "r");
    if (!output)
        close(ends[0]);
    return output;
}

typedef struct {
    char *arguments[FIRST_ADDRESS + MAX_CALLERS + 1];
    char addresses[MAX_CALLERS][ADDRESS_SIZE];
    int numbers[MAX_CALLERS];
    char file[PATH_MAX];
} Question;

// Writes, by its number, each caller in the module: addr2line's "function at file:line".
static void write_module(Report *report, const struct link_map *module, Question *question) {
    if (*module->l_name)
        snprintf(question->file, PATH_MAX, "%s", module->l_name);
    else
        snprintf(question->file, PATH_MAX, "/proc/%d/exe", getpid());
    memcpy(question->arguments, (char *[]){"addr2line", "-fC", "-p", "-e", question->file},
           FIRST_ADDRESS * sizeof(char *));
    int count = 0;
    for (int i = 0; i < report->caller_count; i++) {
        if (!report->callers[i] || module_of(report->callers[i]) != module)
            continue;
        // A return address is just past the call, perhaps on the next line.
        snprintf(question->addresses[count], ADDRESS_SIZE, "%zx",
                 (size_t)((uintptr_t)report->callers[i] - 1 - module->l_addr));
        question->arguments[FIRST_ADDRESS + count] = question->addresses[count];
        question->numbers[count++] = i;
        report->callers[i] = NULL;
    }
    question->arguments[FIRST_ADDRESS + count] = NULL;

    pid_t process;
    FILE *answers = start(question->arguments, &process);
    if (!answers)
        return;
    char *line = NULL;
    size_t size = 0;
    for (int i = 0; i < count && getline(&line, &size, answers) > 0; i++) {
        fprintf(report->json, "\"%d\":", question->numbers[i]);
        write_string(report->json, line);
        fputc(',', report->json);
    }
    free(line);
    fclose(answers);
    waitpid(process, NULL, 0);
}

void write_callers(Report *report) {
    fputs("\"callers\":{", report->json);
    Question *question = malloc(sizeof *question);
    for (int i = 0; question && i < report->caller_count; i++) {
        const struct link_map *module = report->callers[i] ? module_of(report->callers[i]) : NULL;
        if (module)
            write_module(report, module, question);
    }
    free(question);
    fputs("\"-1\":\"\"}", report->json);
}
