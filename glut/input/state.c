#include "glut/input/state.h"

static InputState state;

const InputState *kilngl_private_input_v1(void) {
    return &state;
}

void input_record_pointer(Point at) {
    state.pointer_x = at.x;
    state.pointer_y = at.y;
}

void input_record_switch(int number, bool pressed) {
    if (number >= 'a' && number <= 'z') // Shift may change while the key is down
        number += 'A' - 'a';
    if (number <= 0 || number >= INPUT_SWITCHES)
        return;
    InputSwitch *changed = &state.switches[number];
    changed->presses += pressed && !changed->is_down;
    changed->is_down = pressed;
}
