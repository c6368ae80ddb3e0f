// Takes keyboard and mouse events to menus and callbacks.
#include "glut/input/input.h"

#include "glut/input/state.h"
#include "glut/menu/popup.h"

enum {
    ESCAPE = 27,
    CORE_POINTER = 2, // the device number that X gives to the mouse
};

static int modifiers;
static unsigned menu_buttons; // their presses went to a menu, and so do their releases

static void call_with_modifiers(Input input, WindowEvent event, int count, const int *arguments) {
    modifiers = input.modifiers;
    window_call(input.window, event, count, arguments);
    modifiers = 0;
}

void input_key(Input input, int key, bool special, bool pressed) {
    input_record_switch(special ? INPUT_SPECIAL_KEYS + key : key, pressed);
    if (special) {
        call_with_modifiers(input, pressed ? ON_SPECIAL_DOWN : ON_SPECIAL_UP,
                            INTS(key, input.at.x, input.at.y));
        return;
    }
    if (key == ESCAPE && pressed && popup_window(0)) {
        popup_dismiss();
        return;
    }
    Callback callback = input.window->callbacks[pressed ? ON_KEY_DOWN : ON_KEY_UP];
    if (!callback.function || !window_is_alive(input.window))
        return;
    window_make_current(input.window);
    modifiers = input.modifiers;
    CALL(callback, (unsigned char, int, int), ((unsigned char)key, input.at.x, input.at.y));
    modifiers = 0;
}

static bool is_for_menu(Input input, int button, bool pressed) {
    bool in_use = popup_window(0);
    if (button >= MENU_BUTTON_COUNT)
        return in_use;
    unsigned bit = 1U << button;
    bool taken = pressed ? in_use || input.window->menus[button] : menu_buttons & bit;
    menu_buttons = taken && pressed ? menu_buttons | bit : menu_buttons & ~bit;
    return taken;
}

void input_button(Input input, int button, bool pressed) {
    input_record_switch(INPUT_BUTTONS + button, pressed);
    input_record_pointer(input.at);
    if (is_for_menu(input, button, pressed)) {
        if (button < MENU_BUTTON_COUNT)
            popup_on_button(input.window, input.at, input.window->menus[button], pressed);
        return;
    }
    int x = input.at.x, y = input.at.y, state = pressed ? GLUT_DOWN : GLUT_UP;
    call_with_modifiers(input, ON_MULTI_BUTTON, INTS(CORE_POINTER, x, y, button, state));
    bool is_wheel = button == BUTTON_WHEEL_UP || button == BUTTON_WHEEL_DOWN;
    if (!is_wheel || !input.window->callbacks[ON_WHEEL].function)
        call_with_modifiers(input, ON_BUTTON, INTS(button, state, x, y));
    else if (pressed)
        call_with_modifiers(input, ON_WHEEL, INTS(0, button == BUTTON_WHEEL_UP ? 1 : -1, x, y));
}

void input_motion(Input input, bool dragging) {
    input_record_pointer(input.at);
    if (popup_window(0)) {
        popup_on_motion(input.window, input.at);
        return;
    }
    if (dragging && menu_buttons)
        return;
    int x = input.at.x, y = input.at.y;
    call_with_modifiers(input, dragging ? ON_MULTI_DRAG : ON_MULTI_HOVER, INTS(CORE_POINTER, x, y));
    call_with_modifiers(input, dragging ? ON_DRAG : ON_HOVER, INTS(x, y));
}

void input_crossing(Input input, bool entered) {
    int state = entered ? GLUT_ENTERED : GLUT_LEFT;
    call_with_modifiers(input, ON_MULTI_ENTRY, INTS(CORE_POINTER, state));
    call_with_modifiers(input, ON_ENTRY, INTS(state));
}

int glutGetModifiers(void) {
    return modifiers;
}

void glutIgnoreKeyRepeat(int ignore) {
    if (window_for_call(__func__))
        current_window->ignores_key_repeat = ignore;
}

// Unlike GLUT 3.7, this leaves other programs' keyboards alone.
void glutSetKeyRepeat(int mode) {
    options.key_repeat = mode == GLUT_KEY_REPEAT_OFF ? GLUT_KEY_REPEAT_OFF : GLUT_KEY_REPEAT_ON;
}

void glutWarpPointer(int x, int y) {
    if (window_for_call(__func__) && backend->warp_pointer)
        backend->warp_pointer(current_window, (Point){x, y});
}
