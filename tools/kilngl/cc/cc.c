// kilngl cc: runs the system's compiler, with more help for foreign sources each time it fails.
// Help can clash with a program's own names, so each program gets no more than it needs.
#include "base/log.h"
#include "build.h"
#include "command.h"
#include "edits.h"
#include "files.h"
#include "options.h"
#include "process.h"
#include "workspace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: kilngl cc FILES... [COMPILER FLAGS]\n\n"
    "Compiles C or C++ with $CC or $CXX (else cc or c++), and links KilnGL's GL, GLU and GLUT.\n"
    "Sources written for Windows or macOS need no changes. A folder, or the project file of\n"
    "Visual Studio, Code::Blocks or Dev-C++, stands for its sources.\n\n"
    "  kilngl cc main.cpp image.cpp -O2 -o lab\n"
    "  kilngl cc submission/ -o lab";

// Set for the compiler, to its usual name. With `make CC="kilngl cc"`, that is this command again.
#define INNER_COMPILER "KILNGL_INNER_COMPILER"

// Mending one error can uncover another.
enum { MAX_REPAIRS = 12, MAX_REVISIONS = 6 };

static List compiler(bool is_cxx) {
    const char *usual = is_cxx ? "c++" : "cc", *chosen = getenv(is_cxx ? "CXX" : "CC");
    setenv(INNER_COMPILER, usual, true);
    List command = {0};
    list_add_words(&command, chosen ? chosen : "");
    if (command.count == 0)
        list_add(&command, usual);
    return command;
}

static int run_with_arguments(List command, char **arguments) {
    while (*arguments)
        list_add(&command, *arguments++);
    return run_command(command, NULL, NULL);
}

static int run_as_inner_compiler(const char *name, char **arguments) {
    if (!*name)
        die("cc and c++ lead back to kilngl cc: set CC and CXX to a real compiler");
    List command = {0};
    list_add(&command, text("%s", name));
    setenv(INNER_COMPILER, "", true);
    return run_with_arguments(command, arguments);
}

static void add_libraries(const Build *build, List *command) {
    const Survey *survey = &build->survey;
    const char *folder = text("%s/lib", root_folder());
    const char *paths[] = {text("-L%s", folder), "-Xlinker", "-rpath", "-Xlinker", folder};
    list_add_all(command, (List){paths, COUNT_OF(paths)});
    list_add_words(command, list_join(survey->library_flags, " "));
    // Each of these is explained where tools/windows defines it.
    list_add_words(command, "-Wl,--wrap=glutMainLoop,--wrap=glutMainLoopEvent");
    if (!list_has(build->arguments, "-shared"))
        list_add(command, "-Wl,-u,kilngl_windows_paths");
    if (!build->has_objects && !list_has(survey->words, "glCreateShader"))
        list_add(command, "-Wl,--wrap=glutInitContextVersion");
    if (list_has(survey->words, "locale"))
        list_add(command, "-Wl,-u,kilngl_windows_locales");
    if (list_has(survey->library_flags, "-lGLEW"))
        list_add(command, "-Wl,-u,kilngl_windows_glew");
    if (list_has(survey->words, "WinMain") && list_has(survey->words, "glutCreateWindow") &&
        !list_has(survey->words, "main"))
        list_add(command, "-Wl,-u,kilngl_win_main,--defsym=main=kilngl_win_main");
    // KilnGL's libGL has GLU in it, but other systems' does not, so the program must ask for
    // libGLU.
    list_add_words(command, "-lkilngl_windows -lglut -lGL -Wl,--push-state,--no-as-needed "
                            "-l:libGLU.so.1 -Wl,--pop-state -lm -ldl");
}

static List compiler_command(const Build *build, const char *prelude_path) {
    List command = compiler(build->is_cxx);
    list_add_words(&command, "-pthread -fcommon -fno-strict-aliasing");
    if (build->survey.keeps_font_in_int) // this gives the fonts addresses that fit
        list_add_words(&command, build->links ? "-fno-pie -no-pie" : "-fno-pie");
    if (build->help >= HELP_WINDOWS)
        list_add(&command, "-fms-extensions");
    if (build->help >= HELP_WINDOWS && build->is_cxx)
        list_add_words(&command, build->needs_cxx17 ? "-fpermissive -std=gnu++17"
                                                    : "-fpermissive -std=gnu++14");
    if (build->sources.count > 0 || !build->links || build->runs_once)
        list_add(&command, text("-I%s/include", root_folder()));
    if (build->sources.count > 0) {
        list_add_all(&command, (List){(const char *[]){"-include", prelude_path}, 2});
        list_add_all(&command, workspace_flags(&build->survey));
    }
    // -w would hide the warnings that call for more help, so command_cc does its job.
    bool defers_silence = list_has(build->arguments, "-w");
    for (int i = 0; i < build->arguments.count; i++) {
        const char *argument = build->arguments.items[i];
        bool is_copied = list_has(build->sources, argument) && needs_copies(&build->survey);
        if (!defers_silence || strcmp(argument, "-w") != 0)
            list_add(&command, is_copied ? copy_path(argument) : argument);
    }
    list_add_words(&command, defers_silence ? "-Wno-error" : "");
    if (build->links)
        add_libraries(build, &command);
    return command;
}

