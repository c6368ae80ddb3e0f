#include "project.h"

#include "files.h"
#include "process.h"
#include "project_file.h"
#include "survey.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 8 };

// The best kind first: an old project that has been converted keeps both files.
static const char *const PROJECT_SUFFIXES[] = {".vcxproj", ".cbp", ".dev", ".vcproj"};

// What builds and archivers leave behind, and the libraries that Linux has in other forms.
static const char folders_without_sources[] =
    "cmakefiles __macosx packages backup glm freeglut glew";

bool is_source(const char *path) {
    return is_listed(suffix_of(path), ".c .cc .cpp .cxx .c++");
}

bool is_project(const char *path) {
    return is_folder(path) || is_listed(suffix_of(path), ".sln .vcxproj .cbp .dev .vcproj");
}

// Lists the files under a folder in order, and notes the folders where headers may be.
static void walk(Project *project, const char *folder, int depth, List *files) {
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0 && depth == 0)
        die("cannot read %s: %m", folder);
    list_add(&project->folders, folder);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        const char *path = strcmp(folder, ".") ? text("%s/%s", folder, name) : text("%s", name);
        bool is_skipped = is_listed(lower_case(name), folders_without_sources);
        if (*name != '.' && entries[i]->d_type != DT_LNK && is_folder(path) && depth < MAX_DEPTH)
            walk(project, path, depth + 1, is_skipped ? &(List){0} : files);
        else if (*name != '.' && is_file(path))
            list_add(files, *path == '-' ? text("./%s", path) : path);
        free(entries[i]);
    }
    if (count >= 0)
        free(entries);
}

static List project_files_among(List files) {
    List found = {0};
    for (size_t kind = 0; kind < COUNT_OF(PROJECT_SUFFIXES) && found.count == 0; kind++)
        for (int i = 0; i < files.count; i++)
            if (strcmp(suffix_of(files.items[i]), PROJECT_SUFFIXES[kind]) == 0)
                list_add(&found, files.items[i]);
    return found;
}

Project read_project(const char *path, bool ignores_project_files) {
    bool is_solution = strcmp(suffix_of(path), ".sln") == 0 && !is_folder(path);
    Project project = {.path = path, .home = path};
    if (!is_folder(path) && !is_solution)
        read_project_file(&project, path);
    char *folder = is_folder(path) ? text("%s", path) : folder_of(path);
    for (size_t length = strlen(folder); length > 1 && folder[length - 1] == '/';)
        folder[--length] = '\0';
    List files = {0};
    walk(&project, folder, 0, &files);
    if (project.is_listed)
        return project;

    List project_files = is_solution ? projects_in_solution(path) : (List){0};
    if (project_files.count == 0)
        project_files = project_files_among(files);
    // A solution's projects may be one program and its libraries.
    for (int i = 0; i < project_files.count && !ignores_project_files; i++)
        if (is_solution || project_files.count == 1)
            read_project_file(&project, project_files.items[i]);
    if (project.sources.count > 0)
        return project;
    project.is_listed = false;
    for (int i = 0; i < files.count; i++)
        if (is_source(files.items[i]))
            list_add(&project.sources, files.items[i]);
    return project;
}

static Source *survey_or_die(Survey *survey, const char *path) {
    Source *source = survey_file(survey, path);
    if (!source)
        die("cannot read %s: %m", path);
    return source;
}

List choose_sources(const Project *project, List named) {
    Survey survey = {.folders = project->folders};
    bool main_is_named = false;
    for (int i = 0; i < named.count; i++) {
        Source *source = survey_or_die(&survey, named.items[i]);
        main_is_named |= source->has_main;
        source->is_included = true; // so that it is not compiled twice
    }
    for (int i = 0; i < project->sources.count; i++)
        survey_or_die(&survey, project->sources.items[i]);

    List chosen = {0}, mains = {0};
    for (int i = 0; i < project->sources.count; i++) {
        const char *path = project->sources.items[i];
        const Source *source = survey_file(&survey, path);
        bool is_glew = strcmp(lower_case(name_of(path)), "glew.c") == 0; // Linux's is linked
        if (source->is_included || is_glew || (source->has_main && main_is_named))
            continue;
        list_add(&chosen, path);
        if (source->has_main)
            list_add(&mains, path);
    }
    if (mains.count > 1)
        die("%s holds %d programs; name the folder, project or main file of one: %s", project->path,
            mains.count, list_join(mains, ", "));
    if (chosen.count + named.count == 0)
        die("%s has no C or C++ sources", project->path);
    return chosen;
}
