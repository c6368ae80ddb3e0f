// Rewrites Visual C++'s dialect, in the copies of the sources, where GCC has refused it.
#pragma once

#include "survey.h"

// `messages` are the compiler's lines, from an error on. Returns whether it changed the source.
bool edit_source(Survey *survey, List messages);

// Of "'int y1' redeclared" or "declaration of 'float random()'", the name declared.
const char *quoted_name(const char *message);
