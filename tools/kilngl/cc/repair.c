// Reads the compiler's errors, for those that the author's compiler would not have given.
#include "build.h"
#include "edits.h"
#include "libraries.h"

#include <string.h>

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

// Each library's standard headers include different others. For most names GCC says which header is
// missing, but not for a class that it has seen declared.
static bool include_standard_header(Build *build, const char *message) {
    static const char *const CLASSES[][2] = {
        {"stringstream", "sstream"},    {"fstream", "fstream"},
        {"std::array<", "array"},       {"std::tuple<", "tuple"},
        {"accumulate'", "numeric"},     {"'iota'", "numeric"},
        {"back_inserter'", "iterator"}, {"stream_iterator'", "iterator"},
        {"'setw'", "iomanip"},          {"'setprecision'", "iomanip"},
        {"chrono'", "chrono"},          {"'usleep'", "unistd.h"},
        {"'sleep'", "unistd.h"},        {"'gettimeofday'", "sys/time.h"}};
    const char *hint = strstr(message, "did you forget to '#include <");
    const char *header = hint ? strchr(hint, '<') + 1 : NULL;
    for (size_t i = 0; !hint && i < COUNT_OF(CLASSES); i++)
        if (strstr(message, " error: ") && strstr(message, CLASSES[i][0]))
            header = CLASSES[i][1];
    header = header ? text("%.*s", (int)strcspn(header, ">"), header) : NULL;
    if (!header || list_has(build->missing_includes, header))
        return false;
    list_add(&build->missing_includes, header);
    return true;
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

bool take_c_for_cxx(Build *build) {
    bool changed = false;
    const char **arguments = build->arguments.items;
    for (int i = 1; !build->names_language && i < build->arguments.count; i++) {
        if (strcmp(arguments[i - 1], "-x") == 0 && strcmp(arguments[i], "c") == 0) {
            arguments[i] = "c++";
            changed = build->is_cxx = true;
        }
    }
    return changed;
}

bool repair(Build *build, const char *messages) {
    List lines = lines_of(messages);
    const char *header = missing_header(messages);
    bool wants_cxx_header = header && !strchr(header, '.');
    bool changed = leave_out_library(build, header) || (wants_cxx_header && take_c_for_cxx(build));
    for (int i = 0; i < lines.count; i++) {
        const char *error = strstr(lines.items[i], " error: ");
        if (!build->needs_cxx17 && !strstr(lines.items[i], " warning: ") &&
            strcasestr(lines.items[i], "c++17"))
            changed = build->needs_cxx17 = true;
        changed |= include_standard_header(build, lines.items[i]);
        if (error)
            changed |= rename_clash(build, error) || rename_overload(build, error, lines) ||
                       edit_source(&build->survey, (List){lines.items + i, lines.count - i});
    }
    return changed;
}
