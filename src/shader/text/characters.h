// Characters and numbers in a shader's text. Unlike libc's, these do not depend on the locale.
#pragma once

#include <stdbool.h>

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// The underscore counts as one.
static inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

// Reads a number such as 12, 1.5, .5 or 1.e-3, and returns where it ends. That is `text` itself if
// no number starts there.
const char *read_decimal(const char *text, float *number);
