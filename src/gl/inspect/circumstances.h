// What the inspector shows of a draw that only the context knows.
#pragma once

#include "gl/inspect/inspect.h"

// Where the program called KilnGL from, and what it called. Either is NULL if it cannot be found.
typedef struct {
    const void *address;
    const char *function;
} Caller;

Caller find_caller(void);

// Call when a light's position is about to be set.
void note_light_position(Context *ctx, int light);

Circumstances find_circumstances(Context *ctx, Recording *recording);
