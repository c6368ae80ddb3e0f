// Random primitives under random state.
#pragma once

#include <stdbool.h>

// Draws into the current context, which must be in its initial state. With `hostile`, some of
// the numbers are NaN, infinite, huge or denormal.
void draw_random_scene(unsigned seed, int width, int height, bool hostile);