typedef struct {
    int status;
    const char *messages;
    int errors; // the compiler's, not the linker's
} Attempt;

static int count_errors(const char *messages) {
    int count = 0;
    List lines = lines_of(messages);
    for (int i = 0; i < lines.count; i++)
        count += strstr(lines.items[i], " error: ") && !strstr(lines.items[i], "ld returned") &&
                 !strstr(lines.items[i], "linker command failed");
    return count;
}

static Attempt attempt(const Build *build) {
    const char *prelude_path = text("%s/prelude.h", scratch_folder());
    const char *log_path = text("%s/messages", scratch_folder());
    const char *rules_path = build->prints_rules ? text("%s/rules", scratch_folder()) : NULL;
    write_text(prelude_path, prelude(build));
    write_workspace(&build->survey);
    int status = run_command(compiler_command(build, prelude_path), rules_path, log_path);
    const char *rules = rules_path ? read_file(rules_path, NULL) : NULL;
    fputs(rules ? with_original_dependencies(rules) : "", stdout);
    const char *messages = read_file(log_path, NULL);
    messages = messages ? messages : "";
    return (Attempt){status, messages, status == 1 ? count_errors(messages) : 0};
}

// The program has compiled, but a warning may show that it would not run as it did for its author.
static Attempt heed_warnings(Build *build, Attempt built) {
    List lines = lines_of(built.messages);
    bool changed = false;
    for (int i = 0; i < lines.count && !build->runs_once; i++)
        if (ends_with(lines.items[i], RETURNS_LOCAL))
            changed |= edit_source(&build->survey, (List){lines.items + i, lines.count - i});
    Attempt edited = changed ? attempt(build) : built;
    return edited.status == 0 ? built : edited;
}

// If no attempt works, returns the one with the fewest errors: those that are the program's own.
static Attempt compile(Build *build) {
    if (build->links && !build->has_objects)
        narrow_long_fields(&build->survey);
    Attempt last = attempt(build), best = last;
    for (int repairs = 0; last.errors > 0 && !build->runs_once && repairs < MAX_REPAIRS;) {
        if (build->help < HELP_WINDOWS)
            build->help++;
        else if (repair(build, last.messages))
            repairs++;
        else
            break;
        last = attempt(build);
        if (last.errors < best.errors)
            best = last;
    }
    return best.status == 0 ? heed_warnings(build, best) : best;
}

// Another choice of sources counts only if it gives a program. Else the user sees the first errors.
static Attempt compile_revising_sources(Build *build) {
    Attempt first = compile(build), last = first;
    List notes = {0};
    for (int i = 0; last.status != 0; i++) {
        if (i == MAX_REVISIONS || !revise_sources(build, last.messages, &notes))
            return first;
        if (last.errors > 0) { // the help was for sources that are now left out
            build->help = HELP_SPELLING;
            build->clashes = build->missing_includes = (List){0};
        }
        last = compile(build);
    }
    for (int i = 0; i < notes.count; i++)
        log_message("%s", notes.items[i]);
    return last;
}

static void mend_dependency_files(const Build *build) {
    for (int i = 0; i < build->dependency_files.count; i++) {
        const char *path = build->dependency_files.items[i], *rules = read_file(path, NULL);
        if (rules && strstr(rules, name_of(scratch_folder())))
            write_text(path, with_original_dependencies(rules));
    }
}

int command_cc(char **arguments) {
    const char *inner_compiler = getenv(INNER_COMPILER);
    if (inner_compiler)
        return run_as_inner_compiler(inner_compiler, arguments);
    if (is_help(*arguments)) {
        puts(usage);
        return 0;
    }
    if (!*arguments)
        die("no files to compile; see kilngl cc --help");
    Build build = {0};
    read_arguments(&build, arguments);
    if (build.input_count == 0) // build systems ask for --version and the like
        return run_with_arguments(compiler(false), arguments);
    setenv("LC_ALL", "C", true); // the messages are read, so they must be in English
    Attempt result = compile_revising_sources(&build);
    mend_dependency_files(&build);
    if (result.status != 0)
        diagnose(&build, result.messages);
    if (result.status != 0 || !list_has(build.arguments, "-w"))
        fputs(with_original_paths(result.messages), stderr);
    return result.status;
}
