// Rewrites what other compilers take and GCC does not, in the copies of the sources.
#pragma once

#include "survey.h"

// Ends the one warning that calls for an edit.
#define RETURNS_LOCAL "[-Wreturn-local-addr]"

// `messages` are the compiler's lines, from an error on. Returns whether it changed the source.
bool edit_source(Survey *survey, List messages);

// Of "'int y1' redeclared" or "declaration of 'float random()'", the name declared.
const char *quoted_name(const char *message);
