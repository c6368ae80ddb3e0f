// Splits C and C++ into tokens, well enough to tell code from comments and literals.
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool is_word_character(char c);
bool is_comment(const char *at);

// Within a literal: 1, or more for a backslash and the character or line end after it.
size_t escape_length(const char *at);

// A comment, a quoted literal, a word, or else one character.
size_t token_length(const char *at);
const char *word_at(const char *at); // a copy of the token
bool token_is(const char *at, const char *token);

// The first token from `at` on, or after the one at `at`, that is not a space or a comment. At the
// end of the text it is "".
const char *first_token(const char *at);
const char *next_token(const char *at);
