// Names the cause of a failure that no help can mend, since the compiler's own errors hide it.
#include "base/log.h"
#include "build.h"
#include "libraries.h"

#include <string.h>

// What lies between `opening` and the first of `ends` after it. NULL if `opening` is not there.
static const char *text_after(const char *messages, const char *opening, const char *ends) {
    const char *at = strstr(messages, opening);
    return at ? text("%.*s", (int)strcspn(at + strlen(opening), ends), at + strlen(opening)) : NULL;
}

static void explain_library(const Library *library) {
    if (!library->package)
        log_message("this program uses %s, which is not installed: %s", library->name,
                    library->remedy);
    else if (!is_installed(library))
        log_message("this program uses %s: install it (%s on Debian and Ubuntu)", library->name,
                    library->package);
    else
        log_message("this program uses a part of %s that needs more -I or -l flags: add them",
                    library->name);
}

const char *missing_header(const char *messages) {
    const char *line = text_after(messages, "fatal error: ", "\n");
    const char *end =
        line ? strstr(line, *line == '\'' ? "' file not found" : ": No such file") : NULL;
    if (!end)
        return NULL;
    line += *line == '\'';
    return text("%.*s", (int)(end - line), line);
}

static bool explain_missing_header(const Build *build, const char *messages) {
    const char *name = missing_header(messages) ? missing_header(messages) : build->left_out;
    if (!name)
        return false;
    if (library_of_header(name))
        explain_library(library_of_header(name));
    else
        log_message(
            "%s is neither installed nor among the program's files: add it, name its folder "
            "with -I, or install the library that it belongs to",
            name);
    return true;
}

static void explain_link(const Build *build, const char *messages) {
    const char *library = text_after(messages, "cannot find -l", ": \n");
    const char *symbol = text_after(messages, "undefined reference to `", "'\n");
    const char *twice = text_after(messages, "multiple definition of `", "'\n");
    if (twice && build->project_home)
        log_message("two sources define %s: name only those that belong to the program", twice);
    else if (library && library_of_header(text("%s.h", library)))
        explain_library(library_of_header(text("%s.h", library)));
    else if (library)
        log_message("the library %s is not installed: install it, or leave out -l%s", library,
                    library);
    else if (symbol && library_of_symbol(symbol))
        explain_library(library_of_symbol(symbol));
    else if (symbol && build->project_home)
        log_message(
            "no source defines %s: a file of the program is missing, or a library's -l flag",
            symbol);
    else if (symbol)
        log_message("no source defines %s: name all of the program's files, or its folder, and the "
                    "-l flag of any other library",
                    symbol);
}

void diagnose(const Build *build, const char *messages) {
    List words = build->survey.words;
    bool has_win_main =
        list_has(words, "WinMain") || list_has(words, "wWinMain") || list_has(words, "_tWinMain");
    if ((has_win_main || list_has(words, "wglCreateContext")) &&
        !list_has(words, "glutCreateWindow"))
        log_message("this program makes its own window with Win32 (%s), not with GLUT: build it on "
                    "Windows, and run that with `kilngl run wine program.exe`",
                    has_win_main ? "WinMain" : "wglCreateContext");
    else if (!explain_missing_header(build, messages))
        explain_link(build, messages);
}
