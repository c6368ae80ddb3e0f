// Calls the program's callbacks.
#include "glut/callback.h"

Callback ignored_callback;
static int depth;

bool callback_is_running(void) {
    return depth > 0;
}

void callback_run(Callback callback, int count, const int *arguments) {
    if (!callback.function)
        return;
    const int *a = arguments;
    depth++;
    switch (count) {
    case 1: CALL(callback, (int), (a[0])); break;
    case 2: CALL(callback, (int, int), (a[0], a[1])); break;
    case 3: CALL(callback, (int, int, int), (a[0], a[1], a[2])); break;
    case 4: CALL(callback, (int, int, int, int), (a[0], a[1], a[2], a[3])); break;
    case 5: CALL(callback, (int, int, int, int, int), (a[0], a[1], a[2], a[3], a[4])); break;
    default:
        if (callback.takes_data)
            ((void (*)(void *))callback.function)(callback.data);
        else
            callback.function();
    }
    depth--;
}
