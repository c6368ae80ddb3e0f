// Sets the callbacks of the current window.
#include "glut/window/window.h"

static Callback *slot(WindowEvent event) {
    GlutWindow *window = window_for_call("setting a callback");
    return window ? &window->callbacks[event] : &ignored_callback;
}

// The two callbacks about visibility replace each other.
static Callback *slot_replacing(WindowEvent event, WindowEvent replaced) {
    *slot(replaced) = (Callback){0};
    return slot(event);
}

NO_ARGUMENT_SETTERS(Display, slot(ON_DISPLAY))
NO_ARGUMENT_SETTERS(InitContext, slot(ON_INIT_CONTEXT))
NO_ARGUMENT_SETTERS(Close, slot(ON_CLOSE))
NO_ARGUMENT_SETTERS(WMClose, slot(ON_CLOSE))
CALLBACK_SETTERS(Reshape, slot(ON_RESHAPE), (int, int))
CALLBACK_SETTERS(Position, slot(ON_POSITION), (int, int))
CALLBACK_SETTERS(Visibility, slot_replacing(ON_VISIBILITY, ON_STATUS), (int))
CALLBACK_SETTERS(WindowStatus, slot_replacing(ON_STATUS, ON_VISIBILITY), (int))
CALLBACK_SETTERS(Keyboard, slot(ON_KEY_DOWN), (unsigned char, int, int))
CALLBACK_SETTERS(KeyboardUp, slot(ON_KEY_UP), (unsigned char, int, int))
CALLBACK_SETTERS(Special, slot(ON_SPECIAL_DOWN), (int, int, int))
CALLBACK_SETTERS(SpecialUp, slot(ON_SPECIAL_UP), (int, int, int))
CALLBACK_SETTERS(Mouse, slot(ON_BUTTON), (int, int, int, int))
CALLBACK_SETTERS(MouseWheel, slot(ON_WHEEL), (int, int, int, int))
CALLBACK_SETTERS(Motion, slot(ON_DRAG), (int, int))
CALLBACK_SETTERS(PassiveMotion, slot(ON_HOVER), (int, int))
CALLBACK_SETTERS(Entry, slot(ON_ENTRY), (int))
CALLBACK_SETTERS(MultiButton, slot(ON_MULTI_BUTTON), (int, int, int, int, int))
CALLBACK_SETTERS(MultiMotion, slot(ON_MULTI_DRAG), (int, int, int))
CALLBACK_SETTERS(MultiPassive, slot(ON_MULTI_HOVER), (int, int, int))
CALLBACK_SETTERS(MultiEntry, slot(ON_MULTI_ENTRY), (int, int))
