// kilngl run: sets up the environment, then becomes the program.
#include "command.h"

#include "base/log.h"
#include "files.h"
#include "options.h"
#include "process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char run_usage[] = "usage: kilngl run [OPTIONS] PROGRAM [ARGUMENTS]\n\n"
                                "Runs PROGRAM on KilnGL and passes on its exit status.\n";

static void extend_list_variable(const char *variable, const char *item, bool in_front) {
    const char *old = getenv(variable);
    if (old && *old)
        item = in_front ? text("%s:%s", item, old) : text("%s:%s", old, item);
    setenv(variable, item, true);
}

// The search path serves programs that link or dlopen any of the usual names. Preloading serves
// those with a path of their own. libglut is not preloaded: its clocks are for GLUT programs only.
void export_library_paths(void) {
    const char *folder = text("%s/lib", root_folder());
    const char *library = text("%s/libGL.so.1", folder);
    if (!is_file(library))
        die("%s is missing: KilnGL is not completely built or installed", library);
    if (strpbrk(folder, ":;"))
        die("%s: the dynamic linker cannot use a path with : or ; in it", folder);
    extend_list_variable("LD_LIBRARY_PATH", folder, true);
    // LD_PRELOAD splits at spaces, so such a path is left to the search.
    extend_list_variable("LD_PRELOAD", strchr(library, ' ') ? "libGL.so.1" : library, false);
}

int command_run(char **arguments) {
    char **program = export_options(arguments, run_usage);
    if (!*program)
        die("no program to run; see kilngl run --help");
    export_library_paths();
    execvp(*program, program);

    int cause = errno;
    if (cause == ENOENT && !strchr(*program, '/') && is_file(*program))
        log_message("%s is not in PATH; for the one in this folder, say ./%s", *program, *program);
    else
        log_message("cannot run %s: %s", *program, strerror(cause));
    return cause == ENOENT ? 127 : 126;
}
