// The text that goes before each source file, for each amount of help.
#include "build.h"

static const char *gl_includes(const Survey *survey) {
    static const char *const in_order[] = {"glew.h", "gl.h", "glu.h", "glut.h", "freeglut.h"};
    const char *lines = "";
    // macOS declares every function, while Windows programs declare pointers of the same names.
    if (list_has(survey->words, "GL_GLEXT_PROTOTYPES") || !survey->has_gl_pointers)
        lines = "#define GL_GLEXT_PROTOTYPES\n";
    for (size_t i = 0; i < COUNT_OF(in_order); i++)
        if (list_has(survey->gl_headers, in_order[i]))
            lines = text("%s#include <GL/%s>\n", lines, in_order[i]);
    return lines;
}

// A Windows program that never asks for the unit of clock() knows it to be a millisecond.
static bool counts_milliseconds(const Build *build) {
    const Survey *survey = &build->survey;
    return survey->is_for_windows && build->links && list_has(survey->words, "clock") &&
           !list_has(survey->words, "CLOCKS_PER_SEC") && !list_has(survey->words, "CLK_TCK");
}

// For windows/paths.c. Every byte is escaped, since the compiler may not read them all as they are.
static const char *home_definition(const char *home) {
    const char *escaped = "";
    while (*home)
        escaped = text("%s\\%o", escaped, (unsigned char)*home++);
    return text("__attribute__((weak)) const char *kilngl_project_home = \"%s\";", escaped);
}

// A program may have sources in both languages.
static const char *standard_include(const char *header) {
    return text(ends_with(header, ".h") ? "#include <%s>"
                                        : "#ifdef __cplusplus\n#include <%s>\n#endif",
                header);
}

const char *prelude(const Build *build) {
    const Survey *survey = &build->survey;
    List lines = {0};
    if (build->help >= HELP_WINDOWS)
        list_add(&lines, "#define KILNGL_IMPLICIT_FUNCTIONS");
    list_add(&lines, "#include <kilngl/dialect.h>");
    if (build->help >= HELP_HEADERS)
        list_add(&lines, text("%s#include <kilngl/standard.h>", gl_includes(survey)));
    for (int i = 0; i < build->missing_includes.count; i++)
        list_add(&lines, standard_include(build->missing_includes.items[i]));
    if (build->help >= HELP_WINDOWS)
        list_add(&lines, text("#include <windows.h>\n#include <conio.h>\n%s%s",
                              survey->declares_pi ? "#undef M_PI\n" : "",
                              survey->declares_rgb ? "#undef RGB\n" : ""));
    // In a Unicode project _tmain is wmain, so there may be a main as well, which is the one run.
    if (list_has(survey->words, "_tmain") && list_has(survey->words, "main"))
        list_add(&lines, "#include <tchar.h>\n#undef _tmain");
    if (build->project_home)
        list_add(&lines, home_definition(build->project_home));
    if (survey->is_for_windows || survey->has_crlf)
        list_add(&lines, "__attribute__((weak)) char kilngl_has_text_mode = 1;");
    if (counts_milliseconds(build))
        list_add(&lines, "#include <visual_c/clock.h>");
    if (survey->divides_by_rand_max)
        list_add(&lines, "#include <visual_c/rand.h>");
    if (survey->has_void_main)
        list_add(&lines, "#include <kilngl/void_main.h>");
    for (int i = 0; i < build->clashes.count; i++)
        list_add(&lines, text("#undef %1$s\n#define %1$s %1$s_", build->clashes.items[i]));
    return text("%s\n", list_join(lines, "\n"));
}
