// The main loop.
#pragma once

#include <stdbool.h>

// Whether the loop has called the code that is running.
bool loop_is_in_callback(void);

// Stops it, forgets the idle callback, and frees the windows that have closed.
void loop_reset(void);
