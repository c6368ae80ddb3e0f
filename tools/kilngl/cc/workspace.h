// The scratch files that the compiler reads: stand-in headers and, if any source had to be changed,
// copies of them all in a tree of the same shape. The user is to see no trace of either.
#pragma once

#include "survey.h"

bool needs_copies(const Survey *survey);
void write_workspace(const Survey *survey);

// Where the copy of a file or folder is.
const char *copy_path(const char *path);

// Makes the compiler look in the workspace, and in the program's include folders.
List workspace_flags(const Survey *survey);

// In the compiler's output, names the originals in place of the copies.
const char *with_original_paths(const char *output);

// Likewise in rules for make (-M), which also lose the other scratch files.
const char *with_original_dependencies(const char *rules);
