// Takes keyboard and mouse events, from a back end or a script, to menus and callbacks.
#pragma once

#include "glut/window/window.h"

enum { BUTTON_WHEEL_UP = 3, BUTTON_WHEEL_DOWN = 4 };

// What every event has.
typedef struct {
    GlutWindow *window;
    Point at;      // the pointer, within the window
    int modifiers; // GLUT_ACTIVE_*
} Input;

// `key` is GLUT_KEY_* if `special`, else a character.
void input_key(Input input, int key, bool special, bool pressed);
void input_button(Input input, int button, bool pressed);
void input_motion(Input input, bool dragging);
void input_crossing(Input input, bool entered);
