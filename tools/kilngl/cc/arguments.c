// Reads the arguments of `kilngl cc`, which are a compiler's, and surveys the sources that they
// name.
#include "build.h"
#include "files.h"
#include "process.h"
#include "project.h"
#include "project_file.h"

#include <string.h>
#include <unistd.h>

static const char flags_with_values[] =
    "-o -I -L -l -D -U -x -include -imacros -isystem -iquote -idirafter -isysroot -MF -MT -MQ "
    "-Xlinker -Xpreprocessor -Xassembler -Xclang -u -z -T -B --param -target";
static const char foreign_flags[] =
    "-lopengl32 -lglu32 -lglut32 -lfreeglut -lfreeglut_static -lglew32 -lglew32s -lglaux -lwinmm "
    "-lgdi32 -luser32 -lkernel32 -lcomdlg32 -lmingw32 -mwindows -mconsole";

// What `kilngl cc *` also names, and a link has no use for.
static const char idle_suffixes[] = ".h .hpp .lib .dll .rc";

static bool is_c(const char *path) {
    return ends_with(path, ".c");
}

static void add_header_folders(Build *build, const char *folder) {
    if (list_has(build->source_folders, folder))
        return;
    list_add(&build->source_folders, folder);
    list_add(&build->survey.folders, folder);
    list_add_all(&build->survey.folders, folders_in_build_scripts(folder));
    static const char *const NEARBY[] = {"include", "../include", "../../include",
                                         "headers", "../headers", "src",
                                         "../src",  "../common",  ".."};
    for (size_t i = 0; i < COUNT_OF(NEARBY); i++)
        list_add(&build->survey.folders, text("%s/%s", folder, NEARBY[i]));
}

void add_source(Build *build, const char *path) {
    build->is_cxx |= !is_c(path) && !build->names_language;
    add_header_folders(build, folder_of(path));
    list_add(&build->sources, path);
    const char *language[] = {"-x", is_c(path) ? "c" : "c++", path, "-x", "none"};
    list_add_all(&build->arguments,
                 build->names_language ? (List){&path, 1} : (List){language, COUNT_OF(language)});
}

static void add_input(Build *build, const char *path) {
    if (access(path, R_OK) != 0)
        die("cannot read %s: %m", path);
    build->input_count++;
    if (is_source(path)) {
        add_source(build, path);
        return;
    }
    if (build->links && is_listed(suffix_of(path), idle_suffixes))
        return;
    // An object file or archive names what it needs: C++'s mangled names begin with _Z.
    size_t size;
    const char *contents = read_file(path, &size);
    if (contents && memmem(contents, size, "glewInit", 8))
        list_add(&build->survey.library_flags, "-lGLEW");
    build->is_cxx |= contents && memmem(contents, size, "\0_Z", 3);
    build->has_objects = true;
    list_add(&build->arguments, path);
}

static void add_project(Build *build, const char *path) {
    Project project = read_project(path, build->sources.count > 0);
    List sources = choose_sources(&project, build->sources);
    list_add_all(&build->arguments, project.flags);
    list_add_all(&build->survey.folders, project.folders);
    for (int i = 0; i < sources.count; i++)
        add_source(build, sources.items[i]);
    if (!project.is_listed)
        list_add_all(&build->guessed_sources, sources);
    build->input_count++;
    if (!build->project_home) // any later one is a library
        build->project_home = absolute_path(project.home);
    build->survey.is_for_windows |= project.is_listed;
}

// `value` is the next argument for a flag that takes one, and else NULL.
static void add_flag(Build *build, const char *flag, const char *value) {
    list_add(&build->arguments, flag);
    if (value)
        list_add(&build->arguments, value);
    if (starts_with(flag, "-I") || starts_with(flag, "-iquote"))
        list_add(&build->survey.include_folders, value ? value : flag + (flag[1] == 'I' ? 2 : 7));
    if (starts_with(flag, "-x")) {
        build->names_language = strcmp(value ? value : flag + 2, "none") != 0;
        build->is_cxx |= starts_with(value ? value : flag + 2, "c++");
    }
    if (starts_with(flag, "-MF") || starts_with(flag, "-Wp,-M"))
        list_add(&build->dependency_files, value            ? value
                                           : flag[1] == 'M' ? flag + 3
                                                            : strrchr(flag, ',') + 1);
    build->survey.keeps_bytes |= starts_with(flag, "-finput-charset");
    build->prints_rules |= is_listed(flag, "-M -MM");
    build->runs_once |= is_listed(flag, "- -E -M -MM");
    build->input_count += strcmp(flag, "-") == 0 || *flag == '@';
}

// Compilers name the file after the output, or the source, or both.
static void guess_dependency_files(Build *build) {
    const char *output = "a.out";
    for (int i = 0; i < build->arguments.count; i++)
        if (starts_with(build->arguments.items[i], "-o"))
            output = build->arguments.items[i][2] ? build->arguments.items[i] + 2
                                                  : build->arguments.items[i + 1];
    list_add(&build->dependency_files, text("%s.d", stem_of(output)));
    if (build->prints_rules)
        list_add(&build->dependency_files, output);
    for (int i = 0; i < build->sources.count; i++) {
        const char *stem = stem_of(name_of(build->sources.items[i]));
        list_add(&build->dependency_files, text("%s.d", stem));
        list_add(&build->dependency_files, text("%s-%s.d", stem_of(output), stem));
    }
}

void read_arguments(Build *build, char **arguments) {
    build->links = true;
    for (char **argument = arguments; *argument; argument++)
        build->links &= !is_listed(*argument, "-c -S -E -M -MM -fsyntax-only");
    List projects = {0};
    for (; *arguments; arguments++) {
        const char *argument = *arguments;
        bool is_flag = argument[0] == '-' || argument[0] == '@';
        bool takes_value =
            is_listed(argument, flags_with_values) || !strcmp(argument, "-framework");
        const char *value = takes_value ? *++arguments : NULL;
        if (takes_value && !value)
            die("%s needs a value", argument);
        if (!is_flag && is_project(argument))
            list_add(&projects, argument);
        else if (!is_flag)
            add_input(build, argument);
        else if (!is_listed(lower_case(argument), foreign_flags) &&
                 strcmp(argument, "-framework") != 0)
            add_flag(build, argument, value);
    }
    // A project's sources go first, since libraries must follow the code that calls them.
    List rest = build->arguments;
    build->arguments = (List){0};
    for (int i = 0; i < projects.count; i++)
        add_project(build, projects.items[i]);
    list_add_all(&build->arguments, rest);
    guess_dependency_files(build);
    for (int i = 0; i < build->sources.count; i++)
        survey_file(&build->survey, build->sources.items[i]);
}
