// Finds a file as Windows would. `kilngl cc` uses it for headers, and its programs for their data.
#pragma once

#include <limits.h>
#include <stdbool.h>

// `name` is taken from `folder`. It may have backslashes, the wrong case, or a legacy code page.
bool kilngl_find_file(const char *folder, const char *name, char found[PATH_MAX]);

// Likewise, but a path that is absolute on another computer is looked for by its last parts.
bool kilngl_find_moved_file(const char *folder, const char *path, char found[PATH_MAX]);

// For a program that its author ran in another folder, or with its files copied beside it: looks
// for `path`, without any ../ at its start, in `folder` and the folders under it, nearest first.
bool kilngl_find_file_below(const char *folder, const char *path, char found[PATH_MAX]);

// Whether it starts with a drive, a server, or the home of a user that this computer does not have.
bool kilngl_is_foreign_path(const char *path);
