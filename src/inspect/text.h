// Text that grows in memory. open_memstream would do, but glibc's does not say when memory runs
// out.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Zeroed, it is empty. It has no zero at its end. Its owner frees `bytes`.
typedef struct {
    char *bytes;
    size_t size, capacity;
    bool failed; // memory ran out, so some of it is missing
} Text;

// Adds `size` bytes, and returns them for the caller to fill. NULL when out of memory.
char *text_extend(Text *text, size_t size);

// A stream that adds to the text whenever it is flushed. NULL when out of memory.
FILE *text_open(Text *text);
