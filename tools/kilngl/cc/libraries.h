// The other libraries that course programs use: where Linux has them, or what to do instead.
#pragma once

typedef struct Library {
    const char *name;
    const char *sign;    // how its headers' names start, in lower case and without their folders
    const char *symbol;  // how its functions' names start
    const char *header;  // the main one, under /usr/include
    const char *flags;   // to link it
    const char *package; // Debian's; NULL if there is none
    const char *remedy;  // for those without a package
} Library;

// NULL if it is not known.
const Library *library_of_header(const char *name);
const Library *library_of_symbol(const char *symbol);
