// The script's mouse. Like a window system, it sends events to the subwindow under the pointer,
// or to the one where a button went down.
#pragma once

#include "glut/input/input.h"

// `at` is within `target`.
void pointer_move(GlutWindow *target, Point at, int modifiers);
void pointer_button(GlutWindow *target, int button, bool pressed, int modifiers);

// Where an event would go now. Until the pointer has moved over `target`, that is `target` itself.
Input pointer_input(GlutWindow *target, int modifiers);
