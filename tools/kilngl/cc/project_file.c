// Only a few entries of these files matter, so they are searched for and not parsed.
#include "project_file.h"

#include "base/log.h"
#include "encoding.h"
#include "files.h"
#include "process.h"
#include "windows/find_file.h"

#include <string.h>

// With these a portable program would take its Windows branch, and lose its assertions.
static const char platform_macros[] = "WIN32 _WIN32 WIN64 _WIN64 _WINDOWS __WIN32__ NDEBUG "
                                      "UNICODE _UNICODE";

static const char *without_entities(const char *xml) {
    static const char *const ENTITIES[][2] = {{"&quot;", "\""}, {"&apos;", "'"}, {"&lt;", "<"},
                                              {"&gt;", ">"},    {"&amp;", "&"},  {"%20", " "},
                                              {"%28", "("},     {"%29", ")"}};
    for (size_t i = 0; i < COUNT_OF(ENTITIES); i++)
        xml = replace_all(xml, ENTITIES[i][0], ENTITIES[i][1]);
    return xml;
}

// From `at` up to the first of the characters in `ends`.
static const char *up_to(const char *at, const char *ends) {
    int length = (int)strcspn(at, ends);
    while (length > 0 && at[length - 1] == ' ')
        length--;
    return without_entities(text("%.*s", length, at));
}

// Each text that follows `opening`, split at semicolons.
static List values_after(const char *contents, const char *opening, const char *ends) {
    List values = {0};
    for (const char *at = contents; (at = strstr(at, opening));) {
        char *rest = text("%s", up_to(at += strlen(opening), ends));
        for (char *value; (value = strtok_r(rest, ";", &rest));)
            list_add(&values, value);
    }
    return values;
}

// A solution is in the project's folder or the one above. NULL if there is no such path.
static const char *resolve(const char *folder, const char *name) {
    const char *bases[] = {folder, text("%s/..", folder)};
    bool is_from_solution = starts_with(name, "$(SolutionDir)");
    if (starts_with(name, "$(") && strchr(name, ')'))
        name = text("./%s", strchr(name, ')') + 1);
    char found[PATH_MAX];
    for (int i = is_from_solution; i >= 0; i--)
        if (kilngl_find_moved_file(bases[i], name, found))
            return text("%s", found + (starts_with(found, "./") ? 2 : 0));
    return NULL;
}

static void add_source(Project *project, const char *path, const char *name) {
    if (!is_source(name))
        return;
    const char *found = resolve(folder_of(path), name);
    if (!found) // it may have been added from elsewhere on the author's computer
        found = resolve(folder_of(path), text("C:\\%s", name));
    if (found && !list_has(project->sources, found))
        list_add(&project->sources, found);
    else if (!found)
        log_message("%s lists %s, which is missing", path, name);
}

// An entry runs to the next one. Its details may exclude it.
static void add_sources(Project *project, const char *path, const char *contents,
                        const char *opening, const char *exclusion) {
    for (const char *at = strstr(contents, opening), *next; at; at = next) {
        next = strstr(at += strlen(opening), opening);
        const char *excluded = strcasestr(at, exclusion), *group_end = strstr(at, "</ItemGroup>");
        if (!excluded || (next && next < excluded) || (group_end && group_end < excluded))
            add_source(project, path, up_to(at, "\"\n"));
    }
}

static void add_folders(Project *project, const char *path, List names) {
    for (int i = 0; i < names.count; i++) {
        const char *name = replace_all(names.items[i], "\"", "");
        bool is_ours = !starts_with(name, "$(") || starts_with(name, "$(SolutionDir)") ||
                       starts_with(name, "$(ProjectDir)");
        const char *found = is_ours && *name != '/' ? resolve(folder_of(path), name) : NULL;
        if (found && !list_has(project->folders, found))
            list_add(&project->folders, found);
    }
}

