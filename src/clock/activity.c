// Reads the states of threads from /proc. In a container, /proc may know a process by another
// number than getpid's, so every number here comes from /proc itself.
#include "clock/activity.h"

#include "clock/clock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    char state; // a letter, as ps shows it; 0 if the thread has gone
    int parent;
} ThreadStatus;

// 0 if the text does not start with a number.
static int number_in(const char *text) {
    return text ? (int)strtol(text, NULL, 10) : 0;
}

// The number at the end of the path that a link leads to.
static int number_of_link(const char *link) {
    char target[64] = "";
    return readlink(link, target, sizeof target - 1) > 0 ? number_in(basename(target)) : 0;
}

// The file starts "ID (NAME) STATE PARENT", and the name may hold any character.
static ThreadStatus status_of(int process, int thread) {
    char path[64], line[128] = "";
    snprintf(path, sizeof path, "/proc/%d/task/%d/stat", process, thread);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return (ThreadStatus){0};
    const char *name_end = read(file, line, sizeof line - 5) > 0 ? strrchr(line, ')') : NULL;
    close(file);
    return name_end ? (ThreadStatus){name_end[2], number_in(name_end + 4)} : (ThreadStatus){0};
}

// Whether `test` holds for one of the numbers that name a folder's entries.
static bool any_in_folder(const char *path, bool test(int number, int given), int given) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    bool holds = false;
    for (const struct dirent *entry; !holds && (entry = readdir(folder));)
        holds = number_in(entry->d_name) && test(number_in(entry->d_name), given);
    closedir(folder);
    return holds;
}

static bool thread_is_at_work(int thread, int process) {
    char state = status_of(process, thread).state;
    return state && strchr("RDTt", state) && thread != number_of_link("/proc/thread-self");
}

static bool is_part_of_run(int process, int self) {
    int run = number_in(getenv(RUN_PROCESS_VARIABLE));
    while (process && process != self && process != run)
        process = status_of(process, process).parent;
    return process != 0;
}

static bool process_is_at_work(int process, int self) {
    char threads[32];
    snprintf(threads, sizeof threads, "/proc/%d/task", process);
    return is_part_of_run(process, self) && any_in_folder(threads, thread_is_at_work, process);
}

bool run_is_at_work(void) {
    int saved_errno = errno;
    bool is_at_work = any_in_folder("/proc", process_is_at_work, number_of_link("/proc/self"));
    errno = saved_errno;
    return is_at_work;
}

// WNOWAIT leaves a child that has ended for the program to collect.
bool has_living_child(void) {
    int saved_errno = errno;
    siginfo_t ended = {0};
    bool has_child = waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && !ended.si_pid;
    errno = saved_errno;
    return has_child;
}
