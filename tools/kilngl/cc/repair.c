// Reads the compiler's errors, for those that the author's compiler would not have given.
#include "build.h"
#include "files.h"
#include "libraries.h"
#include "tokens.h"
#include "workspace.h"

#include <stdlib.h>
#include <string.h>

// Of "'int y1' redeclared" or "declaration of 'float random()'", the name declared.
static const char *quoted_name(const char *message) {
    const char *start = strchr(message, '\'');
    if (!start)
        return "";
    const char *end = start + 1 + strcspn(start + 1, "'([");
    while (end[-1] == ' ')
        end--;
    for (start = end; is_word_character(start[-1]);)
        start--;
    return text("%.*s", (int)(end - start), start);
}

static bool rename_clash(Build *build, const char *error) {
    static const char *const signs[] = {"different kind of",       "conflicting ",
                                        "ambiguating new",         "differ only in their return",
                                        "reference to '",          "using typedef-name",
                                        "redefinition of 'struct", "conflicts with a previous",
                                        "redeclaration of enum"};
    const char *name = quoted_name(error);
    if (!*name || ends_with(name, "_") || list_has(build->clashes, name) || !strcmp(name, "main"))
        return false;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strstr(error, signs[i])) {
            list_add(&build->clashes, name);
            return true;
        }
    }
    return false;
}

// The line that a message starting "FILE:LINE:COLUMN:" is about. NULL if it is not the program's.
static const char *find_line(Survey *survey, const char *message, Source **found) {
    const char *colon = strchr(message = with_original_paths(message), ':');
    const char *path = absolute_path(text("%.*s", (int)(colon - message), message));
    for (*found = survey->sources; *found && strcmp((*found)->path, path) != 0;)
        *found = (*found)->next;
    const char *line = *found ? (*found)->text : NULL;
    for (long left = strtol(colon + 1, NULL, 10); line && left > 1; left--)
        line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL;
    return line;
}

static void insert(Source *source, const char *start, const char *end, const char *before,
                   const char *after) {
    source->text = text("%.*s%s%.*s%s%s", (int)(start - source->text), source->text, before,
                        (int)(end - start), start, after, end);
    source->is_changed = true;
}

// GCC shows the line, and under it marks the temporary:
//     7 |     eye = eye + view * d;
//       |                 ~~~~~^~~
// It turns tabs into spaces, so the two lines are matched by their other characters.
static bool wrap_temporary(Source *source, const char *line, const char *shown, const char *marks) {
    size_t margin = strcspn(shown, "|") + 1, first = strcspn(marks, "~^"), last = strlen(marks);
    if (first < margin || first == last || last > strlen(shown))
        return false;
    const char *start = NULL;
    int depth = 0;
    for (size_t i = margin; i < last; i++) {
        if (shown[i] == ' ')
            continue;
        line += strspn(line, " \t");
        if (*line != shown[i])
            return false;
        start = i == first ? line : start;
        depth += start ? (*line == '(') - (*line == ')') : 0;
        line++;
    }
    if (!start || depth != 0 || !(is_word_character(line[-1]) || line[-1] == ')'))
        return false;
    insert(source, start, line, "kilngl_lvalue(", ")");
    return true;
}

// Visual C++ 6 keeps the variable of `for (int i ...)` after the loop, for the next loop to use.
static bool declare_counter(Source *source, const char *line, const char *name) {
    bool was_declared = false;
    for (const char *at = first_token(source->text); *at; at = next_token(at)) {
        const char *first = token_is(at, "for") ? next_token(next_token(at)) : "";
        was_declared |= token_is(first, "int") && token_is(next_token(first), name);
        if (at >= line && memchr(line, '\n', at - line))
            return false;
        if (at >= line && was_declared && token_is(first, name) && *next_token(first) == '=') {
            insert(source, first, first, "int ", "");
            return true;
        }
    }
    return false;
}

// Visual C++'s std::exception takes a message.
static bool use_runtime_error(Source *source, const char *line) {
    const char *at = first_token(line), *line_end = line + strcspn(line, "\n");
    while (at < line_end && !(token_is(at, "exception") && *next_token(at) == '('))
        at = next_token(at);
    if (at >= line_end)
        return false;
    source->text =
        text("%.*sruntime_error%s", (int)(at - source->text), source->text, at + token_length(at));
    return source->is_changed = true;
}

// The program's own function is an overload of the system's, and a call could mean either.
static bool rename_overload(Build *build, const char *error, List lines) {
    const char *name = quoted_name(error);
    if (!strstr(error, "call of overloaded") || list_has(build->clashes, name))
        return false;
    bool has_own = false, has_system = false;
    for (int i = 0; i < lines.count; i++) {
        const char *candidate = strstr(lines.items[i], "note: candidate");
        bool is_system = starts_with(lines.items[i], "/usr/");
        if (candidate && strcmp(quoted_name(candidate), name) == 0)
            *(is_system ? &has_system : &has_own) = true;
    }
    if (has_own && has_system)
        list_add(&build->clashes, name);
    return has_own && has_system;
}

// Programs often include the header of a library that they never call.
static bool leave_out_library(Build *build, const char *header) {
    if (!header || !library_of_header(header) || *header == '/')
        return false;
    for (const StandIn *old = build->survey.stand_ins; old; old = old->next)
        if (strcmp(old->name, header) == 0)
            return false;
    build->left_out = build->left_out ? build->left_out : header;
    add_stand_in(&build->survey, (StandIn){.name = header, .contents = ""});
    return true;
}

// A .c file that includes <iostream> or the like was given to a C++ compiler.
static bool take_c_for_cxx(Build *build, const char *header) {
    if (!header || strchr(header, '.') || build->names_language)
        return false;
    bool changed = false;
    const char **arguments = build->arguments.items;
    for (int i = 1; i < build->arguments.count; i++) {
        if (strcmp(arguments[i - 1], "-x") == 0 && strcmp(arguments[i], "c") == 0) {
            arguments[i] = "c++";
            changed = build->is_cxx = true;
        }
    }
    return changed;
}

bool repair(Build *build, const char *messages) {
    List lines = {0};
    char *rest = text("%s", messages);
    for (char *line; (line = strtok_r(rest, "\n", &rest));)
        list_add(&lines, line);
    const char *header = missing_header(messages);
    bool changed = leave_out_library(build, header) || take_c_for_cxx(build, header);
    for (int i = 0; i < lines.count; i++) {
        const char *error = strstr(lines.items[i], " error: ");
        if (!build->needs_cxx17 && !strstr(lines.items[i], " warning: ") &&
            strcasestr(lines.items[i], "c++17"))
            changed = build->needs_cxx17 = true;
        if (!error)
            continue;
        changed |= rename_clash(build, error) || rename_overload(build, error, lines);
        Source *source;
        const char *line = find_line(&build->survey, lines.items[i], &source);
        if (line && strstr(error, "cannot bind non-const lvalue reference") && i + 2 < lines.count)
            changed |= wrap_temporary(source, line, lines.items[i + 1], lines.items[i + 2]);
        else if (line && strstr(error, "call to 'std::exception::exception("))
            changed |= use_runtime_error(source, line);
        else if (line && strstr(error, "was not declared in this scope"))
            changed |= declare_counter(source, line, quoted_name(error));
    }
    return changed;
}
