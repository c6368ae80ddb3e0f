// An input script, parsed. docs/glut.md defines the format.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SCRIPT_VERSION = 1 };

typedef enum {
    ACTION_KEY,
    ACTION_KEY_DOWN,
    ACTION_KEY_UP,
    ACTION_TYPE,
    ACTION_MOVE,
    ACTION_CLICK,
    ACTION_MOUSE_DOWN,
    ACTION_MOUSE_UP,
    ACTION_DRAG,
    ACTION_MENU,
    ACTION_RESIZE,
    ACTION_WINDOW,
    ACTION_CLOSE,
} ActionType;

typedef struct {
    int line, first_frame, last_frame;
    ActionType type;
    int numbers[4];
    int code;         // the key or the mouse button
    bool special;     // the key is a GLUT_KEY_*
    int modifiers;    // GLUT_ACTIVE_*
    const char *text; // Latin-1 to type; or menu labels, one after another, each with its NUL
    int label_count;
} Action;

typedef struct {
    Action *actions; // by first frame, then by line
    size_t count;
    char *text; // which the actions point into
} Script;

// `line` is 0 for a fault of the whole file.
typedef void ScriptReporter(int line, const char *problem, void *data);

// Reports every bad line, and then returns false. Either way the script is to be freed.
bool script_parse(Script *script, const unsigned char *bytes, size_t size, ScriptReporter *report,
                  void *data);
void script_free(Script *script);
