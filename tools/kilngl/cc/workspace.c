#include "workspace.h"

#include "files.h"

#include <string.h>

// The stand-ins lie this deep, so that names with ../ stay inside the scratch folder.
enum { MAX_CLIMBS = 6 };

// The program's own quoted names come before the system's headers. The rest come after them.
static const char *stand_in_folder(bool is_quoted) {
    return text("%s/%s/1/2/3/4/5/6", scratch_folder(), is_quoted ? "before" : "after");
}

static const char *copies_folder(void) {
    return text("%s/copies", scratch_folder());
}

const char *copy_path(const char *path) {
    return text("%s%s", copies_folder(), absolute_path(path));
}

bool needs_copies(const Survey *survey) {
    const Source *source = survey->sources;
    while (source && !source->is_changed)
        source = source->next;
    return source != NULL;
}

void write_workspace(const Survey *survey) {
    bool copies = needs_copies(survey);
    for (const Source *source = survey->sources; copies && source; source = source->next)
        write_text(copy_path(source->path), source->text);
    for (const StandIn *header = survey->stand_ins; header; header = header->next) {
        int climbs = 0;
        for (const char *up = header->name; (up = strstr(up, "../")); up++)
            climbs++;
        const char *line = header->contents;
        if (header->own)
            line =
                text("#include \"%s\"", copies ? copy_path(header->own->path) : header->own->path);
        if (climbs <= MAX_CLIMBS)
            write_text(text("%s/%s", stand_in_folder(header->is_quoted), header->name),
                       text("%s\n", line));
    }
}

List workspace_flags(const Survey *survey) {
    List flags = {0};
    list_add(&flags, text("-iquote%s", stand_in_folder(true)));
    list_add(&flags, text("-idirafter%s", stand_in_folder(false)));
    list_add(&flags, text("-idirafter%s", windows_folder()));
    list_add_all(&flags, survey->library_folders);
    if (!needs_copies(survey))
        return flags;
    list_add(&flags, text("-ffile-prefix-map=%s=", copies_folder()));
    for (int i = 0; i < survey->include_folders.count; i++)
        list_add(&flags, text("-I%s", copy_path(survey->include_folders.items[i])));
    // For a header that a macro names, which has no copy.
    for (int i = 0; i < survey->folders.count; i++)
        list_add(&flags, text("-idirafter%s", survey->folders.items[i]));
    return flags;
}

const char *with_original_paths(const char *output) {
    return replace_all(replace_all(output, text("%s/", copy_path(".")), ""), copies_folder(), "");
}

// A space in a name has a backslash before it.
static const char *end_of_name(const char *at) {
    while (*at && !strchr(" \n", *at))
        at += at[0] == '\\' && at[1] == ' ' ? 2 : 1;
    return at;
}

const char *with_original_dependencies(const char *rules) {
    const char *scratch = replace_all(scratch_folder(), " ", "\\ ");
    rules = replace_all(rules, replace_all(text("%s/", copy_path(".")), " ", "\\ "), "");
    rules = replace_all(rules, text("%s/copies", scratch), "");
    for (const char *at; (at = strstr(rules, scratch));)
        rules = text("%.*s%s", (int)(at - rules), rules, end_of_name(at));
    return rules;
}
