// kilngl run: sets up the environment, then becomes the program, or else stays to watch over it.
#include "command.h"

#include "base/capture_stage.h"
#include "base/log.h"
#include "base/settings.h"
#include "clock/clock.h"
#include "environment.h"
#include "files.h"
#include "options.h"
#include "plan.h"
#include "process.h"
#include "supervise.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char run_usage[] = "usage: kilngl run [OPTIONS] PROGRAM [ARGUMENTS]\n\n"
                                "Runs PROGRAM on KilnGL and passes on its exit status.\n";

// Returns only if the program cannot be started, with the status that a shell would give.
static int become(char **command, Plan plan) {
    export_library_paths();
    if (plan.has_virtual_clock)
        export_virtual_clock();
    execvp(*command, command);

    int cause = errno;
    if (cause == ENOENT && !strchr(*command, '/') && is_file(*command))
        log_message("%s is not in PATH; for the one in this folder, say ./%s", *command, *command);
    else
        log_message("cannot run %s: %s", *command, strerror(cause));
    return cause == ENOENT ? 127 : 126;
}

static int run_as_child(char **command, Plan plan) {
    PrivateDisplay display = plan.has_private_display ? private_display_open() : NO_PRIVATE_DISPLAY;
    int report = create_memory_file();
    const char *capture = settings_frame_file();
    uint64_t old_stamp = capture ? file_stamp(capture) : 0;
    if (capture)
        setenv(CAPTURE_REPORT_VARIABLE, path_of_descriptor(report), true);
    pid_t child = fork_supervised();
    if (child == 0) {
        int failure = become(command, plan);
        (void)!ftruncate(report, CAPTURE_SETTLED);
        _exit(failure);
    }
    int status = supervise(child, &display);
    private_display_close(&display);
    if (WIFSIGNALED(status))
        die_by_signal(WTERMSIG(status));
    bool lacks_picture =
        capture && !capture_succeeded(lseek(report, 0, SEEK_END), capture, old_stamp);
    return lacks_picture && !WEXITSTATUS(status) ? EXIT_FAILURE : WEXITSTATUS(status);
}

int command_run(char **arguments) {
    char **command = export_options(arguments, run_usage);
    if (!*command)
        die("no program to run; see kilngl run --help");
    Program program = examine_program(*command);
    const char *obstacle = program_obstacle(&program);
    if (obstacle)
        log_message("%s", obstacle);
    Plan plan = plan_run(&program);
    if (plan.has_virtual_clock) // a run within a run may be using the outer one's X server
        setenv(RUN_PROCESS_VARIABLE, own_number_in_proc(), false);
    return plan.has_private_display || settings_frame_file() ? run_as_child(command, plan)
                                                             : become(command, plan);
}
