// The script's mouse.
#include "glut/script/pointer.h"

static struct {
    int target; // the window that `at` is within
    Point at;
    int over; // the window that gets its events
    unsigned buttons;
} pointer;

static GlutWindow *window_under(GlutWindow *window, Point at) {
    GlutWindow *top = NULL;
    for (GlutWindow *child = NULL; (child = window_next_child(window, child));)
        if (rect_contains(child->rect, at))
            top = child;
    return top ? window_under(top, (Point){at.x - top->rect.x, at.y - top->rect.y}) : window;
}

Input pointer_input(GlutWindow *target, int modifiers) {
    if (target->id != pointer.target)
        return (Input){target, {0, 0}, modifiers};
    GlutWindow *holder = pointer.buttons ? window_by_id(pointer.over) : NULL;
    Input input = {holder ? holder : window_under(target, pointer.at), pointer.at, modifiers};
    for (const GlutWindow *window = input.window; window && window != target;
         window = window->parent)
        input.at = (Point){input.at.x - window->rect.x, input.at.y - window->rect.y};
    return input;
}

void pointer_move(GlutWindow *target, Point at, int modifiers) {
    if (target->id == pointer.target && at.x == pointer.at.x && at.y == pointer.at.y)
        return;
    if (target->id != pointer.target)
        pointer.buttons = 0;
    pointer.target = target->id;
    pointer.at = at;
    Input input = pointer_input(target, modifiers);
    GlutWindow *left = window_by_id(pointer.over);
    pointer.over = input.window->id;
    if (left && left != input.window)
        input_crossing((Input){left, {0, 0}, modifiers}, false);
    if (left != input.window)
        input_crossing(input, true);
    if (window_is_alive(input.window))
        input_motion(input, pointer.buttons);
}

void pointer_button(GlutWindow *target, int button, bool pressed, int modifiers) {
    if (!window_is_alive(target))
        return;
    Input input = pointer_input(target, modifiers);
    pointer.over = input.window->id;
    pointer.buttons = pressed ? pointer.buttons | 1U << button : pointer.buttons & ~(1U << button);
    input_button(input, button, pressed);
}
