// kilngl run: sets up the environment, then becomes the program.
#include "command.h"

#include "base/log.h"
#include "base/settings.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char run_usage[] = "usage: kilngl run [OPTIONS] PROGRAM [ARGUMENTS]\n\n"
                                "Runs PROGRAM on KilnGL and passes on its exit status.\n";

static bool starts_on(const Setting *setting) {
    return setting->type == SETTING_SWITCH &&
           *(const bool *)((const char *)&default_settings + setting->offset);
}

static void print_options(void) {
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &setting_table[i];
        const char *form = text("--%s%s %s", starts_on(setting) ? "no-" : "", setting->flag,
                                setting->argument ? setting->argument : "");
        printf("  %-29s%s\n", form, setting->help);
    }
    puts("\nEach option is also an environment variable: --frames 9 is KILNGL_FRAMES=9,\n"
         "--hud is KILNGL_HUD=1, and --no-vsync is KILNGL_VSYNC=0.");
}

static const char *value_of(const Setting *setting, char ***cursor) {
    if (setting->type == SETTING_SWITCH && strcmp(**cursor, text("--%s", setting->flag)) == 0)
        return "1";
    if (setting->type == SETTING_SWITCH && strcmp(**cursor, text("--no-%s", setting->flag)) == 0)
        return "0";
    return option_value(cursor, setting->flag);
}

// The program, or a script that starts it, may change folder before it opens the file.
static const char *anchored(const char *path) {
    char folder[PATH_MAX];
    if (path[0] == '/' || !getcwd(folder, sizeof folder) || strchr(folder, '%'))
        return path; // a % would be taken for part of a capture pattern
    return text("%s/%s", folder, path);
}

static void export_option(char ***cursor) {
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &setting_table[i];
        const char *value = value_of(setting, cursor);
        if (!value)
            continue;
        Settings parsed;
        if (!setting_parse(setting, value, &parsed))
            die("--%s: expected %s, not '%s'", setting->flag, setting_expected(setting), value);
        bool names_file = setting->argument && strcmp(setting->argument, "FILE") == 0;
        setenv(setting->variable, names_file ? anchored(value) : value, true);
        return;
    }
    die("unknown option %s; see kilngl run --help", **cursor);
}

char **export_options(char **arguments, const char *usage) {
    for (; *arguments && (*arguments)[0] == '-'; arguments++) {
        if (strcmp(*arguments, "--") == 0)
            return arguments + 1;
        if (is_help(*arguments)) {
            puts(usage);
            print_options();
            exit(0);
        }
        export_option(&arguments);
    }
    return arguments;
}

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
