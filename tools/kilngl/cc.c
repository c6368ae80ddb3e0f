// kilngl cc: runs the system's compiler, with more help for foreign sources each time it fails.
// Help can clash with a program's own names, so each program gets no more than it needs.
#include "command.h"

#include "base/log.h"
#include "files.h"
#include "options.h"
#include "process.h"
#include "survey.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "usage: kilngl cc FILES... [COMPILER FLAGS]\n\n"
    "Compiles C or C++ with $CC or $CXX (else cc or c++), and links KilnGL's GL, GLU and GLUT,\n"
    "and GLEW if the program uses it. Sources written for Windows or macOS need no changes.\n\n"
    "  kilngl cc main.cpp image.cpp -O2 -o lab";

typedef enum Help {
    HELP_SPELLING, // #include names and void main
    HELP_HEADERS,  // GL's headers, and the standard ones that other systems include by the way
    HELP_WINDOWS,  // <windows.h>, which GLUT includes there, and Visual C++'s dialect
    HELP_RENAMING, // the program's names that the system's headers also declare
} Help;

typedef struct Build {
    List arguments; // the user's
    Survey survey;
    List clashes;
    bool is_cxx, links, links_glew;
    int input_count;
} Build;

static const char flags_with_values[] =
    "-o -I -L -l -D -U -x -include -isystem -iquote -idirafter -MF -MT -MQ -Xlinker";
static const char foreign_libraries[] = "-lopengl32 -lglu32 -lglut32 -lfreeglut -lglew32 -lwinmm";

static void add_input(Build *build, const char *path) {
    size_t size;
    const char *contents = read_file(path, &size), *dot = strrchr(path, '.');
    const char *suffix = dot ? lower_case(dot) : "";
    if (access(path, R_OK) != 0)
        die("cannot read %s: %m", path);
    build->input_count++;
    bool is_c = dot && strcmp(dot, ".c") == 0;
    if (is_c || is_listed(suffix, ".c .cc .cpp .cxx .c++")) {
        if (contents && (starts_with(contents, "\xFF\xFE") || starts_with(contents, "\xFE\xFF")))
            die("%s is in UTF-16, which the compiler cannot read; save it as UTF-8", path);
        build->is_cxx |= !is_c;
        list_add(&build->survey.folders, folder_of(path));
        list_add(&build->survey.folders, text("%s/include", folder_of(path)));
        list_add(&build->survey.sources, path);
        const char *language[] = {"-x", is_c ? "c" : "c++", path, "-x", "none"};
        list_add_all(&build->arguments, (List){language, COUNT_OF(language)});
        return;
    }
    // An object file or archive names what it needs: C++'s mangled names begin with _Z.
    build->links_glew |= contents && memmem(contents, size, "glewInit", 8);
    build->is_cxx |= contents && memmem(contents, size, "\0_Z", 3);
    list_add(&build->arguments, path);
}

static void read_arguments(Build *build, char **arguments) {
    for (; *arguments; arguments++) {
        const char *argument = *arguments;
        if (argument[0] != '-' && argument[0] != '@') {
            add_input(build, argument);
        } else if (strcmp(argument, "-framework") == 0 && arguments[1]) {
            arguments++;
        } else if (!is_listed(argument, foreign_libraries)) {
            list_add(&build->arguments, argument);
            if (is_listed(argument, flags_with_values)) {
                if (!*++arguments)
                    die("%s needs a value", argument);
                list_add(&build->arguments, *arguments);
            }
            if (starts_with(argument, "-I"))
                list_add(&build->survey.folders, argument[2] ? argument + 2 : *arguments);
            build->links &= !is_listed(argument, "-c -S -E -M -MM -fsyntax-only");
        }
    }
}

static const char *gl_includes(const Survey *survey) {
    static const char *const in_order[] = {"glew.h", "gl.h", "glu.h", "glut.h", "freeglut.h"};
    const char *lines = "";
    // macOS declares every function, while Windows programs declare pointers of the same names.
    if (survey->wants_gl_prototypes || !survey->has_gl_pointers)
        lines = "#define GL_GLEXT_PROTOTYPES\n";
    for (size_t i = 0; i < COUNT_OF(in_order); i++)
        if (list_has(survey->gl_headers, in_order[i]))
            lines = text("%s#include <GL/%s>\n", lines, in_order[i]);
    return lines;
}

