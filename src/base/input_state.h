// What libglut has seen of the keyboard and the mouse, for the Windows layer's programs to ask
// about. They carry that layer with them, so this layout can never change.
#pragma once

#include <stdbool.h>

// Where each kind starts among the switches. Characters come first, with letters as capitals.
enum { INPUT_SPECIAL_KEYS = 256, INPUT_BUTTONS = 512, INPUT_SWITCHES = 520 };

typedef struct {
    bool is_down;
    unsigned presses;
} InputSwitch;

typedef struct {
    InputSwitch switches[INPUT_SWITCHES];
    int pointer_x, pointer_y; // within the window of the last event
} InputState;

// NULL on another GLUT.
__attribute__((weak, visibility("default"))) const InputState *kilngl_private_input_v1(void);
