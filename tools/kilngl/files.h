// Paths, whole files, and a folder to work in.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The folder that holds KilnGL's bin, lib and include.
const char *root_folder(void);
char *folder_of(const char *path);
const char *name_of(const char *path);
const char *suffix_of(const char *path); // in lower case, with its dot; "" if there is none
const char *stem_of(const char *path);   // without that
bool is_file(const char *path);
bool is_folder(const char *path);

// With the links in its folder followed, but under its own name.
const char *absolute_path(const char *path);

// NULL if it cannot be read. `size` may be NULL; a zero byte follows the contents.
char *read_file(const char *path, size_t *size);

// Creates the file, and any folders above it.
void write_text(const char *path, const char *contents);

// A new folder that is removed at exit.
const char *scratch_folder(void);
