// Loads a system library when it is first needed, so that KilnGL itself loads without it.
#pragma once

#include <stdbool.h>

// A library's functions are listed once, as a macro LIST(X) of X(name) entries. Then
// `struct { LIST(LOADER_POINTER) }` holds them and `LIST(LOADER_NAME)` names them.
#define LOADER_POINTER(name) __typeof__(name) *(name);
#define LOADER_NAME(name) #name "\0"

// Fills the struct `pointers`. False if the library or one of the functions is missing.
bool load_library(const char *soname, const char *names, void *pointers);
