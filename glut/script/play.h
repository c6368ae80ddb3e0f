// Plays the script of --input.
#pragma once

#include <stdbool.h>

// Exits with 1, after saying why, if the file cannot be read or has a bad line.
void script_load(const char *path);

// Plays everything up to the frame about to be drawn. Returns whether there was anything.
bool script_play(void);

// Whether lines are left for later frames.
bool script_is_waiting(void);
