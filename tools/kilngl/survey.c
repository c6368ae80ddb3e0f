// Windows and macOS ignore case in file names, Windows takes backslashes, and each keeps GL's
// headers in its own place. A name that Linux would not find gets a one-line stand-in header.
#include "survey.h"

#include "files.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

// The stand-in folder lies this deep, so that names with ../ stay inside the scratch folder.
enum { MAX_CLIMBS = 6 };

static const char gl_headers[] =
    "gl.h glu.h glext.h glut.h glew.h freeglut.h freeglut_std.h freeglut_ext.h";
static const char windows_headers[] = "windows.h windef.h winbase.h mmsystem.h conio.h tchar.h "
                                      "io.h direct.h process.h crtdbg.h sdkddkver.h";
static const char precompiled_headers[] = "stdafx.h pch.h targetver.h";
static const char pre_standard_headers[] = "iostream.h fstream.h iomanip.h";

static const char *find_entry_in_any_case(const char *folder, const char *name) {
    struct stat status;
    const char *found = text("%s/%s", folder, name);
    if (stat(found, &status) == 0)
        return found;
    found = NULL;
    DIR *entries = opendir(folder);
    if (!entries)
        return NULL;
    for (struct dirent *entry; !found && (entry = readdir(entries));)
        if (strcasecmp(entry->d_name, name) == 0)
            found = text("%s/%s", folder, entry->d_name);
    closedir(entries);
    return found;
}

// The file's real path, or NULL.
static const char *find_as_windows_would(const char *folder, const char *name) {
    char *rest = text("%s", name), real[PATH_MAX];
    for (char *part; folder && (part = strtok_r(rest, "/\\", &rest));)
        folder = find_entry_in_any_case(folder, part);
    return folder && is_file(folder) && realpath(folder, real) ? text("%s", real) : NULL;
}

static void add_stand_in(const Survey *survey, const char *name, const char *contents) {
    int climbs = 0;
    for (const char *up = name; (up = strstr(up, "../")); up++)
        climbs++;
    if (climbs <= MAX_CLIMBS)
        write_text(text("%s/%s", survey->stand_ins, name), text("%s\n", contents));
}

static bool is_system_header(const char *name) {
    return !strchr(name, '.') || starts_with(name, "sys/") ||
           is_file(text("/usr/include/%s", name));
}

static void survey_file(Survey *survey, const char *path);

static void survey_include(Survey *survey, const char *includer, const char *name) {
    char *plain = lower_case(name);
    for (char *c = plain; (c = strchr(c, '\\'));)
        *c = '/';
    const char *base = strrchr(plain, '/') ? strrchr(plain, '/') + 1 : plain;
    if (!*base || *base == '.' || *plain == '/')
        return;
    if (strcmp(plain, "opengl/opengl.h") == 0)
        base = "gl.h";
    if (is_listed(base, gl_headers)) {
        list_add(&survey->gl_headers, base);
        if (strcmp(name, text("GL/%s", base)) != 0)
            add_stand_in(survey, name, text("#include <GL/%s>", base));
        return;
    }

    const char *own = find_as_windows_would(folder_of(includer), name);
    for (int i = 0; !own && i < survey->folders.count; i++)
        own = find_as_windows_would(survey->folders.items[i], name);
    if (own) {
        add_stand_in(survey, name, text("#include \"%s\"", own));
        survey_file(survey, own);
    } else if (is_listed(base, windows_headers)) {
        add_stand_in(survey, name, "#include <kilngl/windows.h>");
    } else if (is_listed(base, precompiled_headers)) {
        add_stand_in(survey, name, "");
    } else if (is_listed(base, pre_standard_headers)) {
        add_stand_in(survey, name,
                     text("#include <%.*s>\nusing namespace std;", (int)strlen(base) - 2, base));
    } else if (strcmp(name, plain) != 0 && is_system_header(plain)) {
        add_stand_in(survey, name, text("#include <%s>", plain)); // <Math.h>, <sys\timeb.h>
    }
}

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

// A comment, a quoted literal, a word, or else one character.
static size_t token_length(const char *at) {
    size_t length = 1;
    if (starts_with(at, "//"))
        return strcspn(at, "\n");
    if (starts_with(at, "/*")) {
        const char *end = strstr(at + 2, "*/");
        return end ? (size_t)(end + 2 - at) : strlen(at);
    }
    if (*at == '"' || *at == '\'') {
        while (at[length] && at[length] != *at && at[length] != '\n')
            length += at[length] == '\\' && at[length + 1] ? 2 : 1;
        return length + (at[length] == *at);
    }
    while (is_word_character(*at) && is_word_character(at[length]))
        length++;
    return length;
}

static bool token_is(const char *at, const char *token) {
    return starts_with(at, token) && token_length(at) == strlen(token);
}

static void survey_token(Survey *survey, const char *path, const char *previous, const char *at) {
    if (token_is(previous, "include") && (*at == '"' || *at == '<'))
        survey_include(survey, path, text("%.*s", (int)strcspn(at + 1, "\">\r\n"), at + 1));
    survey->has_void_main |= token_is(previous, "void") && token_is(at, "main");
    survey->declares_pi |= token_is(previous, "M_PI") && at[0] == '=' && at[1] != '=';
    survey->has_gl_pointers |= starts_with(at, "PFNGL");
    survey->wants_gl_prototypes |= token_is(at, "GL_GLEXT_PROTOTYPES");
}

static void survey_file(Survey *survey, const char *path) {
    const char *at = list_has(survey->files, path) ? NULL : read_file(path, NULL);
    if (!at)
        return;
    list_add(&survey->files, path);
    for (const char *previous = ""; *at; at += token_length(at)) {
        if (isspace((unsigned char)*at) || starts_with(at, "//") || starts_with(at, "/*"))
            continue;
        survey_token(survey, path, previous, at);
        previous = at;
    }
}

void survey_sources(Survey *survey) {
    survey->stand_ins = scratch_folder();
    for (int depth = 0; depth <= MAX_CLIMBS; depth++)
        survey->stand_ins = text("%s/%d", survey->stand_ins, depth);
    for (int i = 0; i < survey->sources.count; i++)
        survey_file(survey, survey->sources.items[i]);
}
