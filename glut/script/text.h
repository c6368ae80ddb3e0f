// Gets from a file, however an editor saved it, to lines of words.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Gives UTF-8, or else the file's own 8-bit encoding, for the caller to free. Lines end in '\n',
// and typographic quotes and spaces are plain ones. NULL, with `problem` set, if it is not text.
char *text_decode(const unsigned char *bytes, size_t size, const char **problem);

// Rewrites a line as its words, one after another, each with its NUL. Drops quotes and any
// comment. Returns how many there are, or -1 with `problem` set.
int text_split_words(char *line, const char **problem);

// Rewrites UTF-8 as Latin-1, which is what GLUT's keys are. False, and unchanged, if it cannot be.
bool text_to_latin1(char *text);
