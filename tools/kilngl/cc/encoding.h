// Reads text as Windows editors save it.
#pragma once

#include <stdbool.h>

// UTF-16 and UTF-32 become UTF-8, and other bytes stay as they are. NULL if it cannot be read.
const char *read_text(const char *path);

// Makes source code safe for a compiler that knows only UTF-8. A literal in a legacy code page
// keeps its bytes, as in Visual C++, so there is no need to know which page that is.
const char *make_compilable(const char *source);
