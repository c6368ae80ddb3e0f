// A function of the program's, in either of its two forms: plain, or freeglut's "Ucall" form that
// takes a pointer as a last argument.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    void (*function)(void); // NULL when unset
    bool takes_data;
    void *data;
} Callback;

#define PLAIN_CALLBACK(function) ((Callback){(void (*)(void))(function), false, NULL})
#define DATA_CALLBACK(function, data) ((Callback){(void (*)(void))(function), true, data})

// Calls it, if it is set, with `count` arguments of type int.
void callback_run(Callback callback, int count, const int *arguments);

// Whether callback_run has called the code that is running.
bool callback_is_running(void);

// `INTS(a, b)` serves as the last two arguments of callback_run.
#define INTS(...) (int)(sizeof((int[]){__VA_ARGS__}) / sizeof(int)), ((int[]){__VA_ARGS__})
#define NO_INTS 0, NULL

// Below, `types` and `arguments` are lists in parentheses, which UNPACK removes.
#define UNPACK(...) __VA_ARGS__

// NOLINTBEGIN(bugprone-macro-parentheses): these are lists of types and arguments.
#define CALL(callback, types, arguments)                                                           \
    ((callback).takes_data ? ((void (*)(UNPACK types, void *))(callback).function)(                \
                                 UNPACK arguments, (callback).data)                                \
                           : ((void(*) types)(callback).function)arguments)

// Defines glut<Name>Func and glut<Name>FuncUcall, which store their callback at the pointer `slot`.
#define CALLBACK_SETTERS(Name, slot, types) SETTER_PAIR(Name, slot, types, (UNPACK types, void *))
#define NO_ARGUMENT_SETTERS(Name, slot) SETTER_PAIR(Name, slot, (void), (void *))
#define SETTER_PAIR(Name, slot, plain_types, data_types)                                           \
    void glut##Name##Func(void(*callback) plain_types) {                                           \
        *(slot) = PLAIN_CALLBACK(callback);                                                        \
    }                                                                                              \
    void glut##Name##FuncUcall(void(*callback) data_types, void *data) {                           \
        *(slot) = DATA_CALLBACK(callback, data);                                                   \
    }
// NOLINTEND(bugprone-macro-parentheses)

// A slot that nothing reads: for absent hardware, or when there is nothing to set a callback on.
extern Callback ignored_callback;