static void add_macros(Project *project, List macros) {
    for (int i = 0; i < macros.count; i++) {
        const char *macro = macros.items[i];
        if (!strchr("%$ \n", *macro) && !is_listed(macro, platform_macros))
            list_add(&project->flags, text("-D%s", macro));
    }
}

// The first configuration, which is usually Debug.
static const char *first_configuration(const char *contents, const char *closing) {
    const char *end = strstr(contents, closing);
    return end ? text("%.*s", (int)(end - contents), contents) : contents;
}

static const char *read_or_die(const char *path) {
    const char *contents = read_text(path);
    if (!contents)
        die("cannot read %s: %m", path);
    // Editors differ in their line ends, and people put spaces around an equals sign.
    return replace_all(replace_all(contents, "\r", "\n"), " = ", "=");
}

// Each has a line such as: Project("{...}") = "lab", "lab\lab.vcxproj", "{...}"
List projects_in_solution(const char *path) {
    List names = values_after(read_or_die(path), ", \"", "\""), projects = {0};
    for (int i = 0; i < names.count; i++) {
        bool is_cxx = is_listed(suffix_of(names.items[i]), ".vcxproj .vcproj");
        const char *found = is_cxx ? resolve(folder_of(path), names.items[i]) : NULL;
        if (found)
            list_add(&projects, found);
    }
    return projects;
}

void read_project_file(Project *project, const char *path) {
    const char *contents = read_or_die(path), *suffix = suffix_of(path);
    if (strcmp(suffix, ".vcxproj") == 0) {
        add_sources(project, path, contents, "<ClCompile Include=\"", "true</ExcludedFromBuild>");
        add_folders(project, path, values_after(contents, "<AdditionalIncludeDirectories>", "<"));
        add_folders(project, path, values_after(contents, "<IncludePath>", "<"));
        add_macros(project, values_after(first_configuration(contents, "</ItemDefinitionGroup>"),
                                         "<PreprocessorDefinitions>", "<"));
    } else if (strcmp(suffix, ".vcproj") == 0) {
        add_sources(project, path, contents, "RelativePath=\"", "ExcludedFromBuild=\"true\"");
        add_folders(project, path, values_after(contents, "AdditionalIncludeDirectories=\"", "\""));
        add_macros(project, values_after(first_configuration(contents, "</Configuration>"),
                                         "PreprocessorDefinitions=\"", "\""));
    } else if (strcmp(suffix, ".cbp") == 0) {
        add_sources(project, path, contents, "<Unit filename=\"", "compile=\"0\"");
        add_folders(project, path, values_after(contents, "<Add directory=\"", "\""));
        const char *shared = strstr(contents, "</Build>");
        add_macros(project, values_after(text("%s%s", first_configuration(contents, "</Target>"),
                                              shared ? shared : ""),
                                         "<Add option=\"-D", "\" "));
    } else {
        add_sources(project, path, contents, "\nFileName=", "\nCompile=0");
        add_folders(project, path, values_after(contents, "\nIncludes=", "\n"));
    }
    project->is_listed = true;
    project->home = folder_of(path);
}

// A word counts if it follows -I, or leads out of the script's folder, as ${HERE}/../common does.
static void add_named_folders(List *folders, const char *folder, char *script) {
    for (char *word; (word = strtok_r(script, " \t\r\n\"=()}", &script));) {
        const char *name = starts_with(word, "-I") ? word + 2 : strstr(word, "../");
        char found[PATH_MAX];
        if (name && *name != '/' && kilngl_find_file(folder, name, found))
            list_add(folders, is_folder(found) ? text("%s", found) : folder_of(found));
    }
}

List folders_in_build_scripts(const char *folder) {
    static const char *const SCRIPTS[] = {"Makefile", "CMakeLists.txt", "../Makefile",
                                          "../CMakeLists.txt"};
    List folders = {0};
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        char path[PATH_MAX];
        char *script = kilngl_find_file(folder, SCRIPTS[i], path) ? read_file(path, NULL) : NULL;
        if (script)
            add_named_folders(&folders, folder_of(path), script);
    }
    return folders;
}
