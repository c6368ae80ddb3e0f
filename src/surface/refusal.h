// Says why a context was refused, but only if the program then goes without one. Many programs ask
// for a late version of OpenGL, or for OpenGL ES, and fall back to what there is.
#pragma once

#include "base/macros.h"

// Keeps the message until the process exits or crashes. With KILNGL_DEBUG, prints it now.
// Of several in a row, the first is the one that counts.
void refusal_note(const char *format, ...) PRINTF_LIKE(1);

// The program has made a context or drawn a frame, so it has got over any refusal.
void refusal_forget(void);
