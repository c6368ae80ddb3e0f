// Windows and macOS ignore case in file names, Windows takes backslashes, and each keeps GL's
// headers in its own place. A name that Linux would not find gets a stand-in header.
#include "includes.h"

#include "files.h"
#include "libraries.h"
#include "windows/find_file.h"

#include <string.h>

static const char gl_headers[] =
    "gl.h glu.h glext.h glut.h glew.h freeglut.h freeglut_std.h freeglut_ext.h";
static const char windows_gl_headers[] = "glaux.h wglext.h wglew.h";
static const char parts_of_windows[] =
    "windowsx.h winnt.h minwindef.h basetsd.h wtypes.h dos.h minmax.h winerror.h winnls.h "
    "shellapi.h commctrl.h synchapi.h sysinfoapi.h playsoundapi.h mciapi.h digitalv.h "
    "fileapi.h debugapi.h profileapi.h timeapi.h processthreadsapi.h consoleapi.h strsafe.h";
// Precompiled headers, and the insides of other systems' libraries, which editors add unasked.
static const char empty_headers[] =
    "stdafx.h pch.h targetver.h sdkddkver.h glos.h sal.h vcruntime.h corecrt.h crtdefs.h vld.h "
    "xkeycheck.h yvals.h _mingw.h xstring xutility xmemory xiosbase xlocale xtree";
// Those that have another name or folder here, such as macOS's <malloc/malloc.h>.
static const char *const RENAMED_HEADERS[][2] = {
    {"corecrt_math.h", "math.h"},       {"corecrt_math_defines.h", "math.h"},
    {"corecrt_malloc.h", "stdlib.h"},   {"corecrt_io.h", "io.h"},
    {"vcruntime_string.h", "string.h"}, {"mem.h", "string.h"},
    {"malloc.h", "malloc.h"},           {"irrklang.h", "irrKlang.h"}};
static const char pre_standard_headers[] = "iostream.h fstream.h iomanip.h";

typedef struct {
    const char *name;  // as written
    const char *plain; // in lower case, with slashes
    bool is_quoted;
} Include;

static bool is_system_header(const char *name) {
    return !strchr(name, '.') || starts_with(name, "sys/") || starts_with(name, "bits/") ||
           strcmp(name, "float.h") == 0 || is_installed_header(name);
}

static const char *find_in(List folders, const char *name, bool exactly) {
    char found[PATH_MAX];
    for (int i = 0; i < folders.count; i++) {
        const char *path = *name == '/' ? name : text("%s/%s", folders.items[i], name);
        if (is_file(path))
            return path;
        if (!exactly && kilngl_find_moved_file(folders.items[i], name, found) && is_file(found))
            return text("%s", found);
    }
    return NULL;
}

// The program's own header of that name, or NULL. It gets a stand-in if the compiler needs one.
static Source *find_own(Survey *survey, Source *includer, Include include) {
    List folders = {0};
    if (include.is_quoted)
        list_add(&folders, folder_of(includer->path));
    list_add_all(&folders, survey->include_folders);
    const char *exact = find_in(folders, include.name, true);
    if (!exact && is_system_header(include.name))
        return NULL;
    list_add(&folders, folder_of(includer->path));
    list_add_all(&folders, survey->folders);
    const char *path = exact ? exact : find_in(folders, include.name, false);
    Source *own = path && !starts_with(path, "/usr/include/") ? survey_file(survey, path) : NULL;
    if (own && !exact && *include.name == '/') { // no stand-in can have such a name
        include.name = text("kilngl-moved%s", include.name);
        includer->text = replace_all(includer->text, strchr(include.name, '/'), include.name);
        includer->is_changed = true;
    }
    if (own && !exact)
        add_stand_in(survey,
                     (StandIn){.name = include.name, .own = own, .is_quoted = include.is_quoted});
    return own;
}

// A line that includes Linux's form of one of GL's headers. NULL for another name.
static const char *gl_header_line(const char *base) {
    if (is_listed(base, windows_gl_headers))
        return text("#include \"%s/GL/%s\"", windows_folder(), base);
    if (strcmp(base, "glew.h") == 0 && is_system_header("GL/glew.h"))
        return "#include \"/usr/include/GL/glew.h\"";
    return is_listed(base, gl_headers) ? text("#include <GL/%s>", base) : NULL;
}

