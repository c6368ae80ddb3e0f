// The other libraries that course programs use: where Linux has them, or what to do instead.
#pragma once

#include <stdbool.h>

typedef struct Library {
    const char *name;
    const char *sign;    // how its headers' names or their folder's start, in lower case
    const char *symbol;  // how its functions' names start
    const char *header;  // the main one, under /usr/include
    const char *flags;   // to link it
    const char *package; // Debian's; NULL if there is none
    const char *remedy;  // for those without a package
    const char *folder;  // under /usr/include, if the compiler must be told to search there
} Library;

// NULL if it is not known.
const Library *library_of_header(const char *name);
const Library *library_of_symbol(const char *symbol);

// Whether a header is in /usr/include or /usr/local/include.
bool is_installed_header(const char *name);

bool is_installed(const Library *library);
