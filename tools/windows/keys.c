// The state of keys and mouse buttons, as KilnGL's GLUT has seen them.
#include "base/input_state.h"
#include "layer.h"

#include <GL/freeglut.h>
#include <winuser.h>

enum { KEY_CODES = 256, IS_DOWN = -0x8000 };

#define SPECIAL(name) (INPUT_SPECIAL_KEYS + GLUT_KEY_##name)
#define BUTTON(name) (INPUT_BUTTONS + GLUT_##name##_BUTTON)

// Each of Windows's keys is up to two of GLUT's. Those not listed go by their characters.
static const short SWITCHES[KEY_CODES][2] = {
    [VK_LBUTTON] = {BUTTON(LEFT)},
    [VK_RBUTTON] = {BUTTON(RIGHT)},
    [VK_MBUTTON] = {BUTTON(MIDDLE)},
    [VK_SHIFT] = {SPECIAL(SHIFT_L), SPECIAL(SHIFT_R)},
    [VK_CONTROL] = {SPECIAL(CTRL_L), SPECIAL(CTRL_R)},
    [VK_MENU] = {SPECIAL(ALT_L), SPECIAL(ALT_R)},
    [VK_PRIOR] = {SPECIAL(PAGE_UP)},
    [VK_NEXT] = {SPECIAL(PAGE_DOWN)},
    [VK_END] = {SPECIAL(END)},
    [VK_HOME] = {SPECIAL(HOME)},
    [VK_LEFT] = {SPECIAL(LEFT)},
    [VK_UP] = {SPECIAL(UP)},
    [VK_RIGHT] = {SPECIAL(RIGHT)},
    [VK_DOWN] = {SPECIAL(DOWN)},
    [VK_INSERT] = {SPECIAL(INSERT)},
    [VK_DELETE] = {127},
    [VK_MULTIPLY] = {'*'},
    [VK_ADD] = {'+'},
    [VK_SUBTRACT] = {'-'},
    [VK_DECIMAL] = {'.'},
    [VK_DIVIDE] = {'/'},
    [VK_LSHIFT] = {SPECIAL(SHIFT_L)},
    [VK_RSHIFT] = {SPECIAL(SHIFT_R)},
    [VK_LCONTROL] = {SPECIAL(CTRL_L)},
    [VK_RCONTROL] = {SPECIAL(CTRL_R)},
    [VK_LMENU] = {SPECIAL(ALT_L)},
    [VK_RMENU] = {SPECIAL(ALT_R)},
    [VK_OEM_PLUS] = {'=', '+'},
    [VK_OEM_COMMA] = {',', '<'},
    [VK_OEM_MINUS] = {'-', '_'},
    [VK_OEM_PERIOD] = {'.', '>'},
};

static InputSwitch read_key(int key) {
    const InputState *input = kilngl_private_input_v1 ? kilngl_private_input_v1() : NULL;
    if (!input || key <= 0 || key >= KEY_CODES)
        return (InputSwitch){0};
    if (key >= VK_F1 && key <= VK_F12)
        return input->switches[SPECIAL(F1) + key - VK_F1];
    if (key >= VK_NUMPAD0 && key <= VK_NUMPAD9)
        return input->switches['0' + key - VK_NUMPAD0];
    if (!SWITCHES[key][0])
        return input->switches[key];
    InputSwitch a = input->switches[SWITCHES[key][0]], b = input->switches[SWITCHES[key][1]];
    return (InputSwitch){a.is_down || b.is_down, a.presses + b.presses};
}

// The lowest bit says whether the key was pressed since the last call.
WEAK SHORT GetAsyncKeyState(int key) {
    static unsigned presses_seen[KEY_CODES];
    InputSwitch state = read_key(key);
    unsigned *seen = &presses_seen[(unsigned)key % KEY_CODES];
    bool was_pressed = *seen != state.presses;
    *seen = state.presses;
    return (SHORT)((state.is_down ? IS_DOWN : 0) | was_pressed);
}

// The lowest bit changes with each press.
WEAK SHORT GetKeyState(int key) {
    InputSwitch state = read_key(key);
    return (SHORT)((state.is_down ? IS_DOWN : 0) | (state.presses & 1));
}
