// Turns a fuzzer's bytes into the text of a shader. Random bytes alone would rarely get past the
// first token.
#pragma once

#include "input.h"

enum { MAX_FUZZ_TEXT = 1 << 15 };

// A rule is a letter, and then its choices with | between them. Within a choice, $ and a letter
// stand for that rule. The first choice must lead to an end.
//
// An input that starts with a printable character is the text itself. Any other chooses its way
// through the rules from the first. Returns the length of the text.
size_t take_text(Input *input, const char *const *rules, char text[MAX_FUZZ_TEXT]);
