#include "surface/capture_verdict.h"

#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static struct {
    char report[64], path[PATH_MAX];
    uint64_t stamp; // of `path` at the start
    pid_t process;
    _Atomic CaptureStage stage;
} verdict;

void exit_at_once(int status) {
    fcloseall(); // unlike fflush, it does not wait for a thread that is reading standard input
    _exit(status);
}

static void judge(int status, void *unused) {
    (void)unused;
    if (getpid() == verdict.process &&
        !capture_succeeded(verdict.stage, verdict.path, verdict.stamp) && status == EXIT_SUCCESS)
        exit_at_once(EXIT_FAILURE);
}

void verdict_expect_picture(const char *path) {
    const char *report = secure_getenv(CAPTURE_REPORT_VARIABLE);
    if (report) {
        snprintf(verdict.report, sizeof verdict.report, "%s", report);
        return;
    }
    snprintf(verdict.path, sizeof verdict.path, "%s", path);
    verdict.stamp = file_stamp(path);
    verdict.process = getpid();
    on_exit(judge, NULL);
}

void verdict_note(CaptureStage stage) {
    if (stage <= verdict.stage)
        return;
    verdict.stage = stage;
    struct stat status;
    if (*verdict.report && stat(verdict.report, &status) == 0 && status.st_size < (off_t)stage)
        (void)!truncate(verdict.report, stage);
}