// The text that goes before each source file.
static const char *prelude(const Build *build, Help help) {
    const Survey *survey = &build->survey;
    const char *lines = "#include <kilngl/dialect.h>\n";
    if (help >= HELP_HEADERS)
        lines = text("%s%s#include <kilngl/standard.h>\n", lines, gl_includes(survey));
    if (help >= HELP_WINDOWS)
        lines = text("#define KILNGL_IMPLICIT_FUNCTIONS\n%s#include <kilngl/windows.h>\n%s", lines,
                     survey->declares_pi ? "#undef M_PI\n" : "");
    if (survey->has_void_main)
        lines = text("%s#include <kilngl/void_main.h>\n", lines);
    for (int i = 0; help >= HELP_RENAMING && i < build->clashes.count; i++)
        lines = text("%s#define %s %s_\n", lines, build->clashes.items[i], build->clashes.items[i]);
    return lines;
}

static List compiler_command(const Build *build, Help help, const char *prelude_path) {
    const char *root = root_folder(), *compiler = getenv(build->is_cxx ? "CXX" : "CC");
    List command = {0};
    list_add_words(&command, compiler ? compiler : "");
    if (command.count == 0)
        list_add(&command, build->is_cxx ? "c++" : "cc");
    list_add_words(&command, "-pthread -fcommon -fno-strict-aliasing");
    if (help >= HELP_WINDOWS)
        list_add_words(&command, build->is_cxx ? "-fms-extensions -fpermissive -std=gnu++14"
                                               : "-fms-extensions");
    if (build->survey.sources.count > 0) {
        const char *headers[] = {text("-I%s/include", root), "-include", prelude_path, "-idirafter",
                                 build->survey.stand_ins};
        list_add_all(&command, (List){headers, COUNT_OF(headers)});
    }
    list_add_all(&command, build->arguments);
    if (build->links) {
        const char *folder = text("%s/lib", root);
        const char *paths[] = {text("-L%s", folder), "-Xlinker", "-rpath", "-Xlinker", folder};
        list_add_all(&command, (List){paths, COUNT_OF(paths)});
        list_add_words(&command, build->links_glew ? "-lGLEW" : "");
        list_add_words(&command, "-lglut -lGL -lm");
    }
    return command;
}

// Of "'int y1' redeclared" or "declaration of 'float random()'", the name declared.
static const char *quoted_name(const char *message) {
    const char *start = strchr(message, '\'');
    if (!start)
        return "";
    const char *end = start + 1 + strcspn(start + 1, "'([");
    while (end[-1] == ' ')
        end--;
    for (start = end; isalnum((unsigned char)start[-1]) || start[-1] == '_';)
        start--;
    return text("%.*s", (int)(end - start), start);
}

// Counts the compiler's errors, not the linker's, and notes the names that they say clash.
static int read_errors(const char *messages, List *clashes) {
    static const char *const signs[] = {"different kind of", "conflicting ", "ambiguating new",
                                        "differ only in their return", "reference to '"};
    int count = 0;
    char *rest = text("%s", messages);
    for (char *line; (line = strtok_r(rest, "\n", &rest));) {
        const char *error = strstr(line, " error: ");
        if (!error || strstr(line, "ld returned") || strstr(line, "linker command failed"))
            continue;
        count++;
        for (size_t i = 0; i < COUNT_OF(signs); i++)
            if (strstr(error, signs[i]) && *quoted_name(error))
                list_add(clashes, quoted_name(error));
    }
    return count;
}

// If no attempt works, shows the one with the fewest errors: those that are the program's own.
static int compile(Build *build) {
    const char *prelude_path = text("%s/prelude.h", scratch_folder());
    const char *log_path = text("%s/messages", scratch_folder()), *shown = "";
    int status = 0, fewest = -1;
    for (Help help = HELP_SPELLING; help <= HELP_RENAMING && fewest != 0; help++) {
        if (help == HELP_RENAMING && build->clashes.count == 0)
            break;
        write_text(prelude_path, prelude(build, help));
        status = run_command(compiler_command(build, help, prelude_path), NULL, log_path);
        const char *messages = read_file(log_path, NULL);
        messages = messages ? messages : "";
        build->clashes = (List){0};
        int count = status == 1 ? read_errors(messages, &build->clashes) : 0;
        if (fewest < 0 || count < fewest) {
            fewest = count;
            shown = messages;
        }
    }
    fputs(shown, stderr);
    if (status != 0 && (strstr(shown, "glew.h: No such") || strstr(shown, "find -lGLEW")))
        log_message("this program uses GLEW: install it (libglew-dev on Debian and Ubuntu)");
    return status;
}

int command_cc(char **arguments) {
    if (is_help(*arguments)) {
        puts(usage);
        return 0;
    }
    Build build = {.links = true};
    read_arguments(&build, arguments);
    if (build.input_count == 0)
        die("no files to compile; see kilngl cc --help");
    survey_sources(&build.survey);
    build.links_glew |= list_has(build.survey.gl_headers, "glew.h");
    setenv("LC_ALL", "C", true); // read_errors knows the messages in English
    return compile(&build);
}
