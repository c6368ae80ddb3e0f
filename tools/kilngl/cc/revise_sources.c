// A folder may hold sources that its author no longer built, and a program's sources may not all be
// in its folder. The errors show which.
#include "build.h"
#include "files.h"
#include "windows/find_file.h"
#include "workspace.h"

#include <string.h>

static bool is_compiled(const Build *build, const char *path) {
    for (int i = 0; i < build->sources.count; i++)
        if (strcasecmp(stem_of(name_of(build->sources.items[i])), stem_of(name_of(path))) == 0)
            return true;
    return false;
}

// Of camera.h, camera.cpp: beside it, or in a folder nearby. NULL if there is none.
static const char *source_of_header(const Build *build, const char *header) {
    static const char *const SUFFIXES[] = {".cpp", ".c", ".cc", ".cxx"};
    const char *folder = folder_of(header);
    List folders = {0};
    list_add_all(&folders,
                 (List){(const char *[]){folder, text("%s/../src", folder), folder_of(folder)}, 3});
    list_add_all(&folders, build->survey.folders);
    char found[PATH_MAX];
    for (int i = 0; i < folders.count; i++)
        for (size_t j = 0; j < COUNT_OF(SUFFIXES); j++)
            if (kilngl_find_file(folders.items[i],
                                 text("%s%s", stem_of(name_of(header)), SUFFIXES[j]), found))
                return absolute_path(found);
    return NULL;
}

static bool add_sources_of_headers(Build *build, List *notes) {
    int count = build->sources.count;
    for (const Source *header = build->survey.sources; header; header = header->next) {
        if (!header->is_included || is_compiled(build, header->path))
            continue;
        const char *path = source_of_header(build, header->path);
        const Source *source = path ? survey_file(&build->survey, path) : NULL;
        if (source && !source->has_main && !source->is_included &&
            !list_has(build->dropped_sources, path)) {
            add_source(build, path);
            list_add(notes, text("%s was compiled too, for %s", path, name_of(header->path)));
        }
    }
    return build->sources.count > count;
}

static List without(List list, const char *item) {
    List rest = {0};
    for (int i = 0; i < list.count; i++)
        if (strcmp(list.items[i], item) != 0)
            list_add(&rest, list.items[i]);
    return rest;
}

static void leave_out(Build *build, const char *path, const char *reason, List *notes) {
    build->arguments = without(build->arguments, path);
    build->sources = without(build->sources, path);
    build->guessed_sources = without(build->guessed_sources, path);
    list_add(&build->dropped_sources, absolute_path(path));
    list_add(notes, text("%s was left out: it %s, and the program does not need it", path, reason));
}

// Whether a line of the messages has both `sign` and, as the place that it is about, the file.
static bool is_blamed(const char *messages, const char *path, const char *sign) {
    List lines = lines_of(messages);
    const char *name = text("%s:", name_of(path));
    for (int i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        for (const char *at = line; strstr(line, sign) && (at = strstr(at, name)); at++)
            if (at == line || at[-1] == '/' || at[-1] == ':' || (at - line > 1 && at[-2] == ':'))
                return true;
    }
    return false;
}

static bool has_included_header(const Survey *survey, const char *path) {
    for (const Source *header = survey->sources; header; header = header->next)
        if (header->is_included && !strcmp(stem_of(name_of(header->path)), stem_of(name_of(path))))
            return true;
    return false;
}

static bool leave_out_strays(Build *build, const char *messages, List *notes) {
    List guessed = build->guessed_sources;
    const char *duplicate = NULL;
    for (int i = 0; i < guessed.count; i++) {
        const char *path = guessed.items[i];
        if (survey_file(&build->survey, path)->has_main)
            continue;
        if (is_blamed(messages, path, " error: "))
            leave_out(build, path, "does not compile", notes);
        else if (is_blamed(messages, path, "multiple definition of") &&
                 (!duplicate || !has_included_header(&build->survey, path)))
            duplicate = path; // of camera.cpp and camera_old.cpp, the one without a header
    }
    if (duplicate)
        leave_out(build, duplicate, "defines what another source does", notes);
    return build->guessed_sources.count < guessed.count;
}

bool revise_sources(Build *build, const char *messages, List *notes) {
    if (!build->links || build->runs_once || build->names_language)
        return false;
    bool lacks_symbol = strstr(messages, "undefined reference");
    if (leave_out_strays(build, with_original_paths(messages), notes) ||
        (lacks_symbol && add_sources_of_headers(build, notes)))
        return true;
    // g++ takes a .c file for C++, and so may Dev-C++ and Visual C++.
    return !missing_header(messages) && (!lacks_symbol || build->is_cxx) && take_c_for_cxx(build);
}
