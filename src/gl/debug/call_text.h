// Writes a call as the programmer would have.
#pragma once

#include "gl/dispatch/dispatch.h"

typedef struct {
    char text[256];   // "glBlendFunc(GL_ONE, 0x1234)"
    uint32_t summary; // a hash of the name and the enums, which the numbers do not change
} CallText;

// Only the name, if the call's arguments were not kept.
CallText call_text(const Call *call);

bool command_draws_primitives(Command command);

uint32_t hash_text(uint32_t hash, const char *text);
