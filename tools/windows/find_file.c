#include "find_file.h"

#include "base/macros.h"

#include <ctype.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include <dirent.h>

static bool exists(const char *path) {
    return faccessat(AT_FDCWD, path, F_OK, 0) == 0;
}

// Adds to `path` its entry called `name` in any case. Of several, it takes the first in order.
static bool enter(char path[PATH_MAX], const char *name) {
    size_t length = strlen(path);
    if (length + strlen(name) + 2 > PATH_MAX)
        return false;
    struct dirent **entries;
    sprintf(path + length, "/%s", name);
    if (exists(path))
        return true;
    path[length] = '\0';
    int count = scandir(*path ? path : "/", &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (!path[length] && strcasecmp(entries[i]->d_name, name) == 0)
            sprintf(path + length, "/%s", entries[i]->d_name);
        free(entries[i]);
    }
    if (count >= 0)
        free(entries);
    return path[length];
}

// Windows ignores spaces at the end, and a name read from a text file there has no return after it.
static bool walk(const char *folder, char *name, char found[PATH_MAX]) {
    for (size_t length = strlen(name); length && strchr(" \r", name[length - 1]);)
        name[--length] = '\0';
    bool is_there = *name && snprintf(found, PATH_MAX, "%s", *name == '/' ? "" : folder) < PATH_MAX;
    for (char *part; is_there && (part = strtok_r(name, "/\\", &name));)
        is_there = enter(found, part);
    return is_there;
}

static bool to_utf8(const char *code_page, const char *name, char converted[PATH_MAX]) {
    iconv_t converter = iconv_open("UTF-8", code_page);
    if (converter == (iconv_t)-1)
        return false;
    size_t size = strlen(name) + 1, room = PATH_MAX;
    bool is_valid = iconv(converter, (char **)&name, &size, &converted, &room) != (size_t)-1;
    iconv_close(converter);
    return is_valid;
}

// Nothing says which code page a name is in, but only the right one leads to a file.
bool kilngl_find_file(const char *folder, const char *name, char found[PATH_MAX]) {
    static const char *const CODE_PAGES[] = {"CP1252", "CP936",  "CP932",  "CP949", "CP950",
                                             "CP1250", "CP1251", "CP1253", "CP1254"};
    char copy[PATH_MAX];
    if (snprintf(copy, sizeof copy, "%s", name) < PATH_MAX && walk(folder, copy, found))
        return true;
    bool is_ascii = true;
    for (const char *c = name; *c; c++)
        is_ascii &= isascii(*c);
    for (size_t i = 0; !is_ascii && i < COUNT_OF(CODE_PAGES); i++)
        if (to_utf8(CODE_PAGES[i], name, copy) && walk(folder, copy, found))
            return true;
    return false;
}

bool kilngl_is_foreign_path(const char *path) {
    if ((isalpha((unsigned char)path[0]) && path[1] == ':') || path[0] == '\\')
        return true;
    if (strncmp(path, "/Users/", 7) != 0 && strncmp(path, "/home/", 6) != 0)
        return false;
    const char *user = strchr(path + 1, '/') + 1;
    char home[PATH_MAX];
    snprintf(home, sizeof home, "%.*s", (int)(strchrnul(user, '/') - path), path);
    return !exists(home);
}

bool kilngl_find_moved_file(const char *folder, const char *path, char found[PATH_MAX]) {
    if (!kilngl_is_foreign_path(path))
        return kilngl_find_file(folder, path, found);
    while ((path = strpbrk(path, ":/\\"))) {
        path += strspn(path, ":/\\");
        if (kilngl_find_file(folder, path, found))
            return true;
    }
    return false;
}

static int is_visible_folder(const struct dirent *entry) {
    return entry->d_type == DT_DIR && entry->d_name[0] != '.';
}

static bool find_at_depth(const char *folder, int depth, const char *path, char found[PATH_MAX]) {
    if (depth == 0)
        return kilngl_find_moved_file(folder, path, found);
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible_folder, alphasort);
    bool is_found = false;
    for (int i = 0; i < count; i++) {
        char inner[PATH_MAX];
        if (!is_found && snprintf(inner, PATH_MAX, "%s/%s", folder, entries[i]->d_name) < PATH_MAX)
            is_found = find_at_depth(inner, depth - 1, path, found);
        free(entries[i]);
    }
    if (count >= 0)
        free(entries);
    return is_found;
}

bool kilngl_find_file_below(const char *folder, const char *path, char found[PATH_MAX]) {
    enum { MAX_DEPTH = 3 };
    for (size_t dots; (dots = strspn(path, ".")) && path[dots] && strchr("/\\", path[dots]);)
        path += dots + strspn(path + dots, "/\\");
    for (int depth = 0; depth <= MAX_DEPTH; depth++)
        if (find_at_depth(folder, depth, path, found))
            return true;
    return false;
}