const char *replacement_for_copied_header(const char *path, const char *contents) {
    const char *base = lower_case(name_of(path)), *line = gl_header_line(base);
    if (strcmp(base, "irrklang.h") == 0)
        return text("#include \"%s/irrKlang.h\"\n", windows_folder());
    bool has_original = line && (strcmp(base, "glew.h") != 0 || is_system_header("GL/glew.h"));
    bool is_copy = has_original && (strstr(contents, "APIENTRY ") || strstr(contents, "WINAPI *") ||
                                    strstr(contents, "define GLUT_API_VERSION"));
    return is_copy ? text("%s\n", line) : NULL;
}

// What stands in for a header that is not the program's own. NULL if nothing need or can.
static const char *foreign_header_line(Include include, const char *base) {
    const Library *library = library_of_header(base);
    if (gl_header_line(base))
        return strcmp(include.name, text("GL/%s", base)) != 0 ? gl_header_line(base) : NULL;
    if (is_listed(base, parts_of_windows))
        return "#include <windows.h>";
    if (is_listed(base, empty_headers))
        return "";
    if (is_listed(base, pre_standard_headers))
        return text("#include <%.*s>\nusing namespace std;", (int)strlen(base) - 2, base);
    for (size_t i = 0; i < COUNT_OF(RENAMED_HEADERS); i++)
        if (strcmp(base, RENAMED_HEADERS[i][0]) == 0 &&
            strcmp(include.name, RENAMED_HEADERS[i][1]) != 0)
            return text("#include <%s>", RENAMED_HEADERS[i][1]);
    const char *slashed = replace_all(include.name, "\\", "/");
    const char *names[] = {slashed, include.plain, library ? library->header : NULL};
    for (size_t i = 0; i < (names[2] ? 3 : 2); i++)
        if (is_system_header(names[i]) || is_file(text("%s/%s", windows_folder(), names[i])))
            if (strchr(names[i], '.') || i > 0) // <Math.h>, <sys\timeb.h>, <String>
                return strcmp(include.name, names[i]) ? text("#include <%s>", names[i]) : NULL;
    // Where it lies in one of the compiler's own folders, at least the slashes must be right.
    return strcmp(include.name, slashed) ? text("#include <%s>", slashed) : NULL;
}

static void use_library(Survey *survey, const Library *library) {
    const char *flag = library->folder ? text("-idirafter/usr/include/%s", library->folder) : NULL;
    if (flag && !list_has(survey->library_folders, flag))
        list_add(&survey->library_folders, flag);
    if (!list_has(survey->library_flags, library->flags))
        list_add(&survey->library_flags, library->flags);
}

// `at` is the opening quote or bracket.
static Include read_include(Source *includer, const char *at) {
    const char *written = text("%.*s", (int)strcspn(at + 1, "\">\r\n"), at + 1);
    char *name = text("%s", written + strspn(written, " "));
    for (size_t length = strlen(name); length && name[length - 1] == ' ';)
        name[--length] = '\0';
    if (strcmp(name, written) != 0) { // Windows ignores the spaces in <math.h >
        includer->text =
            replace_all(includer->text, text("%c%s", *at, written), text("%c%s", *at, name));
        includer->is_changed = true;
    }
    return (Include){name, replace_all(lower_case(name), "\\", "/"), *at == '"'};
}

bool survey_include(Survey *survey, Source *includer, const char *at) {
    Include include = read_include(includer, at);
    const char *base = strcmp(include.plain, "opengl/opengl.h") ? name_of(include.plain) : "gl.h";
    if (!*base || *base == '.')
        return false;
    if (strcmp(base, "openglut.h") == 0) // an offshoot of freeglut
        base = "freeglut.h";
    if (is_listed(base, gl_headers))
        list_add(&survey->gl_headers, base);
    const Library *library = library_of_header(include.name);
    if (library && is_installed(library))
        use_library(survey, library);

    Source *own = find_own(survey, includer, include);
    const char *line = own ? NULL : foreign_header_line(include, base);
    if (own)
        own->is_included = true;
    if (line && *include.name == '/') {
        includer->text = replace_all(includer->text, include.name, base);
        includer->is_changed = true;
        include.name = base;
    }
    if (line)
        add_stand_in(survey, (StandIn){.name = include.name, .contents = line});
    return is_listed(base, windows_gl_headers) ||
           (!own && is_file(text("%s/%s", windows_folder(), base)));
}
