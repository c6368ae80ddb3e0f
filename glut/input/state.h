// Records which keys and buttons are down, and where the pointer is.
#pragma once

#include "base/input_state.h"
#include "glut/window/window.h"

void input_record_pointer(Point at);
void input_record_switch(int number, bool pressed);
